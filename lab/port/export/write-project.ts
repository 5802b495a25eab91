import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { replaceable, writeTogether } from '../../input/files/atomic';
import { readBytes } from '../../input/files/bytes';
import { packageFile } from '../../input/files/package-root';
import { InputError } from '../../input/input-error';
import { scenarioText } from '../../input/scenario/scenario-text';
import { GENERATED, groupsMakefile, makefile, programHeader, programSource } from './generate';
import { groupFolders } from './group-folders';
import type { Firmware, Project } from './project';

export const BOARD_FILE = 'my-board.c';
export const SCENARIO_FILE = 'exported-scenario.yaml';

const BOARD_TEMPLATE = `hal/c/boards/own/${BOARD_FILE}`;
const MAX_GENERATED_BYTES = 2 ** 24;

type Files = Record<string, string>;

/** Where a firmware has been written. */
export interface Written {
  readonly firmware: Firmware;
  readonly folder: string;
  /** The user's board file was there already. */
  readonly keptBoard: boolean;
}

/** Writes all of the C project or, if a user's file is in its way, nothing. */
export function writeProject(folder: string, project: Project, origin: string): Written[] {
  const { scenario, firmwares, files = {} } = project;
  const hasGroups = scenario.groups !== undefined;
  const names = firmwares.map(({ port }) => port.group ?? '');
  const topNames = Object.keys(files).map((path) => path.split('/')[0]);
  const subfolders = hasGroups ? groupFolders(names, topNames) : [''];
  // The Makefile first: it marks the folder as an export's, should this one be cut short.
  const top = {
    ...(hasGroups && { Makefile: groupsMakefile(subfolders) }),
    [SCENARIO_FILE]: `# ${GENERATED}\n${scenarioText(scenario)}`,
  };
  checkFolder(folder, top, files);
  const all: Files = hasGroups ? { ...top } : {};
  const written = firmwares.map((firmware, nth) => {
    const own = join(folder, subfolders[nth]);
    const [scaffold, sources] = [scaffoldOf(firmware, basename(origin)), markedSources(firmware)];
    checkFolder(own, scaffold, sources);
    const keptBoard = lstatSync(join(own, BOARD_FILE), { throwIfNoEntry: false }) !== undefined;
    const board = keptBoard ? {} : { [BOARD_FILE]: packageText(BOARD_TEMPLATE) };
    for (const [path, text] of Object.entries({ ...scaffold, ...sources, ...board })) {
      all[join(subfolders[nth], path)] = text;
    }
    return { firmware, folder: own, keptBoard };
  });
  writeTogether(folder, { ...all, ...top, ...files });
  return written;
}

/** All of a firmware's files but the behaviour's and the user's. */
function scaffoldOf(firmware: Firmware, origin: string): Files {
  const runtime = readdirSync(packageFile('hal/c'), { recursive: true, encoding: 'utf8' })
    .map((name) => `hal/c/${name.replaceAll(sep, '/')}`)
    .filter((path) => /\.(c|h|ld|mk)$/.test(path) && path !== BOARD_TEMPLATE)
    .sort();
  // The boards are for `make` to choose.
  const compiled = runtime.filter((path) => path.endsWith('.c') && !path.includes('/boards/'));
  return {
    Makefile: makefile(['program.c', ...compiled], firmware),
    'program.h': programHeader(firmware, origin),
    'program.c': programSource(firmware.port),
    ...Object.fromEntries(runtime.map((path) => [path, packageText(path)])),
  };
}

function markedSources({ sources }: Firmware): Files {
  const marked = (text: string) => (text.includes(GENERATED) ? text : `// ${GENERATED}\n${text}`);
  return Object.fromEntries(Object.entries(sources).map(([path, text]) => [path, marked(text)]));
}

function packageText(path: string): string {
  return readFileSync(packageFile(path), 'utf8');
}

/**
 * Only an earlier export's files may be replaced. Its Makefile vouches for those that every export
 * has. The names of the `varying` ones could be a user's, so each must say so itself.
 */
function checkFolder(folder: string, constant: Files, varying: Files): void {
  const textOf = (name: string) => String(readBytes(join(folder, name), MAX_GENERATED_BYTES));
  const exists = (name: string) => existsSync(join(folder, name));
  const isGenerated = (name: string) =>
    replaceable(join(folder, name)) !== undefined && textOf(name).includes(GENERATED);
  const taken =
    Object.keys(constant).find((name) => exists(name) && !isGenerated('Makefile')) ??
    Object.keys(varying).find(
      (name) => exists(name) && !isGenerated(name) && textOf(name) !== varying[name],
    );
  if (taken === undefined) return;
  throw new InputError({
    file: join(folder, taken),
    problem: 'exists already, and is not from an earlier export',
    remedy: 'Move it away, or choose another folder for --out; nothing was written',
  });
}
