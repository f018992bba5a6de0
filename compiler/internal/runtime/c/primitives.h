/* The primitives, under the names that the compiler's table gives them. One
 * that can raise E has a companion, its name followed by E, that says whether
 * it does. Generated code asks that first. */
#ifndef PRIMITIVES_H
#define PRIMITIVES_H

#include "lockstep.h"

#define UNARY(name, result) INLINE value name(value a) { return (value)(result); }
#define BINARY(name, result) INLINE value name(value a, value b) { return (value)(result); }
#define ORDER(prefix, type, left, right) \
  INLINE value prefix##Less(type a, type b) { return BOOL(left < right); } \
  INLINE value prefix##LessEqual(type a, type b) { return BOOL(left <= right); } \
  INLINE value prefix##Greater(type a, type b) { return BOOL(left > right); } \
  INLINE value prefix##GreaterEqual(type a, type b) { return BOOL(left >= right); }
#define NEEDS_DIVISOR(name) INLINE int name##Div(value a UNUSED, value b) { return b == 0; }

/* Equality. The compiler picks same where one side cannot be an object. */

__attribute__((pure)) int equal_objects(value a, value b);
BINARY(same, BOOL(a == b))
BINARY(notSame, BOOL(a != b))
BINARY(equal, BOOL(a == b || (a & b & 1 && equal_objects(a, b))))
BINARY(notEqual, equal(a, b) ^ INT(1))

/* Most strings that differ do so in their size or their first word. */
INLINE value equalString(value a, value b) {
  if (WORDS(a)[0] != WORDS(b)[0]) return BOOL(0);
  if (RARELY(SIZE(a) == 0)) return BOOL(1);
  return BOOL(FIELD(a, 0) == FIELD(b, 0) && (SIZE(a) <= 8 || equal_objects(a, b)));
}
BINARY(notEqualString, equalString(a, b) ^ INT(1))

/* Integers. Twice a 63-bit number overflows 64 bits just when it should. */

#define CHECKED(name, operation, right) \
  INLINE int name##Overflow(value a, value b) { value r; return operation(a, right, &r); } \
  INLINE value name(value a, value b) { value r; (void)operation(a, right, &r); return r; }
CHECKED(intAdd, __builtin_add_overflow, b)
CHECKED(intSub, __builtin_sub_overflow, b)
CHECKED(intMul, __builtin_mul_overflow, UNTAG(b))

#define KNOWN_POWER_OF_TWO(b) (__builtin_constant_p(b) && (b) > 0 && ((b) & ((b) - 1)) == 0)
#define SIGNS_MATTER(a, b) __builtin_expect((a) < 0 || (b) < 0, 0)
INLINE int rounds_up(value a, value b) { return b > 0 ? a % b < 0 : a % b > 0; }
NEEDS_DIVISOR(intDiv)
NEEDS_DIVISOR(intMod)
NEEDS_DIVISOR(intQuot)
NEEDS_DIVISOR(intRem)
BINARY(intDivOverflow, b == INT(-1) && a == INTPTR_MIN)
BINARY(intQuotOverflow, intDivOverflow(a, b))
INLINE value intDiv(value a, value b) {
  if (KNOWN_POWER_OF_TWO(b)) return INT(a >> __builtin_ctzl((word)b));
  return INT(SIGNS_MATTER(a, b) ? a / b - rounds_up(a, b) : (value)((word)a / (word)b));
}
INLINE value intMod(value a, value b) {
  if (KNOWN_POWER_OF_TWO(b)) return a & (b - 1);
  return SIGNS_MATTER(a, b) ? a % b + (rounds_up(a, b) ? b : 0) : (value)((word)a % (word)b);
}
BINARY(intQuot, INT(a / b))
BINARY(intRem, a % b)
UNARY(intNegateOverflow, a == INTPTR_MIN)
UNARY(intAbsOverflow, a == INTPTR_MIN)
UNARY(intNegate, -a)
UNARY(intAbs, a < 0 ? -a : a)
ORDER(int, value, a, b)
value intToString(value n);

/* Words. */

BINARY(wordAdd, (word)a + (word)b)
BINARY(wordSub, (word)a - (word)b)
BINARY(wordMul, (word)a * ((word)b >> 1))
NEEDS_DIVISOR(wordDiv)
NEEDS_DIVISOR(wordMod)
BINARY(wordDiv, INT((word)a / (word)b))
BINARY(wordMod, (word)a % (word)b)
ORDER(word, value, (word)a, (word)b)
BINARY(wordAnd, a & b)
BINARY(wordOr, a | b)
BINARY(wordXor, a ^ b)
BINARY(wordShiftLeft, (word)b < 2 * 63 ? (word)a << UNTAG(b) : 0)
BINARY(wordShiftRight, (word)b < 2 * 63 ? (word)a >> UNTAG(b) & ~(word)1 : 0)
BINARY(wordShiftArithmetic, a >> ((word)b < 2 * 63 ? UNTAG(b) : 63) & ~(value)1)
UNARY(wordFromInt, a)
UNARY(wordToIntX, a)

/* A nat has no sign, so that s can go on from the largest numeral. */

UNARY(natSucc, wordAdd(a, INT(1)))
UNARY(natPred, wordSub(a, INT(1)))

/* Reals. */

#define REAL_UNARY(name, function) INLINE double name(double a) { return function(a); }
#define REAL_BINARY(name, result) INLINE double name(double a, double b) { return result; }

/* A NaN must have the same sign on every machine. One from the C library is made
 * positive. One from arithmetic is the processor's, so the C compiler may not fold it. */
INLINE double positive_nan(double x) { return RARELY(__builtin_isnan(x)) ? __builtin_nan("") : x; }
INLINE double unfolded(double x) { volatile double hidden = x; return hidden; }
#define FOLDS_TO_NAN(x) (__builtin_constant_p(x) && __builtin_isnan(x))
#define REAL_OPERATOR(name, op) REAL_BINARY(name, FOLDS_TO_NAN(a op b) ? unfolded(a) op unfolded(b) : a op b)
#define REAL_LIBRARY(name, function) INLINE double name(double a) { return positive_nan(function(a)); }

REAL_OPERATOR(realAdd, +)
REAL_OPERATOR(realSub, -)
REAL_OPERATOR(realMul, *)
REAL_OPERATOR(realDivide, /)
REAL_BINARY(realRem, positive_nan(__builtin_fmod(a, b)))
REAL_BINARY(realCopySign, __builtin_copysign(a, b))
REAL_BINARY(realNextAfter, a == b || (__builtin_isinf(a) && !__builtin_isnan(b)) ? a : positive_nan(__builtin_nextafter(a, b)))
REAL_BINARY(realAtan2, positive_nan(__builtin_atan2(a, b)))
REAL_BINARY(realPow, __builtin_fabs(a) == 1 && __builtin_isinf(b) ? __builtin_nan("") : positive_nan(__builtin_pow(a, b)))
REAL_UNARY(realNegate, -)
REAL_UNARY(realAbs, __builtin_fabs)
REAL_UNARY(realFloor, __builtin_floor)
REAL_UNARY(realCeil, __builtin_ceil)
REAL_UNARY(realRound, __builtin_rint)
INLINE double realSqrt(double a) { return __builtin_sqrt(__builtin_constant_p(a) && a < 0 ? unfolded(a) : a); }
REAL_LIBRARY(realSin, __builtin_sin)
REAL_LIBRARY(realCos, __builtin_cos)
REAL_LIBRARY(realTan, __builtin_tan)
REAL_LIBRARY(realAsin, __builtin_asin)
REAL_LIBRARY(realAcos, __builtin_acos)
REAL_LIBRARY(realAtan, __builtin_atan)
REAL_LIBRARY(realExp, __builtin_exp)
REAL_LIBRARY(realLn, __builtin_log)
REAL_LIBRARY(realLog10, __builtin_log10)
REAL_LIBRARY(realSinh, __builtin_sinh)
REAL_LIBRARY(realCosh, __builtin_cosh)
REAL_LIBRARY(realTanh, __builtin_tanh)
ORDER(real, double, a, b)
INLINE value realEqual(double a, double b) { return BOOL(a == b); }
INLINE double realFromInt(value n) { return (double)UNTAG(n); }
INLINE int realToIntDomain(double a) { return __builtin_isnan(a); }
INLINE int realToIntOverflow(double a) { return a < -0x1p62 || a >= 0x1p62; }
INLINE value realToInt(double a) { return INT((value)a); }
double realScale(double a, value exponent);
value realExponent(double a);
value realFormat(value style, value digits, double a);
double realParse(value text);

/* Characters and strings. A negative index is huge as a word. */

UNARY(charOrd, a)
UNARY(charChrChr, (word)a > 2 * 255)
UNARY(charChr, a)
ORDER(char, value, a, b)

UNARY(stringSize, INT(SIZE(a)))
BINARY(stringSubSubscript, (word)UNTAG(b) >= SIZE(a))
BINARY(stringSub, INT(BYTES(a)[UNTAG(b)]))
INLINE int stringSubstringSubscript(value s, value start, value length) {
  return (word)UNTAG(start) > SIZE(s) || (word)UNTAG(length) > SIZE(s) - (word)UNTAG(start);
}
value stringSubstring(value s, value start, value length);
value stringAppend(value a, value b);
value stringImplode(value list);
value stringConcat(value list);
extern value one_character_strings[256][2];
UNARY(stringFromChar, OBJECT(one_character_strings[UNTAG(a)]))
__attribute__((pure)) value compare_strings(value a, value b);
ORDER(string, value, compare_strings(a, b), 0)

/* Integers of any size, each kept in a string. */

value largeFromInt(value n), largeFits(value a), largeToInt(value a), largeBits(value a);
value largeAdd(value a, value b), largeSub(value a, value b), largeMul(value a, value b);
value largeQuot(value a, value b), largeRem(value a, value b), largeCompare(value a, value b);
value largeAnd(value a, value b), largeOr(value a, value b), largeXor(value a, value b), largeShift(value a, value count);
value largeFormat(value base, value a), largeParse(value base, value digits);

/* References, arrays and vectors. The compiler picks a Plain assignment, with
 * no write barrier, where the new value cannot be a young object. */

INLINE value new_ref(enum kind kind) {
  hp[0] = HEADER(kind, REF, 1);
  hp += 2;
  return OBJECT(hp - 2);
}
INLINE value refNew(value v) { value r = new_ref(MUTABLE); FIELD(r, 0) = v; return r; }
UNARY(refGet, FIELD(a, 0))
BINARY(refSetPlain, (FIELD(a, 0) = b, UNIT))
BINARY(refSet, (assign(a, &FIELD(a, 0), b), UNIT))
UNARY(arrayLength, (word)WORDS(a)[0] >> 26)
BINARY(arraySubSubscript, (word)b >= (word)arrayLength(a))
BINARY(arraySub, *ITEM(a, b))
#define arrayUpdateSubscript(a, i, v) arraySubSubscript(a, i)
INLINE value arrayUpdatePlain(value a, value i, value v) { *ITEM(a, i) = v; return UNIT; }
INLINE value arrayUpdate(value a, value i, value v) { assign(a, ITEM(a, i), v); return UNIT; }
INLINE int arrayNewSize(value length, value v UNUSED) { return (word)UNTAG(length) >> 40 != 0; }
value arrayNew(value length, value v);
value arrayFromList(value list);
value arrayVector(value array);
value vectorFromList(value list);
UNARY(vectorLength, arrayLength(a))
BINARY(vectorSubSubscript, arraySubSubscript(a, b))
BINARY(vectorSub, arraySub(a, b))

/* If a program uses references to reals, or sequences of them, those hold
 * doubles. The compiler then picks Real where it knows the type of the contents,
 * and Any where that is a type variable. */

#define REAL_ITEM(a, i) ((double *)ITEM(a, i))
INLINE int is_real(value v) { return v & 1 && (v & 2 || WORDS(v)[0] == HEADER(REALS, ONE_REAL, 1)); }
INLINE double arraySubReal(value a, value i) { return *REAL_ITEM(a, i); }
INLINE value arrayUpdateReal(value a, value i, double x) { *REAL_ITEM(a, i) = x; return UNIT; }
INLINE value refNewReal(double x) { value r = new_ref(REALS); *REAL_ITEM(r, 0) = x; return r; }
INLINE double refGetReal(value r) { return arraySubReal(r, 0); }
INLINE value refSetReal(value r, double x) { return arrayUpdateReal(r, 0, x); }
INLINE double vectorSubReal(value a, value i) { return arraySubReal(a, i); }
BINARY(arraySubAny, KIND(a) == REALS ? from_real(arraySubReal(a, b)) : arraySub(a, b))
INLINE value arrayUpdateAny(value a, value i, value v) {
  return KIND(a) == REALS ? arrayUpdateReal(a, i, to_real(v)) : arrayUpdate(a, i, v);
}
UNARY(refNewAny, is_real(a) ? refNewReal(to_real(a)) : refNew(a))
UNARY(refGetAny, arraySubAny(a, 0))
BINARY(refSetAny, arrayUpdateAny(a, 0, b))
BINARY(vectorSubAny, arraySubAny(a, b))

/* Exceptions and the outside world. */

value exnName(value exception);
value exnMessage(value exception);
value valueToString(value v, int type);
value ioPrint(value text);
value ioWrite(value stream, value text);
value ioFlush(value stream);
value ioPeek(value ahead);
value ioRead(value count);
value ioReadLine(value unit);
value ioSystem(value op, value a, value b);
value ioExit(value status);
value ioEcho(value before, value v, value after, int type);

#endif
