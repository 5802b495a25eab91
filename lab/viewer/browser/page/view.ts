import type { Scenario } from '../../../input/scenario/schema';
import type { Command, FieldName, ProgramFacts, Report, Revision, Snapshot } from '../messages';

export type Layer = Exclude<FieldName, 'holders'> | 'outcome';
export type Tool = 'inspect' | 'kill' | 'shape' | 'wall' | 'erase';

/** All that the page shows. Panels read it, and change it through its methods. */
export class View {
  title = '';
  behaviors: readonly string[] = [];
  scenario?: Scenario;
  scenarioText = '';
  program?: ProgramFacts;
  snapshot?: Snapshot;
  problem?: string;
  isCompiling = false;
  /** The room as the user has redrawn it, until it is compiled. */
  draft?: string[];
  layer: Layer = 'probe:weight';
  tool: Tool = 'inspect';
  showsRobots = true;
  ticksPerSecond = Infinity;
  private scenarioRows: readonly string[] = ['.'];

  constructor(
    readonly send: (command: Command) => void,
    readonly redraw: () => void,
  ) {}

  /** `#` wall, `o` shape, `.` otherwise. */
  get rows(): readonly string[] {
    return this.draft ?? this.scenarioRows;
  }

  /** The snapshot, unless it is of a room that has been redrawn since. */
  get live(): Snapshot | undefined {
    return this.draft ? undefined : this.snapshot;
  }

  get isLine(): boolean {
    return this.scenario !== undefined && 'line' in this.scenario.map;
  }

  /** The shape that the run is judged by, which for a single harmonic is not in the rows. */
  get wanted(): readonly string[] {
    return (this.live && this.program?.wanted) ?? this.rows;
  }

  get hasShape(): boolean {
    return this.wanted.some((row) => row.includes('o'));
  }

  get isPlaying(): boolean {
    return this.live?.isPlaying ?? false;
  }

  receive(report: Exclude<Report, { type: 'file' }>): void {
    if (report.type === 'opened') [this.title, this.behaviors] = [report.title, report.behaviors];
    if (report.type === 'scenario') this.adopt(report.scenario, report.text);
    if (report.type === 'compiling') {
      this.isCompiling = true;
      this.program = this.snapshot = this.problem = undefined;
    }
    if (report.type === 'problem') this.fail(report.text);
    if (report.type === 'program') this.install(report.program);
    // One that was under way when the scenario was revised is of the run before.
    if (report.type === 'snapshot' && !this.isCompiling) {
      if (this.snapshot?.phase === 'failed' && report.snapshot.phase !== 'failed') {
        this.problem = undefined;
      }
      this.snapshot = report.snapshot;
    }
    this.redraw();
  }

  show(layer: Layer): void {
    this.layer = layer;
    this.send({ type: 'show', field: layer === 'outcome' ? 'holders' : layer });
    this.redraw();
  }

  redrawRoom(rows: string[]): void {
    if (this.draft === undefined) this.send({ type: 'pause' });
    this.draft = rows;
    this.redraw();
  }

  revise(revision: Revision): void {
    const rows = this.draft;
    this.send({ type: 'revise', revision: { ...revision, rows } });
    this.scenarioRows = this.rows;
    this.draft = this.snapshot = undefined;
    this.isCompiling = true;
    this.redraw();
  }

  /** Sends a command that is about the room as it is now drawn. */
  act(command: Command): void {
    if (this.draft) this.revise({});
    this.send(command);
  }

  /** No snapshot need follow: it may be a probe that has failed. */
  private fail(problem: string): void {
    this.problem = problem;
    this.isCompiling = false;
    this.snapshot &&= { ...this.snapshot, phase: 'failed', isPlaying: false };
  }

  private adopt(scenario: Scenario, text: string): void {
    const { map, shape } = scenario;
    this.scenario = scenario;
    this.scenarioText = text;
    this.scenarioRows = 'rows' in map ? map.rows : (shape?.rows ?? ['.'.repeat(map.line)]);
  }

  private install(program: ProgramFacts): void {
    this.program = program;
    this.isCompiling = false;
    const has = (layer: Layer) => program.probes.some((name) => layer === `probe:${name}`);
    if (!this.layer.startsWith('probe:') || has(this.layer)) return;
    this.show(has('probe:weight') ? 'probe:weight' : 'density');
  }
}

/** Sets a part of the page up, and gives the function that brings it up to date. */
export type Panel = (view: View) => () => void;
