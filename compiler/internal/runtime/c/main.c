/* How a run starts and ends. */
#include "runtime.h"

#define EXCEPTION_LIMIT 1000 /* about the most bytes of an uncaught exception that are shown */

value raised;
int raised_at, called_from;
int before_call;

#define EACH_BUILTIN(make) \
  make(Match), make(Bind), make(Overflow), make(Div), make(Domain), make(Chr), make(Size), make(Subscript)
#define BUILTIN_TAG(which) {HEADER(MUTABLE, EXCEPTION_TAG, 1), INT(which)}
#define BUILTIN_EXCEPTION(which) {HEADER(EXCEPTION, 0, 2), OBJECT(builtin_tags[which]), UNIT}
const value builtin_tags[BUILTINS][2] = {EACH_BUILTIN(BUILTIN_TAG)};
const value builtin_exceptions[BUILTINS][3] = {EACH_BUILTIN(BUILTIN_EXCEPTION)};

value raise_builtin(int place, enum builtin which) {
  raised_at = place;
  return raise_exception(OBJECT(builtin_exceptions[which]));
}

void uncaught_builtin(int place, enum builtin which) {
  raise_builtin(place, which);
  uncaught(raised);
}

void uncaught(value exception) {
  struct text shown = {0}, message = {0};
  before_call = 0;
  if (is_mini_ml()) {
    add_text(&message, declaration_of(exception) == &program.exceptions[Overflow] ? program.overflow_message : program.match_message);
  } else {
    show(&shown, exception, UNKNOWN_TYPE, EXCEPTION_LIMIT);
    add_text(&message, "uncaught exception ");
    add_text(&message, shown.bytes);
  }
  if (program.traces) {
    trace_uncaught(exception, &message);
  } else {
    const struct place *place = &program.places[raised_at];
    add_text(&message, "\n");
    add_text(&message, place->excerpt);
    output(STANDARD_ERROR, place->heading, strlen(place->heading));
    output(STANDARD_ERROR, message.bytes, message.length);
  }
  finish(FAULT);
}

value halt(value result) {
  if (program.traces) {
    trace_halt(result);
  } else if (program.result_suffix) {
    struct text text = {0};
    show(&text, result, program.result_type, 0);
    add_text(&text, program.result_suffix);
    output(STANDARD_OUTPUT, text.bytes, text.length);
  }
  finish(0);
}

static word region_bytes;

static void *run(void *heap) {
  catch_stack_faults();
  sp = root_stack = (value *)roots.low;
  start_heap(heap, region_bytes);
  start_strings();
  value result = program.main();
  if (result == RAISED) uncaught(raised);
  return (void *)halt(result);
}

int main(int count UNUSED, char **arguments) {
  if (program.traces) trace_start(arguments[1]);
  before_call = program.makes_call;
  start_system(arguments);
  output_is_terminal = isatty(STANDARD_OUTPUT);
  char *regions = reserve_regions(&region_bytes);
  start_stack(&machine_stack, regions, region_bytes);
  start_stack(&roots, regions + region_bytes, region_bytes);
  run_on_machine_stack(run, regions + 2 * region_bytes);
  return FAULT;
}
