/* Equality, arrays and vectors. */
#include "runtime.h"

/* The last field is compared by the loop, so a list takes no stack. The other
 * fields recurse on the machine stack, which grows as far as memory allows. */
int equal_objects(value a, value b) {
  for (;;) {
    if (WORDS(a)[0] != WORDS(b)[0] || KIND(a) == MUTABLE || KIND(a) == REALS) return 0;
    word fields = words_of(WORDS(a)[0]) - 1;
    if (KIND(a) == STRING) {
      for (word i = 0; i < fields; i++)
        if (FIELD(a, i) != FIELD(b, i)) return 0;
      return 1;
    }
    if (fields == 0) return 1;
    for (word i = 0; i < fields - 1; i++)
      if (!equal(FIELD(a, i), FIELD(b, i))) return 0;
    a = FIELD(a, fields - 1);
    b = FIELD(b, fields - 1);
    if (a == b) return 1;
    if (!(a & b & 1)) return 0;
  }
}

#define HEAD(list) FIELD(list, 0)
#define TAIL(list) FIELD(list, 1)

static word list_length(value list) {
  word length = 0;
  for (; IS_OBJECT(list); list = TAIL(list)) length++;
  return length;
}

/* Allocates an array or a vector, while keeping hold of what it is made from. */
static value new_sequence(enum kind kind, int of_reals, word length, value *source) {
  if (length > memory_limit / 8) out_of_memory();
  enum variety variety = kind == MUTABLE ? ARRAY : of_reals ? REAL_VECTOR : 0;
  push(*source);
  value sequence = allocate(HEADER(of_reals ? REALS : kind, variety, length));
  *source = pop();
  return sequence;
}

static int is_held_flat(value item) { return program.flat_sequences && is_real(item); }

static value from_list(enum kind kind, value list) {
  int flat = IS_OBJECT(list) && is_held_flat(HEAD(list));
  value sequence = new_sequence(kind, flat, list_length(list), &list);
  for (value i = 0; IS_OBJECT(list); list = TAIL(list), i += INT(1)) {
    if (flat) arrayUpdateReal(sequence, i, to_real(HEAD(list)));
    else arrayUpdatePlain(sequence, i, HEAD(list));
  }
  return sequence;
}

value arrayFromList(value list) { return from_list(MUTABLE, list); }
value vectorFromList(value list) { return from_list(VECTOR, list); }

value arrayNew(value length, value v) {
  int flat = is_held_flat(v);
  value array = new_sequence(MUTABLE, flat, (word)UNTAG(length), &v);
  word bits = flat ? (union real){.number = to_real(v)}.bits : (word)v;
  if (bits == 0) memset(BYTES(array), 0, SIZE(array));
  else for (value i = 0; i < length; i += INT(1)) memcpy(ITEM(array, i), &bits, sizeof bits);
  return array;
}

value arrayVector(value array) {
  value vector = new_sequence(VECTOR, KIND(array) == REALS, LENGTH(array), &array);
  memcpy(BYTES(vector), BYTES(array), SIZE(array));
  return vector;
}
