import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { writeTogether } from '../../input/files/atomic';
import { readBytes } from '../../input/files/bytes';
import { packageFile } from '../../input/files/package-root';
import { InputError } from '../../input/input-error';
import { scenarioText } from '../../input/scenario/scenario-text';
import type { Fitted } from './fit';
import { GENERATED, makefile, programHeader, programSource } from './generate';
import type { Port } from './port';

export const BOARD_FILE = 'my-board.c';
export const SCENARIO_FILE = 'exported-scenario.yaml';

const BOARD_TEMPLATE = `hal/c/boards/own/${BOARD_FILE}`;
const MAX_GENERATED_BYTES = 2 ** 24;

/** Writes the C project. True if the user's board file was there already, and so was kept. */
export function writeProject(folder: string, fitted: Fitted, origin: string): boolean {
  const { port, footprint, scenario } = fitted;
  const copied = [...filesIn('hal/c'), ...filesIn(`agent/c/${port.firmware.folder}`)].filter(
    (path) => path !== BOARD_TEMPLATE,
  );
  const sources = ['program.c', ...copied.filter((path) => isCompiledIn(path, port))];
  // The Makefile first: it marks the folder as an export's, should this one be cut short.
  const generated = {
    Makefile: makefile(sources, footprint),
    'program.h': programHeader(port, footprint, basename(origin)),
    'program.c': programSource(port),
    [SCENARIO_FILE]: `# ${GENERATED}\n${scenarioText(scenario)}`,
  };
  checkFolder(folder, [...Object.keys(generated), ...copied]);
  const hasBoard = lstatSync(join(folder, BOARD_FILE), { throwIfNoEntry: false }) !== undefined;
  writeTogether(folder, {
    ...generated,
    ...Object.fromEntries(copied.map((path) => [path, readFileSync(packageFile(path))])),
    ...(!hasBoard && { [BOARD_FILE]: readFileSync(packageFile(BOARD_TEMPLATE)) }),
  });
  return hasBoard;
}

function filesIn(folder: string): string[] {
  return readdirSync(packageFile(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(c|h|ld|mk)$/.test(name))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .sort();
}

/** The boards are for `make` to choose. */
function isCompiledIn(path: string, { link: { needs } }: Port): boolean {
  if (!path.endsWith('.c') || path.startsWith('hal/c/boards/')) return false;
  if (path === 'hal/c/link/tallies.c') return needs.tallies > 0;
  return /^hal\/c\/(frame|link\/(sender|receiver))\.c$/.test(path) ? needs.frameBytes > 0 : true;
}

/** Only an earlier export's files may be replaced. */
function checkFolder(folder: string, names: readonly string[]): void {
  const taken = names.map((name) => join(folder, name)).find(existsSync);
  if (taken === undefined) return;
  const marker = join(folder, 'Makefile');
  if (existsSync(marker) && readBytes(marker, MAX_GENERATED_BYTES).includes(GENERATED)) return;
  throw new InputError({
    file: taken,
    problem: 'exists already, and is not from an earlier export',
    remedy: 'Choose another folder for --out; nothing was written',
  });
}
