import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { packageFile } from '../../lab/input/files/package-root';
import { folder, ROOM, save } from './files';

export const CLI = packageFile('dist', 'lab', 'cli', 'main.js');

const children: ChildProcess[] = [];
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

/** Starts a program in the scratch folder, and gathers what it prints. */
export function launch(program: string, args: string[], env: object = {}) {
  const cache = { CHLADNI_CACHE_DIR: join(folder, 'cache') };
  const child = spawn(program, args, { cwd: folder, env: { ...process.env, ...cache, ...env } });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, ended };
}

export function chladni(args: string[], gate?: Gate) {
  return launch(process.execPath, [CLI, ...args], gate && { CHLADNI_TEST_GATE: gate.file });
}

/** Jest's own limit ends a wait that is in vain. */
export async function until(isSo: () => boolean | Promise<boolean>): Promise<void> {
  while (!(await isSo())) await sleep(25, undefined, { ref: false });
}

/** Holds each run of fixtures/walker.js in its first step, until it is opened. */
export class Gate {
  readonly file: string;

  constructor(private readonly name: string) {
    this.file = join(folder, name);
  }

  reachedBy(runs: number): Promise<void> {
    const arrivals = `${this.file}.arrivals`;
    return until(() => existsSync(arrivals) && readFileSync(arrivals).length >= runs);
  }

  open(): void {
    save(this.name, '');
  }
}

/** Four runs of the relay, then four that stop at a gate. Returns the experiment's path. */
export function saveMixedExperiment(): string {
  save('study/room.txt', ROOM);
  save('study/walker.js', readFileSync(join(__dirname, 'fixtures', 'walker.js')));
  return save(
    'study/mixed.yaml',
    `scenario: { map: room.txt }
cases:
  relay: { behavior: relay-filter, robots: 120, vary: { faults.slip: [0, 0.1] } }
  own: { behavior: walker.js, steps: 5, vary: { robots: [3, 4] } }
seeds: 2`,
  );
}

export function resultsIn(out: string): string {
  return readFileSync(join(folder, out, 'results.csv'), 'utf8');
}

export function rowsIn(out: string): Record<string, string>[] {
  return parse(resultsIn(out), { columns: true });
}
