/* What generated code and the runtime agree on: how values are laid out, how
 * they are allocated, and how a program describes itself.
 *
 * A value is one word, told apart by its low bits:
 *
 *   ..0  an integer, word, character, unit or nullary constructor, times two
 *   .01  one more than the address of an object: a header, then its fields
 *   .11  a real of ordinary size (see from_real)
 *
 * This header includes next to nothing, because every build parses it. */
#ifndef LOCKSTEP_H
#define LOCKSTEP_H

#include <stdint.h>

/* A source program may recurse or loop for ever. And the C compiler cannot know that
 * a path on which an integer is used as an object is never taken. */
#if defined __clang__ || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
#pragma GCC diagnostic ignored "-Wreturn-type"
#pragma GCC diagnostic ignored "-Warray-bounds"

#define INLINE static inline __attribute__((always_inline, artificial, unused))
#define COLD __attribute__((cold))
#define NORETURN __attribute__((noreturn))
#define UNUSED __attribute__((unused))
#if __clang_major__ >= 13 || __GNUC__ >= 9
#define RARELY(condition) __builtin_expect_with_probability(!!(condition), 0, 0.999)
#else
#define RARELY(condition) __builtin_expect(!!(condition), 0)
#endif

typedef intptr_t value;
typedef uintptr_t word;
_Static_assert(sizeof(value) == 8, "native code needs a 64-bit machine");

#define INT(n) ((value)((word)(n) << 1))
#define UNTAG(v) ((v) >> 1)
#define UNIT INT(0)
#define BOOL(condition) ((condition) ? INT(1) : INT(0))

#define OBJECT(address) ((value)(address) + 1)
#define IS_OBJECT(v) (((v) & 3) == 1)
#define IS_IMMEDIATE(v) (!((v) & 1))
#define WORDS(v) ((value *)((v) - 1))
#define FIELD(v, i) (WORDS(v)[(i) + 1])
#define ITEM(v, index) ((value *)((v) + 7 + 4 * (index))) /* the index is a value */
#define BYTES(v) ((unsigned char *)&FIELD(v, 0))
#define CODE(closure, ...) ((value (*)(__VA_ARGS__))FIELD(closure, 0))

/* A header holds the object's size in bytes, a tag and a kind. It is even,
 * which tells it from the forwarding pointer that the collector leaves. */
enum kind {
  TUPLE,
  DATA,      /* the tag numbers its constructor among all the program's */
  CLOSURE,   /* code, then what it captures; the tag numbers its function */
  VECTOR,
  EXCEPTION, /* an exception tag, and the argument or unit */
  MUTABLE,   /* equal only to itself; the tag is a variety */
  STRING,    /* padded with zeros to a whole word */
  REALS      /* doubles, not values; the tag is a variety */
};
enum variety { ONE_REAL, REF, ARRAY, REAL_VECTOR, EXCEPTION_TAG };

#define RAW_HEADER(kind, tag, bytes) ((value)(bytes) << 24 | (value)(tag) << 4 | (kind) << 1)
#define HEADER(kind, tag, fields) RAW_HEADER(kind, tag, 8 * (value)(fields))
#define STRING_OF(size) struct { value header; char bytes[(size) / 8 * 8 + 8]; }
#define KIND(v) ((enum kind)(WORDS(v)[0] >> 1 & 7))
#define TAG(v) (WORDS(v)[0] >> 4 & 0xfffff)
#define SIZE(v) ((word)WORDS(v)[0] >> 24)
#define LENGTH(v) ((word)WORDS(v)[0] >> 27)

/* The number of a value's constructor, given the first of its datatype. */
INLINE value constructor_of(value v, value first) { return IS_IMMEDIATE(v) ? first + UNTAG(v) : TAG(v); }

/* hp is the next free word of the nursery. sp is the top of the root stack,
 * where a function keeps the objects that it needs after a collection. */
#if defined __clang__ || !(defined __x86_64__ || defined __aarch64__)
#define POINTERS_IN_MEMORY
extern value *hp, *sp;
#elif defined __x86_64__
register value *hp __asm__("r15");
register value *sp __asm__("r14");
#else
register value *hp __asm__("x28");
register value *sp __asm__("x27");
#endif

/* Code that finds the nursery not yet FULL may allocate program.slack words.
 * Otherwise it stores its values from sp up, and says how many to collect. */
extern value *nursery_limit;
#define FULL() RARELY(hp > nursery_limit)
COLD void collect(word saved);

/* This follows a call that the C compiler might otherwise share with another,
 * or turn into a loop. A program would then not take the time and the space that
 * its text implies, and endless recursion would never reach the memory limit. */
#define KEEP_CALL() __asm__ volatile("")

/* A function that raises returns RAISED, which is not a value. */
#define RAISED OBJECT(0)
extern value raised;
extern int raised_at; /* an index into program.places */

/* Rotation moves the low bits to the top, so that one comparison checks both
 * that v is an object and that it lies in the range. */
INLINE word rotate_right(word w, int n) { return w >> n | w << (64 - n); }
INLINE int lies_in(value v, value first, word words) { return rotate_right((word)v - (word)first, 3) < words; }

extern value nursery_first;
extern word nursery_reserved;
INLINE int is_young(value v) { return lies_in(v, nursery_first, nursery_reserved); }
INLINE int is_old(value object) { return object < nursery_first; } /* of one that is not a constant */

/* The write barrier records each slot of an old object that comes to hold a
 * young one. A slot that held a young one is recorded already. */
void remember(value *slot);
INLINE void assign(value object, value *slot, value v) {
  value before = *slot;
  *slot = v;
  if (is_young(v) && RARELY(is_old(object) && !is_young(before))) remember(slot);
}

/* Sets a field that was left empty when its object was made. */
INLINE void fill(value object, value field, value v) {
  *ITEM(object, field) = v;
  if (RARELY(is_old(object))) remember(ITEM(object, field));
}

/* Most reals tag themselves. Adding REAL_BIAS sets two bits of the exponent for
 * zero, the infinities, NaN and magnitudes from 2^-127 up to 2^129, and a rotation
 * makes those the low bits. Only other reals need an object, for which the caller
 * leaves two words. */
#define REAL_BIAS ((word)7 << 59)
union real { double number; word bits; };

INLINE value from_real(double x) {
  word bits = (union real){.number = x}.bits, biased = bits + REAL_BIAS;
  if (RARELY(~biased >> 60 & 3)) {
    hp[0] = HEADER(REALS, ONE_REAL, 1);
    hp[1] = (value)bits;
    hp += 2;
    return OBJECT(hp - 2);
  }
  return (value)rotate_right(biased, 60);
}

INLINE double to_real(value v) {
  if (RARELY(!(v & 2))) return (union real){.bits = (word)FIELD(v, 0)}.number;
  return (union real){.bits = rotate_right((word)v, 4) - REAL_BIAS}.number;
}

/* A type says how to print a value. Types refer to each other by their
 * indexes in program.types, where the first is the unknown type. */
#define UNKNOWN_TYPE 0
enum form { AS_UNKNOWN, AS_PARAMETER, AS_INT, AS_NAT, AS_WORD, AS_CHAR, AS_TUPLE, AS_DATA, AS_LIST, AS_CONTAINER };
struct type {
  enum form form;
  int number;       /* of the parameter, or of the datatype's first constructor */
  int count;        /* of parts */
  const int *parts; /* a tuple's items, or a type's arguments */
  const char *const *labels;
};

#define NO_ARGUMENT (-1)
enum notation { PREFIX, INFIX, CONS, NUMERAL, HIGH_WORD };
struct constructor {
  const char *name;
  int argument; /* its type, or NO_ARGUMENT */
  enum notation notation;
};

/* An exception tag holds the number of its declaration in program.exceptions.
 * The built-in ones come first, in this order. */
enum builtin { Match, Bind, Overflow, Div, Domain, Chr, Size, Subscript, BUILTINS };
extern const value builtin_tags[BUILTINS][2], builtin_exceptions[BUILTINS][3];

/* The text around the message of an exception raised at some place. */
struct place { const char *heading, *excerpt; };

struct program {
  value (*main)(void);
  void (*move_globals)(void); /* replaces each global object by moved(it) */
  word slack;
  word max_memory;   /* bytes, or 0 for no limit */
  word nursery_size; /* bytes, or 0 to adapt it */
  int traces;
  int makes_call;     /* it is silent until it comes to the call */
  int flat_sequences; /* arrays and vectors of reals hold doubles */
  int result_type;
  const char *result_suffix; /* what follows the result; null if that is not shown */
  const char *overflow_message, *match_message; /* of Mini-ML */
  const struct type *types;
  const struct constructor *constructors, *exceptions;
  const struct place *places;
};
extern const struct program program;

extern int before_call;
extern int called_from; /* the place of the user's call of the Basis code that is running */

value moved(value v);
value halt(value result);
INLINE value raise_exception(value exception) { raised = exception; return RAISED; }
COLD NORETURN void uncaught(value exception);

/* These do the same for a primitive that fails at a place. */
COLD value raise_builtin(int place, enum builtin which);
COLD NORETURN void uncaught_builtin(int place, enum builtin which);

/* A tracing build reports each event, with the number of its site. */
extern word trace_depth;
extern int trace_site; /* of the primitive that may be about to read or to exit */
void trace_event(int site, value v);
void trace_progress(void);

#endif
