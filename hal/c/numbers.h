// JavaScript's arithmetic, where C's own differs. Translated behaviours call these.
#ifndef CHLADNI_NUMBERS_H
#define CHLADNI_NUMBERS_H

#include "hal.h"

STATIC_CHECK(shiftsKeepTheSign, -8 >> 1 == -4);
STATIC_CHECK(castsWrap, (int8_t)UINT8_C(255) == -1);

// `x < x + 3` and `byte & 0xff00` each have one value, and are no less valid for that. gcc reports
// the second as an overflow, and under -Wsign-compare it takes `(byte ^ 255) == 5` for such a one.
// It also finds an index out of bounds behind a test that it cannot see to be false.
// And gcc 12 judges an unsigned shift of a constant variable as if the cast were not there.
#if __GNUC__ >= 6 || defined(__clang__)
#define ALLOW_IN_NEWER_COMPILERS                               \
  _Pragma("GCC diagnostic ignored \"-Wtautological-compare\"") \
  _Pragma("GCC diagnostic ignored \"-Wshift-overflow\"")       \
  _Pragma("GCC diagnostic ignored \"-Wshift-negative-value\"")
#else
#define ALLOW_IN_NEWER_COMPILERS
#endif
#define ALLOW_TAUTOLOGIES                                 \
  _Pragma("GCC diagnostic ignored \"-Wtype-limits\"")     \
  _Pragma("GCC diagnostic ignored \"-Wstrict-overflow\"") \
  _Pragma("GCC diagnostic ignored \"-Wsign-compare\"")    \
  _Pragma("GCC diagnostic ignored \"-Woverflow\"")        \
  _Pragma("GCC diagnostic ignored \"-Warray-bounds\"")    \
  ALLOW_IN_NEWER_COMPILERS

// Constant tables. An AVR would copy them to RAM, and reads flash by other instructions.
#ifdef __AVR__
#define TABLE_IN_FLASH __attribute__((__progmem__))
#else
#define TABLE_IN_FLASH
#endif
bool tableBool(const bool *entry);
uint8_t tableU8(const uint8_t *entry);
int8_t tableI8(const int8_t *entry);
uint16_t tableU16(const uint16_t *entry);
int16_t tableI16(const int16_t *entry);
uint32_t tableU32(const uint32_t *entry);
int32_t tableI32(const int32_t *entry);
int64_t tableI64(const int64_t *entry);
float tableF32(const float *entry);

// Where JavaScript would throw, these call halFail, and return something that is safe to go on with.
int16_t upTo(int16_t value, int16_t high);
int32_t within(int32_t value, int32_t low, int32_t high);
int64_t wideWithin(int64_t value, int64_t low, int64_t high);
const Frame *presentFrame(const Frame *frame);
Frame *presentWriter(Frame *frame);

// randomBelow, for a bound of up to 65,536.
uint16_t randomBelowWide(int32_t bound);

int32_t imul(int32_t left, int32_t right);
uint8_t leadingZeros(uint32_t value);
int32_t int32Abs(int32_t value);
int32_t int32Sign(int32_t value);
int32_t int32Min(int32_t left, int32_t right);
int32_t int32Max(int32_t left, int32_t right);
int32_t int32FloorDivide(int32_t left, int32_t right);

// A wide number is a whole one that may be infinite, NaN or beyond 2^53. There a sum or a product
// is rounded to 53 bits, as in JavaScript. One that reaches 2^63 calls halFail.
#define WIDE_INFINITY INT64_MAX
#define WIDE_NAN INT64_MIN
int64_t wideAdd(int64_t left, int64_t right);
int64_t wideSubtract(int64_t left, int64_t right);
int64_t wideMultiply(int64_t left, int64_t right);
int64_t wideTruncDivide(int64_t left, int64_t right);
int64_t wideFloorDivide(int64_t left, int64_t right);
int64_t wideRemainder(int64_t left, int64_t right);
int64_t widePower(int64_t base, int64_t exponent);
int64_t wideNegate(int64_t value);
int64_t wideAbs(int64_t value);
int64_t wideSign(int64_t value);
int64_t wideMin(int64_t left, int64_t right);
int64_t wideMax(int64_t left, int64_t right);
bool wideLess(int64_t left, int64_t right);
bool wideAtMost(int64_t left, int64_t right);
bool wideGreater(int64_t left, int64_t right);
bool wideAtLeast(int64_t left, int64_t right);
bool wideEqual(int64_t left, int64_t right);
bool wideIsTrue(int64_t value);
float wideToFloat(int64_t value);

#define FLOAT_INFINITY __builtin_inff()
#define FLOAT_NAN __builtin_nanf("")
float floatRemainder(float left, float right);
float floatMin(float left, float right);
float floatMax(float left, float right);
float floatAbs(float value);
float floatSign(float value);
float floatSqrt(float value);
float floatFloor(float value);
float floatCeil(float value);
float floatRound(float value);
float floatTrunc(float value);
bool floatIsNan(float value);
bool floatIsTrue(float value);
// Gives every NaN the bits that JavaScript's has.
float floatSettled(float value);

// `value | 0`
int32_t wideToInt32(int64_t value);
int32_t floatToInt32(float value);
// The value if it is a whole number from 0 to INT32_MAX, and else -1.
int32_t wideToIndex(int64_t value);
int32_t floatToIndex(float value);
// The nearest within the bounds, without its fraction. NaN is 0.
int32_t wideSaturate(int64_t value, int32_t low, int32_t high);
int32_t floatSaturate(float value, int32_t low, int32_t high);

#endif
