import { sha256 } from 'js-sha256';
import * as z from 'zod';
import { ImageError, packImage, unpackImage } from '../../../hal/image';
import type { Program } from '../../../hal/site';
import { roomOf } from '../../input/scenario/room-of';
import { reportSchema } from './report-schema';
import { settingsOf, type Task } from './site';

/** Values as text, by scenario key. */
type Facts = Record<string, string>;

const manifestSchema = z.object({
  behavior: z.string(),
  /** A hash of the free cells. */
  room: z.string(),
  /** What else went into the image. The earliest images have none. */
  settings: z.record(z.string(), z.string()).optional(),
  report: reportSchema,
});

export function encodeImage({ flash, report }: Program, task: Task): Uint8Array {
  const { room, settings } = factsOf(task);
  const manifest = { behavior: task.behavior.name, room, settings, report };
  // Parsing puts the keys in one order, so that equal programs are equal files.
  const text = JSON.stringify(manifestSchema.parse(manifest));
  return packImage({ flash, manifest: new TextEncoder().encode(text) });
}

/** Throws an `ImageError` if the file is damaged, or was compiled for something else. */
export function decodeImage(file: Uint8Array, task: Task): Program {
  const { flash, manifest } = unpackImage(file);
  const { behavior, room, settings, report } = parseManifest(manifest);
  const mismatch = (what: string) => new ImageError(`it was compiled for ${what}`);
  const asked = factsOf(task);
  if (behavior !== task.behavior.name) throw mismatch(`\`behavior: ${behavior}\``);
  if (room !== asked.room) throw mismatch('another map');
  const { start = 'scattered', robots, steps } = report;
  const stored: Facts = { ...asText({ start, robots, steps }), ...settings };
  const wanted: Facts = { ...asked.placement, ...(settings && asked.settings) };
  const key = Object.keys(wanted).find((name) => wanted[name] !== stored[name]);
  if (key === undefined) return { flash, report };
  if (key === 'shape') throw mismatch('another shape');
  const value = stored[key]?.replaceAll(',', ', ');
  throw mismatch(value ? `\`${key}: ${value}\`` : `a scenario without \`${key}\``);
}

function parseManifest(bytes: Uint8Array): z.output<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw new ImageError('its manifest cannot be read');
  }
}

function factsOf(task: Task) {
  const { start, robots, chain, threshold, steps, ...others } = settingsOf(task);
  const { width, free, shape } = roomOf(task.scenario);
  const params = task.behavior.params && { ...task.behavior.params, ...task.scenario.params };
  // The hashes of the cells as a JSON list and of the shape as digits, without a list of either.
  const [cells, marks] = [sha256.create(), sha256.create()];
  for (let at = 0, before = '['; at < free.length; at++) {
    if (free[at] === 0) continue;
    cells.update(`${before}[${at % width},${Math.floor(at / width)}]`);
    marks.update(String(shape[at]));
    before = ',';
  }
  return {
    room: cells.update(']').hex(),
    placement: asText({ start, robots }),
    settings: {
      ...asText({ chain }),
      ...(shape.includes(1) && { shape: marks.hex() }),
      ...asText({ threshold, steps, ...others, params }),
    },
  };
}

function asText(values: object): Facts {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, JSON.stringify(value)]));
}
