// What `chladni export` must know of the built-ins that have firmware in C.
import type { Flash } from '../../hal/hal';
import { RelayProgram } from '../../hal/programs/relay';
import { StatisticalProgram } from '../../hal/programs/statistical';
import type { Settings } from '../../hal/site';
import { viewCells } from '../../hal/view';

/** The scenario key to change, and how. */
type Remedy = readonly [key: string, remedy: string];

export interface CFirmware {
  /** Beside this file. */
  readonly folder: string;
  /** An upper bound for avr-gcc 5.4, so that exporting needs no compiler. Tests check it. */
  readonly codeBytes: number;
  /** Its own macros in program.h. */
  readonly sizes: Readonly<Record<string, number>>;
  /** Of RAM, beside the declared fields. */
  readonly scratchBytes: number;
  /** Frames that a robot hears in a tick. */
  readonly framesHeard: number;
  readonly forLessRam: Remedy;
  readonly forLessFlash: Remedy;
  /** What `export` sets by itself if the flash is too large, and the reason that it gives. */
  readonly fallback?: { readonly set: Settings; readonly note: string };
  /** Why this program cannot run on a real robot. */
  readonly refusal?: { readonly key: string; readonly problem: string; readonly remedy: string };
}

const FEWER_HARMONICS: Remedy = ['harmonics', 'Lower it, or `polynomial.order`'];

function relay(flash: Flash, forLessFlash: Remedy): CFirmware {
  return {
    folder: 'relay',
    codeBytes: 13_312,
    sizes: { LANES: flash.i32(RelayProgram.lanes) },
    scratchBytes: 0,
    // Three keepers and some seven couriers.
    framesHeard: 10,
    forLessRam: [
      'harmonics',
      'Lower it, or use `behavior: relay-filter`, which needs no harmonics',
    ],
    forLessFlash,
  };
}

function statistical(flash: Flash, { kernels }: Settings): CFirmware {
  const radius = flash.i32(StatisticalProgram.radius);
  const hasManySwarms = 3 * flash.i32(StatisticalProgram.swarms) + 2 > 4 * radius * radius;
  return {
    folder: 'statistical',
    codeBytes: 11_264,
    sizes: {},
    // For a kernel, even with tables, as a misread wall gives a view that no table has.
    scratchBytes: 9 * viewCells(radius),
    framesHeard: 0,
    forLessRam: hasManySwarms ? FEWER_HARMONICS : ['polynomial.order', 'Lower it, or `harmonics`'],
    forLessFlash:
      kernels === 'table'
        ? ['kernels', 'Use `kernels: onboard`, or lower `harmonics`']
        : FEWER_HARMONICS,
    ...(kernels === undefined && {
      fallback: {
        set: { kernels: 'onboard' },
        note: 'so the robots compute their kernels: `kernels: onboard`',
      },
    }),
    ...(flash.i32(StatisticalProgram.isUniform) === 1 && {
      refusal: {
        key: 'proposal',
        problem: '`uniform` jumps to any cell of the room, which no real robot can',
        remedy: 'Use `proposal: local`',
      },
    }),
  };
}

/** By the built-in's name. */
export const C_FIRMWARE: Record<string, (flash: Flash, settings: Settings) => CFirmware> = {
  'relay-filter': (flash) => relay(flash, ['steps', 'Lower it, or use a smaller map']),
  'relay-attractor': (flash) => relay(flash, FEWER_HARMONICS),
  statistical,
};
