// sleeper.ts in C.
#include "hal.h"

uint8_t *firmwareRam(void) { return NULL; }

void firmwareBoot(void) {
  halSetLed(9);
  timerSleep(3);
}

void firmwareStep(void) {
  timerSleep(50);
  timerSleep(2);
  const Frame *heard = radioReceive(0);
  Frame *report = radioCompose(6);
  frameSetU8(report, 0, timerNow());
  frameSetU8(report, 1, 10 * fieldRead(0, 1, 0));
  if (heard != NULL) {
    const uint8_t bytes[] = {frameU8(heard, 0), frameDistance(heard), frameDx(heard),
                             frameDy(heard)};
    for (uint8_t at = 0; at < sizeof bytes; at++) frameSetU8(report, 2 + at, bytes[at]);
  }
  radioSend(0);
}
