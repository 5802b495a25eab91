import { sha256 } from 'js-sha256';
import * as z from 'zod';
import { ImageError, packImage, unpackImage } from '../../../hal/image';
import type { Compiled } from '../../../kernels-compiler/request';
import { freeCells } from '../../../sim-world/grid';
import { roomOf } from '../../input/scenario/room-of';
import type { Scenario } from '../../input/scenario/schema';
import { differenceOf, settingsOf } from './image-settings';

const numbers = z.array(z.number());
const pair = z.tuple([z.number(), z.number()]);

const manifestSchema = z.object({
  behavior: z.string(),
  /** A hash of the free cells. */
  room: z.string(),
  /** The earliest images have none. */
  settings: z.record(z.string(), z.string()).optional(),
  report: z.object({
    start: pair,
    robots: z.int().min(1),
    steps: z.int().min(0),
    plannedTicks: z.int().min(1),
    wanted: numbers,
    predictedWeights: numbers,
    predictedIou: z.number().nullable(),
    warnings: z.array(z.string()),
    eigenvalues: z.array(pair).optional(),
    harmonics: z
      .array(
        z.object({
          index: z.int(),
          eigenvalue: z.number(),
          coefficient: z.number(),
          polynomial: numbers,
          rate: z.number(),
        }),
      )
      .optional(),
    approximation: numbers.optional(),
  }),
});

export function encodeImage({ flash, report }: Compiled, scenario: Scenario): Uint8Array {
  const { behavior } = scenario;
  const manifest = { behavior, room: roomHash(scenario), settings: settingsOf(scenario), report };
  // Parsing puts the keys in one order, so that equal programs are equal files.
  const text = JSON.stringify(manifestSchema.parse(manifest));
  return packImage({ flash, manifest: new TextEncoder().encode(text) });
}

/** Throws an `ImageError` if the file is damaged, or was compiled for something else. */
export function decodeImage(file: Uint8Array, scenario: Scenario): Compiled {
  const { flash, manifest } = unpackImage(file);
  const { behavior, room, settings, report } = parseManifest(manifest);
  const mismatch = (what: string) => new ImageError(`it was compiled for ${what}`);
  if (behavior !== scenario.behavior) throw mismatch(`\`behavior: ${behavior}\``);
  if (room !== roomHash(scenario)) throw mismatch('another map');
  if (scenario.start !== undefined && String(scenario.start) !== String(report.start)) {
    throw mismatch(`\`start: [${report.start.join(', ')}]\``);
  }
  const countsRobots = behavior === 'statistical' || behavior === 'unweighted';
  if (countsRobots && (scenario.robots ?? report.robots) !== report.robots) {
    throw mismatch(`\`robots: ${report.robots}\``);
  }
  const difference = settings && differenceOf({ steps: `${report.steps}`, ...settings }, scenario);
  if (difference !== undefined) throw mismatch(difference);
  return { flash, report };
}

function parseManifest(bytes: Uint8Array): z.output<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw new ImageError('its manifest cannot be read');
  }
}

function roomHash(scenario: Scenario): string {
  return sha256(JSON.stringify(freeCells(roomOf(scenario))));
}
