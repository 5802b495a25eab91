import { Presets, SingleBar } from 'cli-progress';
import type { Phase } from '../input/progress';

const BAR_AFTER_MS = 300;
const LINE_AFTER_MS = 2000;
const REPEAT_AFTER_MS = 10_000;
const BAR_COLUMNS = 24;

/** Says what a command is busy with: as a bar on a terminal, and else in a line now and then. */
export class StatusLine {
  private quietSince = performance.now();
  private said: string | undefined;
  private bar: SingleBar | undefined;

  /** Call it often. `isLogged` is false for what a log has no use for. */
  show({ doing, share }: Phase, isLogged: boolean): void {
    const quietMs = performance.now() - this.quietSince;
    const text = share === undefined ? doing : `${doing}: ${Math.floor(100 * share)}%`;
    if (process.stderr.isTTY) {
      if (quietMs >= BAR_AFTER_MS) this.draw(text, share, quietMs);
    } else if (isLogged && quietMs >= (doing === this.said ? REPEAT_AFTER_MS : LINE_AFTER_MS)) {
      this.clear();
      this.said = doing;
      process.stderr.write(`${text}.\n`);
    }
  }

  /** Makes way for other output. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
    this.quietSince = performance.now();
  }

  private draw(text: string, share: number | undefined, quietMs: number): void {
    if (this.bar === undefined) {
      const options = { format: '{bar} {text}', barsize: BAR_COLUMNS, clearOnComplete: true };
      this.bar = new SingleBar(options, Presets.shades_classic);
      this.bar.start(1, 0, { text });
    }
    // Where nobody knows how far it is, the bar only sweeps to and fro.
    const sweep = Math.abs(((quietMs / 1000) % 2) - 1);
    const seconds = share === undefined ? `: ${Math.round(quietMs / 1000)} s` : '';
    this.bar.update(share ?? sweep, { text: text + seconds });
  }
}
