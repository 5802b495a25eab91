// ../scripted-hal.ts in C.
#include <string.h>

#include "driver.h"

#define RADIUS 2
#define CHANNELS 2
#define TALLIES 4
#define FLASH_BYTES 32
#define MAX_SLEEP_TICKS 100000000

enum { LED = 1, HOLD, LEAVE, COMPOSE, SET, SEND, RECEIVE, SHARE, MOVE, SLEEP, DRAW, ADD, TAKE };
enum { SERIAL = 1, REBOOTED, NOW, VIEW, FREE, COUNT, SUM, INBOX, FIELD };

uint32_t actsHash;
static uint32_t turnSeed;
static uint32_t draws;
static uint8_t framesLeft[CHANNELS];
static Frame incoming;
static Frame outgoing;
static uint8_t origin;

static uint32_t mix(uint32_t value) {
  value = (value ^ (value >> 16)) * UINT32_C(0x21f0aaad);
  return value ^ (value >> 16);
}

static uint32_t sensed(uint8_t what, uint8_t which) {
  return mix(turnSeed + (uint16_t)((uint16_t)what << 8 | which));
}

static uint32_t draw(void) { return mix(draws += UINT32_C(0x9e3779b9)); }

static void act(uint8_t what, uint32_t value) { actsHash = mix(actsHash + what) + value; }

static float fromBits(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static uint32_t bitsOf(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static float fraction(uint32_t bits) { return (float)(int16_t)bits / 64; }

static bool holds(bool condition) {
  if (!condition) halFail();
  return condition;
}

void beginTurn(uint32_t seed) {
  draws = turnSeed = mix(seed);
  actsHash = 0;
  outgoing.length = 0;
  for (uint8_t channel = 0; channel < CHANNELS; channel++) {
    framesLeft[channel] = sensed(INBOX, channel) & 3;
  }
}

int32_t halSerial(void) { return (int32_t)(sensed(SERIAL, 0) >> 1 >> (turnSeed & 31)); }
bool halRebooted(void) { return sensed(REBOOTED, 0) & 1; }
void halSetLed(uint8_t color) { act(LED, color); }
void halHold(void) { act(HOLD, 0); }
void halLeave(void) { act(LEAVE, 0); }

static bool fits(const Frame *frame, uint16_t offset, uint8_t bytes) {
  return holds((uint32_t)offset + bytes <= frame->length);
}

#define ACCESSORS(Name, Type)                                                                   \
  Type frame##Name(const Frame *frame, uint16_t offset) {                                       \
    Type value = 0;                                                                             \
    if (fits(frame, offset, sizeof value)) memcpy(&value, frame->bytes + offset, sizeof value); \
    return value;                                                                               \
  }                                                                                             \
  void frameSet##Name(Frame *frame, uint16_t offset, Type value) {                              \
    if (!fits(frame, offset, sizeof value)) return;                                             \
    memcpy(frame->bytes + offset, &value, sizeof value);                                        \
    act(SET, offset);                                                                           \
  }

ACCESSORS(U8, uint8_t)
ACCESSORS(U16, uint16_t)
ACCESSORS(I32, int32_t)
ACCESSORS(F32, float)

uint8_t frameDistance(const Frame *frame) { return frame == &incoming ? origin & 3 : 0; }
int8_t frameDx(const Frame *frame) { return frame == &incoming ? (origin >> 2 & 3) - 2 : 0; }
int8_t frameDy(const Frame *frame) { return frame == &incoming ? (origin >> 4 & 3) - 1 : 0; }

Frame *radioCompose(uint16_t bytes) {
  if (!holds(bytes <= FRAME_BYTES)) return &outgoing;
  memset(outgoing.bytes, 0, FRAME_BYTES);
  outgoing.length = bytes;
  act(COMPOSE, bytes);
  return &outgoing;
}

void radioSend(uint8_t channel) {
  if (!holds(channel < CHANNELS)) return;
  for (uint8_t at = 0; at < FRAME_BYTES; at += 4) {
    uint32_t word;
    memcpy(&word, outgoing.bytes + at, sizeof word);
    act(SEND, word + channel);
  }
  outgoing.length = 0;
}

const Frame *radioReceive(uint8_t channel) {
  if (!holds(channel < CHANNELS)) return NULL;
  act(RECEIVE, channel);
  if (framesLeft[channel] == 0) return NULL;
  framesLeft[channel]--;
  for (uint8_t at = 0; at < FRAME_BYTES; at += 4) {
    const uint32_t word = draw();
    memcpy(incoming.bytes + at, &word, sizeof word);
  }
  origin = (uint8_t)draw();
  incoming.length = FRAME_BYTES - (origin >> 6);
  return &incoming;
}

void radioShare(uint32_t tally, float value) {
  if (holds(tally < TALLIES)) act(SHARE, bitsOf(value) + tally);
}

int32_t radioCount(uint32_t tally) {
  return holds(tally < TALLIES) ? (int32_t)(sensed(COUNT, (uint8_t)tally) & 7) : 0;
}

float radioSum(uint32_t tally) {
  return holds(tally < TALLIES) ? fraction(sensed(SUM, (uint8_t)tally)) : 0;
}

static bool isNear(int8_t dx, int8_t dy) {
  return dx >= -RADIUS && dx <= RADIUS && dy >= -RADIUS && dy <= RADIUS;
}

static uint8_t cellOf(int8_t dx, int8_t dy) { return (uint8_t)(dx * 5 + dy + 12); }

bool sensorIsFree(int8_t dx, int8_t dy) { return isNear(dx, dy) && sensed(FREE, cellOf(dx, dy)) & 1; }
uint8_t sensorNeighbours(void) { return (uint8_t)sensed(VIEW, 0); }
uint32_t sensorViewKey(void) { return sensed(VIEW, 1); }

bool motorMove(int8_t dx, int8_t dy) {
  if (!holds(isNear(dx, dy))) return false;
  act(MOVE, cellOf(dx, dy));
  return sensorIsFree(dx, dy);
}

int32_t timerNow(void) { return (int32_t)(sensed(NOW, 0) >> 1 >> (turnSeed >> 5 & 31)); }

void timerSleep(int32_t ticks) {
  if (holds(ticks >= 1 && ticks <= MAX_SLEEP_TICKS)) act(SLEEP, (uint32_t)ticks);
}

uint32_t randomBits(void) {
  act(DRAW, 0);
  return draw();
}

uint16_t randomBelow(uint16_t bound) { return (uint16_t)(((randomBits() >> 16) * bound) >> 16); }
float randomUnit(void) { return (float)(randomBits() >> 8) * 0x1p-24f; }

int32_t flashI32(uint32_t offset) { return offset < FLASH_BYTES ? (int32_t)mix(offset / 4 + 1) : 0; }
uint8_t flashU8(uint32_t offset) { return (uint8_t)((uint32_t)flashI32(offset) >> (offset & 3) * 8); }
float flashF32(uint32_t offset) { return fromBits((uint32_t)flashI32(offset)); }

float fieldRead(uint8_t field, int8_t dx, int8_t dy) {
  return isNear(dx, dy) ? fraction(sensed(FIELD + field, cellOf(dx, dy))) : 0;
}

void fieldAdd(uint8_t field, float amount) {
  if (holds(amount - amount == 0)) act(ADD, bitsOf(amount) + field);
}

float fieldTake(uint8_t field, float amount) {
  if (!holds(amount >= 0)) return 0;
  act(TAKE, bitsOf(amount) + field);
  return amount < 2 ? amount : 2;
}
