import { Presets, SingleBar } from 'cli-progress';
import type { Sample } from '../runtime/telemetry';

/** Shows only on a terminal. The plan is an estimate, so a run may outlast it. */
export class TickBar {
  private bar: SingleBar | undefined;

  update({ tick, plannedTicks, active }: Sample): void {
    if (!process.stderr.isTTY) return;
    if (this.bar === undefined) {
      const format = '{bar} tick {value}, {active} robots active';
      this.bar = new SingleBar({ format, clearOnComplete: true }, Presets.shades_classic);
      this.bar.start(plannedTicks, 0, { active });
    }
    this.bar.setTotal(Math.max(plannedTicks, Math.ceil(1.05 * tick)));
    this.bar.update(tick, { active });
  }

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
