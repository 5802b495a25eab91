// Steps 3 to 5 of the paper's Algorithm 2. The swarm needs the length of its whole field, yet a
// radio reaches one cell. So about half of the robots stay as anchors and keep the field, while
// the others roam and average everyone's share of the energy until all know it.
// Clocks differ, so a robot ends the rest and the pool by what it hears, not by its own count.
// A robot that was switched on late does not trust its count in the other phases either.
#include <math.h>

#include "statistical.h"

#define HOP_TRIES 16
// The ticks for which a robot listens to the pool, and then stays in it for slower robots.
#define POOL_TICKS 3
// Late robots walk on until a cell has this many robots that have stopped for each that walks.
#define STOPPED_PER_WALKER 8

// True while ticks are left. It wraps without overflow, whatever a flipped bit has left there.
static bool countDown(void) {
  const bool hasTicksLeft = ram.countdown > 1;
  ram.countdown = (int32_t)((uint32_t)ram.countdown - 1);
  return hasTicksLeft;
}

static void roam(void) {
  if ((ram.flags & Flag_anchor) != 0) return;
  for (int tries = 0; tries < HOP_TRIES; tries++) {
    const int8_t dx = (int8_t)randomBelow(VIEW_SIDE) - RADIUS;
    const int8_t dy = (int8_t)randomBelow(VIEW_SIDE) - RADIUS;
    if (!sensorIsFree(dx, dy)) continue;
    motorMove(dx, dy);
    return;
  }
}

static void spreadEnergy(void) {
  roam();
  if ((ram.flags & Flag_knowsEnergy) != 0) radioShare(gossipTally(ram.swarm), ram.energy);
}

static void beginVote(void) {
  const float change = fabsf(ram.energy - ram.memo);
  const float allowed = ram.energy * flashF32(StatisticalProgram_tolerance);
  // Once is enough: noise would keep many swarms from ever being calm at the same time.
  if (change <= allowed) ram.flags |= Flag_stable;
  ram.memo = ram.energy;
  ram.phase = Phase_vote;
  ram.countdown = flashI32(StatisticalProgram_gossipTicks);
}

// Rescales the swarm's field to its amplitude, and adds it to those of the other swarms.
static void beginPool(void) {
  const uint32_t record = ownSwarmRecord();
  const float robots = (float)flashI32(record + SwarmRecord_robots);
  const float length = sqrtf(ram.energy * robots);
  const float amplitude = flashF32(record + SwarmRecord_amplitude);
  ram.weight = length > 0 ? ram.weight / length * amplitude : 0;
  radioShare(totalTally(), ram.weight);
  ram.phase = Phase_pool;
  ram.countdown = 2 * POOL_TICKS;
}

// Averages the weights once more, and says how many they were.
static int32_t hearField(void) {
  const int32_t company = radioCount(ram.swarm);
  if (company == 0) return 0;
  const float field = radioSum(ram.swarm);
  ram.weight = field / company;
  // A smaller company is only those who have yet to move on.
  if (company >= ram.countdown) {
    ram.countdown = company;
    ram.energy = field * field / company;
    ram.flags |= Flag_knowsEnergy;
  }
  return company;
}

static void announceRest(void) {
  radioShare(ram.swarm, ram.weight);
  radioShare(restTally(ram.swarm), ram.flags & Flag_anchor);
}

void beginRest(void) {
  ram.phase = Phase_rest;
  ram.countdown = 0;
  ram.flags &= Flag_stable;
  // A robot that is alone always stays.
  if (hearField() <= 1 || randomBelow(2) == 0) ram.flags |= Flag_anchor;
  announceRest();
}

// Stands still until nobody walks here any more, and then hands the cell's weight to anchors.
void rest(void) {
  const int32_t company = hearField();
  if (company == 0 || company > radioCount(restTally(ram.swarm))) {
    announceRest();
    return;
  }
  const float anchors = radioSum(restTally(ram.swarm));
  const bool isAnchor = (ram.flags & Flag_anchor) != 0 && anchors > 0;
  ram.weight = isAnchor ? radioSum(ram.swarm) / anchors : 0;
  ram.phase = Phase_gossip;
  ram.countdown = flashI32(StatisticalProgram_gossipTicks);
  spreadEnergy();
}

// Averages the gossip, and says how many took part.
static int32_t hearEnergy(void) {
  const uint32_t tally = gossipTally(ram.swarm);
  const int32_t company = radioCount(tally);
  if (company > 0) {
    ram.energy = radioSum(tally) / company;
    ram.flags |= Flag_knowsEnergy;
  }
  return company;
}

static void resumeWalk(void) {
  beginWalk();
  radioShare(ram.swarm, ram.weight);
}

void gossip(void) {
  hearEnergy();
  if (countDown()) spreadEnergy();
  else if (ram.stepsLeft > 0) beginVote();
  else beginPool();
}

// All swarms must stop together, so one robot's objection floods the room and all walk on.
void vote(void) {
  if (radioCount(voteTally()) > 0) ram.flags |= Flag_heardObjection;
  const bool objects = (ram.flags & (Flag_stable | Flag_heardObjection)) != Flag_stable;
  if (countDown()) {
    roam();
    if (objects) radioShare(voteTally(), 1);
  } else if (objects) {
    resumeWalk();
  } else {
    beginPool();
  }
}

// Adds the swarms' weights in this cell once its gossip has died down, and holds or leaves.
void pool(void) {
  const uint32_t tally = totalTally();
  if (radioCount(gossipTally(ram.swarm)) > 0) ram.countdown = 2 * POOL_TICKS;
  const int32_t company = ram.countdown > POOL_TICKS ? radioCount(tally) : 0;
  if (company > 0) {
    const float total = radioSum(tally);
    const uint8_t above = total > flashF32(StatisticalProgram_threshold) ? Flag_aboveThreshold : 0;
    ram.flags = Flag_knowsTotal | above;
    ram.memo = total / company;
  }
  if (countDown()) {
    radioShare(tally, ram.weight);
    return;
  }
  if ((ram.flags & Flag_knowsTotal) != 0) ram.weight = ram.memo;
  if ((ram.flags & Flag_aboveThreshold) != 0) halHold();
  else halLeave();
}

// At boot a punctual robot hears nothing. Any tally will do, as its own swarm's can be missed.
bool hearsOthers(void) {
  for (uint16_t tally = 0; tally < TALLIES; tally++) {
    if (radioSum(tally) != 0) return true;
  }
  return false;
}

// Many walkers keep every cell at rest until they are done. A few let some cells go on, and then
// have nobody to average with, so that their weights grow without bound. All swarms are counted,
// since they must reach the pool together.
static bool areWalkersFew(void) {
  int32_t lead = 0;
  for (uint16_t swarm = 0; swarm < SWARMS; swarm++) {
    const int32_t company = radioCount(swarm);
    const int32_t resting = radioCount(restTally(swarm));
    lead += radioCount(gossipTally(swarm));
    // With either tally missed, their difference is not the walkers.
    if (company > 0 && resting > 0) lead += resting - STOPPED_PER_WALKER * (company - resting);
  }
  return lead > 0;
}

// In order: C leaves that of a sum's terms open, and each asks the board for packets.
static int32_t countBoth(uint32_t first, uint32_t second) {
  const int32_t count = radioCount(first);
  return count + radioCount(second);
}

// Whether most of the cell pools. To follow a few strays would start a stampede.
static bool doMostPool(void) {
  const int32_t pooling = radioCount(totalTally());
  const int32_t objecting = radioCount(voteTally());
  // Voters who agree are silent, so without an objection there is nothing to compare.
  if (ram.phase == Phase_vote && objecting == 0) return false;
  return pooling > objecting + SWARMS * countBoth(ram.swarm, gossipTally(ram.swarm));
}

static bool cutWalkShort(void) {
  const int32_t company = radioCount(ram.swarm);
  const int32_t gossiping = radioCount(gossipTally(ram.swarm));
  // These two tallies count all swarms, and the others only one.
  const int32_t deciding = countBoth(voteTally(), totalTally());
  if (deciding > SWARMS * (company - gossiping)) {
    ram.weight = company > 0 ? radioSum(ram.swarm) / company : 0;
    // It may only be ahead of the others, and must not run out of steps before them.
    ram.stepsLeft = (int32_t)((uint32_t)ram.stepsLeft + (uint32_t)ram.countdown);
    ram.phase = Phase_wait;
    // A gossip and a vote, with time to spare.
    ram.countdown = 2 * (flashI32(StatisticalProgram_gossipTicks) + POOL_TICKS);
    return true;
  }
  if (company == 0 || radioCount(restTally(ram.swarm)) == 0 || !areWalkersFew()) return false;
  beginRest();
  return true;
}

// Too late for the rest: keeps its weight and listens, until the others pool or walk again.
static void wait(void) {
  if (hearEnergy() == 0 && ram.stepsLeft > 0 && radioCount(ram.swarm) > 0) resumeWalk();
  else if (!countDown()) beginPool();
}

// Takes a late robot to the phase that the others are in. False leaves it an ordinary step.
bool catchUp(void) {
  if (ram.phase == Phase_walk) return cutWalkShort();
  // One that missed a whole walk still has steps left, and so votes when the others pool.
  if (ram.phase != Phase_vote && ram.phase != Phase_wait) return false;
  if (doMostPool()) beginPool();
  else if (ram.phase == Phase_wait) wait();
  else return false;
  return true;
}
