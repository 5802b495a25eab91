import { Presets, SingleBar } from 'cli-progress';
import { showCount } from '../input/check/values';

const LOG_EVERY_MS = 10_000;

/** Work done and time left: a bar on a terminal, and a line now and then in a log. */
export class Progress {
  private start = { done: 0, at: 0, unit: 'runs' };
  private bar: SingleBar | undefined;
  private loggedAt = 0;

  begin(announcement: string, done: number, unit: string): void {
    this.start = { done, at: (this.loggedAt = performance.now()), unit };
    this.say(announcement);
  }

  update(done: number, total: number): void {
    const now = performance.now();
    const secondsLeft = ((now - this.start.at) / 1000 / (done - this.start.done)) * (total - done);
    const status = `${showCount(done)} of ${showCount(total)} ${this.start.unit}, about ${showDuration(secondsLeft)} left`;
    if (process.stderr.isTTY) {
      if (this.bar === undefined) {
        const options = { format: '{bar} {status}', clearOnComplete: true, linewrap: true };
        this.bar = new SingleBar({ ...options, barsize: 24 }, Presets.shades_classic);
        this.bar.start(total, done, { status });
      }
      this.bar.update(done, { status });
    } else if (now - this.loggedAt >= LOG_EVERY_MS && done < total) {
      this.loggedAt = now;
      console.error(status);
    }
  }

  /** Prints a line without tearing the bar, which comes back with the next run. */
  say(line: string): void {
    this.stop();
    console.error(line);
  }

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}

function showDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
