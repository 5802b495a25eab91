// Whole numbers that may be infinite, NaN or beyond 2^53.
#include "../numbers.h"

#define DOUBLE_BITS 53
#define FLOAT_BITS 24
#define LARGEST (INT64_MAX - 1023)

static bool isOdd(int64_t value) { return value <= -WIDE_INFINITY || value == WIDE_INFINITY; }

static bool isEitherNan(int64_t left, int64_t right) { return left == WIDE_NAN || right == WIDE_NAN; }

static uint64_t sizeOf(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

static int64_t infinity(bool isNegative) { return isNegative ? -WIDE_INFINITY : WIDE_INFINITY; }

// To the nearest number of so many significant bits, and of two such to the even one.
static uint64_t rounded(uint64_t size, uint8_t bits) {
  uint64_t unit = 1;
  for (uint64_t above = size >> bits; above != 0; above >>= 1) unit <<= 1;
  const uint64_t rest = size & (unit - 1);
  const bool goesUp = 2 * rest > unit || (2 * rest == unit && (size & unit) != 0);
  return size - rest + (goesUp ? unit : 0);
}

// The code that follows counts on the range of the result, which holds this number and may lack 0.
static int64_t overflow(bool isNegative) {
  halFail();
  return isNegative ? -LARGEST : LARGEST;
}

static int64_t result(uint64_t size, bool isNegative) {
  if (size <= INT64_MAX) size = rounded(size, DOUBLE_BITS);
  if (size > INT64_MAX) return overflow(isNegative);
  return isNegative ? -(int64_t)size : (int64_t)size;
}

int64_t wideNegate(int64_t value) { return value == WIDE_NAN ? value : -value; }

int64_t wideAdd(int64_t left, int64_t right) {
  if (isEitherNan(left, right) || (isOdd(left) && left == -right)) return WIDE_NAN;
  if (isOdd(left) || isOdd(right)) return isOdd(left) ? left : right;
  if ((left < 0) == (right < 0)) return result(sizeOf(left) + sizeOf(right), left < 0);
  return result(sizeOf(left + right), left + right < 0);
}

int64_t wideSubtract(int64_t left, int64_t right) { return wideAdd(left, wideNegate(right)); }

int64_t wideMultiply(int64_t left, int64_t right) {
  const bool isNegative = (left < 0) != (right < 0);
  if (isEitherNan(left, right)) return WIDE_NAN;
  if (isOdd(left) || isOdd(right)) return left == 0 || right == 0 ? WIDE_NAN : infinity(isNegative);
  const uint64_t one = sizeOf(left);
  const uint64_t other = sizeOf(right);
  // Dividing is slow, and only a factor beyond 32 bits needs it.
  if ((one | other) > UINT32_MAX && other != 0 && one > UINT64_MAX / other) return overflow(isNegative);
  return result(one * other, isNegative);
}

int64_t wideTruncDivide(int64_t left, int64_t right) {
  if (isEitherNan(left, right) || (isOdd(left) && isOdd(right))) return WIDE_NAN;
  if (left == 0 && right == 0) return WIDE_NAN;
  if (isOdd(left) || right == 0) return infinity((left < 0) != (right < 0));
  return isOdd(right) ? 0 : left / right;
}

int64_t wideFloorDivide(int64_t left, int64_t right) {
  const int64_t quotient = wideTruncDivide(left, right);
  if (isOdd(quotient) || isOdd(right)) return quotient;
  return quotient - (quotient * right != left && (left < 0) != (right < 0));
}

int64_t wideRemainder(int64_t left, int64_t right) {
  if (isOdd(left) || right == 0 || right == WIDE_NAN) return WIDE_NAN;
  return isOdd(right) ? left : left % right;
}

// The translator has made sure that the power is below 2^53, or that the base is a power of two.
int64_t widePower(int64_t base, int64_t exponent) {
  int64_t power = exponent & 1 ? base : 1;
  for (int64_t square = base; (exponent >>= 1) > 0;) {
    square = wideMultiply(square, square);
    if (exponent & 1) power = wideMultiply(power, square);
  }
  return power;
}

int64_t wideAbs(int64_t value) { return value < 0 ? wideNegate(value) : value; }

int64_t wideSign(int64_t value) { return value == WIDE_NAN ? value : (value > 0) - (value < 0); }

// WIDE_NAN is below all other numbers.
int64_t wideMin(int64_t left, int64_t right) { return left < right ? left : right; }

int64_t wideMax(int64_t left, int64_t right) {
  return isEitherNan(left, right) ? WIDE_NAN : left > right ? left : right;
}

bool wideLess(int64_t left, int64_t right) { return left != WIDE_NAN && left < right; }

bool wideAtMost(int64_t left, int64_t right) { return left != WIDE_NAN && left <= right; }

bool wideGreater(int64_t left, int64_t right) { return wideLess(right, left); }

bool wideAtLeast(int64_t left, int64_t right) { return wideAtMost(right, left); }

bool wideEqual(int64_t left, int64_t right) { return left != WIDE_NAN && left == right; }

bool wideIsTrue(int64_t value) { return value != 0 && value != WIDE_NAN; }

float wideToFloat(int64_t value) {
  if (value == WIDE_NAN) return FLOAT_NAN;
  // Rounded first and then put together from two exact halves, so that no library's rounding matters.
  const uint64_t size = rounded(sizeOf(value), FLOAT_BITS);
  const float finite = (float)(uint32_t)(size >> 32) * 0x1p32f + (float)(uint32_t)size;
  const float positive = isOdd(value) ? FLOAT_INFINITY : finite;
  return value < 0 ? -positive : positive;
}

int32_t wideToInt32(int64_t value) { return isOdd(value) ? 0 : (int32_t)value; }

int32_t wideToIndex(int64_t value) { return value >= 0 && value <= INT32_MAX ? (int32_t)value : -1; }

int32_t wideSaturate(int64_t value, int32_t low, int32_t high) {
  if (value == WIDE_NAN) return 0;
  return value < low ? low : value > high ? high : (int32_t)value;
}

int64_t wideWithin(int64_t value, int64_t low, int64_t high) {
  if (value >= low && value <= high) return value;
  halFail();
  return low;
}
