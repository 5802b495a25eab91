import { restoreState, stateOf } from '../../../../sim-world/world-state';
import type { Scenario } from '../../../input/scenario/schema';
import type { BehaviorModule } from '../../../runtime/behaviors/module';
import { codeOf, setupOf, type Compiled } from '../../../runtime/setup';
import { Simulation } from '../../../runtime/simulation';
import { hasSamePast, type Faults } from '../interventions';
import { History } from './history';

/** A run whose faults can change on the way. It is always what `scenario` gives from tick 0. */
export class LiveRun {
  simulation: Simulation;
  history: History;
  /** The metric that the user has chosen to plot. */
  metric?: string;
  private replayUntil = 0;

  constructor(
    public scenario: Scenario,
    private readonly compiled: Compiled,
    private readonly modules: readonly BehaviorModule[],
  ) {
    this.simulation = new Simulation(setupOf(scenario, compiled, modules.map(codeOf)));
    this.history = new History(this.simulation);
  }

  /** The user's present, which the world lags behind during a replay. */
  get tick(): number {
    return Math.max(this.simulation.world.tick, this.replayUntil);
  }

  get isReplaying(): boolean {
    return this.simulation.world.tick < this.replayUntil && !this.simulation.isOver;
  }

  advance(): void {
    this.simulation.advance();
    this.history.record(this.simulation, this.metric);
  }

  restart(faults = this.scenario.faults): void {
    this.rebuild(faults);
    this.history = new History(this.simulation);
    this.replayUntil = 0;
  }

  /** Goes on from the present state if the new faults lead to it too, and else replays. */
  intervene(faults: Faults): void {
    const { tick } = this;
    const { world, recorder } = this.simulation;
    if (world.tick > 0 && hasSamePast(this.scenario.faults, faults, world.tick)) {
      this.rebuild(faults);
      restoreState(this.simulation.world, stateOf(world));
      if (recorder && this.simulation.recorder) this.simulation.recorder.series = recorder.series;
    } else {
      this.restart(faults);
      this.replayUntil = tick;
    }
  }

  private rebuild(faults: Faults): void {
    const scenario = { ...this.scenario, faults };
    this.simulation = new Simulation(setupOf(scenario, this.compiled, this.modules.map(codeOf)));
    this.scenario = scenario;
  }
}
