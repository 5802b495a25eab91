// A run's recordings as CSV, in the long form that pandas and R read as it is.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { probeReader, probesOf } from '../../../sim-world/probes';
import { STATUS_NAMES } from '../../../sim-world/robots';
import type { World } from '../../../sim-world/world';
import { Draft } from '../../input/files/atomic';
import { csvOf } from '../../render/csv';
import type { Series } from '../../runtime/series';
import type { Attachment } from '../../runtime/simulate';
import type { Simulation } from '../../runtime/simulation';

const COLUMNS = ['tick', 'serial', 'group', 'x', 'y', 'status'];
const CHUNK_LETTERS = 2 ** 20;

export function seriesCsv(series: Series): string {
  const lists = Object.values(series);
  return csvOf([Object.keys(series), ...series.tick.map((_, at) => lists.map((list) => list[at]))]);
}

/** Streams robots.csv to the disk: a row per robot at each of the recorder's samples. */
export class Tracks implements Attachment {
  private readonly draft: Draft;
  private unwritten = '';
  private lastTick: number | undefined;

  constructor(private readonly folder: string) {
    this.draft = new Draft(join(folder, 'robots.csv'));
  }

  start(simulation: Simulation): void {
    const probes = [...probesOf(simulation.world).keys()];
    const names = probes.map((name) => (COLUMNS.includes(name) ? `probes.${name}` : name));
    this.unwritten = csvOf([[...COLUMNS, ...names]]);
    this.afterTick(simulation);
  }

  afterTick({ world, recorder }: Simulation): void {
    if (recorder?.series.tick.at(-1) !== world.tick) return;
    this.writeRows(world);
    this.lastTick = world.tick;
  }

  /** To be committed with the result. */
  finish(): Draft {
    const rest = this.unwritten;
    this.unwritten = '';
    return this.draft.append(rest);
  }

  /** Keeps the rows of a run that got no result, beside any earlier robots.csv. */
  rescue(): void {
    const file = join(this.folder, `robots-until-${this.lastTick}.csv`);
    try {
      if (this.lastTick !== undefined && !existsSync(file)) this.finish().commit(file);
    } catch {
      // What ended the run is the error to report.
    }
    this.draft.discard();
  }

  private writeRows(world: World): void {
    const { robots, arena, groups } = world.hardware;
    const readers = [...probesOf(world).keys()].map((name) => probeReader(world, name));
    for (const { name = '', first, end } of groups) {
      for (let robot = first; robot < end; robot++) {
        const cell = robots.cell[robot];
        const status = STATUS_NAMES[robots.status[robot]];
        let row = `${world.tick},${robot},${name},${arena.xs[cell]},${arena.ys[cell]},${status}`;
        for (const read of readers) {
          const value = read(robot);
          row += Number.isFinite(value) ? `,${value}` : ',';
        }
        this.unwritten += `${row}\n`;
        if (this.unwritten.length >= CHUNK_LETTERS) this.finish();
      }
    }
  }
}
