// Members and calls, one after another.
import type { AnyNode, CallExpression, MemberExpression } from 'acorn';
import { UNDEFINED } from '../ir/build';
import { isPointer } from '../ir/fact';
import { extremeOf } from './array-methods';
import { keyOf } from './bindings';
import type { Context } from './context';
import { branch, distribute, inOrder, isNullish } from './flow';
import { present } from './frames';
import { itemsFrom } from './literals';
import { member } from './members';
import type { Value } from './values';

type Link = MemberExpression | CallExpression;

/** `a.b?.c(d)` and the like. After a `?.` that meets nothing, the rest is not computed. */
export function chain(context: Context, last: Link, name?: string): Value {
  const links: Link[] = [];
  let start: AnyNode = last;
  for (; start.type === 'MemberExpression' || start.type === 'CallExpression';) {
    links.unshift(start);
    start = start.type === 'MemberExpression' ? start.object : start.callee;
  }
  const follow = (given: Value, nth: number, isChecked = false): Value => {
    const [link, next] = [links[nth], links[nth + 1]];
    if (link === undefined) return given;
    if (link.optional && !isChecked && given.kind !== 'refused') {
      const value = given.kind === 'scalar' ? context.share(given) : given;
      const rest = () => follow(context.refresh(value), nth, true);
      return branch(context, isNullish(context, value), () => UNDEFINED, rest);
    }
    if (link.type === 'CallExpression')
      return follow(
        call(context, link, () => given),
        nth + 1,
      );
    const [object, key] = inOrder(context, [
      () => given,
      () => keyOf(context, link.property, link.computed),
    ]);
    if (next?.type === 'CallExpression' && next.optional) {
      const owner = context.keep(object);
      const method = context.keep(context.guard(() => member(context, owner, key)));
      const rest = () =>
        follow(
          call(context, next, () => context.refresh(method), owner),
          nth + 2,
        );
      return method.kind === 'refused'
        ? method
        : branch(context, isNullish(context, method), () => UNDEFINED, rest);
    }
    if (next?.type === 'CallExpression')
      return follow(callMethod(context, next, object, key), nth + 2);
    return follow(
      context.guard(() => member(context, object, key)),
      nth + 1,
    );
  };
  return follow(context.evaluate(start, name), 0);
}

/** JavaScript finds the method, or fails for want of an object, before it computes the arguments. */
function callMethod(context: Context, node: CallExpression, object: Value, given: Value): Value {
  const key = context.keep(given, 'key');
  const methodOf = (owner: Value) => context.guard(() => member(context, owner, key));
  if (object.kind === 'scalar' && isPointer(object.fact))
    return call(context, node, methodOf, present(context, object));
  if (object.kind !== 'choice') {
    const owner = context.keep(object);
    const method = methodOf(owner);
    return call(context, node, () => method, owner);
  }
  const mayBeNullish = object.options.some(
    (one) => one?.kind === 'scalar' || one?.kind === 'choice',
  );
  if (mayBeNullish) branch(context, isNullish(context, object), () => context.fail());
  return call(context, node, methodOf, object);
}

function call(
  context: Context,
  node: CallExpression,
  calleeOf: (self: Value) => Value,
  owner?: Value,
) {
  const whenVarying = (list: Value) => extremeOf(context, calleeOf(owner ?? UNDEFINED), list);
  const [self, ...given] = itemsFrom(context, node.arguments, whenVarying, owner);
  const args = self.kind === 'choice' ? given.map((value) => context.keep(value)) : given;
  return context.within({ path: context.siteOf(node) }, () =>
    context.guard(() =>
      distribute(context, self, (one) => context.call(calleeOf(one), args, owner && one)),
    ),
  );
}
