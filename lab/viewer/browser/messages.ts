// Between the page and the worker that simulates.
import type { Region } from '../../../sim-world/fault-options';
import type { RobotReport } from '../../../sim-world/observe';
import type { Scenario } from '../../input/scenario/schema';
import type { Dots } from '../../render/dots';
import type { SliderFault } from './interventions';

/** What is left out stays as it is. */
export interface Revision {
  readonly rows?: string[];
  readonly behavior?: string;
  /** Null leaves the number to the compiler. */
  readonly robots?: number | null;
  readonly seed?: number;
}

export type Command =
  | { readonly type: 'play' | 'pause' | 'step' | 'restart' | 'resetFaults' | 'save' }
  | { readonly type: 'revise'; readonly revision: Revision }
  | { readonly type: 'speed'; readonly ticksPerSecond: number }
  | { readonly type: 'show'; readonly field: FieldName }
  | { readonly type: 'inspect'; readonly robot: number | undefined }
  | { readonly type: 'setFault'; readonly fault: SliderFault; readonly rate: number }
  | { readonly type: 'wipeOut'; readonly region: Region };

export type FieldName = 'density' | 'holders' | `probe:${string}`;

/** One point of the plots. Null where there is nothing to measure. */
export interface Measurement {
  readonly tick: number;
  /** Of the cells whose weight is above the threshold. */
  readonly weightIou: number | null;
  /** Of the cells where robots hold. */
  readonly builtIou: number | null;
  /** Per tick, relative to the field's size: of the weights, or without those of the density. */
  readonly change: number | null;
}

export interface Ending {
  readonly digest: string;
  readonly iou: number | null;
  readonly completed: boolean;
  /** If a saved run was opened and is unchanged. */
  readonly savedDigest?: string;
}

/** The swarm between two ticks. */
export interface Snapshot {
  readonly tick: number;
  /** Where an intervention would take effect: beyond `tick` in a replay, 0 after the end. */
  readonly presentTick: number;
  readonly phase: 'paused' | 'playing' | 'replaying' | 'over' | 'failed';
  /** Also during a replay after which the run goes on. */
  readonly isPlaying: boolean;
  readonly active: number;
  readonly warnings: readonly string[];
  readonly dots: Dots;
  /** The walls may change during a run. */
  readonly free: Uint8Array;
  /** Row by row, NaN where there is no value. A large swarm in motion sends only the one shown. */
  readonly fields: ReadonlyMap<FieldName, Float32Array>;
  readonly history: readonly Measurement[];
  readonly faultCounts: Readonly<Record<string, number>>;
  readonly robot?: RobotReport & { readonly serial: number };
  readonly ending?: Ending;
}

/** What stays the same from one compilation to the next. */
export interface ProgramFacts {
  readonly robots: number;
  readonly plannedTicks: number;
  readonly wanted: readonly string[];
  readonly probes: readonly string[];
  /** By lane: the number of its harmonic. */
  readonly harmonics: readonly number[];
  readonly warnings: readonly string[];
}

export type Report =
  | { readonly type: 'opened'; readonly title: string; readonly behaviors: readonly string[] }
  | { readonly type: 'scenario'; readonly scenario: Scenario; readonly text: string }
  | { readonly type: 'compiling' }
  | { readonly type: 'program'; readonly program: ProgramFacts }
  | { readonly type: 'snapshot'; readonly snapshot: Snapshot }
  | { readonly type: 'problem'; readonly text: string }
  | { readonly type: 'file'; readonly text: string };
