// The three ways in which a robot moves. Each keeps its offset up to date and gives it its next role.
import { countDirections, DIRECTIONS, DX, DY, nthDirection, opposite } from '../../hal/view';
import { levelAt, neighbourOf } from './plan';
import { Role, Trust, type SurveyorHal } from './state';

/** By heading, the mask of the directions that turn by no more than a right angle. */
const ONWARD = [0xc7, 0x8f, 0x1f, 0x3e, 0x7c, 0xf8, 0xf1, 0xe3] as const;

/** About how often a robot tries to turn back into a full cell. */
const TRIES = 8;
/** After about so many moves a stray gives up its reckoning, which may be leading it into a wall. */
const HOMING_MOVES = 64;

/** By one of an anchor's exits. Walkers that keep their course spread far faster. */
export function goOn(hal: SurveyorHal, exits: number): void {
  const onward = exits & ONWARD[hal.ram.heading % DIRECTIONS];
  const direction = pick(hal, onward === 0 ? exits : onward);
  // It bounces off a full cell. Robots that pushed on would jam a corridor for good.
  if (!move(hal, direction, Role.walker)) hal.ram.heading = opposite(direction);
}

export function turnBack(hal: SurveyorHal, role: number): void {
  const hasMoved = move(hal, opposite(hal.ram.heading % DIRECTIONS), role);
  if (!hasMoved && hal.random.below(TRIES) === 0) hal.ram.role = Role.stray;
}

/** Without an anchor to guide it, a robot takes the better of two random directions. */
export function roam(hal: SurveyorHal): void {
  const { ram, flash } = hal;
  if (hal.random.below(HOMING_MOVES) === 0) ram.trust = Trust.nothing;
  const one = pick(hal, 0);
  const other = ram.trust === Trust.nothing ? one : pick(hal, 0);
  const isOtherNearer =
    other !== one &&
    levelAt(flash, neighbourOf(ram.offset, other)) < levelAt(flash, neighbourOf(ram.offset, one));
  ram.role = Role.stray;
  move(hal, isOtherNearer ? other : one, Role.stray);
}

/** A random direction of the mask, or of all that are open if the mask is empty. */
function pick({ sensor, random }: SurveyorHal, mask: number): number {
  const choices = mask === 0 ? sensor.neighbours() : mask;
  if (choices === 0) return 0;
  // The mask tells the translator that this is a direction, which spares the chip 64-bit sums.
  return nthDirection(choices, random.below(countDirections(choices))) & (DIRECTIONS - 1);
}

function move({ ram, motor }: SurveyorHal, direction: number, role: number): boolean {
  if (!motor.move(DX[direction], DY[direction])) return false;
  ram.offset = neighbourOf(ram.offset, direction);
  ram.heading = direction;
  ram.role = role;
  ram.isAtStart = 0;
  ram.quietTicks = 0;
  return true;
}
