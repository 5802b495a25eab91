import { describeThrown } from '../../../../sim-world/behavior-error';
import { BUILT_IN_NAMES } from '../../../input/scenario/behavior-name';
import { scenarioText } from '../../../input/scenario/scenario-text';
import type { Scenario } from '../../../input/scenario/schema';
import { locateFailure } from '../../../runtime/behaviors/source-line';
import type { Opened } from '../../routes';
import { withRate, withWipeout, type Faults } from '../interventions';
import type { Command, Report, Revision } from '../messages';
import { fetchProgram } from './client';
import { LiveRun } from './live-run';
import { Player } from './player';
import { revised } from './revise';
import { factsOf, snapshotOf, type Focus } from './snapshot';

/** Carries out the page's commands, one after the other. */
export class Session {
  private scenario: Scenario;
  /** Undefined while the scenario does not compile. */
  private player?: Player;
  private ticksPerSecond = Infinity;
  private readonly focus: Focus = { field: 'probe:weight' };
  private queue = Promise.resolve();
  private compilation = new AbortController();

  constructor(
    private readonly opened: Opened,
    private readonly report: (report: Report) => void,
  ) {
    this.scenario = opened.scenario;
    const behaviors = [...new Set([...BUILT_IN_NAMES, opened.scenario.behavior])];
    report({ type: 'opened', title: opened.title, behaviors });
    this.accept({ type: 'revise', revision: {} });
  }

  accept(command: Command): void {
    if (command.type === 'revise') {
      this.compilation.abort();
      this.compilation = new AbortController();
    }
    const { signal } = this.compilation;
    this.queue = this.queue
      .then(() =>
        command.type === 'revise' ? this.load(command.revision, signal) : this.obey(command),
      )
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
      case 'speed':
        this.ticksPerSecond = command.ticksPerSecond;
        if (player) player.ticksPerSecond = command.ticksPerSecond;
        return;
      case 'show':
        this.focus.field = command.field;
        return;
      case 'inspect':
        this.focus.robot = command.robot;
        return;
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

  private async load(revision: Revision, signal: AbortSignal): Promise<void> {
    this.player?.stop();
    this.player = undefined;
    this.adopt(revised(this.scenario, revision, this.opened.scenario));
    this.report({ type: 'compiling' });
    const program = await fetchProgram(this.scenario, signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    if (!program) return;
    this.adopt(program.scenario);
    const run = new LiveRun(program.scenario, program.compiled, program.modules);
    this.player = new Player(run, {
      show: (player) => this.show(player),
      fail: (error) => this.fail(error),
    });
    this.player.ticksPerSecond = this.ticksPerSecond;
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
