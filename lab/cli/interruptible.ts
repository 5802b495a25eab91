import { SweepError } from '../experiments/sweep/sweep-error';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs a command that winds down at the first Ctrl-C. The second ends the process as usual. */
export async function interruptible(
  command: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const release = () => SIGNALS.forEach((name) => process.off(name, interrupt));
  const interrupt = () => {
    release();
    controller.abort();
  };
  SIGNALS.forEach((name) => process.on(name, interrupt));
  try {
    await command(controller.signal);
  } catch (error) {
    if (!(error instanceof SweepError)) throw error;
    // A client that is still trying to reach Redis would keep the process alive.
    process.stderr.write(`Error: ${error.message}\n`, () => process.exit(1));
  } finally {
    release();
  }
}
