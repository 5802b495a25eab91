#include "driver.h"

static uint8_t *ram;
static uint8_t ramBytes;
static bool hasFailed;

static void writeRecord(void) {
  outputByte(hasFailed);
  for (uint8_t shift = 0; shift < 32; shift += 8) outputByte((uint8_t)(actsHash >> shift));
  for (uint8_t at = 0; at < ramBytes; at++) outputByte(ram[at]);
}

// It returns, as on a robot, so the rest of the turn must still end and do nothing undefined.
void halFail(void) {
  if (hasFailed) return;
  hasFailed = true;
  writeRecord();
}

static uint32_t inputWord(void) {
  uint32_t word = 0;
  for (uint8_t shift = 0; shift < 32; shift += 8) word |= (uint32_t)inputByte() << shift;
  return word;
}

static void play(const Firmware *firmware) {
  ram = firmware->ram();
  ramBytes = inputByte();
  const uint8_t turns = inputByte();
  for (uint8_t lives = inputByte(); lives > 0; lives--) {
    const bool boots = inputByte();
    const uint32_t seed = inputWord();
    for (uint8_t at = 0; at < ramBytes; at++) ram[at] = inputByte();
    hasFailed = false;
    for (uint8_t turn = 0; turn < turns && !hasFailed; turn++) {
      beginTurn(seed + turn);
      (boots && turn == 0 ? firmware->boot : firmware->step)();
      if (!hasFailed) writeRecord();
    }
  }
}

void playAll(void) {
  const uint8_t count = inputByte();
  for (uint8_t nth = 0; nth < count; nth++) play(&firmwares[nth]);
}
