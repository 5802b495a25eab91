// exerciser.ts in C. Each draw is a statement of its own, as C may take arguments in any order.
#include <math.h>
#include <string.h>

#include "hal.h"

enum { CALLS_PER_TURN = 16, WILD_ODDS = 60, KINDS_OF_CALL = 15 };

#if FIRMWARE_RAM_BYTES > 0
static uint8_t ram[FIRMWARE_RAM_BYTES];
uint8_t *firmwareRam(void) { return ram; }
#else
uint8_t *firmwareRam(void) { return NULL; }
#endif

static uint32_t hash;
static int moves, frames, shares;
static const Frame *stale;
static bool wild;

static void mix(uint32_t value) { hash = (hash ^ value) * UINT32_C(0x01000193) ^ (hash >> 15); }

static void mixFloat(float value) {
  uint32_t bits = 0;
  if (!isnan(value)) memcpy(&bits, &value, sizeof bits);
  mix(bits);
}

static void mixFrame(const Frame *frame) {
  mix(frame->length), mix(frameDistance(frame)), mix(frameDx(frame)), mix(frameDy(frame));
  for (uint16_t at = 0; at < frame->length; at++) mix(frameU8(frame, at));
}

static uint16_t indexBelow(uint16_t count) {
  return wild && randomBelow(2) == 0 ? count : randomBelow(count > 0 ? count : 1);
}

static int8_t offset(int8_t reach) { return (int8_t)randomBelow(2 * reach + 1) - reach; }

static bool may(bool isAllowed) { return isAllowed || wild; }

static void move(void) {
  const int8_t dx = offset(RADIUS + wild);
  mix(motorMove(dx, offset(1)));
}

static void send(void) {
  const uint16_t length = indexBelow(FRAME_BYTES + 1);
  Frame *frame = radioCompose(length);
  for (uint16_t at = 0; at < length; at++) frameSetU8(frame, at, randomBelow(256));
  radioSend(indexBelow(DECLARED_CHANNELS));
  if (wild && randomBelow(2) == 0) frameSetU8(frame, 0, 1);
}

static void receive(void) {
  for (uint8_t left = randomBelow(6); left > 0; left--) {
    const Frame *frame = radioReceive(indexBelow(DECLARED_CHANNELS));
    if (stale != NULL) mixFrame(stale);
    if (frame == NULL) continue;
    mixFrame(stale = frame);
    if (wild) mix(frameU16(frame, randomBelow(frame->length + 1)));
  }
}

static void share(void) {
  const uint16_t tally = indexBelow(TALLIES);
  radioShare(tally, randomUnit());
}

static void useField(uint8_t how) {
  const uint8_t field = indexBelow(DECLARED_FIELDS);
  // The TypeScript fails on the name, before it draws the arguments.
  const int fields = DECLARED_FIELDS;
  if (field == fields) fieldRead(field, 0, 0);
  if (how == 0) {
    const int8_t dx = offset(RADIUS + 1);
    mixFloat(fieldRead(field, dx, offset(1)));
  }
  if (how == 1) fieldAdd(field, wild ? INFINITY : randomUnit());
  if (how == 2) mixFloat(fieldTake(field, randomUnit() - wild));
}

static void readFlash(void) {
  const uint16_t at = randomBelow(PROGRAM_BYTES + 6);
  mix(flashU8(at)), mix(flashI32(at & ~3u));
}

static void misbehave(void) {
  const uint8_t how = randomBelow(5);
  if (how == 0) halHold();
  if (how == 1) halLeave();
  if (how == 2) randomBelow(0);
  if (how == 3) radioSend(0);
  for (int nth = 0; how == 4 && nth <= DECLARED_FRAMES_PER_STEP; nth++) {
    radioCompose(0);
    radioSend(0);
  }
}

static void overshare(void) {
  for (uint8_t nth = 0; nth < 9; nth++) {
    if (nth == 4) motorMove(1, 0);
    else radioShare(0, 1);
  }
}

static void call(uint8_t kind) {
  const bool canSend = FRAME_BYTES > 0 && DECLARED_CHANNELS > 0;
  if (kind == 0 && may(moves++ == 0)) move();
  if (kind == 1 && may(canSend && frames++ < DECLARED_FRAMES_PER_STEP)) send();
  if (kind == 2 && may(DECLARED_CHANNELS > 0)) receive();
  if (kind == 3 && may(TALLIES > 0 && timerNow() > 0 && shares++ < 4)) share();
  if (kind == 4 && may(TALLIES > 0)) mix(radioCount(indexBelow(TALLIES)));
  if (kind == 5 && may(TALLIES > 0)) mixFloat(radioSum(indexBelow(TALLIES)));
  if (kind >= 6 && kind <= 8 && may(DECLARED_FIELDS > 0)) useField(kind - 6);
  if (kind == 9 && may(randomBelow(4) == 0)) {
    timerSleep(wild ? INT32_C(100000001) * randomBelow(2) : 1 + (int32_t)randomBelow(3));
  }
  if (kind == 10) readFlash();
  if (kind == 11) mix(sensorNeighbours()), mix(sensorIsFree(offset(16), 0)), mix(timerNow());
  if (kind == 12 && randomBelow(8) == 0) halSetLed(randomBelow(256));
  if (kind == 13 && wild) misbehave();
  if (kind == 14 && wild) overshare();
}

void firmwareStep(void) {
  hash = moves = frames = shares = 0;
  stale = NULL;
#if FIRMWARE_RAM_BYTES > 0
  memcpy(&hash, ram, sizeof hash);
#endif
  for (uint8_t nth = 0; nth < CALLS_PER_TURN; nth++) {
    wild = randomBelow(WILD_ODDS) == 0;
    call(randomBelow(KINDS_OF_CALL));
  }
#if FIRMWARE_RAM_BYTES > 0
  memcpy(ram, &hash, sizeof hash);
#endif
  for (uint8_t draws = hash & 3; draws > 0; draws--) randomBits();
}

void firmwareBoot(void) { firmwareStep(); }
