/* Strings, and numbers to and from text. */
#include "runtime.h"

value one_character_strings[256][2];

static void start_strings(void) {
  for (int c = 0; c < 256; c++) {
    one_character_strings[c][0] = RAW_HEADER(STRING, 0, 1);
    BYTES(OBJECT(one_character_strings[c]))[0] = (unsigned char)c;
  }
}

static void add_bytes(struct text *text, const void *bytes, word length) {
  if (text->length + length >= text->capacity) {
    text->capacity = 2 * (text->length + length) + 64;
    text->bytes = text->length + length > memory_limit ? 0 : realloc(text->bytes, text->capacity);
    if (!text->bytes) out_of_memory();
  }
  memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = 0;
}

static void add_text(struct text *text, const char *more) { add_bytes(text, more, strlen(more)); }

static value blank_string(word length) {
  if (RARELY(length > memory_limit)) out_of_memory();
  value s = allocate(RAW_HEADER(STRING, 0, length));
  if (length > 0) FIELD(s, (length - 1) / 8) = 0;
  return s;
}

/* The bytes must not be in the heap, where they could move. */
static value new_string(const void *bytes, word length) {
  value s = blank_string(length);
  if (length > 0) memcpy(BYTES(s), bytes, length);
  return s;
}

/* Makes a string of some text, and frees the text. */
static value string_of_text(struct text *text) {
  value s = new_string(text->bytes, text->length);
  free(text->bytes);
  return s;
}

value stringAppend(value a, value b) {
  word left = SIZE(a), right = SIZE(b);
  if (left == 0) return b;
  if (right == 0) return a;
  push(a);
  push(b);
  value s = blank_string(left + right);
  b = pop();
  a = pop();
  memcpy(BYTES(s), BYTES(a), left);
  memcpy(BYTES(s) + left, BYTES(b), right);
  return s;
}

value stringSubstring(value whole, value start, value length) {
  push(whole);
  value s = blank_string((word)UNTAG(length));
  whole = pop();
  memcpy(BYTES(s), BYTES(whole) + UNTAG(start), (word)UNTAG(length));
  return s;
}

value stringImplode(value list) {
  push(list);
  value s = blank_string(list_length(list));
  unsigned char *next = BYTES(s);
  for (list = pop(); IS_OBJECT(list); list = TAIL(list)) *next++ = (unsigned char)UNTAG(HEAD(list));
  return s;
}

value stringConcat(value list) {
  word length = 0;
  for (value rest = list; IS_OBJECT(rest) && length <= memory_limit; rest = TAIL(rest)) length += SIZE(HEAD(rest));
  push(list);
  value s = blank_string(length);
  unsigned char *next = BYTES(s);
  for (list = pop(); IS_OBJECT(list); list = TAIL(list)) {
    word size = SIZE(HEAD(list));
    memcpy(next, BYTES(HEAD(list)), size);
    next += size;
  }
  return s;
}

/* Compares a word at a time. The padding sorts before every byte but zero,
 * and there the lengths decide. */
value compare_strings(value a, value b) {
  word words = (smaller(SIZE(a), SIZE(b)) + 7) / 8;
  for (word i = 0; i < words; i++) {
    word x = (word)FIELD(a, i), y = (word)FIELD(b, i);
    if (x == y) continue;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    x = __builtin_bswap64(x);
    y = __builtin_bswap64(y);
#endif
    return x < y ? -1 : 1;
  }
  return (value)SIZE(a) - (value)SIZE(b);
}

value intToString(value n) {
  char digits[24], *end = digits + sizeof digits, *first = end;
  word rest = (word)(n < 0 ? -UNTAG(n) : UNTAG(n));
  do *--first = (char)('0' + rest % 10);
  while (rest /= 10);
  if (n < 0) *--first = '~';
  return new_string(first, (word)(end - first));
}

double realScale(double a, value exponent) {
  const value most = 1 << 20; /* beyond every real, and within an int */
  value n = UNTAG(exponent);
  return ldexp(a, (int)(n > most ? most : n < -most ? -most : n));
}

value realExponent(double a) {
  int exponent = 0;
  if (isfinite(a)) (void)frexp(a, &exponent);
  return INT(exponent);
}

value realFormat(value style, value digits, double a) {
  if ((word)UNTAG(digits) > smaller(memory_limit, GiB)) out_of_memory();
  struct text text = {.capacity = (word)UNTAG(digits) + 400};
  if (!(text.bytes = malloc(text.capacity))) out_of_memory();
  text.length = (word)snprintf(text.bytes, text.capacity, style == INT('e') ? "%.*e" : "%.*f", (int)UNTAG(digits), a);
  return string_of_text(&text);
}

double realParse(value s) {
  struct text text = {0};
  add_bytes(&text, BYTES(s), SIZE(s));
  double a = strtod(text.bytes, 0);
  free(text.bytes);
  return a;
}
