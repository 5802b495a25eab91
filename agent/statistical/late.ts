// A robot that was switched on late does not trust its own count, and follows its cell's phase.
import { StatisticalProgram } from '../../hal/programs/statistical';
import { beginPool, beginRest, hearEnergy, POOL_TICKS, resumeWalk } from './rescale';
import {
  gossipTally,
  Phase,
  restTally,
  tallyCount,
  totalTally,
  voteTally,
  type StatisticalHal,
} from './state';

/** Late robots walk on until a cell has this many robots that have stopped for each that walks. */
const STOPPED_PER_WALKER = 8;

/** At boot a punctual robot hears nothing. Any tally will do, as its own swarm's can be missed. */
export function hearsOthers({ radio, flash }: StatisticalHal): boolean {
  const tallies = tallyCount(flash.i32(StatisticalProgram.swarms));
  for (let tally = 0; tally < tallies; tally++) if (radio.sum(tally) !== 0) return true;
  return false;
}

/** Takes a late robot to the phase that the others are in. False leaves it an ordinary step. */
export function catchUp(hal: StatisticalHal): boolean {
  const { ram } = hal;
  if (ram.phase === Phase.walk) return cutWalkShort(hal);
  // One that missed a whole walk still has steps left, and so votes when the others pool.
  if (ram.phase !== Phase.vote && ram.phase !== Phase.wait) return false;
  if (doMostPool(hal)) beginPool(hal);
  else if (ram.phase === Phase.wait) wait(hal);
  else return false;
  return true;
}

/** Whether most of the cell pools. To follow a few strays would start a stampede. */
function doMostPool(hal: StatisticalHal): boolean {
  const { ram, radio, flash } = hal;
  const pooling = radio.count(totalTally(hal));
  const objecting = radio.count(voteTally(hal));
  // Voters who agree are silent, so without an objection there is nothing to compare.
  if (ram.phase === Phase.vote && objecting === 0) return false;
  const behind = radio.count(ram.swarm) + radio.count(gossipTally(hal));
  return pooling > objecting + flash.i32(StatisticalProgram.swarms) * behind;
}

function cutWalkShort(hal: StatisticalHal): boolean {
  const { ram, radio, flash } = hal;
  const company = radio.count(ram.swarm);
  const gossiping = radio.count(gossipTally(hal));
  // These two tallies count all swarms, and the others only one.
  const deciding = radio.count(voteTally(hal)) + radio.count(totalTally(hal));
  if (deciding > flash.i32(StatisticalProgram.swarms) * (company - gossiping)) {
    ram.weight = company > 0 ? radio.sum(ram.swarm) / company : 0;
    // It may only be ahead of the others, and must not run out of steps before them.
    ram.stepsLeft += ram.countdown;
    ram.phase = Phase.wait;
    // A gossip and a vote, with time to spare.
    ram.countdown = 2 * (flash.i32(StatisticalProgram.gossipTicks) + POOL_TICKS);
    return true;
  }
  if (company === 0 || radio.count(restTally(hal)) === 0 || !areWalkersFew(hal)) return false;
  beginRest(hal);
  return true;
}

/**
 * Many walkers keep every cell at rest until they are done. A few let some cells go on, and then
 * have nobody to average with, so that their weights grow without bound. All swarms are counted,
 * since they must reach the pool together.
 */
function areWalkersFew(hal: StatisticalHal): boolean {
  const { radio, flash } = hal;
  const swarms = flash.i32(StatisticalProgram.swarms);
  let lead = 0;
  for (let swarm = 0; swarm < swarms; swarm++) {
    const company = radio.count(swarm);
    const resting = radio.count(restTally(hal, swarm));
    lead += radio.count(gossipTally(hal, swarm));
    // With either tally missed, their difference is not the walkers.
    if (company > 0 && resting > 0) lead += resting - STOPPED_PER_WALKER * (company - resting);
  }
  return lead > 0;
}

/** Too late for the rest: keeps its weight and listens, until the others pool or walk again. */
function wait(hal: StatisticalHal): void {
  const { ram, radio } = hal;
  if (hearEnergy(hal) === 0 && ram.stepsLeft > 0 && radio.count(ram.swarm) > 0) resumeWalk(hal);
  else if (ram.countdown-- <= 1) beginPool(hal);
}
