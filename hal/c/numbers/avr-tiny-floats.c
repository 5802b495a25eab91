// avr-libc rounds a product or quotient below 2^-126 down where it lies just above a tie, and any
// value that decays gets there. These take the place of `*` and `/` in a program that is linked with
//   -Wl,--wrap=__mulsf3,--wrap=__divsf3
#include "../numbers.h"

#ifdef __AVR__

#define SIGN_BIT UINT32_C(0x80000000)
#define LEADING_BIT UINT32_C(0x800000)
#define DIGITS 24
#define BIAS 127
#define INFINITE_EXPONENT 255

float __real___mulsf3(float left, float right);
float __real___divsf3(float left, float right);

typedef union {
  float value;
  uint32_t bits;
  uint8_t bytes[4];
} Float;

// Of a finite number other than zero: 24 digits of which the first is 1, and their biased exponent.
__attribute__((noinline)) static uint32_t digitsOf(float value, int16_t *exponent) {
  const Float given = {value};
  uint32_t digits = given.bits & (LEADING_BIT - 1);
  *exponent = (uint8_t)(given.bytes[3] << 1 | given.bytes[2] >> 7);
  if (*exponent != 0) return digits | LEADING_BIT;
  for (*exponent = 1; digits < LEADING_BIT; --*exponent) digits <<= 1;
  return digits;
}

// The last bit stays set if any that is shifted out was.
static inline uint32_t halved(uint32_t digits) { return digits >> 1 | (digits & 1); }

// Neither operand is zero.
__attribute__((used)) static float withCare(float left, float right, bool divides) {
  Float result = {divides ? __real___divsf3(left, right) : __real___mulsf3(left, right)};
  if ((result.bits & ~SIGN_BIT) >= LEADING_BIT) return result.value;
  int16_t exponent, otherExponent;
  uint32_t one = digitsOf(left, &exponent);
  const uint32_t other = digitsOf(right, &otherExponent);
  if (otherExponent == INFINITE_EXPONENT) return result.value;
  // The result is `digits` times 2^exponent, in quarters of the least float.
  uint32_t digits = 0;
  if (divides) {
    for (uint8_t places = DIGITS + 3; places > 0; places--, one <<= 1) {
      digits <<= 1;
      if (one < other) continue;
      one -= other;
      digits |= 1;
    }
    digits |= one != 0;
    exponent += BIAS - otherExponent - 2;
  } else {
    for (; one != 0; one >>= 1) digits = halved(one & 1 ? digits + (other << 4) : digits);
    exponent += otherExponent - BIAS - 2;
  }
  for (; exponent < 0; exponent++) digits = halved(digits);
  // To the nearest, and of two such to the even one.
  result.bits = (result.bits & SIGN_BIT) | (digits + 1 + (digits >> 2 & 1)) >> 2;
  return result.value;
}

// Every product and quotient passes here, and in C this would cost it three times the cycles.
// The operands are in r22 to r25 and r18 to r21. A top byte has the sign and half of the exponent.
#define WRAPPER(name, divides, branchIfMayBeTiny)                            \
  __attribute__((naked)) void __wrap_##name(void) {                          \
    __asm__("mov r26, r25 \n mov r27, r21 \n andi r27, 0x7f \n"              \
            "andi r26, 0x7f \n breq 2f \n" branchIfMayBeTiny " 2f \n"        \
            "1: jmp __real_" #name "\n"                                      \
            "2: or r26, r24 \n or r26, r23 \n or r26, r22 \n breq 1b \n"     \
            "or r27, r20 \n or r27, r19 \n or r27, r18 \n breq 1b \n"        \
            "push r16 \n ldi r16, " #divides "\n call withCare \n pop r16 \n ret"); \
  }

WRAPPER(__mulsf3, 0, "tst r27 \n breq 2f \n mov r30, r27 \n add r30, r26 \n cpi r30, 64 \n brlo")
WRAPPER(__divsf3, 1, "mov r30, r27 \n sub r30, r26 \n cpi r30, 63 \n brge")

#endif
