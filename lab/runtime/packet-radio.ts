import type { RadioNeeds } from '../../hal/behavior';
import {
  CHECK_BYTES,
  MAX_CHANNELS,
  MAX_FRAGMENTS,
  MAX_SENDERS,
  planLink,
  type LinkOptions,
  type LinkPlan,
} from '../../hal/link/plan';
import { showCount } from '../input/check/values';
import { InputError } from '../input/input-error';

/** How the scenario's `radio` carries what the behaviours need. */
export function checkedPlan(needs: RadioNeeds, radio: LinkOptions, robots: number): LinkPlan {
  const plan = planLink(needs, radio);
  const { frameBytes, tallies } = plan.needs;
  const key = 'radio.payloadBytes';
  if (plan.fragments > MAX_FRAGMENTS) {
    const most = MAX_FRAGMENTS * plan.chunkBytes - CHECK_BYTES;
    throw new InputError({
      key,
      problem: `these packets carry frames of up to ${most} bytes, not ${showCount(frameBytes)}`,
      remedy: "Raise it, or shorten the frames (the relay's grow with `harmonics`)",
    });
  }
  if (plan.fragments > 0 && robots > MAX_SENDERS) {
    throw new InputError({
      key,
      problem: `fragments tell ${showCount(MAX_SENDERS)} senders apart, not ${showCount(robots)}`,
      remedy: `Lower \`robots\`, or raise it to ${frameBytes} so that a frame is one packet`,
    });
  }
  if (tallies > 0 && plan.tallyChannels === 0) {
    throw new InputError({
      key,
      problem: `tallies need a channel, and the behaviour's frames take all ${MAX_CHANNELS}`,
      remedy: 'Declare fewer `radio.channels` in the behaviour, or `radio.tallies: 0`',
    });
  }
  return plan;
}
