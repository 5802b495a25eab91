import { describeThrown } from '../../../../sim-world/behavior-error';
import { scenarioText } from '../../../input/scenario/scenario-text';
import type { Scenario } from '../../../input/scenario/schema';
import { locateFailure } from '../../../runtime/behaviors/source-line';
import type { Opened } from '../../routes';
import { fetchProgram } from '../client';
import { withRate, withWipeout, type Faults } from '../interventions';
import type { Command, Focus, Order, Report } from '../messages';
import { LiveRun } from './live-run';
import { Player } from './player';
import { factsOf, snapshotOf } from './snapshot';

/** Compiles a scenario, and then carries out the page's commands, one after the other. */
export class Session {
  private readonly opened: Opened;
  private scenario: Scenario;
  private focus: Focus;
  /** Undefined if the scenario does not compile. */
  private player?: Player;
  private queue = Promise.resolve();

  constructor(
    order: Order,
    private readonly report: (report: Report) => void,
  ) {
    [this.opened, this.scenario, this.focus] = [order.opened, order.scenario, order.focus];
    this.enqueue(() => this.load(order.isPlaying));
  }

  accept(command: Command): void {
    this.enqueue(() => this.obey(command));
  }

  private enqueue(work: () => void | Promise<void>): void {
    this.queue = this.queue
      .then(work)
      .then(() => this.player?.refresh())
      .catch((error: unknown) => this.fail(error));
  }

  private obey(command: Command): void {
    const { player } = this;
    const { faults } = this.scenario;
    const tick = player?.presentTick ?? 0;
    switch (command.type) {
      case 'play':
      case 'pause':
      case 'step':
      case 'restart':
        return player?.[command.type]();
      case 'focus':
        return this.attend(command.focus);
      case 'setFault': {
        const plannedTicks = player?.run.simulation.world.options.plannedTicks ?? 1;
        return this.changeFaults(withRate(faults, { ...command, tick, plannedTicks }), tick);
      }
      case 'wipeOut':
        if (player?.hasEnded) return;
        return this.changeFaults(withWipeout(faults, command.region, tick), tick);
      case 'resetFaults':
        return this.changeFaults(this.opened.scenario.faults, 0);
      case 'save':
        return this.report({ type: 'file', text: scenarioText(this.scenario) });
    }
  }

  private changeFaults(faults: Faults, tick: number): void {
    if (tick === 0) this.player?.restart(faults);
    else this.player?.run.intervene(faults);
    this.adopt({ ...this.scenario, faults });
  }

  private attend(focus: Focus): void {
    this.focus = focus;
    if (this.player === undefined) return;
    this.player.ticksPerSecond = focus.ticksPerSecond;
    this.player.run.metric = focus.metric;
  }

  private async load(isPlaying: boolean): Promise<void> {
    this.adopt(this.scenario);
    const program = await fetchProgram(this.scenario);
    this.adopt(program.scenario);
    const run = new LiveRun(program.scenario, program.compiled, program.modules);
    this.player = new Player(run, {
      show: (player) => this.show(player),
      fail: (error) => this.fail(error),
    });
    this.attend(this.focus);
    if (isPlaying) this.player.play();
    const warnings = this.isAsOpened ? this.opened.warnings : [];
    this.report({ type: 'program', program: factsOf(run.simulation, warnings) });
  }

  private get isAsOpened(): boolean {
    return JSON.stringify(this.scenario) === JSON.stringify(this.opened.scenario);
  }

  private adopt(scenario: Scenario): void {
    this.scenario = scenario;
    this.report({ type: 'scenario', scenario, text: scenarioText(scenario) });
  }

  private show(player: Player): void {
    const savedDigest = player.hasEnded && this.isAsOpened ? this.opened.savedDigest : undefined;
    this.report({ type: 'snapshot', snapshot: snapshotOf(player, this.focus, savedDigest) });
  }

  fail(error: unknown): void {
    const located = locateFailure(error, this.player?.run.simulation.setup.groups ?? []);
    const text = describeThrown(located);
    this.report({ type: 'problem', text });
  }
}
