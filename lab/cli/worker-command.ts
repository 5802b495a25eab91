import type { Command } from 'commander';
import { parseQueueAddress } from '../experiments/sweep/queue/address';
import { interruptible } from './interruptible';
import { workersOption } from './sweep-command';

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description("do the runs of sweeps on a queue; it executes the queue's code")
    .requiredOption('--queue <url>', 'a Redis that you trust, as redis://host:port')
    .addOption(workersOption())
    .action(async ({ queue, workers }: { queue: string; workers: number }) => {
      const address = parseQueueAddress(queue);
      const { serve } = await import('../experiments/sweep/queue/serve.js');
      await interruptible((signal) => {
        signal.onabort = () =>
          console.error('Ending after the current runs. Ctrl-C ends them too.');
        return serve(address, { threads: workers, signal, onNotice: console.error });
      });
    });
}
