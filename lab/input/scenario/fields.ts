import type { FieldOptions } from '../../../sim-world/field';
import type { Grid } from '../../../sim-world/grid';
import { errorAt, onBehalfOf, type KeyPath, type Source } from '../check/source';
import { shorten } from '../check/values';
import type { Raster } from '../images/raster';
import { InputError } from '../input-error';
import { checkName } from './groups';
import type { Scenario } from './schema';

type Fields = NonNullable<Scenario['fields']>;
type Rows = NonNullable<Fields[string]['rows']>;

interface Surroundings {
  readonly room: Grid;
  /** The map before `cellSize` coarsened it, with its pixels to a cell. */
  readonly original: Grid & { readonly pixelsPerCell: number };
  readImage(written: string, path: KeyPath): Raster;
}

const SOURCES = ['value', 'rows', 'image', 'random'] as const;

/** With images read in. Rows become text, so that a large field stays within YAML's limits. */
export function resolveFields(fields: Fields, source: Source, around: Surroundings): Fields {
  const resolved = Object.entries(fields).map(([name, field]) => {
    const path = ['fields', name];
    checkName(source, path);
    const [given, rival] = SOURCES.filter((key) => field[key] !== undefined);
    if (rival !== undefined) {
      const problem = `cannot be given together with \`${given}\``;
      throw errorAt(source, [...path, rival], problem, `Keep one of ${SOURCES.join(', ')}`);
    }
    const { image, rows, ...rest } = field;
    if (image === undefined && rows === undefined) return [name, field];
    const values = onBehalfOf(source, [...path, given], () =>
      image === undefined
        ? checkedRows(rows ?? [], around.room)
        : imageRows(around.readImage(image, [...path, given]), around),
    );
    return [name, { rows: values.map((row) => row.join(' ')), ...rest }];
  });
  return Object.fromEntries(resolved);
}

/** From a resolved scenario. */
export function fieldOptionsOf({ fields = {} }: Scenario): Record<string, FieldOptions> {
  const options = Object.entries(fields).map(([name, { value, rows, ...rest }]) => {
    const values = rows?.map(numbersOf);
    const valueAt = values
      ? (x: number, y: number) => values[y][x]
      : value
        ? () => value
        : undefined;
    return [name, { ...rest, valueAt }];
  });
  return Object.fromEntries(options);
}

/** Null counts as 0, as that is what a result's grids have on walls. */
function numbersOf(row: Rows[number]): number[] {
  if (typeof row !== 'string') return row.map((value) => value ?? 0);
  return row
    .trim()
    .split(/\s+/)
    .map((word) => {
      if (word !== '' && Number.isFinite(Number(word))) return Number(word);
      const remedy = 'Write numbers such as 0.5, with blanks between them';
      throw new InputError({ problem: `\`${shorten(word)}\` is not a number`, remedy });
    });
}

function checkedRows(rows: Rows, { width, height }: Grid): number[][] {
  const values = rows.map(numbersOf);
  const odd = values.findIndex((row) => row.length !== width);
  if (values.length === height && odd < 0) return values;
  const size =
    values.length === height
      ? `row ${odd} has ${values[odd].length} values`
      : `has ${values.length} rows`;
  const remedy =
    'Give a value for every cell, walls included, as `chladni map` shows them, and part the ' +
    "values with spaces, as in '0 0.5 1'";
  throw new InputError({ problem: `${size}, and the map has ${width} × ${height} cells`, remedy });
}

/** Each cell gets the mean of the pixels that start in it. */
function imageRows(image: Raster, { room, original }: Surroundings): number[][] {
  const scale = image.width / room.width;
  const isScaled = Number.isInteger(scale) && image.height === scale * room.height;
  if (!isScaled && (image.width !== original.width || image.height !== original.height)) {
    throw new InputError({
      problem: `has ${image.width} × ${image.height} pixels, and the map has ${room.width} × ${room.height} cells`,
      remedy: "Give it the map's size, or a whole multiple of that",
    });
  }
  const pixelsPerCell = isScaled ? scale : original.pixelsPerCell;
  const edge = (cell: number, pixels: number) => Math.min(pixels, Math.round(cell * pixelsPerCell));
  const meanAt = (x: number, y: number) => {
    let [sum, pixels] = [0, 0];
    for (let row = edge(y, image.height); row < edge(y + 1, image.height); row++) {
      for (
        let column = edge(x, image.width);
        column < edge(x + 1, image.width);
        column++, pixels++
      ) {
        sum += image.levels[row * image.width + column];
      }
    }
    // Six digits keep every level of a 16-bit image apart.
    return pixels === 0 ? 0 : +(sum / pixels / image.white).toFixed(6);
  };
  return Array.from({ length: room.height }, (_, y) =>
    Array.from({ length: room.width }, (_, x) => meanAt(x, y)),
  );
}
