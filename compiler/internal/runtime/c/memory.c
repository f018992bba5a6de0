/* Address space, the two stacks, and the limit on memory.
 *
 * Compiled code calls and returns on a machine stack of our own, and keeps
 * its objects on the root stack. Neither is ever checked for room. Each has
 * address space for the whole memory limit, most of it inaccessible, and a
 * fault there either extends the stack or ends the run. */
#include "runtime.h"

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

#define HUGE_PAGE (2 * MiB)
#define SMALL_PART (2 * HUGE_PAGE) /* of a region: what a small program uses */
#define MOST_MEMORY (256 * GiB) /* an object's size must fit its header */

/* A stack lies in [low, high), of which so many bytes are open for use. */
struct stack { char *low, *high; word open; int grows_down; };
static struct stack machine_stack = {.grows_down = 1}, roots;

/* Reserves five regions, each somewhat above the memory limit: two stacks, the
 * two halves of the old generation, and the nursery. If the system refuses,
 * the limit shrinks. */
static char *reserve_regions(word *region) {
  memory_limit = program.max_memory ? smaller(program.max_memory, MOST_MEMORY) : MOST_MEMORY;
  for (;; memory_limit /= 2) {
    *region = round_up(memory_limit + 8 * program.slack, HUGE_PAGE) + 4 * HUGE_PAGE;
    char *start = mmap(0, 5 * *region, PROT_NONE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (start != MAP_FAILED) return (char *)round_up((word)start, HUGE_PAGE);
    if (memory_limit < MiB) out_of_memory();
  }
}

static void open_memory(void *start, word bytes) {
  if (mprotect(start, bytes, PROT_READ | PROT_WRITE) != 0) out_of_memory();
}

/* Huge pages make fresh memory several times cheaper to touch. The small
 * part of a region goes without, so that a small program stays small. */
static void prefer_huge_pages(char *start UNUSED, word bytes UNUSED) {
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

static void open_stack(struct stack *stack, word bytes) {
  stack_bytes += bytes - stack->open;
  stack->open = bytes;
  open_memory(stack->grows_down ? stack->high - bytes : stack->low, bytes);
}

static word stack_step(void) { return round_up(smaller(memory_limit / 32, 8 * MiB) + 1, 256 * KiB); }

static void start_stack(struct stack *stack, char *low, word region) {
  stack->low = low;
  stack->high = low + region;
  prefer_huge_pages(low + SMALL_PART, region - 2 * SMALL_PART);
  open_stack(stack, stack_step());
}

static void on_fault(int number, siginfo_t *info, void *context UNUSED) {
  char *at = info->si_addr;
  struct stack *stack = at >= roots.low && at < roots.high ? &roots : &machine_stack;
  word needed = (word)(stack->grows_down ? stack->high - at : at - stack->low + 1);
  if (at < stack->low || at >= stack->high || needed <= stack->open) {
    signal(number, SIG_DFL); /* no fault of a stack's: let it happen again */
    return;
  }
  needed = round_up(needed, stack_step());
  if (stack_bytes - stack->open + needed + heap_bytes() > memory_limit) out_of_memory();
  open_stack(stack, needed);
}

static void catch_stack_faults(void) {
  static char handler_stack[256 * KiB];
  stack_t alternate = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaltstack(&alternate, 0);
  sigaction(SIGSEGV, &action, 0);
  sigaction(SIGBUS, &action, 0);
}

/* A thread is the portable way to run on a stack of one's own. */
static void run_on_machine_stack(void *(*body)(void *), void *argument) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, machine_stack.low, (word)(machine_stack.high - machine_stack.low));
  if (pthread_create(&thread, &attributes, body, argument) != 0) out_of_memory();
  pthread_join(thread, 0);
}

static NORETURN void out_of_memory(void) {
  if (program.traces) finish(LIMIT_REACHED); /* perhaps within a record, so only the status tells */
  static const char *const units[] = {" bytes", "KiB", "MiB", "GiB"};
  word size = memory_limit;
  int unit = 0;
  for (; unit < 3 && size % KiB == 0; unit++) size /= KiB;
  char message[200];
  int length = snprintf(message, sizeof message,
                        "lockstep: error: memory limit reached: the run needs more than %" PRIuPTR "%s (%s)\n", size,
                        units[unit], memory_limit == program.max_memory ? "--max-memory" : "all that the system allows");
  output(STANDARD_ERROR, message, (word)length);
  finish(LIMIT_REACHED);
}
