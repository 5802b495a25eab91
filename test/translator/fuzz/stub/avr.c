// The emulator has hooks on these registers.
#include <avr/io.h>

#include "driver.h"

uint8_t inputByte(void) { return GPIOR0; }

void outputByte(uint8_t byte) { GPIOR1 = byte; }

int main(void) {
  playAll();
  GPIOR2 = 1;
  return 0;
}
