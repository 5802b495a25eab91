// Steps 3 to 5 of the paper's Algorithm 2. The swarm needs the length of its whole field, yet a
// radio reaches one cell. So about half of the robots stay as anchors and keep the field, while
// the others roam and average everyone's share of Σ w̄² until all know it.
// Clocks differ, so a robot ends the rest and the pool by what it hears, not by its own count.
import { StatisticalProgram, SwarmRecord } from '../../hal/programs/statistical';
import {
  Flag,
  gossipTally,
  ownSwarmRecord,
  Phase,
  restTally,
  totalTally,
  voteTally,
  type StatisticalHal,
} from './state';
import { beginWalk } from './walk';

const HOP_TRIES = 16;
/** The ticks for which a robot listens to the pool, and then stays in it for slower robots. */
export const POOL_TICKS = 3;

export function beginRest(hal: StatisticalHal): void {
  const { ram } = hal;
  ram.phase = Phase.rest;
  ram.countdown = 0;
  ram.flags &= Flag.stable;
  // A robot that is alone always stays.
  if (hearField(hal) <= 1 || hal.random.below(2) === 0) ram.flags |= Flag.anchor;
  announceRest(hal);
}

/** Stands still until nobody walks here any more, and then hands the cell's weight to anchors. */
export function rest(hal: StatisticalHal): void {
  const { ram, radio, flash } = hal;
  const company = hearField(hal);
  if (company === 0 || company > radio.count(restTally(hal))) return announceRest(hal);
  const anchors = radio.sum(restTally(hal));
  const isAnchor = (ram.flags & Flag.anchor) !== 0 && anchors > 0;
  ram.weight = isAnchor ? radio.sum(ram.swarm) / anchors : 0;
  ram.phase = Phase.gossip;
  ram.countdown = flash.i32(StatisticalProgram.gossipTicks);
  spreadEnergy(hal);
}

export function gossip(hal: StatisticalHal): void {
  const { ram } = hal;
  hearEnergy(hal);
  if (ram.countdown-- > 1) spreadEnergy(hal);
  else if (ram.stepsLeft > 0) beginVote(hal);
  else beginPool(hal);
}

/** All swarms must stop together, so one robot's objection floods the room and all walk on. */
export function vote(hal: StatisticalHal): void {
  const { ram, radio } = hal;
  if (radio.count(voteTally(hal)) > 0) ram.flags |= Flag.heardObjection;
  const objects = (ram.flags & (Flag.stable | Flag.heardObjection)) !== Flag.stable;
  if (ram.countdown-- > 1) {
    roam(hal);
    if (objects) radio.share(voteTally(hal), 1);
  } else if (objects) {
    resumeWalk(hal);
  } else {
    beginPool(hal);
  }
}

/** Adds the swarms' weights in this cell once its gossip has died down, and holds or leaves. */
export function pool(hal: StatisticalHal): void {
  const { ram, radio, flash } = hal;
  const tally = totalTally(hal);
  if (radio.count(gossipTally(hal)) > 0) ram.countdown = 2 * POOL_TICKS;
  const company = ram.countdown > POOL_TICKS ? radio.count(tally) : 0;
  if (company > 0) {
    const total = radio.sum(tally);
    const above = total > flash.f32(StatisticalProgram.threshold) ? Flag.aboveThreshold : 0;
    ram.flags = Flag.knowsTotal | above;
    ram.memo = total / company;
  }
  if (ram.countdown-- > 1) return radio.share(tally, ram.weight);
  if ((ram.flags & Flag.knowsTotal) !== 0) ram.weight = ram.memo;
  if ((ram.flags & Flag.aboveThreshold) !== 0) hal.hold();
  else hal.leave();
}

export function resumeWalk(hal: StatisticalHal): void {
  beginWalk(hal);
  hal.radio.share(hal.ram.swarm, hal.ram.weight);
}

/** Averages the gossip, and says how many took part. */
export function hearEnergy(hal: StatisticalHal): number {
  const { ram, radio } = hal;
  const tally = gossipTally(hal);
  const company = radio.count(tally);
  if (company > 0) {
    ram.energy = radio.sum(tally) / company;
    ram.flags |= Flag.knowsEnergy;
  }
  return company;
}

/** Averages the weights once more, and says how many they were. */
function hearField({ ram, radio }: StatisticalHal): number {
  const company = radio.count(ram.swarm);
  if (company === 0) return 0;
  const field = radio.sum(ram.swarm);
  ram.weight = field / company;
  // A smaller company is only those who have yet to move on.
  if (company >= ram.countdown) {
    ram.countdown = company;
    ram.energy = Math.fround(field * field) / company;
    ram.flags |= Flag.knowsEnergy;
  }
  return company;
}

function announceRest(hal: StatisticalHal): void {
  const { ram, radio } = hal;
  radio.share(ram.swarm, ram.weight);
  radio.share(restTally(hal), ram.flags & Flag.anchor);
}

function spreadEnergy(hal: StatisticalHal): void {
  roam(hal);
  if ((hal.ram.flags & Flag.knowsEnergy) !== 0) hal.radio.share(gossipTally(hal), hal.ram.energy);
}

function beginVote({ ram, flash }: StatisticalHal): void {
  const change = Math.abs(Math.fround(ram.energy - ram.memo));
  const allowed = Math.fround(ram.energy * flash.f32(StatisticalProgram.tolerance));
  // Once is enough: noise would keep many swarms from ever being calm at the same time.
  if (change <= allowed) ram.flags |= Flag.stable;
  ram.memo = ram.energy;
  ram.phase = Phase.vote;
  ram.countdown = flash.i32(StatisticalProgram.gossipTicks);
}

/** Rescales the swarm's field to its amplitude, and adds it to those of the other swarms. */
export function beginPool(hal: StatisticalHal): void {
  const { ram, radio, flash } = hal;
  const record = ownSwarmRecord(hal);
  const robots = Math.fround(flash.i32(record + SwarmRecord.robots));
  const length = Math.fround(Math.sqrt(Math.fround(ram.energy * robots)));
  const amplitude = flash.f32(record + SwarmRecord.amplitude);
  ram.weight = length > 0 ? Math.fround(ram.weight / length) * amplitude : 0;
  radio.share(totalTally(hal), ram.weight);
  ram.phase = Phase.pool;
  ram.countdown = 2 * POOL_TICKS;
}

function roam({ ram, flash, sensor, motor, random }: StatisticalHal): void {
  if ((ram.flags & Flag.anchor) !== 0) return;
  if (flash.i32(StatisticalProgram.isUniform) === 1) {
    motor.jump();
    return;
  }
  const { radius } = sensor;
  for (let tries = 0; tries < HOP_TRIES; tries++) {
    const dx = random.below(2 * radius + 1) - radius;
    const dy = random.below(2 * radius + 1) - radius;
    if (!sensor.isFree(dx, dy)) continue;
    motor.move(dx, dy);
    return;
  }
}
