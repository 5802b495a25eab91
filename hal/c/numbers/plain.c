// Tables, checks, and whole numbers of up to 32 bits.
#include "../numbers.h"

#ifdef __AVR__
#include <avr/pgmspace.h>
#define COPY_FROM_TABLE(to, from) \
  for (uint8_t at = 0; at < sizeof *(from); at++) ((uint8_t *)(to))[at] = pgm_read_byte((const uint8_t *)(from) + at)
#else
#define COPY_FROM_TABLE(to, from) *(to) = *(from)
#endif

#define TABLE_READER(Name, Type)       \
  Type table##Name(const Type *entry) { \
    Type value;                        \
    COPY_FROM_TABLE(&value, entry);    \
    return value;                      \
  }

TABLE_READER(Bool, bool)
TABLE_READER(U8, uint8_t)
TABLE_READER(I8, int8_t)
TABLE_READER(U16, uint16_t)
TABLE_READER(I16, int16_t)
TABLE_READER(U32, uint32_t)
TABLE_READER(I32, int32_t)
TABLE_READER(I64, int64_t)
TABLE_READER(F32, float)

int16_t upTo(int16_t value, int16_t high) {
  if (value >= 0 && value <= high) return value;
  halFail();
  return 0;
}

int32_t within(int32_t value, int32_t low, int32_t high) {
  if (value >= low && value <= high) return value;
  halFail();
  return low;
}

Frame *presentWriter(Frame *frame) {
  static Frame empty;
  if (frame != NULL) return frame;
  halFail();
  return &empty;
}

const Frame *presentFrame(const Frame *frame) { return frame != NULL ? frame : presentWriter(NULL); }

uint16_t randomBelowWide(int32_t bound) {
  return (uint16_t)(((randomBits() >> 16) * (uint32_t)bound) >> 16);
}

int32_t imul(int32_t left, int32_t right) { return (int32_t)((uint32_t)left * (uint32_t)right); }

uint8_t leadingZeros(uint32_t value) {
  uint8_t zeros = 32;
  for (; value != 0; value >>= 1) zeros--;
  return zeros;
}

int32_t int32Abs(int32_t value) { return value < 0 ? -value : value; }

int32_t int32Sign(int32_t value) { return (value > 0) - (value < 0); }

int32_t int32Min(int32_t left, int32_t right) { return left < right ? left : right; }

int32_t int32Max(int32_t left, int32_t right) { return left > right ? left : right; }

int32_t int32FloorDivide(int32_t left, int32_t right) {
  return left / right - (left % right != 0 && (left < 0) != (right < 0));
}
