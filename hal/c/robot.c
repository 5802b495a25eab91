#include <string.h>

#include "board.h"
#include "link/link.h"

Robot robot;

void robotBoot(void) {
  memset(firmwareRam(), 0, FIRMWARE_RAM_BYTES);
  memset(&linkRam, 0, sizeof linkRam);
  robot.led = 0;
  robot.fate = Fate_running;
  linkBeginTurn();
  // All robots that were never given a serial would pass for one, and draw the same numbers.
  if (robot.serial < 0) halFail();
  else firmwareBoot();
  linkEndTurn();
}

void robotStep(void) {
  linkBeginTurn();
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

bool motorMove(int8_t dx, int8_t dy) {
  if (dx < -RADIUS || dx > RADIUS || dy < -RADIUS || dy > RADIUS) halFail();
  if (robot.fate == Fate_failed) return false;
  const bool hasMoved = boardMove(dx, dy);
  if (hasMoved && (dx != 0 || dy != 0)) forgetOwnShares();
  return hasMoved;
}
