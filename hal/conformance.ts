import { bodyChecks } from './conformance/body';
import { fieldChecks } from './conformance/fields';
import { memoryChecks } from './conformance/memory';
import { motionChecks } from './conformance/motion';
import { radioChecks } from './conformance/radio';
import { rangeChecks } from './conformance/range';
import type { Checks, HalRig } from './conformance/rig';

export type { HalRig };

/** One contract of `hal.ts`. `run` throws if the rig's HAL breaks it. */
export interface HalCheck {
  readonly name: string;
  run(rig: HalRig): void;
}

/** What every implementation of the HAL must pass. It needs no test framework. */
export const halChecks = listed({
  ...memoryChecks,
  ...bodyChecks,
  ...motionChecks,
  ...radioChecks,
});

/** For an implementation that has fields, or a radio with a range. */
export const halOptionChecks = { fields: listed(fieldChecks), radioRange: listed(rangeChecks) };

function listed(checks: Checks): readonly HalCheck[] {
  return Object.entries(checks).map(([name, run]) => ({ name, run }));
}
