// Seeded trials of the surveyor that a sweep cannot draw. It prints their counts as JSON.
//   node dist/bench/surveyor-trials.js rooms|mending RUNS FIRST_SEED
import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { run, watch, type ScenarioInput } from '../lab';
import { packageFile } from '../lab/input/files/package-root';

type Rows = readonly string[];
type Cell = [x: number, y: number];

const SURVEYOR = { behavior: 'surveyor', radio: { payloadBytes: 9 } };
const HIGHEST_RATES = {
  ...{ slip: 0.2, stall: 0.2, loss: 0.2, corruption: 0.05, falseWall: 0.02, liar: 0.02 },
  ...{ death: 0.1, reboot: 0.1, delay: 0.1, clockDrift: 0.1, lateBoot: 0.1 },
  ...{ carry: 0.1, bitFlip: 0.1 },
};
const WIPEOUT_TICK = 400;

function diceOf(seed: number) {
  const unit = seedrandom(String(seed));
  const between = (least: number, most: number) => least + Math.floor(unit() * (most - least + 1));
  return { unit, between, oneOf: <T>(list: T[]) => list[between(0, list.length - 1)] };
}

function redraw(rows: Rows, markAt: (x: number, y: number, mark: string) => string): string[] {
  return rows.map((row, y) => [...row].map((mark, x) => markAt(x, y, mark)).join(''));
}

function cellsMarked(rows: Rows, marks: string): Cell[] {
  return rows.flatMap((row, y) =>
    [...row].flatMap((mark, x): Cell[] => (marks.includes(mark) ? [[x, y]] : [])),
  );
}

/** The room with all that cannot be reached from `start` turned to wall. */
function reachableFrom(rows: Rows, start: Cell): string[] {
  const reached = new Map([[String(start), start]]);
  for (const [x, y] of reached.values()) {
    for (let near = 0; near < 9; near++) {
      const next: Cell = [x + (near % 3) - 1, y + Math.floor(near / 3) - 1];
      if ((rows[next[1]]?.[next[0]] ?? '#') !== '#') reached.set(String(next), next);
    }
  }
  return redraw(rows, (x, y, mark) => (reached.has(String([x, y])) ? mark : '#'));
}

/** Sides of 4 to 10 cells, a fifth walls, and an obstacle that leaves the floor in one piece. */
function drawTrial(seed: number): { scenario: ScenarioInput; exact: Rows } {
  const { unit, between, oneOf } = diceOf(seed);
  for (;;) {
    const shapeShare = oneOf([0.1, 0.3, 0.5]);
    const blank = Array<string>(between(4, 10)).fill('.'.repeat(between(4, 10)));
    const drawn = redraw(blank, () => (unit() < 0.2 ? '#' : unit() < shapeShare ? 'o' : '.'));
    const start = oneOf(cellsMarked(drawn, '.o'));
    const rows = reachableFrom(drawn, start);
    const free = cellsMarked(rows, '.o');
    const [x, y] = oneOf(free);
    const exact = redraw(rows, (atX, atY, mark) => (atX === x && atY === y ? '#' : mark));
    const [shapeCell] = cellsMarked(exact, 'o');
    if (free.length < 8 || shapeCell === undefined) continue;
    if (reachableFrom(exact, shapeCell).join() !== exact.join()) continue;
    const rates = Object.entries(HIGHEST_RATES).map(([name, most]) => [name, most * unit()]);
    const region = { x, y, width: 1, height: 1 };
    const obstacle = { at: between(0, 600), change: 'appears', region };
    const faults = { ...Object.fromEntries(rates), obstacle };
    const robots = 3 * free.length;
    return { exact, scenario: { ...SURVEYOR, map: { rows }, start, robots, faults, seed } };
  }
}

/** A run is exact if robots hold on all of the shape that the obstacle leaves, and nowhere else. */
async function rooms(seeds: number[]) {
  const [wrong, unfinished]: number[][] = [[], []];
  for (const seed of seeds) {
    const { scenario, exact } = drawTrial(seed);
    const { completed, built } = await run(scenario);
    if (!completed) unfinished.push(seed);
    else if (built.join() !== exact.join()) wrong.push(seed);
  }
  const exact = seeds.length - wrong.length - unfinished.length;
  return { runs: seeds.length, exact, wrong, unfinished };
}

/** From the wipeout of a 3 × 3 block until the `weight` probe shows just the shape again. */
async function ticksToMend(rows: string[], seed: number): Promise<number> {
  const [x, y] = diceOf(seed).oneOf(cellsMarked(rows, 'o'));
  const wipeout = { at: WIPEOUT_TICK, region: { x: x - 1, y: y - 1, width: 3, height: 3 } };
  const faults = { slip: 0.1, loss: 0.1, death: 0.1, wipeout };
  const robots = 2 * cellsMarked(rows, '.o').length;
  const scenario = { ...SURVEYOR, map: { rows }, robots, cellCapacity: 4, faults, seed };
  let ticks = Infinity;
  await watch(scenario).forEach((event) => {
    if (event.type !== 'tick' || event.tick <= WIPEOUT_TICK || ticks < Infinity) return;
    const weights = event.probe('weight') ?? [];
    const standing = redraw(rows, (x, y, mark) => (mark === '#' ? '#' : weights[y][x] ? 'o' : '.'));
    if (standing.join() === rows.join()) ticks = event.tick - WIPEOUT_TICK;
  });
  return ticks;
}

async function mending(seeds: number[]) {
  const byRoom: Record<string, object> = {};
  for (const name of ['arrow', 'ring']) {
    const rows = readFileSync(packageFile('examples', `${name}.txt`), 'utf8')
      .trim()
      .split('\n');
    const ticks: number[] = [];
    for (const seed of seeds) ticks.push(await ticksToMend(rows, seed));
    ticks.sort((a, b) => a - b);
    byRoom[name] = { least: ticks[0], median: ticks[ticks.length >> 1], most: ticks.at(-1) };
  }
  return byRoom;
}

const [kind, runs, firstSeed = 1] = process.argv.slice(2);
const seeds = Array.from({ length: Number(runs) }, (_, nth) => Number(firstSeed) + nth);
const trial = kind === 'rooms' ? rooms : kind === 'mending' ? mending : undefined;
if (trial === undefined || seeds.length === 0) {
  console.error('Give `rooms` or `mending`, the number of runs, and perhaps the first seed');
  process.exitCode = 2;
} else {
  void trial(seeds).then((counts) => console.log(JSON.stringify(counts)));
}
