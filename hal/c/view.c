#include "view.h"

#include "checks.h"

#define FNV_BASIS UINT32_C(0x811c9dc5)
#define FNV_PRIME UINT32_C(0x01000193)

const int8_t DX[DIRECTIONS] = {1, 1, 0, -1, -1, -1, 0, 1};
const int8_t DY[DIRECTIONS] = {0, 1, 1, 1, 0, -1, -1, -1};

bool sensorIsFree(int8_t dx, int8_t dy) {
  if (!isInView(dx, dy)) return false;
  return (dx == 0 && dy == 0) || boardIsFree(dx, dy);
}

uint8_t sensorNeighbours(void) {
  uint8_t open = 0;
  for (uint8_t direction = 0; direction < DIRECTIONS; direction++) {
    if (sensorIsFree(DX[direction], DY[direction])) open |= 1 << direction;
  }
  return open;
}

// FNV-1a over the indices of the free cells.
uint32_t sensorViewKey(void) {
  uint32_t key = FNV_BASIS;
  for (int8_t dy = -RADIUS; dy <= RADIUS; dy++) {
    for (int8_t dx = -RADIUS; dx <= RADIUS; dx++) {
      if (sensorIsFree(dx, dy)) key = (key ^ (uint32_t)viewIndex(dx, dy)) * FNV_PRIME;
    }
  }
  return key;
}

uint8_t countDirections(uint8_t mask) {
  uint8_t count = 0;
  for (; mask != 0; mask &= mask - 1) count++;
  return count;
}

uint8_t nthDirection(uint8_t mask, uint8_t nth) {
  for (; nth > 0; nth--) mask &= mask - 1;
  uint8_t direction = 0;
  while (direction < DIRECTIONS - 1 && (mask & (1 << direction)) == 0) direction++;
  return direction;
}
