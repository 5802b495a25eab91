// Keeps an AVR's reset cause from libraries that clear it before main, as kilolib does in .init3.
// For own-board.c alone, since it defines start-up code.
#ifndef CHLADNI_RESET_CAUSE_H
#define CHLADNI_RESET_CAUSE_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/io.h>

// Not in .bss, which is zeroed after this is set.
static volatile uint8_t causeAtReset __attribute__((section(".noinit")));

// In assembly, as .init1 runs before the stack and the zero register are set up.
__attribute__((naked, used, section(".init1"))) static void saveResetCause(void) {
  __asm__ volatile("in __tmp_reg__, %0\n\tsts %1, __tmp_reg__"
                   :
                   : "I"(_SFR_IO_ADDR(MCUSR)), "i"(&causeAtReset));
}

// Whether there was a reset without a power-on, which the drivers can no longer see.
static inline bool isResetHidden(void) {
  return MCUSR == 0 && causeAtReset != 0 && (causeAtReset & _BV(PORF)) == 0;
}
#else
static inline bool isResetHidden(void) { return false; }
#endif

#endif
