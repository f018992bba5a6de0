/* What a tracing build reports, as records on standard output. The Go package
 * internal/tracing reads them, and describes their format. */
#include "runtime.h"

#define TRACED_DEPTH 4
#define TRACED_ITEMS 8
#define QUIET_JUMPS 100000 /* so many jumps with no event make a step of their own */
#define REPLIES 3 /* the descriptor that answers calls on the world */

word trace_depth;
int trace_site;
static word steps_to_skip, quiet_jumps;

/* Ctrl-C is for the reader. When that goes, the closed pipe ends this process. */
static void trace_start(const char *skip) {
  steps_to_skip = skip ? (word)strtoull(skip, 0, 10) : 0;
  signal(SIGINT, SIG_IGN);
}

static void send_number(word n) {
  unsigned char bytes[10], *next = bytes;
  for (; n >= 128; n >>= 7) *next++ = (unsigned char)(n | 128);
  *next++ = (unsigned char)n;
  buffer(bytes, (word)(next - bytes));
}

static void send_marked(char mark, word n) {
  buffer(&mark, 1);
  send_number(n);
}

static void send_bytes(const void *bytes, word length) {
  send_number(length);
  buffer(bytes, length);
}

static void send_value(value v, word depth) {
  if (depth == 0) {
    send_marked('.', 0);
  } else if (IS_IMMEDIATE(v)) {
    send_marked('i', (word)v >> 1);
  } else if (is_real(v)) {
    send_marked('r', (union real){.number = to_real(v)}.bits);
  } else if (KIND(v) == STRING) {
    send_marked('s', SIZE(v));
    buffer(BYTES(v), SIZE(v));
  } else if (KIND(v) == CLOSURE) {
    send_marked('f', (word)TAG(v));
  } else if (KIND(v) == EXCEPTION) {
    send_marked('x', (word)(declaration_of(v) - program.exceptions));
    if (declaration_of(v)->argument != NO_ARGUMENT) send_value(FIELD(v, 1), depth - 1);
  } else {
    char mark = KIND(v) == TUPLE ? 't' : KIND(v) == DATA ? 'd' : KIND(v) == VECTOR ? 'v' : TAG(v) == REF ? '!' : 'a';
    word count = mark == 'v' || mark == 'a' ? smaller(LENGTH(v), TRACED_ITEMS) : LENGTH(v);
    send_marked(mark, mark == 'd' ? (word)TAG(v) : LENGTH(v));
    for (word i = 0; i < count; i++) send_value(FIELD(v, i), depth - 1);
  }
}

/* Starts the record of a step, unless the reader has asked to skip it. */
static int start_step(char mark) {
  quiet_jumps = 0;
  if (before_call) return 0;
  if (steps_to_skip > 0) {
    steps_to_skip--;
    return 0;
  }
  send_marked(mark, trace_depth);
  return 1;
}

static int caller_at_event;

void trace_event(int site, value v) {
  caller_at_event = called_from;
  if (!start_step('E')) return;
  send_number((word)site);
  send_value(v, TRACED_DEPTH);
}

void trace_progress(void) {
  if (++quiet_jumps == QUIET_JUMPS && start_step('Q')) flush();
}

static void trace_output(enum stream stream, const void *bytes, word length) {
  if (steps_to_skip > 0) return;
  send_marked('O', stream);
  send_bytes(bytes, length);
}

static void trace_input(void) { send_marked(before_call || steps_to_skip > 0 ? 'J' : 'I', (word)trace_site); }

static void receive(void *bytes, word length) {
  for (word done = 0; done < length;) {
    ssize_t got = read(REPLIES, (char *)bytes + done, length - done);
    if (got > 0) done += (word)got;
    else if (got == 0 || errno != EINTR) _exit(0); /* the reader has gone */
  }
}

/* The reader answers every call on the world, even of a step that is skipped. */
static value trace_system(value op, value a, value b) {
  buffer("S", 1);
  send_bytes(BYTES(op), SIZE(op));
  send_bytes(BYTES(a), SIZE(a));
  send_bytes(BYTES(b), SIZE(b));
  flush();
  word length;
  receive(&length, sizeof length);
  value reply = blank_string(length);
  receive(BYTES(reply), length);
  return reply;
}

static void trace_halt(value result) {
  if (start_step('H')) send_value(result, UINTPTR_MAX);
}

static void trace_uncaught(value exception, const struct text *message) {
  if (!start_step('U')) return;
  send_value(exception, TRACED_DEPTH);
  send_number((word)raised_at);
  send_number((word)caller_at_event);
  send_bytes(message->bytes, message->length);
}

static void trace_exit(value status) {
  if (!start_step('X')) return;
  send_number((word)trace_site);
  send_value(status, TRACED_DEPTH);
}
