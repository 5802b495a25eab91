import * as z from 'zod';
import { LIMITS } from '../limits';

const tick = z.int().min(0).max(LIMITS.ticks);
const share = z.number().min(0).max(1);

export const region = z
  .strictObject({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) })
  .describe('A rectangle of cells, from its top left.');

const group = z.string().optional().describe('The only group of robots that it can touch.');

const oneOrMany = <Item extends z.ZodType>(item: Item) => z.union([item, z.array(item)]);

function fault(meaning: string, rate: z.ZodNumber = share) {
  const rule = z
    .strictObject({
      rate,
      from: tick.optional().describe('The first tick.'),
      until: tick.optional().describe('The first tick that is spared again.'),
      region: region.optional(),
      share: share.optional().describe('The share of robots that the fault can touch.'),
      group,
    })
    .refine(({ from = 0, until = Infinity }) => from < until, {
      path: ['until'],
      error: 'must be later than `from`',
    });
  return z
    .union([rate, rule, z.array(rule)])
    .optional()
    .describe(meaning);
}

const clockShare = z.number().min(0).max(0.5);

export const faultSchema = z.strictObject({
  slip: fault('Chance that a move ends on a random free neighbour of its intended cell.'),
  stall: fault('Chance that a move does not happen.'),
  bias: fault("Chance that a move ends one cell off, in the robot's own fixed direction."),
  loss: fault('Chance that a receiver misses a frame.'),
  corruption: fault('Chance that a receiver gets a frame with flipped bits.'),
  duplication: fault('Chance that a frame is sent twice.'),
  delay: fault('Chance that a frame arrives 1 to 4 ticks late.'),
  capacity: fault('Frames that a cell carries per channel and tick; 0: any.', z.int().min(0)),
  falseWall: fault('Chance that a free cell is sensed as a wall.'),
  missedWall: fault('Chance that a wall is sensed as free.'),
  clockDrift: fault("Each robot's period is off by a fixed factor within ± this.", clockShare),
  clockJitter: fault('Each period is off by a fresh factor within ± this.', clockShare),
  lateBoot: fault('Share of robots that power on late.'),
  death: fault('Share of robots that stop for good.'),
  reboot: fault('Share of robots that reboot once, with their RAM lost.'),
  stuck: fault('Share of robots that stop moving but keep running.'),
  bitFlip: fault('Share of robots in whose RAM one bit flips.'),
  carry: fault('Share of robots that are carried to a random free cell.'),
  liar: fault('Share of robots that send wrong values.'),
  fieldNoise: fault("The standard deviation of the error in a field's reading.", z.number().min(0)),
  obstacle: oneOrMany(z.strictObject({ at: tick, region, change: z.enum(['appears', 'goes']) }))
    .optional()
    .describe('A region that becomes wall, burying its robots, or becomes free.'),
  wipeout: oneOrMany(z.strictObject({ at: tick, region, share: share.optional(), group }))
    .optional()
    .describe('The robots in a region die at once.'),
});
