#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { BehaviorError } from '../../sim-world/behavior-error';
import { InputError } from '../input/input-error';
import { packageFile } from '../input/files/package-root';
import { addCompileCommand } from './compile-command';
import { addExportCommand } from './export-command';
import { addMapCommand } from './map-command';
import { addNewCommand } from './new-command';
import { addRunCommand } from './run-command';
import { addSweepCommand } from './sweep-command';
import { addWorkerCommand } from './worker-command';
import { addViewCommand } from './view-command';

const ExitStatus = { failed: 1, badInput: 2 } as const;

function commandLine(): Command {
  const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const program = new Command('chladni').description(description).version(version).exitOverride();
  addRunCommand(program);
  addCompileCommand(program);
  addMapCommand(program);
  addSweepCommand(program);
  addWorkerCommand(program);
  addViewCommand(program);
  addNewCommand(program);
  addExportCommand(program);
  return program;
}

/** Without a command, `run` is meant. */
function withDefaultCommand(args: string[]): string[] {
  const isOwnFlag = ['-h', '--help', '-V', '--version'].includes(args[0]);
  return args.length === 0 || (args[0].startsWith('-') && !isOwnFlag) ? ['run', ...args] : args;
}

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : ExitStatus.badInput;
  const isExplained = error instanceof InputError || error instanceof BehaviorError;
  console.error(isExplained ? `Error: ${error.message}` : error);
  return error instanceof InputError ? ExitStatus.badInput : ExitStatus.failed;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

commandLine()
  .parseAsync(withDefaultCommand(process.argv.slice(2)), { from: 'user' })
  .catch((error: unknown) => (process.exitCode = report(error)));
