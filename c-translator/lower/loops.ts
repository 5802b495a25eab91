// Finds what holds in every round of a loop. A short loop is followed round by round, which gives
// its counters their smallest types. In a longer one, what keeps growing is given room to grow.
import { constant } from '../ir/build';
import { FIELD_FACTS, includes, isFloat, join, WIDE_MAX, type Fact } from '../ir/fact';
import { Effect, type Expression, type Statement, type Variable } from '../ir/nodes';
import { expressionsOf, statementsIn } from '../ir/walk';
import { assume } from './assume';
import type { Context, Target } from './context';
import { isAlive } from './flow';
import { includesState, joinStates, type State } from './state';

/** By how many loops are around it. Counting those of inner loops, a function has a budget too. */
const ROUNDS_FOLLOWED = [260, 34, 17];
const ROUNDS_PER_FUNCTION = 6000;
const LEAST_ROUNDS_FOLLOWED = 2;
/** A loop over so few items is followed to its end, whatever the budget. */
const FEW_ROUNDS = 9;
/** Just within an int32_t after a sum of two, and within JavaScript's whole numbers. */
const CAPS = [1_070_000_000, 9e15];
const NARROWING_ROUNDS = 2;
/** Room in an array costs RAM, so up to this it is given entry by entry. */
const SHORT_LENGTH = 32;

export interface Loop {
  readonly names: readonly string[];
  readonly test?: () => Expression;
  readonly body: () => void;
  /** The most rounds that it is expected to take. */
  readonly rounds?: number;
  /** What `continue` goes on with. */
  readonly next?: (leave: () => never) => void;
}

interface Round {
  readonly statement: Statement;
  /** Where the next round starts, and where the loop ends. */
  readonly again: State | undefined;
  readonly after: State | undefined;
}

export function loop(context: Context, parts: Loop): void {
  const born = context.unit.nextId();
  const { exits, state: entry } = context;
  const round = (state: State): Round => {
    // Only the last round that is followed becomes code, so only its jumps count.
    context.exits = [...exits];
    const { statement, again, after } = follow(context, parts, state);
    const outlasting = (all: State) => new Map([...all].filter(([one]) => one.born < born));
    return { statement, again: again && outlasting(again), after: after && outlasting(after) };
  };

  const { failedChecks } = context;
  const followed = roundByRound(context, entry, round, parts.rounds);
  let last = followed.isComplete ? round(followed.seen) : undefined;
  const { longest } = context;
  // Rounds that were followed one by one may have computed a fraction more exactly than the chip.
  // Or they may have ended at a failure, after which the chip must still reach the loop's end.
  const isExact = last && !rounds(last.statement) && context.failedChecks === failedChecks;
  const isTrusted = last && (isExact || !last.again || includesState(followed.seen, last.again));
  if (last?.again && !isTrusted)
    context.longest = lengthsReached(longest, entry, followed, last.again);
  if (last === undefined || !isTrusted) last = settled(context, entry, followed.seen, round);
  context.longest = longest;
  context.block.push(last.statement);
  context.goOnFrom(isExact ? followed.after : last.after);
}

function rounds(statement: Statement): boolean {
  const expressions = statementsIn([statement]).flatMap(expressionsOf);
  return expressions.some(({ effects }) => effects & Effect.differs);
}

/** Room for each array to grow in every round, and in one more that a rounding error may add. */
function lengthsReached(
  known: Context['longest'],
  entry: State,
  { seen, count }: ReturnType<typeof roundByRound>,
  again: State,
) {
  const longest = new Map(known);
  for (const [variable, { high }] of entry) {
    if (!variable.isLength) continue;
    const [before, after] = [seen, again].map((state) => (state.get(variable) as Fact).high);
    const most = Math.max(after, high + (count + 1) * (after - before));
    if (after > before) longest.set(variable, Math.min(most, known.get(variable) ?? Infinity));
  }
  return longest;
}

function roundByRound(
  context: Context,
  entry: State,
  round: (state: State) => Round,
  expected = Infinity,
) {
  const least = expected <= FEW_ROUNDS ? expected + 1 : LEAST_ROUNDS_FOLLOWED;
  const most = ROUNDS_FOLLOWED[context.position.loopDepth] ?? LEAST_ROUNDS_FOLLOWED;
  let [state, seen] = [entry, entry];
  let after: State | undefined;
  let count = 0;
  let fillsArray = false;
  const isAffordable = () => count < most && context.rounds <= ROUNDS_PER_FUNCTION;
  // Only the number of its rounds bounds an array that a loop fills.
  const isNeeded = () => count < (fillsArray ? ROUNDS_FOLLOWED[0] : least);
  for (; isAffordable() || isNeeded(); count++) {
    const { again, after: ending } = round(state);
    after = joinStates(after, ending);
    if (again === undefined || includesState(state, again))
      return { seen, after, count, isComplete: true };
    fillsArray ||= [...seen].some(
      ([one, { high }]) => one.isLength && high < (again.get(one) as Fact).high,
    );
    state = again;
    seen = joinStates(seen, again) as State;
  }
  return { seen, after, count, isComplete: false };
}

/** A round that ends within what it started from, and so stands for all rounds. */
function settled(context: Context, entry: State, seen: State, round: (state: State) => Round) {
  let state = seen;
  let last = round(state);
  while (last.again && !includesState(state, last.again)) {
    state = widened(context, state, last.again);
    last = round(state);
  }
  for (let count = 0; count < NARROWING_ROUNDS; count++) {
    const narrower = joinStates(entry, last.again) as State;
    if (includesState(narrower, state)) break;
    const { exits } = context;
    const tried = round(narrower);
    if (tried.again && !includesState(narrower, tried.again)) {
      context.exits = exits;
      break;
    }
    [state, last] = [narrower, tried];
  }
  return last;
}

function widened(context: Context, before: State, after: State): State {
  const state = joinStates(before, after) as State;
  for (const [variable, fact] of state) {
    const known = before.get(variable);
    if (known === undefined || includes(known, fact)) continue;
    if (variable.role === 'ram') state.delete(variable);
    else state.set(variable, roomFor(context, variable, known, fact));
  }
  return state;
}

/** Assignments that would pass a cap by a little then fail the robot: see `assign`. */
function roomFor(context: Context, variable: Variable, known: Fact, fact: Fact): Fact {
  const [falls, rises] = [fact.low < known.low, fact.high > known.high];
  if (!falls && !rises) return fact;
  if (variable.isLength) {
    const room = context.longest.get(variable) ?? fact.high * (fact.high < SHORT_LENGTH ? 1 : 2);
    return { ...fact, low: falls ? 0 : fact.low, high: rises ? room : fact.high };
  }
  const reached = Math.max(falls ? -fact.low : 0, rises ? fact.high : 0);
  const cap = isFloat(fact) ? undefined : CAPS.find((one) => reached <= one / 2);
  if (cap !== undefined) context.caps.set(variable, cap);
  const bound = cap ?? (isFloat(fact) ? FIELD_FACTS.f32.high : WIDE_MAX);
  return join(fact, { ...fact, low: falls ? -bound : fact.low, high: rises ? bound : fact.high });
}

function follow(context: Context, { names, test, body, next }: Loop, state: State): Round {
  const { targets, loopDepth, at } = context.position;
  const target: Target = { kind: 'loop', label: { name: names[0] ?? 'loop' }, names };
  context.rounds++;
  return context.within({ targets: [...targets, target], loopDepth: loopDepth + 1 }, () => {
    const tested = context.attempt(state, test ?? (() => constant(true)));
    const condition = isAlive(tested) ? tested.value : constant(false);
    const [goesOn, ends] = [true, false].map(
      (answer) => tested.state && assume(tested.state, condition, answer),
    );
    const done = context.attempt(goesOn, body);
    const meet = (first: State | undefined, continues: boolean) =>
      context
        .takeExits(target, continues)
        .reduce((all, { state }) => joinStates(all, state), first);
    const stepped = context.attempt(meet(done.state, true), () =>
      next?.(() => context.jump(target)),
    );
    const parts = { before: tested.block, body: done.block, next: stepped.block };
    return {
      statement: { kind: 'loop', label: target.label, test: condition, ...parts, at },
      again: stepped.state,
      after: meet(ends, false),
    };
  });
}
