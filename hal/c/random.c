// The simulator's generator, so that a robot draws the same numbers in it and outside.
#include "board.h"

#define GOLDEN UINT32_C(0x9e3779b9)

static uint32_t mix(uint32_t value) {
  value = (value ^ (value >> 16)) * UINT32_C(0x21f0aaad);
  value = (value ^ (value >> 15)) * UINT32_C(0x735a2d97);
  return value ^ (value >> 15);
}

uint32_t randomBits(void) {
  robot.randomState += GOLDEN;
  // The serial keeps apart the robots that were given one seed.
  return mix(robot.randomState ^ (uint32_t)robot.serial);
}

uint16_t randomBelow(uint16_t bound) {
  if (bound == 0) halFail();
  return (uint16_t)(((randomBits() >> 16) * bound) >> 16);
}

float randomUnit(void) { return (float)(randomBits() >> 8) * 0x1p-24f; }
