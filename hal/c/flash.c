#include "flash.h"

#include <string.h>

#if PROGRAM_WORDS > 0
uint8_t flashU8(uint32_t offset) {
  if (offset >= 4 * (uint32_t)PROGRAM_WORDS) return 0;
  return READ_FLASH_BYTE((const uint8_t *)programWords + (size_t)offset);
}

int32_t flashI32(uint32_t offset) {
  if (offset >= 4 * (uint32_t)PROGRAM_WORDS) return 0;
  return (int32_t)READ_FLASH(&programWords[(size_t)offset >> 2]);
}
#else
uint8_t flashU8(uint32_t offset) {
  (void)offset;
  return 0;
}

int32_t flashI32(uint32_t offset) { return flashU8(offset); }
#endif

float flashF32(uint32_t offset) {
  const int32_t bits = flashI32(offset);
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}
