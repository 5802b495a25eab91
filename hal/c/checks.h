// What the HAL tests before it acts.
#ifndef CHLADNI_CHECKS_H
#define CHLADNI_CHECKS_H

#include "board.h"

// Fails the robot unless the condition holds. False if it has failed, now or before.
static inline bool require(bool condition) {
  if (!condition) halFail();
  return condition && robot.fate != Fate_failed;
}

// A function, as comparing with a size that is the constant 0 would draw a warning.
__attribute__((always_inline)) static inline bool isBelow(uint16_t index, uint16_t size) {
  return index < size;
}

__attribute__((always_inline)) static inline bool isInView(int8_t dx, int8_t dy) {
  return dx >= -RADIUS && dx <= RADIUS && dy >= -RADIUS && dy <= RADIUS;
}

#endif
