/* Integers of any size. Each is kept in a string: its magnitude in limbs of one
 * word, the least significant first and no zero last, and then one zero byte if
 * it is negative. A result is worked out beside the heap and copied in last, so
 * no operand moves while it is read. */
#include "runtime.h"

__extension__ typedef unsigned __int128 two_limbs;
#define LIMB_BITS 64

struct large { word *limbs; word count; int negative; };

static struct large large_of(value s) { return (struct large){(word *)&FIELD(s, 0), SIZE(s) / 8, SIZE(s) % 8 != 0}; }

/* The limbs are zeros, and there is one to spare for the sign. */
static struct large new_large(word count, int negative) {
  word *limbs = count > memory_limit / 8 ? 0 : calloc(count + 1, sizeof(word));
  if (!limbs) out_of_memory();
  return (struct large){limbs, count, negative};
}

static struct large trimmed(struct large n) {
  while (n.count > 0 && n.limbs[n.count - 1] == 0) n.count--;
  return n;
}

/* Makes the string of a new_large, and frees that. */
static value string_of_large(struct large n) {
  n = trimmed(n);
  value s = new_string(n.limbs, 8 * n.count + (n.negative && n.count > 0));
  free(n.limbs);
  return s;
}

/* Magnitudes. Where a has n limbs and b has m, n is at least m. */

INLINE word add_carrying(word a, word b, word *carry) {
  word partial = a + b, sum = partial + *carry;
  *carry = (partial < a) + (sum < partial);
  return sum;
}

INLINE word subtract_borrowing(word a, word b, word *borrow) {
  word partial = a - b, difference = partial - *borrow;
  *borrow = (a < b) + (partial < difference);
  return difference;
}

static word add_limbs(word *sum, const word *a, word n, const word *b, word m) {
  word carry = 0;
  for (word i = 0; i < m; i++) sum[i] = add_carrying(a[i], b[i], &carry);
  for (word i = m; i < n; i++) sum[i] = add_carrying(a[i], 0, &carry);
  return carry;
}

static word subtract_limbs(word *difference, const word *a, word n, const word *b, word m) {
  word borrow = 0;
  for (word i = 0; i < m; i++) difference[i] = subtract_borrowing(a[i], b[i], &borrow);
  for (word i = m; i < n; i++) difference[i] = subtract_borrowing(a[i], 0, &borrow);
  return borrow;
}

/* Sets product to a * factor + carry, and gives the limb that does not fit. */
static word scale_limbs(word *product, const word *a, word n, word factor, word carry) {
  for (word i = 0; i < n; i++) {
    two_limbs partial = (two_limbs)a[i] * factor + carry;
    product[i] = (word)partial;
    carry = (word)(partial >> LIMB_BITS);
  }
  return carry;
}

/* Adds a * factor to sum, and gives the limb that does not fit. */
static word add_multiple(word *sum, const word *a, word n, word factor) {
  word carry = 0;
  for (word i = 0; i < n; i++) {
    two_limbs partial = (two_limbs)a[i] * factor + sum[i] + carry;
    sum[i] = (word)partial;
    carry = (word)(partial >> LIMB_BITS);
  }
  return carry;
}

/* Divides in place, and gives the remainder. */
static word divide_by_limb(word *a, word n, word divisor) {
  word remainder = 0;
  while (n-- > 0) {
    word quotient = (word)(((two_limbs)remainder << LIMB_BITS | a[n]) / divisor);
    remainder = a[n] - quotient * divisor;
    a[n] = quotient;
  }
  return remainder;
}

/* The product's n + m limbs start as zeros. Long operands are split in halves,
 * and three products of halves do for four, by Karatsuba's method. */
static void multiply_limbs(word *product, const word *a, word n, const word *b, word m) {
  const word shortest_split = 32, half = (n + 1) / 2;
  if (n < m) {
    multiply_limbs(product, b, m, a, n);
    return;
  }
  if (m < shortest_split) {
    for (word j = 0; j < m; j++) product[n + j] = add_multiple(product + j, a, n, b[j]);
    return;
  }
  word *middle = new_large(4 * half + 4, 0).limbs, *sum_a = middle + 2 * half + 2, *sum_b = sum_a + half + 1;
  multiply_limbs(product, a, half, b, smaller(m, half));
  if (m <= half) {
    multiply_limbs(middle, a + half, n - half, b, m);
  } else {
    multiply_limbs(product + 2 * half, a + half, n - half, b + half, m - half);
    sum_a[half] = add_limbs(sum_a, a, half, a + half, n - half);
    sum_b[half] = add_limbs(sum_b, b, half, b + half, m - half);
    multiply_limbs(middle, sum_a, half + 1, sum_b, half + 1);
    subtract_limbs(middle, middle, 2 * half + 2, product, 2 * half);
    subtract_limbs(middle, middle, 2 * half + 2, product + 2 * half, n + m - 2 * half);
  }
  add_limbs(product + half, product + half, n + m - half, middle, smaller(2 * half + 2, n + m - half));
  free(middle);
}

static int compare_magnitudes(struct large a, struct large b) {
  if (a.count != b.count) return a.count < b.count ? -1 : 1;
  for (word i = a.count; i-- > 0;)
    if (a.limbs[i] != b.limbs[i]) return a.limbs[i] < b.limbs[i] ? -1 : 1;
  return 0;
}

static struct large shifted_left(struct large a, word bits) {
  word whole = bits / LIMB_BITS;
  struct large result = new_large(whole + a.count + 1, a.negative);
  result.limbs[whole + a.count] = scale_limbs(result.limbs + whole, a.limbs, a.count, (word)1 << bits % LIMB_BITS, 0);
  return result;
}

static struct large shifted_right(struct large a, word bits) {
  word whole = smaller(bits / LIMB_BITS, a.count);
  struct large result = new_large(a.count - whole, a.negative);
  for (word i = whole; i < a.count; i++) {
    two_limbs above = i + 1 < a.count ? a.limbs[i + 1] : 0;
    result.limbs[i - whole] = (word)((above << LIMB_BITS | a.limbs[i]) >> bits % LIMB_BITS);
  }
  return result;
}

struct division { struct large quotient, remainder; };

/* Long division (Knuth, The Art of Computer Programming, 4.3.1). With both shifted
 * until the divisor's top bit is set, a guess at a limb is at most two too large. */
static struct division divide(struct large a, struct large b) {
  word m = b.count, shift = (word)__builtin_clzl(b.limbs[m - 1]);
  struct large quotient = new_large(a.count < m ? 0 : a.count - m + 1, a.negative != b.negative);
  struct large rest = shifted_left(a, shift), divisor = shifted_left(b, shift), multiple = new_large(m + 1, 0);
  word top = divisor.limbs[m - 1];
  for (word i = quotient.count; i-- > 0;) {
    word *part = rest.limbs + i;
    word guess = part[m] >= top ? UINTPTR_MAX : (word)(((two_limbs)part[m] << LIMB_BITS | part[m - 1]) / top);
    multiple.limbs[m] = scale_limbs(multiple.limbs, divisor.limbs, m, guess, 0);
    word below_zero = subtract_limbs(part, part, m + 1, multiple.limbs, m + 1);
    for (; below_zero; guess--) below_zero -= add_limbs(part, part, m + 1, divisor.limbs, m);
    quotient.limbs[i] = guess;
  }
  struct large remainder = shifted_right(trimmed(rest), shift);
  free(rest.limbs);
  free(divisor.limbs);
  free(multiple.limbs);
  return (struct division){quotient, remainder};
}

/* Signed integers. */

static value add_large(struct large a, struct large b) {
  if (compare_magnitudes(a, b) < 0) return add_large(b, a);
  struct large sum = new_large(a.count + 1, a.negative);
  if (a.negative == b.negative) sum.limbs[a.count] = add_limbs(sum.limbs, a.limbs, a.count, b.limbs, b.count);
  else subtract_limbs(sum.limbs, a.limbs, a.count, b.limbs, b.count);
  return string_of_large(sum);
}

value largeAdd(value a, value b) { return add_large(large_of(a), large_of(b)); }

value largeSub(value a, value b) {
  struct large negated = large_of(b);
  negated.negative = !negated.negative;
  return add_large(large_of(a), negated);
}

value largeMul(value left, value right) {
  struct large a = large_of(left), b = large_of(right), product = new_large(a.count + b.count, a.negative != b.negative);
  multiply_limbs(product.limbs, a.limbs, a.count, b.limbs, b.count);
  return string_of_large(product);
}

value largeQuot(value a, value b) {
  struct division result = divide(large_of(a), large_of(b));
  free(result.remainder.limbs);
  return string_of_large(result.quotient);
}

value largeRem(value a, value b) {
  struct division result = divide(large_of(a), large_of(b));
  free(result.quotient.limbs);
  return string_of_large(result.remainder);
}

value largeShift(value a, value count) {
  value bits = UNTAG(count);
  return string_of_large(bits < 0 ? shifted_right(large_of(a), (word)-bits) : shifted_left(large_of(a), (word)bits));
}

/* Turns a magnitude into two's complement, or back. */
static void complement_if_negative(struct large n) {
  word carry = 1;
  for (word i = 0; n.negative && i < n.count; i++) n.limbs[i] = add_carrying(~n.limbs[i], 0, &carry);
}

static struct large twos_complement(struct large n, word count) {
  struct large extended = new_large(count, n.negative);
  memcpy(extended.limbs, n.limbs, 8 * n.count);
  complement_if_negative(extended);
  return extended;
}

static value bitwise(char operation, value left, value right) {
  word count = larger(SIZE(left), SIZE(right)) / 8 + 1;
  struct large a = twos_complement(large_of(left), count), b = twos_complement(large_of(right), count);
  for (word i = 0; i < count; i++) {
    word x = a.limbs[i], y = b.limbs[i];
    a.limbs[i] = operation == '&' ? x & y : operation == '|' ? x | y : x ^ y;
  }
  free(b.limbs);
  a.negative = a.limbs[count - 1] != 0;
  complement_if_negative(a);
  return string_of_large(a);
}

value largeAnd(value a, value b) { return bitwise('&', a, b); }
value largeOr(value a, value b) { return bitwise('|', a, b); }
value largeXor(value a, value b) { return bitwise('^', a, b); }

value largeCompare(value left, value right) {
  struct large a = large_of(left), b = large_of(right);
  int order = a.negative == b.negative ? compare_magnitudes(a, b) : 1;
  return INT(a.negative ? -order : order);
}

value largeBits(value s) {
  struct large n = large_of(s);
  return INT(n.count == 0 ? 0 : LIMB_BITS * n.count - (word)__builtin_clzl(n.limbs[n.count - 1]));
}

/* Conversions. */

value largeFromInt(value n) {
  word limbs[] = {(word)(n < 0 ? -UNTAG(n) : UNTAG(n)), 0};
  return new_string(limbs, n == 0 ? 0 : n < 0 ? 9 : 8);
}

value largeFits(value s) {
  struct large n = large_of(s);
  return BOOL(n.count == 0 || (n.count == 1 && (n.limbs[0] - (word)n.negative) >> 62 == 0));
}

value largeToInt(value s) {
  struct large n = large_of(s);
  return INT(n.count == 0 ? 0 : n.negative ? -n.limbs[0] : n.limbs[0]);
}

/* Each division by the largest power of the base that fits a limb gives a group of digits. */
static void add_numeral(struct text *text, value s, word base) {
  word group = base, width = 1;
  for (; group <= UINTPTR_MAX / base; width++) group *= base;
  struct large rest = shifted_left(large_of(s), 0);
  word start = text->length;
  do {
    word low = divide_by_limb(rest.limbs, rest.count, group);
    rest = trimmed(rest);
    for (word i = 0; i < width && (i == 0 || low > 0 || rest.count > 0); i++, low /= base)
      add_bytes(text, &"0123456789ABCDEF"[low % base], 1);
  } while (rest.count > 0);
  if (rest.negative) add_text(text, "~");
  free(rest.limbs);
  for (char *first = text->bytes + start, *last = text->bytes + text->length - 1; first < last; first++, last--) {
    char swapped = *first;
    *first = *last;
    *last = swapped;
  }
}

value largeFormat(value base, value s) {
  struct text text = {0};
  add_numeral(&text, s, (word)UNTAG(base));
  return string_of_text(&text);
}

value largeParse(value radix, value digits) {
  const word base = (word)UNTAG(radix), width = 15; /* so many digits of any base fit a limb */
  struct large n = new_large(SIZE(digits) / width + 1, 0);
  n.count = 0;
  for (word i = 0; i < SIZE(digits);) {
    word group = 0, scale = 1;
    for (word end = smaller(i + width, SIZE(digits)); i < end; i++, scale *= base) {
      word c = BYTES(digits)[i];
      group = group * base + (c <= '9' ? c - '0' : c - 'A' + 10);
    }
    n.limbs[n.count] = scale_limbs(n.limbs, n.limbs, n.count, scale, group);
    n.count++;
  }
  return string_of_large(n);
}
