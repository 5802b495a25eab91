import type { AnyBehavior } from '../../../hal/behavior';
import type { CustomFault } from '../../../sim-world/faults/custom-fault';
import type { Trace } from './trace';
import type { ScenarioOptions, ScenarioSource } from '../../runtime/prepare';

/** A scenario, or the path of a snapshot to go on from. */
export type RunSource = ScenarioSource | { readonly resume: string };

export interface RunOptions extends ScenarioOptions {
  /** Runs in place of the scenario's `behavior`, on one thread. */
  readonly behavior?: AnyBehavior;
  /** The most threads to use. The result does not depend on it. Default 1. */
  readonly workers?: number;
  /** A folder for the result, its picture and the resolved scenario. */
  readonly out?: string;
  /** Also writes run.gif into `out`. */
  readonly gif?: boolean;
  readonly customFaults?: readonly CustomFault[];
  /** Writes down one robot's HAL calls and RAM. */
  readonly trace?: Trace;
  /** Fails the run if it goes otherwise when every robot has a module instance of its own. */
  readonly isolate?: boolean;
  /** Robots that run outside the simulator, as with `--robot`: `'0-7=avr:firmware.elf'`. */
  readonly outside?: readonly string[];
}
