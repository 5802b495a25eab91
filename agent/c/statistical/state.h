// agent/statistical/state.ts describes the fields.
#ifndef CHLADNI_STATISTICAL_STATE_H
#define CHLADNI_STATISTICAL_STATE_H

#include "hal.h"
#include "programs/statistical.h"

typedef struct {
  float weight;
  uint32_t kernels;
  int32_t countdown;
  uint16_t swarm;
  uint8_t phase;
  uint8_t flags;
  int32_t stepsLeft;
  float energy;
  float memo;
} StatisticalRam;

STATIC_CHECK(ramIsAsSimulated, sizeof(StatisticalRam) == FIRMWARE_RAM_BYTES);

extern StatisticalRam ram;

enum { Phase_walk, Phase_rest, Phase_gossip, Phase_vote, Phase_pool, Phase_wait };

// Set in the phase of a robot that was switched on after others.
#define LATE 0xf0

enum {
  Flag_anchor = 1,
  Flag_knowsEnergy = 2,
  Flag_stable = 4,
  Flag_heardObjection = 8,
  Flag_knowsTotal = 16,
  Flag_aboveThreshold = 32,
};

// The tallies: for each swarm its weights, its gossip and its resting robots; then two for all.
#define SWARMS ((TALLIES - 2) / 3)

static inline uint32_t gossipTally(uint16_t swarm) { return (uint32_t)SWARMS + swarm; }

static inline uint32_t restTally(uint16_t swarm) { return (uint32_t)2 * SWARMS + swarm; }

static inline uint32_t voteTally(void) { return 3 * SWARMS; }

static inline uint32_t totalTally(void) { return voteTally() + 1; }

static inline uint32_t ownSwarmRecord(void) { return swarmRecordAt(ram.swarm); }

#endif
