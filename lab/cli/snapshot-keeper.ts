import { join } from 'node:path';
import { checkSnapshotTarget } from '../runtime/snapshot/snapshot-file';
import { InputError } from '../input/input-error';
import type { RunEvent } from '../experiments/run/run';
import { Interrupt } from './interrupt';
import { count, printJson, printWarnings } from './output';
import { shellWord } from './shell-word';

export interface SnapshotFlags {
  readonly saveAt?: number;
  readonly snapshot?: string;
  readonly out?: string;
  readonly json?: boolean;
}

type Pause = Exclude<RunEvent, { type: 'result' }>;

/** Saves a run's snapshots: at the tick that was asked for, and on Ctrl-C. */
export class SnapshotKeeper {
  private interrupt: Interrupt | undefined;

  /** `makeWay` clears the terminal's line for a message. */
  constructor(
    private readonly flags: SnapshotFlags,
    private readonly makeWay: () => void,
  ) {
    if (flags.snapshot !== undefined) checkSnapshotTarget(flags.snapshot);
  }

  /** Returns whether the run goes on. */
  attend(event: RunEvent): boolean {
    if (event.type === 'result') this.end(event.result.ticks);
    else if (event.type === 'start') this.start(event);
    else if (this.interrupt?.isRequested()) return this.stop(event);
    else if (event.tick === this.flags.saveAt) this.save(event);
    return true;
  }

  close(): void {
    this.interrupt?.close();
  }

  private start(event: Pause): void {
    const { saveAt = Infinity } = this.flags;
    if (saveAt < event.tick) {
      const problem = `the run resumes at tick ${count(event.tick)}`;
      throw new InputError({ key: '--save-at', problem, remedy: 'Give a later tick' });
    }
    if (saveAt === event.tick) this.save(event);
    // Not earlier: while the compiler works there is nothing to save, and Ctrl-C should just end it.
    this.interrupt = new Interrupt();
  }

  private end(ticks: number): void {
    const { saveAt = 0 } = this.flags;
    if (saveAt <= ticks) return;
    this.makeWay();
    printWarnings([`no snapshot was saved: the run ended at tick ${count(ticks)}`]);
    process.exitCode = 1;
  }

  private stop(event: Pause): false {
    const snapshot = this.save(event);
    if (this.flags.json) printJson({ completed: false, ticks: event.tick, snapshot });
    process.exitCode = 1;
    return false;
  }

  private save({ tick, save }: Pause): string {
    const { out = '.', snapshot = join(out, `tick-${tick}.snapshot`) } = this.flags;
    this.makeWay();
    save(snapshot);
    const command = `chladni run --resume ${shellWord(snapshot)}`;
    console.error(`Saved tick ${count(tick)}. Go on from it with: ${command}`);
    return snapshot;
  }
}
