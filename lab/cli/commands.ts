import { Console } from 'node:console';
import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../input/files/package-root';
import { phases, type Phase } from '../input/progress';
import { addCompileCommand } from './compile-command';
import { addExportCommand } from './export-command';
import { addHuntCommand } from './hunt-command';
import { orders, tell } from './line';
import { addMapCommand } from './map-command';
import { addNewCommand } from './new-command';
import { ExitStatus, print } from './output';
import { addRunCommand } from './run-command';
import { addSweepCommand } from './sweep-command';
import { addViewCommand } from './view-command';
import { addWorkerCommand } from './worker-command';

const RETELL_MS = 100;

export async function obey(args: string[]): Promise<void> {
  if (orders !== undefined) speakThroughMainThread();
  const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const program = new Command('chladni').description(description).version(version).exitOverride();
  program.configureOutput({ writeOut: print });
  addRunCommand(program);
  addCompileCommand(program);
  addMapCommand(program);
  addSweepCommand(program);
  addHuntCommand(program);
  addWorkerCommand(program);
  addViewCommand(program);
  addNewCommand(program);
  addExportCommand(program);
  await program.parseAsync(args, { from: 'user' }).catch((error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? 0 : ExitStatus.badInput;
  });
}

/** A thread's own streams hold their text back while it is busy. */
function speakThroughMainThread(): void {
  const stream = (pass: (text: string) => void) =>
    new Writable({ write: (chunk, _, done) => (pass(String(chunk)), done()) });
  globalThis.console = new Console(
    stream(print),
    stream((stderr) => tell({ stderr })),
  );
  let [last, toldAt]: [Phase | undefined, number] = [undefined, 0];
  phases.subscribe((phase) => {
    const isSame = phase.doing === last?.doing || ('tick' in phase && last && 'tick' in last);
    if (isSame && performance.now() - toldAt < RETELL_MS) return;
    [last, toldAt] = [phase, performance.now()];
    tell({ phase });
  });
}
