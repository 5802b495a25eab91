#include <math.h>

#include "checks.h"

float fieldRead(uint8_t field, int8_t dx, int8_t dy) {
  if (!require(isBelow(field, DECLARED_FIELDS)) || !isInView(dx, dy)) return 0;
  return boardFieldRead(field, dx, dy);
}

void fieldAdd(uint8_t field, float amount) {
  if (require(isBelow(field, DECLARED_FIELDS) && isfinite(amount))) boardFieldAdd(field, amount);
}

float fieldTake(uint8_t field, float amount) {
  if (!require(isBelow(field, DECLARED_FIELDS) && amount >= 0)) return 0;
  return boardFieldTake(field, amount);
}
