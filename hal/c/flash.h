#ifndef CHLADNI_FLASH_H
#define CHLADNI_FLASH_H

#include "hal.h"

// An AVR copies constants to RAM unless told otherwise, and reads flash by other instructions.
#ifdef __AVR__
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define READ_FLASH(word) pgm_read_dword(word)
#define READ_FLASH_BYTE(byte) pgm_read_byte(byte)
#else
#define IN_FLASH
#define READ_FLASH(word) (*(word))
#define READ_FLASH_BYTE(byte) (*(byte))
#endif

// Zeros fill the last word.
#if PROGRAM_WORDS > 0
extern const uint32_t programWords[PROGRAM_WORDS] IN_FLASH;
#endif

#endif
