import type { AnyNode, ForOfStatement, SwitchStatement, VariableDeclaration } from 'acorn';
import { constant, not, numberOf, UNDEFINED } from '../ir/build';
import { FIELD_FACTS, fitsIn, Type } from '../ir/fact';
import type { Case, Expression } from '../ir/nodes';
import { binary } from './arithmetic';
import { assume } from './assume';
import { bind } from './bindings';
import { order } from './compare';
import { Refusal, type Context, type Target } from './context';
import { scalar } from './convert';
import { atNode, condition, perform } from './expressions';
import { branch, truthOf } from './flow';
import { itemAt, lengthOf } from './lists';
import { loop } from './loops';
import { operate } from './operators';
import { isAt } from './select';
import { load, newSlot, store } from './slots';
import { joinStates, type State } from './state';
import { REFUSED, type Value } from './values';

const REWRITES: Readonly<Record<string, readonly [what: string, rewrite: string]>> = {
  TryStatement: ['`try`', 'Test for the case beforehand'],
  ForInStatement: ['`for…in`', 'Use `for (const key of Object.keys(object))`'],
  ClassDeclaration: ['a class', 'Use a plain object and functions'],
};

export function execute(context: Context, node: AnyNode, names: readonly string[] = []): void {
  atNode(context, node, () => context.guard(() => (run(context, node, names), UNDEFINED)));
}

/** A function can be called above its declaration. */
export function hoist(context: Context, nodes: readonly AnyNode[]): void {
  const { scope } = context.position;
  for (const node of nodes) {
    if (node.type !== 'FunctionDeclaration' || !node.id) continue;
    scope.bindings.set(node.id.name, { kind: 'closure', node, scope, name: node.id.name });
  }
}

function run(context: Context, node: AnyNode, names: readonly string[]): unknown {
  const doing = (inner: AnyNode | null | undefined) => () => {
    if (inner) context.execute(inner);
    return UNDEFINED;
  };
  switch (node.type) {
    case 'EmptyStatement':
    case 'DebuggerStatement':
    case 'FunctionDeclaration':
      return;
    case 'ExpressionStatement':
      return perform(context, node.expression);
    case 'VariableDeclaration':
      return declare(context, node);
    case 'BlockStatement':
      return context.inScope(() => {
        hoist(context, node.body);
        node.body.forEach((each) => context.execute(each));
      });
    case 'IfStatement':
      return branch(
        context,
        condition(context, node.test),
        doing(node.consequent),
        doing(node.alternate),
      );
    case 'SwitchStatement':
      return context.inScope(() => choose(context, node));
    case 'LabeledStatement':
      if (/^(For|While|DoWhile|Labeled)/.test(node.body.type)) {
        return execute(context, node.body, [...names, node.label.name]);
      }
      return labelled(context, [...names, node.label.name], doing(node.body));
    case 'WhileStatement':
      return loop(context, {
        names,
        test: () => condition(context, node.test),
        body: doing(node.body),
      });
    case 'DoWhileStatement': {
      const next = (leave: () => never) =>
        void branch(context, not(condition(context, node.test)), leave);
      return loop(context, { names, body: doing(node.body), next });
    }
    case 'ForStatement':
      return context.inScope(() => {
        const { init, test, update } = node;
        if (init?.type === 'VariableDeclaration') context.execute(init);
        else if (init) perform(context, init);
        loop(context, {
          names,
          test: test ? () => condition(context, test) : undefined,
          body: doing(node.body),
          next: update ? () => perform(context, update) : undefined,
        });
      });
    case 'ForOfStatement':
      return forOf(context, node, names);
    case 'BreakStatement':
    case 'ContinueStatement': {
      const continues = node.type === 'ContinueStatement';
      const isMeant = ({ kind, names }: Target) =>
        node.label
          ? names.includes(node.label.name)
          : kind === 'loop' || (kind === 'switch' && !continues);
      return context.jump(context.position.targets.findLast(isMeant) as Target, continues);
    }
    case 'ReturnStatement': {
      const value = node.argument ? context.evaluate(node.argument) : UNDEFINED;
      return context.jump(context.position.targets[0], false, value);
    }
    case 'ThrowStatement': {
      const { argument } = node;
      const parts = argument.type === 'NewExpression' ? argument.arguments : [argument];
      parts.forEach((part) => perform(context, part));
      return context.fail();
    }
    default: {
      const [what, rewrite] = REWRITES[node.type] ?? [
        'this statement',
        'Use `if`, loops and functions',
      ];
      throw new Refusal(`${what} is not translated`, rewrite);
    }
  }
}

function declare(context: Context, { kind, declarations }: VariableDeclaration): void {
  for (const { id, init } of declarations) {
    const name = id.type === 'Identifier' ? id.name : undefined;
    const value = init ? context.evaluate(init, name) : UNDEFINED;
    bind(context, id, value, kind === 'const' ? kind : 'let');
  }
  if (kind !== 'const' && kind !== 'let') {
    throw new Refusal(`\`${kind}\` is not translated`, 'Use `let` or `const`');
  }
}

/** Runs a statement that `break` can leave, and gives all that is known where it ends. */
function leaving(context: Context, target: Target, work: () => State | undefined) {
  const end = context.within({ targets: [...context.position.targets, target] }, work);
  return context.takeExits(target).reduce((all, { state }) => joinStates(all, state), end);
}

function labelled(context: Context, names: readonly string[], work: () => void): void {
  const label = { name: names[0] };
  const end = leaving(context, { kind: 'block', label, names }, () => {
    const { block, state } = context.attempt(context.state, work);
    context.emit({ kind: 'block', label, body: block });
    return state;
  });
  context.goOnFrom(end);
}

function choose(context: Context, node: SwitchStatement): void {
  const { selector, numbers } = selectorOf(context, node);
  const label = { name: 'choice' };
  const entry = context.state;
  const tests = numbers.map((value) => value && isAt(selector, value.fact.low));
  const unmatched = tests.reduce<State | undefined>(
    (state, test) => (state && test ? assume(state, test, false) : state),
    entry,
  );
  hoist(
    context,
    node.cases.flatMap(({ consequent }) => consequent),
  );
  const end = leaving(context, { kind: 'switch', label, names: [] }, () => {
    const cases: Case[] = [];
    let state: State | undefined;
    node.cases.forEach(({ test, consequent }, nth) => {
      const matches = tests[nth];
      const entered = test ? matches && assume(entry, matches, true) : unmatched;
      const done = context.attempt(joinStates(state, entered), () =>
        consequent.forEach((each) => context.execute(each)),
      );
      const value = numbers[nth];
      // A case that only the one above it reaches needs no label.
      if (entered)
        cases.push({
          value: value && { ...constant(value.fact.low), ...nameOf(value) },
          body: done.block,
        });
      else cases.at(-1)?.body.push(...done.block);
      state = done.state;
    });
    context.emit({ kind: 'switch', label, value: selector, cases });
    return joinStates(state, node.cases.every(({ test }) => test) ? unmatched : undefined);
  });
  context.goOnFrom(end);
}

const nameOf = (value: Expression) => (value.op === 'constant' ? { name: value.name } : {});

/** A whole number that selects the case, and each case's own. C's `switch` takes nothing else. */
function selectorOf(context: Context, { discriminant, cases }: SwitchStatement) {
  const given = context.evaluate(discriminant);
  const value = given.kind === 'scalar' ? context.share(given) : given;
  const tried = context.attempt(context.state, () =>
    cases.map(({ test }) => test && context.evaluate(test)),
  );
  const isWhole = (one: Value): one is Expression =>
    one.kind === 'scalar' && one.fact.type === Type.whole && fitsIn(one.fact, FIELD_FACTS.i32);
  const own = tried.state && tried.block.length === 0 ? tried.value : [REFUSED];
  const known = own.flatMap((one) => (one ? [isWhole(one) ? numberOf(one) : undefined] : []));
  if (isWhole(value) && !known.includes(undefined) && new Set(known).size === known.length) {
    return {
      selector: value,
      numbers: own.map((one) => (one ?? undefined) as Expression | undefined),
    };
  }
  const kept = context.keep(value);
  const firstMatch = (nth: number): Value => {
    if (nth === cases.length) return constant(-1);
    const { test } = cases[nth];
    if (!test) return firstMatch(nth + 1);
    const isEqual = context.guard(() =>
      operate(context, '===', context.refresh(kept), context.evaluate(test)),
    );
    return branch(
      context,
      truthOf(context, isEqual),
      () => constant(nth),
      () => firstMatch(nth + 1),
    );
  };
  const selector = context.keep(scalar(firstMatch(0)), 'selected');
  return { selector, numbers: cases.map(({ test }, nth) => (test ? constant(nth) : undefined)) };
}

function forOf(context: Context, node: ForOfStatement, names: readonly string[]): void {
  const { left, right } = node;
  const { callee } = right.type === 'CallExpression' ? right : { callee: undefined };
  const isView =
    right.type === 'CallExpression' &&
    right.arguments.length === 0 &&
    callee?.type === 'MemberExpression' &&
    !callee.computed;
  const view = isView && callee.property.type === 'Identifier' ? callee.property.name : '';
  const hasView = isView && /^(entries|keys|values)$/.test(view);
  const array = context.evaluate(hasView ? callee.object : right);
  const round = (item: Value) =>
    context.inScope(() => {
      if (left.type !== 'VariableDeclaration') bind(context, left, item, 'assignment');
      else bind(context, left.declarations[0].id, item, left.kind === 'const' ? 'const' : 'let');
      context.execute(node.body);
    });
  if (context.guard(() => lengthOf(context, array)) === REFUSED) {
    return loop(context, {
      names,
      test: () => truthOf(context, REFUSED),
      body: () => round(REFUSED),
    });
  }
  if (left.type === 'VariableDeclaration' && left.kind === 'var') {
    throw new Refusal('`var` is not translated', 'Use `let` or `const`');
  }
  const counter = newSlot(context, 'index', context.siteOf(node));
  store(context, counter, constant(0));
  const index = () => scalar(load(context, counter));
  const body = () => {
    if (hasView && view === 'keys') return round(index());
    if (!hasView || view === 'values') return round(itemAt(context, array, index()));
    const pair = [index(), itemAt(context, array, index())].map((one) => context.keep(one, 'item'));
    round({
      kind: 'group',
      isTuple: true,
      members: new Map(pair.map((one, nth) => [`${nth}`, one])),
    });
  };
  loop(context, {
    names,
    test: () => order(context, '<', index(), lengthOf(context, array)),
    body,
    next: () => store(context, counter, binary(context, 'add', index(), constant(1))),
  });
}
