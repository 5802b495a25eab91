// Does what a page of the docs tells its reader to do.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, inFolder, ROOT } from '../behaviors/helpers';

export function blocksOf(page: string) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const found = [...text.matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```$/gm)];
  return found.map(([, language, title, body]) => ({ language, title, body }));
}

/** Runs a command in the scratch folder. A viewer is asked for its page, and then stopped. */
export async function outcomeOf(command: string) {
  const words = command.replace(/^(npx chladni|npm start( --)?)/, 'node CLI').split(' ');
  const [program, ...args] = words.map((word) => (word === 'CLI' ? CLI : word));
  const isViewer = args[1] === 'view';
  const child = spawn(
    program === 'node' ? process.execPath : program,
    [...args, ...(isViewer ? ['--port', '0'] : [])],
    inFolder,
  );
  const text = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].on('data', (data) => (text[stream] += data));
  const ended = once(child, 'close');
  let served: boolean | undefined;
  if (isViewer) {
    try {
      await Promise.race([once(child.stdout, 'data'), ended]);
      served = (await (await fetch(text.stdout.trim())).text()).includes('<canvas');
    } finally {
      child.kill();
    }
  }
  const [status] = await ended;
  return {
    status: served === undefined ? status : Number(!served),
    output: text.stderr + text.stdout,
  };
}
