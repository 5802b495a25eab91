/** A rectangle of cells, from its top left. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Limits a fault. What is left out is not limited. */
export interface Scope {
  /** The first tick. */
  readonly from?: number;
  /** The first tick that is spared again. */
  readonly until?: number;
  readonly region?: Region;
  /** The share of robots that the fault can touch. */
  readonly share?: number;
  /** The name of the only group that it can touch. */
  readonly group?: string;
}

export interface Rule extends Scope {
  readonly rate: number;
}

/** A bare number is a rate without limits. Rules in a list act independently. */
export type FaultSetting = number | Rule | readonly Rule[];

export interface ObstacleChange {
  readonly at: number;
  readonly region: Region;
  readonly change: 'appears' | 'goes';
}

export interface Wipeout {
  readonly at: number;
  readonly region: Region;
  readonly share?: number;
  readonly group?: string;
}

/** Each fault that has a rate, with the name under which a result counts it. */
export const RATED_FAULTS = {
  slip: 'slips',
  stall: 'stalls',
  bias: 'biasedMoves',
  loss: 'losses',
  corruption: 'corruptions',
  duplication: 'duplications',
  delay: 'delays',
  capacity: 'overCapacity',
  falseWall: 'falseWalls',
  missedWall: 'missedWalls',
  clockDrift: 'driftedSteps',
  clockJitter: 'jitteredSteps',
  lateBoot: 'lateBoots',
  death: 'deaths',
  reboot: 'reboots',
  stuck: 'stuckRobots',
  bitFlip: 'bitFlips',
  carry: 'carries',
  liar: 'lies',
  fieldNoise: 'noisyReadings',
} as const;

export type RatedFault = keyof typeof RATED_FAULTS;

/** docs/faults.md says what each one does. */
export type FaultOptions = { readonly [Name in RatedFault]?: FaultSetting } & {
  readonly obstacle?: ObstacleChange | readonly ObstacleChange[];
  readonly wipeout?: Wipeout | readonly Wipeout[];
};

export function listOf<Item extends object>(items: Item | readonly Item[] | undefined): Item[] {
  return items === undefined ? [] : ([items].flat() as Item[]);
}

/** The rules of a setting that can have an effect. */
export function rulesOf(setting: FaultSetting | undefined): Rule[] {
  const rules = listOf<Rule>(typeof setting === 'number' ? { rate: setting } : setting);
  return rules.filter((rule) => rule.rate > 0);
}

export function inRegion(region: Region, x: number, y: number): boolean {
  const [dx, dy] = [x - region.x, y - region.y];
  return dx >= 0 && dy >= 0 && dx < region.width && dy < region.height;
}
