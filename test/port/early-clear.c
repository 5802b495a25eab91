// A stand-in for a library that, like kilolib, clears the reset cause before main.
#include <avr/io.h>

__attribute__((naked, used, section(".init3"))) static void clearResetCause(void) { MCUSR = 0; }
