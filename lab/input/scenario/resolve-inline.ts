import { errorAt, onBehalfOf, type Source } from '../check/source';
import { InputError } from '../input-error';
import { coarsen } from '../maps/coarsen';
import { checkHasFloor, roomWithoutShape, type FloorPlan } from '../maps/floor-plan';
import { roomToRows, type Room } from '../maps/room';
import { roomFromText } from '../maps/text-map';
import { drawingFromMarks, type Drawing } from '../shapes/drawing';
import { arrangeRoom } from './arrange-room';
import { checkScenario, type CheckedScenario } from './check-scenario';
import type { Scenario } from './schema';
import { strayRegionWarnings } from './stray-regions';

export interface ResolvedScenario {
  scenario: Scenario;
  warnings: string[];
}

/** How to follow a path that a scenario gives. */
export interface FileReaders {
  readMap(path: string): FloorPlan;
  readShape(path: string): Drawing;
}

function refuseFile(): never {
  const remedy = "Give its rows instead, as { rows: ['#..', '#oo'] }";
  throw new InputError({ problem: 'names a file, which cannot be read from here', remedy });
}

/**
 * Checks a scenario and settles its room. Nothing here needs Node, so a browser can run it on a
 * scenario whose map and shape are inline.
 */
export function resolveInline(
  input: unknown,
  source: Source = {},
  readers: FileReaders = { readMap: refuseFile, readShape: refuseFile },
): ResolvedScenario {
  const { map, shape, cellSize, ...settings } = checkScenario(input, source);
  const fine = onBehalfOf(source, ['map'], () => planOf(map, source, readers));
  const plan =
    cellSize === undefined ? fine : onBehalfOf(source, ['cellSize'], () => coarsen(fine, cellSize));
  const drawing = onBehalfOf(source, ['shape'], () => drawingOf(shape, source, readers));
  const start = settings.start === 'scattered' ? undefined : settings.start;
  const { room, warnings } = arrangeRoom({ plan, drawing, start }, source);
  warnings.push(...strayRegionWarnings(settings.faults, room));

  const rows = roomToRows(room);
  const isLine = typeof map !== 'string' && 'line' in map;
  const layout = isLine ? { map, ...(drawing && { shape: { rows } }) } : { map: { rows } };
  // A fixed order of keys, so that resolving again gives the same JSON.
  const { version, behavior, ...rest } = settings;
  return { scenario: { version, behavior, ...rest, ...layout }, warnings };
}

function planOf(map: CheckedScenario['map'], source: Source, readers: FileReaders): FloorPlan {
  if (typeof map === 'string') return readers.readMap(onePath(map, 'map', source));
  if ('line' in map) {
    const free = new Uint8Array(map.line).fill(1);
    return { room: roomWithoutShape({ width: map.line, height: 1, free }) };
  }
  return checkHasFloor({ room: inlineRoom(map.rows, 'map', source) }, 'Mark free cells with `.`');
}

function drawingOf(shape: CheckedScenario['shape'], source: Source, readers: FileReaders) {
  if (shape === undefined) return undefined;
  if (typeof shape === 'string') return readers.readShape(onePath(shape, 'shape', source));
  return drawingFromMarks(inlineRoom(shape.rows, 'shape', source));
}

function onePath(text: string, key: string, source: Source): string {
  if (!text.trim().includes('\n')) return text;
  const remedy = "Give a file's path, or a list of rows as { rows: ['#..', '#oo'] }";
  throw errorAt(source, [key], 'has several lines', remedy);
}

function inlineRoom(rows: readonly string[], key: string, source: Source): Room {
  const lines = rows
    .map((row, y) => ({ text: row.trimEnd(), line: source.lineOf?.([key, 'rows', y]) }))
    .filter(({ text }) => text !== '');
  try {
    return roomFromText(lines);
  } catch (error) {
    throw error instanceof InputError && error.details.line ? error.inFile(source.file) : error;
  }
}
