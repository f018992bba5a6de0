/* The standard streams. A tracing build sends them all through its trace. */
#include "runtime.h"

static struct { char bytes[32 * KiB]; word length; } pending;
static struct { struct text text; word next; int ended; } input;
static int output_is_terminal;

static void write_all(int descriptor, const char *bytes, word length) {
  while (length > 0) {
    ssize_t written = write(descriptor, bytes, smaller(length, GiB));
    if (written >= 0) {
      bytes += written;
      length -= (word)written;
    } else if (errno == EPIPE) {
      flush_file();
      _exit(0); /* the reader has all that it wants */
    } else if (errno != EINTR) {
      perror("lockstep: error: cannot write the output");
      _exit(UNUSABLE);
    }
  }
}

static void flush(void) {
  write_all(STANDARD_OUTPUT, pending.bytes, pending.length);
  pending.length = 0;
}

/* Adds to what is to be written on the real standard output. */
static void buffer(const void *bytes, word length) {
  if (pending.length + length > sizeof pending.bytes) flush();
  if (length > sizeof pending.bytes) {
    write_all(STANDARD_OUTPUT, bytes, length);
    return;
  }
  memcpy(pending.bytes + pending.length, bytes, length);
  pending.length += length;
}

static void output(enum stream stream, const void *bytes, word length) {
  if (before_call) return;
  if (program.traces) {
    trace_output(stream, bytes, length);
  } else if (stream == STANDARD_ERROR) {
    flush();
    write_all(STANDARD_ERROR, bytes, length);
  } else {
    buffer(bytes, length);
    if (output_is_terminal) flush();
  }
}

static NORETURN void finish(int status) {
  flush_file();
  flush();
  _exit(status);
}

static word unread(void) { return input.text.length - input.next; }

/* Waits until more than so many bytes are unread, and says whether they are. */
static int has_more_than(word count) {
  static char block[32 * KiB];
  while (unread() <= count && !input.ended) {
    if (input.next > unread()) { /* most of the buffer has been read */
      input.text.length = unread();
      memmove(input.text.bytes, input.text.bytes + input.next, input.text.length);
      input.next = 0;
    }
    if (program.traces) trace_input();
    flush(); /* a prompt shows before its answer is due */
    ssize_t got = read(0, block, sizeof block);
    if (got > 0) add_bytes(&input.text, block, (word)got);
    else input.ended = got == 0 || errno != EINTR;
  }
  return unread() > count;
}

static value take_input(word length) {
  if (length == 0) return new_string("", 0);
  input.next += length;
  return new_string(input.text.bytes + input.next - length, length);
}

value ioPeek(value ahead) {
  word n = (word)UNTAG(ahead);
  return INT(ahead >= 0 && has_more_than(n) ? (unsigned char)input.text.bytes[input.next + n] : -1);
}

value ioRead(value count) {
  word n = count > 0 ? (word)UNTAG(count) : 0;
  return take_input(n == 0 || has_more_than(n - 1) ? n : unread());
}

value ioReadLine(value unit UNUSED) {
  word length = 0;
  while (has_more_than(length) && input.text.bytes[input.next + length++] != '\n') {}
  return take_input(length);
}

value ioWrite(value stream, value text) {
  output((enum stream)UNTAG(stream), BYTES(text), SIZE(text));
  return UNIT;
}

value ioPrint(value text) { return ioWrite(INT(STANDARD_OUTPUT), text); }

value ioFlush(value stream UNUSED) {
  flush();
  return UNIT;
}

value ioEcho(value before, value v, value after, int type) {
  struct text text = {0};
  add_bytes(&text, BYTES(before), SIZE(before));
  show(&text, v, type, 0);
  add_bytes(&text, BYTES(after), SIZE(after));
  output(STANDARD_OUTPUT, text.bytes, text.length);
  free(text.bytes);
  return UNIT;
}

value ioExit(value status) {
  if (program.traces) trace_exit(status);
  finish((int)(UNTAG(status) & 255));
}
