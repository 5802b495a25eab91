#ifndef FUZZ_DRIVER_H
#define FUZZ_DRIVER_H

#include "hal.h"

typedef struct {
  void (*boot)(void);
  void (*step)(void);
  uint8_t *(*ram)(void);
} Firmware;

extern const Firmware firmwares[];

// Plays each firmware's script from the input, and writes a record of each turn: see ../script.ts.
void playAll(void);

// Each target has these.
uint8_t inputByte(void);
void outputByte(uint8_t byte);

// Between the driver and the HAL.
void beginTurn(uint32_t seed);
extern uint32_t actsHash;

#endif
