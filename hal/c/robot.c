#include <string.h>

#include "checks.h"
#include "link/link.h"

#define MAX_SLEEP_TICKS INT32_C(100000000)

Robot robot;

static bool isMoveSpent;

static void beginTurn(void) {
  isMoveSpent = false;
  linkBeginTurn();
}

void robotBoot(void) {
#if FIRMWARE_RAM_BYTES > 0
  memset(firmwareRam(), 0, FIRMWARE_RAM_BYTES);
#endif
  memset(&linkRam, 0, sizeof linkRam);
  robotBootOnRam();
}

void robotBootOnRam(void) {
  robot.led = 0;
  robot.fate = Fate_running;
  beginTurn();
  // All robots that were never given a serial would pass for one, and draw the same numbers.
  if (robot.serial < 0) halFail();
  else firmwareBoot();
  linkEndTurn();
}

void robotStep(void) {
  beginTurn();
  firmwareStep();
  linkEndTurn();
}

int32_t halSerial(void) { return robot.serial; }

bool halRebooted(void) { return robot.rebooted; }

void halSetLed(uint8_t color) { robot.led = color & 63; }

void halHold(void) {
  if (robot.fate != Fate_failed) robot.fate = Fate_holding;
}

void halLeave(void) {
  if (robot.fate != Fate_failed) robot.fate = Fate_left;
}

void halFail(void) {
  if (robot.fate == Fate_failed) return;
  robot.fate = Fate_failed;
  boardFail();
}

int32_t timerNow(void) { return robot.now; }

void timerSleep(int32_t ticks) {
  if (require(ticks >= 1 && ticks <= MAX_SLEEP_TICKS)) boardSleep(ticks);
}

bool motorMove(int8_t dx, int8_t dy) {
  if (!require(isInView(dx, dy) && !isMoveSpent)) return false;
  isMoveSpent = true;
  const bool hasMoved = boardMove(dx, dy);
  if (hasMoved && (dx != 0 || dy != 0)) forgetOwnShares();
  return hasMoved;
}
