// Byte offsets in a relay program. hal/programs/relay.ts describes the entries.
#ifndef CHLADNI_PROGRAMS_RELAY_H
#define CHLADNI_PROGRAMS_RELAY_H

#include "../hal.h"

// For a relay that is written in C. A beacon has a head of 17 bytes, and 8 for each lane.
#ifndef LANES
#define LANES ((FRAME_BYTES - 17) / 8)
#endif

enum {
  RelayProgram_rounds = 48,
  RelayProgram_closingRound = 52,
  RelayProgram_lingerTicks = 56,
  RelayProgram_threshold = 60,
  RelayProgram_startSum = 64,
  RelayProgram_leadingStages = 68,
  RelayProgram_repeatedStages = 72,
  RelayProgram_firstGainRound = 76,
  RelayProgram_gains = 80,
  RelayProgram_bytes = 84
};

enum { Stage_alpha = 0, Stage_beta = 4, Stage_gamma = 8, Stage_bytes = 12 };

#endif
