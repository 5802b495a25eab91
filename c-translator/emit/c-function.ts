// One function in C. Each variable is declared in the innermost block that holds all its uses.
import { numberOf } from '../ir/build';
import { hasRange, isFloat, isPlain, isPointer } from '../ir/fact';
import type { Expression, Label, Location, Routine, Statement, Variable } from '../ir/nodes';
import { blocksOf, expressionsOf, isVariableRead, partsOf } from '../ir/walk';
import { storageOf } from '../passes/storage';
import {
  C_TYPES,
  canHold,
  declaration,
  floatLiteral,
  operand,
  rankOf,
  RANKS,
  typeFor,
  wholeLiteral,
  type Code,
} from './c-code';
import { CExpressions, SIGNS, type Vocabulary } from './c-expression';
import type { Names } from './names';

export interface Surroundings extends Omit<Vocabulary, 'variable'> {
  readonly names: Names;
  /** Of a field of RAM or a table. */
  globalName(variable: Variable): string;
  /** `file:line` */
  lineOf(at: Location): string | undefined;
}

type Of<Kind> = Statement & { kind: Kind };

function variablesOf(statement: Statement): Variable[] {
  const reads = expressionsOf(statement).flatMap((top) => partsOf(top).filter(isVariableRead));
  const own =
    statement.kind === 'declare'
      ? statement.variables
      : 'variable' in statement
        ? [statement.variable]
        : [];
  const all = [
    ...own,
    ...reads.map(({ variable }) => variable),
    ...blocksOf(statement).flat().flatMap(variablesOf),
  ];
  return all.filter(({ role }) => role === 'stable' || role === 'mutable');
}

const countOf = (variable: Variable, among: readonly Variable[]) =>
  among.filter((one) => one === variable).length;

export class CFunction {
  private readonly lines: string[] = [];
  private readonly storage;
  private readonly expressions;
  private readonly mentions: readonly Variable[];
  /** The variables that are in scope. */
  private locals = new Map<Variable, string>();
  private readonly labels = new Map<string, { label: Label; kind: string }>();
  private enclosing: readonly Of<'loop' | 'switch'>[] = [];
  private depth = 0;
  private lastLine: string | undefined;

  constructor(
    private readonly routine: Routine,
    private readonly surroundings: Surroundings,
  ) {
    this.storage = storageOf(routine);
    this.mentions = routine.body.flatMap(variablesOf);
    const variable = (one: Variable): Code => ({
      text: this.locals.get(one) ?? surroundings.globalName(one),
      type: one.type ?? typeFor(this.storage(one).fact),
    });
    this.expressions = new CExpressions({ ...surroundings, variable });
  }

  write(name: string, isExported: boolean): string {
    const { parameters, result, body, at } = this.routine;
    const list = parameters.map(({ variable }) => this.declared(variable)).join(', ') || 'void';
    const head = result ? declaration(typeFor(result), name) : `void ${name}`;
    this.line(`${isExported ? '' : 'static '}${head}(${list}) {`, at);
    const unused = parameters.filter(({ variable }) => !this.mentions.includes(variable));
    for (const { variable } of unused) this.line(`  (void)${this.locals.get(variable)};`);
    // A compiler cannot see all that the translator knows, and would miss a return.
    const isOpen = result && !['return', 'fail'].includes(body.at(-1)?.kind ?? '');
    this.block(isOpen ? [...body, { kind: 'fail', at }] : body);
    this.line('}');
    return this.lines.join('\n');
  }

  private line(text: string, at?: Location): void {
    const place = at && this.surroundings.lineOf(at);
    const comment = place && place !== this.lastLine ? `  // ${place}` : '';
    this.lastLine = place ?? this.lastLine;
    this.lines.push('  '.repeat(this.depth) + text + comment);
  }

  private declared(variable: Variable): string {
    const taken = new Set(this.locals.values());
    const name = this.surroundings.names.local(variable.name, taken);
    const { fact, length } = this.storage(variable);
    this.locals.set(variable, name);
    return declaration(variable.type ?? typeFor(fact), length ? `${name}[${length}]` : name);
  }

  private inScope(work: () => void): void {
    const { locals } = this;
    this.locals = new Map(locals);
    work();
    this.locals = locals;
  }

  private block(statements: readonly Statement[]): void {
    this.depth++;
    this.inScope(() => {
      for (let nth = 0; nth < statements.length; nth++) {
        const [statement, next] = statements.slice(nth);
        const start =
          next?.kind === 'loop' && this.isStartOf(next, statement) ? statement : undefined;
        this.declareFor(
          statement,
          statement.kind === 'assign' && !statement.index ? statement.variable : undefined,
        );
        if (start === undefined) {
          this.statement(statement);
          continue;
        }
        this.declareFor(next, start.variable);
        this.inScope(() => this.loop(next as Of<'loop'>, this.assignment(start)));
        nth++;
      }
    });
    this.depth--;
  }

  private isStartOf(loop: Of<'loop'>, statement: Statement): statement is Of<'assign'> {
    if (statement.kind !== 'assign' || statement.variable.role !== 'mutable' || statement.index)
      return false;
    const inside = countOf(statement.variable, variablesOf(loop));
    return (
      !this.locals.has(statement.variable) &&
      inside + 1 === countOf(statement.variable, this.mentions)
    );
  }

  private declareFor(statement: Statement, except: Variable | undefined): void {
    const bodies = statement.kind === 'loop' ? [statement.body] : blocksOf(statement);
    const inner = bodies.map((body) => body.flatMap(variablesOf));
    for (const variable of new Set(variablesOf(statement))) {
      const total = countOf(variable, this.mentions);
      if (variable === except || this.locals.has(variable)) continue;
      if (inner.some((mentions) => countOf(variable, mentions) === total)) continue;
      this.line(`${this.declared(variable)} = ${variable.length ? '{0}' : '0'};`, statement.at);
    }
  }

  private statement(statement: Statement): void {
    const { expressions } = this;
    const { at } = statement;
    switch (statement.kind) {
      case 'assign':
      case 'evaluate':
        return this.line(`${this.simple(statement)};`, at);
      case 'fill':
        return this.fill(statement);
      case 'if':
        return this.branch(statement, '');
      case 'switch':
        return this.choice(statement);
      case 'loop':
        return this.loop(statement, '');
      case 'block':
        this.line('{', at);
        this.block(statement.body);
        this.line('}');
        return this.land(statement.label, 'break');
      case 'break':
      case 'continue':
        return this.line(`${this.jump(statement.label, statement.kind)};`, at);
      case 'return': {
        const { result } = this.routine;
        const value = result && statement.value && expressions.as(typeFor(result), statement.value);
        return this.line(value ? `return ${value.text};` : 'return;', at);
      }
      case 'fail':
        this.line('halFail();', at);
        return this.line(`return${this.harmlessResult()};`);
    }
  }

  /** The caller runs on after a failure, so it gets a value that it could have got. */
  private harmlessResult(): string {
    const { result } = this.routine;
    if (result === undefined) return '';
    if (isPointer(result)) return ' presentWriter(NULL)';
    const value = hasRange(result) ? Math.min(Math.max(0, result.low), result.high) : NaN;
    return ` ${(isFloat(result) ? floatLiteral(value) : wholeLiteral(value)).text}`;
  }

  private simple(statement: Of<'assign' | 'evaluate'>): string {
    if (statement.kind === 'assign') return this.assignment(statement);
    const code = this.expressions.code(statement.value);
    const isCall =
      (statement.value.op === 'call' || statement.value.op === 'hal') &&
      /^\w+\(.*\)$/.test(code.text);
    return isCall ? code.text : `(void)${operand(code, 'cast')}`;
  }

  private assignment({ variable, index, value }: Of<'assign'>): string {
    const { expressions } = this;
    const isLocal = variable.role !== 'ram';
    if (isLocal && !this.locals.has(variable)) {
      const type = typeFor(this.storage(variable).fact);
      const { text } = expressions.as(type, value);
      const isConst = variable.role === 'stable' && !C_TYPES[type].name.endsWith('*');
      return `${isConst ? 'const ' : ''}${this.declared(variable)} = ${text}`;
    }
    const target = expressions.read({ variable, operands: index ? [index] : [] });
    return (
      this.compound(target, value) ?? `${target.text} = ${expressions.as(target.type, value).text}`
    );
  }

  /** `x++`, `x += y` and so on, where C computes them in a type that cannot overflow. */
  private compound(target: Code, value: Expression): string | undefined {
    const isWrapped = value.op === 'wrap' && value.type === target.type;
    const change = isWrapped ? value.operands[0] : value;
    const [left, right] = change.operands;
    if (!/^(add|subtract|and|or|xor)$/.test(change.op) || left.op !== 'read') return;
    if (
      this.expressions.code(left).text !== target.text ||
      left.operands.some(({ operands }) => operands.length)
    )
      return;
    const by = this.expressions.code(right);
    const type = RANKS[Math.max(rankOf(target.type), rankOf(by.type))];
    const arePlain = [change, left, right].every(({ fact }) => isPlain(fact));
    const fits = isWrapped || canHold(target.type, change.fact);
    const isSafe =
      [change, right].every(({ fact }) => canHold(type, fact)) ||
      (type === target.type && /^u/.test(type));
    if (
      target.type === 'f32'
        ? !isFloat(change.fact)
        : target.type === 'bool' || !(arePlain && fits && isSafe)
    )
      return;
    const sign = SIGNS[change.op];
    if (numberOf(right) === 1 && by.text === '1' && /[+-]/.test(sign))
      return target.text + sign + sign;
    return by.isConstant && !canHold(target.type, right.fact) && target.type !== 'f32'
      ? undefined
      : `${target.text} ${sign}= ${by.text}`;
  }

  private fill({ variable, from, to, value, at }: Of<'fill'>): void {
    const { expressions, surroundings } = this;
    const array = expressions.read({ variable, operands: [] });
    const index = surroundings.names.local('at', new Set(this.locals.values()));
    const [first, end] = [from, to].map((one) => operand(expressions.code(one), '<', false));
    const limit = numberOf(to) === undefined ? `(int16_t)(${end})` : end;
    const entry = `${array.text}[${index}] = ${expressions.as(array.type, value).text}`;
    this.line(`for (int16_t ${index} = ${first}; ${index} < ${limit}; ${index}++) ${entry};`, at);
  }

  private branch({ test, yes, no, at }: Of<'if'>, start: string): void {
    this.line(`${start}if (${this.expressions.code(test).text}) {`, at);
    this.block(yes);
    const [only] = no;
    const isChained = no.length === 1 && only.kind === 'if' && this.declaresNothing(only);
    if (isChained) return this.branch(only, '} else ');
    if (no.length > 0) {
      this.line('} else {');
      this.block(no);
    }
    this.line('}');
  }

  private declaresNothing(statement: Statement): boolean {
    const inner = blocksOf(statement).map((body) => body.flatMap(variablesOf));
    const isInner = (one: Variable) =>
      inner.some((mentions) => countOf(one, mentions) === countOf(one, this.mentions));
    return variablesOf(statement).every((one) => this.locals.has(one) || isInner(one));
  }

  private within(statement: Of<'loop' | 'switch'>, work: () => void): void {
    const { enclosing } = this;
    this.enclosing = [...enclosing, statement];
    work();
    this.enclosing = enclosing;
    this.line('}');
    this.land(statement.label, 'break');
  }

  private choice(statement: Of<'switch'>): void {
    const { value, cases, at } = statement;
    const code = this.expressions.code(value);
    const isNarrow = code.type === 'bool' || code.operator !== undefined;
    this.line(`switch (${isNarrow ? `(int32_t)${operand(code, 'cast')}` : code.text}) {`, at);
    this.within(statement, () => {
      this.depth++;
      cases.forEach(({ value: own, body }, nth) => {
        const label = own ? `case ${this.expressions.code(own).text}:` : 'default:';
        const isLast = nth === cases.length - 1;
        if (body.length === 0 && !isLast) return this.line(label);
        this.line(`${label} {`);
        this.block(body);
        this.line('}');
        const leaves = /^(break|continue|return|fail)$/.test(body.at(-1)?.kind ?? '');
        if (!leaves && !isLast) this.line('// fall through');
      });
      this.depth--;
    });
  }

  private loop(statement: Of<'loop'>, start: string): void {
    const { before, test, body, next, label, at } = statement;
    const list = (part: Statement[]) => (isSimple(part) ? part.map((one) => this.simple(one)) : []);
    const isForever = numberOf(test) === 1;
    const isTestedAbove = isSimple(before) && !(isForever && before.length > 0);
    const tested =
      isTestedAbove && !isForever
        ? [...list(before), this.expressions.code(test).text].join(', ')
        : '';
    const stepped = list(next).join(', ');
    const isWhile = tested && !start && !stepped;
    this.line(
      isWhile
        ? `while (${tested}) {`
        : `for (${start};${tested && ` ${tested}`};${stepped && ` ${stepped}`}) {`,
      at,
    );
    this.within(statement, () => {
      if (!isTestedAbove) this.block(before);
      if (!isTestedAbove && !isForever)
        this.line(`  if (!${operand(this.expressions.code(test), 'cast')}) break;`);
      this.block(isSimple(next) ? body : [{ kind: 'block', body, at }]);
      this.land(label, 'continue');
      if (!isSimple(next)) this.block(next);
    });
  }

  private jump(label: Label, kind: 'break' | 'continue'): string {
    const nearest = this.enclosing.findLast((one) => kind === 'break' || one.kind === 'loop');
    const isDirect =
      nearest?.label === label &&
      (kind === 'break' || (nearest.kind === 'loop' && isSimple(nearest.next)));
    if (isDirect) return kind;
    const name =
      this.labelName(label, kind) ??
      this.surroundings.names.local(
        `${label.name}_${kind === 'break' ? 'end' : 'next'}`,
        this.labels,
      );
    this.labels.set(name, { label, kind });
    return `goto ${name}`;
  }

  private labelName(label: Label | undefined, kind: string): string | undefined {
    return [...this.labels].find(([, known]) => known.label === label && known.kind === kind)?.[0];
  }

  private land(label: Label | undefined, kind: 'break' | 'continue'): void {
    const name = this.labelName(label, kind);
    if (name) this.line(`${name}:;`);
  }
}

/** Whether they can stand in the head of a loop. */
function isSimple(statements: Statement[]): statements is Of<'assign' | 'evaluate'>[] {
  return statements.every(({ kind }) => kind === 'assign' || kind === 'evaluate');
}
