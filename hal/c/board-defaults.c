// For a board that leaves these out: its radio reaches its own cell, and its floor is bare.
#include "board.h"

#define UNLESS_THE_BOARD_HAS_IT __attribute__((weak))

UNLESS_THE_BOARD_HAS_IT PacketOrigin boardOrigin(void) { return (PacketOrigin){0, 0, 0}; }

// A main loop that cannot sleep would step the firmware at the wrong times.
UNLESS_THE_BOARD_HAS_IT void boardSleep(int32_t ticks) {
  (void)ticks;
  halFail();
}

UNLESS_THE_BOARD_HAS_IT float boardFieldRead(uint8_t field, int8_t dx, int8_t dy) {
  (void)field, (void)dx, (void)dy;
  return 0;
}

UNLESS_THE_BOARD_HAS_IT void boardFieldAdd(uint8_t field, float amount) {
  (void)field, (void)amount;
}

UNLESS_THE_BOARD_HAS_IT float boardFieldTake(uint8_t field, float amount) {
  (void)field, (void)amount;
  return 0;
}
