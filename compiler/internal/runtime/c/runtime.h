/* What the parts of the runtime share. They are compiled as one file. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include "primitives.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define KiB ((word)1 << 10)
#define MiB ((word)1 << 20)
#define GiB ((word)1 << 30)

enum status { FAULT = 1, UNUSABLE = 2, LIMIT_REACHED = 3 };
enum stream { STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 };

INLINE word smaller(word a, word b) { return a < b ? a : b; }
INLINE word larger(word a, word b) { return a > b ? a : b; }
INLINE word round_up(word n, word unit) { return (n + unit - 1) / unit * unit; }

/* A runtime function that allocates keeps its objects on the root stack. */
INLINE void push(value v) { *sp++ = v; }
INLINE value pop(void) { return *--sp; }

/* Text under construction, outside the heap. */
struct text { char *bytes; word length, capacity; };

/* memory.c */
static word memory_limit, stack_bytes;
static value *root_stack;
static NORETURN void out_of_memory(void);

/* heap.c */
static word heap_bytes(void);
static value allocate(value header);

/* strings.c */
static void add_bytes(struct text *text, const void *bytes, word length);
static void add_text(struct text *text, const char *more);
static value new_string(const void *bytes, word length);

/* large.c */
static void add_numeral(struct text *text, value limbs, word base);

/* io.c */
static void write_all(int descriptor, const char *bytes, word length);
static void output(enum stream stream, const void *bytes, word length);
static NORETURN void finish(int status);

/* system.c */
static void start_system(char **arguments);
static void flush_file(void);

/* show.c */
static void show(struct text *text, value v, int type, word limit);
static const struct constructor *declaration_of(value exception);

/* trace.c */
static void trace_start(const char *steps_to_skip);
static void trace_output(enum stream stream, const void *bytes, word length);
static void trace_input(void);
static value trace_system(value op, value a, value b);
static void trace_halt(value result);
static void trace_uncaught(value exception, const struct text *message);
static void trace_exit(value status);

#endif
