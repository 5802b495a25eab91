// Fractions. All of these have one right answer, so every C library gives the same.
#include <math.h>
#include <string.h>

#include "../numbers.h"

#define TWO_TO_31 0x1p31f
#define TWO_TO_32 0x1p32f
#define SIGN_BIT UINT32_C(0x80000000)

static uint32_t bitsOf(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static bool isNegative(float value) { return (bitsOf(value) & SIGN_BIT) != 0; }

// Also where the result is zero, whose sign not every library keeps.
static float withSignOf(float model, float size) { return isNegative(model) ? -size : size; }

bool floatIsNan(float value) { return (bitsOf(value) & ~SIGN_BIT) > bitsOf(FLOAT_INFINITY); }

bool floatIsTrue(float value) { return value < 0 || value > 0; }

float floatSettled(float value) { return floatIsNan(value) ? FLOAT_NAN : value; }

float floatAbs(float value) { return fabsf(value); }

float floatSign(float value) { return value > 0 ? 1 : value < 0 ? -1 : value; }

float floatSqrt(float value) { return sqrtf(value); }

float floatRemainder(float left, float right) {
  if (floatAbs(left) < floatAbs(right)) return left;
  return withSignOf(left, fmodf(floatAbs(left), floatAbs(right)));
}

float floatMin(float left, float right) {
  if (floatIsNan(right)) return right;
  return right < left || (right == left && isNegative(right)) ? right : left;
}

float floatMax(float left, float right) { return -floatMin(-left, -right); }

float floatTrunc(float value) {
  const float size = floatAbs(value);
  return size < TWO_TO_31 ? withSignOf(value, (float)(int32_t)size) : value;
}

float floatFloor(float value) {
  const float cut = floatTrunc(value);
  return cut > value ? cut - 1 : cut;
}

float floatCeil(float value) { return -floatFloor(-value); }

// Halves go up, as in JavaScript.
float floatRound(float value) {
  const float cut = floatTrunc(value);
  const float rest = value - cut;
  return rest >= 0.5f ? cut + 1 : rest < -0.5f ? cut - 1 : cut;
}

int32_t floatToInt32(float value) {
  float size = floatAbs(value);
  // From here on a float32 has no bit below 2^32.
  if (!(size < 0x1p55f)) return 0;
  if (size >= TWO_TO_32) size -= (float)(uint32_t)(size / TWO_TO_32) * TWO_TO_32;
  const uint32_t bits = (uint32_t)size;
  return (int32_t)(value < 0 ? -bits : bits);
}

int32_t floatToIndex(float value) {
  return value >= 0 && value < TWO_TO_31 && floatTrunc(value) == value ? (int32_t)value : -1;
}

int32_t floatSaturate(float value, int32_t low, int32_t high) {
  if (floatIsNan(value)) return 0;
  if (!(floatAbs(value) < TWO_TO_31)) return value < 0 ? low : high;
  return int32Min(int32Max((int32_t)value, low), high);
}
