import { setFlagsFromString } from 'node:v8';

/**
 * A robot's step is fast only if the behaviour and every HAL call in it become one piece of
 * machine code, and V8's default budget for that is a fraction of what a step needs. The
 * setting holds for the whole process, worker threads included, and changes no result. Call it
 * only once a run proves long, as the larger budget makes V8 slower to warm up.
 */
export function raiseInliningBudget(): void {
  setFlagsFromString('--max-inlined-bytecode-size=1500');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=60000');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=100000');
  // V8 judges how often a call is made by the first ticks, which are not typical of a run.
  setFlagsFromString('--min-inlining-frequency=0.01');
}
