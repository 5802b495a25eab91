#!/usr/bin/env node
import { orders } from './line';
import { report } from './output';
import { supervise } from './supervise';

/** These work without a pause, where the others hand their work to threads or have little. */
const SUPERVISED = ['run', 'compile', 'map', 'export'];

/** Without a command, `run` is meant. */
function withDefaultCommand(args: string[]): string[] {
  const isOwnFlag = ['-h', '--help', '-V', '--version'].includes(args[0]);
  return args.length === 0 || (args[0].startsWith('-') && !isOwnFlag) ? ['run', ...args] : args;
}

async function main(): Promise<void> {
  const args = orders?.args ?? withDefaultCommand(process.argv.slice(2));
  if (orders === undefined && SUPERVISED.includes(args[0])) {
    const status = await supervise(__filename, args);
    process.exitCode ||= status;
  } else await (await import('./commands.js')).obey(args);
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main().catch((error: unknown) => (process.exitCode = report(error)));
