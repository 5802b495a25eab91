import type { Settings, Site } from '../hal/site';
import { freeCells, type Grid, type Point } from '../sim-world/grid';
import { chainRule, type ChainRule } from './chain';
import { CompileError } from './compile-error';

/** A site in the compiler's own terms. What is left out, the compiler chooses. */
export interface CompileRequest extends Omit<Settings, 'chain'> {
  /** Its free cells are connected. */
  readonly grid: Grid;
  readonly rule: ChainRule;
  /** Per free cell: 1 where the shape is. Undefined if there is none. */
  readonly shape?: Float64Array;
  readonly threshold: number;
  readonly start?: Point;
  readonly progress?: Site['progress'];
}

export function requestOf(site: Site): CompileRequest {
  const { width, height, settings } = site;
  const { chain = 'paper', threshold = 0.5, start } = settings;
  const free = new Uint8Array(width * height).map(
    (_, at) => +site.isFree(at % width, Math.floor(at / width)),
  );
  const grid = { width, height, free };
  const shape = Float64Array.from(freeCells(grid), ([x, y]) => +site.isWanted(x, y));
  if (shape.length < 2) {
    const remedy = 'Give a room in which a robot can move';
    throw new CompileError('map', 'the room has only one free cell', remedy);
  }
  return {
    ...settings,
    grid,
    rule: chainRule(site.isLine ? 'line' : 'grid', chain),
    shape: shape.includes(1) ? shape : undefined,
    threshold,
    start: start === 'scattered' ? undefined : start,
    progress: site.progress,
  };
}
