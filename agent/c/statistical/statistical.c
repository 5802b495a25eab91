// The paper's algorithm: a swarm per harmonic, whose robots carry its weights about.
#include "statistical.h"

StatisticalRam ram;

uint8_t *firmwareRam(void) { return (uint8_t *)&ram; }

void firmwareBoot(void) {
  // After a reset a robot cannot tell which step the others are at, and would only mislead them.
  if (halRebooted()) {
    halLeave();
    return;
  }
  uint16_t swarm = flashI32(StatisticalProgram_swarms) - 1;
  while (swarm > 0 && flashI32(swarmRecordAt(swarm) + SwarmRecord_firstSerial) > halSerial()) {
    swarm--;
  }
  ram.swarm = swarm;
  ram.kernels = flashI32(ownSwarmRecord() + SwarmRecord_kernels);
  ram.weight = flashF32(ownSwarmRecord() + SwarmRecord_startWeight);
  ram.stepsLeft = flashI32(StatisticalProgram_steps);
  beginWalk();
  if (hearsOthers()) ram.phase |= LATE;
}

static void finish(void) {
  if (ram.phase == Phase_walk) beginRest();
  else if (ram.phase == Phase_rest) rest();
  else if (ram.phase == Phase_gossip) gossip();
  else if (ram.phase == Phase_vote) vote();
  else pool();
}

static void step(void) {
  if (ram.phase == Phase_walk && ram.countdown > 0) {
    ram.countdown--;
    walk();
  } else {
    finish();
  }
}

// The TypeScript tests for lateness in `finish`, by a recursion that would leave no stack bound.
void firmwareStep(void) {
  const uint8_t late = ram.phase >= LATE ? LATE : 0;
  ram.phase -= late;
  if (late == 0 || !catchUp()) step();
  ram.phase |= late;
}
