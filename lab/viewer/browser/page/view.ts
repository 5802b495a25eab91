import type { ParamValues } from '../../../../hal/behavior';
import { groupsOf } from '../../../input/scenario/groups';
import type { Scenario } from '../../../input/scenario/schema';
import type { Opened } from '../../routes';
import type { Command, Focus, GridName, ProgramFacts, Report, Snapshot } from '../messages';
import { download } from './dom';
import { revised, type Revision } from './revise';
import { Simulator } from './simulator';

export type Layer = Exclude<GridName, 'holders'> | 'outcome';
export type Tool = 'inspect' | 'kill' | 'shape' | 'wall' | 'erase';

/** All that the page shows. Panels read it, and change it through its methods. */
export class View {
  scenario: Scenario;
  scenarioText = '';
  program?: ProgramFacts;
  /** By group. They outlast a program that fails, as one of them may be the cause. */
  params: readonly ParamValues[] = [];
  snapshot?: Snapshot;
  problem?: string;
  isCompiling = false;
  /** The room as the user has redrawn it, until it is compiled. */
  draft?: string[];
  layer: Layer = 'probe:weight';
  tool: Tool = 'inspect';
  showsRobots = true;
  focus: Focus = { ticksPerSecond: Infinity, grid: 'probe:weight' };
  /** Whether the next program plays at once. The end of a run or an error does not change it. */
  private wantsToPlay = false;
  private scenarioRows: readonly string[];
  private readonly simulator = new Simulator((report) => this.receive(report));

  constructor(
    readonly opened: Opened,
    readonly redraw: () => void,
  ) {
    this.scenario = opened.scenario;
    this.scenarioRows = rowsOf(opened.scenario);
  }

  /** `#` wall, `o` shape, `.` otherwise. */
  get rows(): readonly string[] {
    return this.draft ?? this.scenarioRows;
  }

  /** The snapshot, unless it is of a room that has been redrawn since. */
  get live(): Snapshot | undefined {
    return this.draft ? undefined : this.snapshot;
  }

  get isLine(): boolean {
    return 'line' in this.scenario.map;
  }

  /** The shape that the run is judged by, which for a single harmonic is not in the rows. */
  get wanted(): readonly string[] {
    return (this.live && this.program?.wanted) ?? this.rows;
  }

  get hasShape(): boolean {
    return this.wanted.some((row) => row.includes('o'));
  }

  get isPlaying(): boolean {
    return this.live?.isPlaying ?? (this.isCompiling && this.wantsToPlay);
  }

  get fieldLayers(): Layer[] {
    return Object.keys(this.scenario.fields ?? {}).map((name): Layer => `field:${name}`);
  }

  attend(change: Partial<Focus>): void {
    this.focus = { ...this.focus, ...change };
    this.send({ type: 'focus', focus: this.focus });
  }

  show(layer: Layer): void {
    this.layer = layer;
    this.attend({ grid: layer === 'outcome' ? 'holders' : layer });
  }

  redrawRoom(rows: string[]): void {
    if (this.draft === undefined) this.send({ type: 'pause' });
    this.draft = rows;
    this.redraw();
  }

  /** Compiles the scenario with this change, and with the behaviours as they now are on disk. */
  revise(revision: Revision): void {
    const { opened, focus, wantsToPlay: isPlaying } = this;
    const scenario = revised(this.scenario, { ...revision, rows: this.draft }, opened.scenario);
    this.adopt(scenario);
    const edited = groupsOf(scenario).findIndex(({ name }) => name === revision.group);
    this.params = this.params.map((own, nth) =>
      nth === edited ? { ...own, ...revision.params } : own,
    );
    if (revision.behavior !== undefined) this.params = [];
    this.draft = this.program = this.snapshot = this.problem = undefined;
    this.isCompiling = true;
    this.simulator.start({ type: 'order', opened, scenario, focus, isPlaying });
    this.redraw();
  }

  /** Sends a command that is about the room as it is now drawn. */
  act(command: Command): void {
    if (this.draft) this.revise({});
    this.send(command);
  }

  private send(command: Command): void {
    const { type } = command;
    if (type === 'play' || type === 'pause' || type === 'step') this.wantsToPlay = type === 'play';
    this.simulator.send(command);
    this.redraw();
  }

  private receive(report: Report): void {
    if (report.type === 'file') download('scenario.yaml', report.text);
    if (report.type === 'scenario') {
      this.adopt(report.scenario);
      this.scenarioText = report.text;
    }
    if (report.type === 'problem') this.fail(report.text);
    if (report.type === 'program') this.install(report.program);
    if (report.type === 'snapshot') this.follow(report.snapshot);
    this.redraw();
  }

  private follow(snapshot: Snapshot): void {
    const { phase, isPlaying } = snapshot;
    if (this.snapshot?.phase === 'failed' && phase !== 'failed') this.problem = undefined;
    if (phase === 'paused' || phase === 'playing') this.wantsToPlay = isPlaying;
    this.snapshot = snapshot;
  }

  /** No snapshot need follow: it may be a probe that has failed. */
  private fail(problem: string): void {
    this.problem = problem;
    this.isCompiling = false;
    this.snapshot &&= { ...this.snapshot, phase: 'failed', isPlaying: false };
  }

  private adopt(scenario: Scenario): void {
    this.scenario = scenario;
    this.scenarioRows = rowsOf(scenario);
  }

  private install(program: ProgramFacts): void {
    this.program = program;
    this.params = program.params;
    this.isCompiling = false;
    const has = (layer: Layer) => program.probes.some((name) => layer === `probe:${name}`);
    if (!this.layer.startsWith('probe:') || has(this.layer)) return;
    this.show(has('probe:weight') ? 'probe:weight' : (this.fieldLayers[0] ?? 'density'));
  }
}

function rowsOf({ map, shape }: Scenario): readonly string[] {
  return 'rows' in map ? map.rows : (shape?.rows ?? ['.'.repeat(map.line)]);
}

/** Sets a part of the page up, and gives the function that brings it up to date. */
export type Panel = (view: View) => () => void;
