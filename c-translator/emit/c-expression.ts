// Expressions in C. The helpers that they call are in hal/c/numbers.h.
import { numberOf } from '../ir/build';
import {
  FIELD_FACTS,
  fitsIn,
  INFINITE,
  isFloat,
  isPlain,
  isPointer,
  MISSING,
  Type,
  whole,
  type Fact,
} from '../ir/fact';
import {
  LASTING,
  type Constant,
  type Expression,
  type Operation,
  type Read,
  type Routine,
  type Variable,
} from '../ir/nodes';
import { resolved } from '../ir/walk';
import {
  asComment,
  called,
  canHold,
  cast,
  floatLiteral,
  infix,
  missing,
  operand,
  prefix,
  rankOf,
  RANKS,
  ternary,
  typeFor,
  wholeLiteral,
  type Code,
  type CType,
} from './c-code';

/** How the things that an expression mentions are written. */
export interface Vocabulary {
  variable(variable: Variable): Code;
  routine(routine: Routine): string;
  macro(name: string, code: Code): string;
}

export const SIGNS: Readonly<Record<string, string>> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
  truncDivide: '/',
  floorDivide: '/',
  remainder: '%',
  and: '&',
  or: '|',
  xor: '^',
};
const OPPOSITES: Readonly<Record<string, string>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' };
const WIDE_ORDERS: Readonly<Record<string, string>> = {
  '<': 'wideLess',
  '<=': 'wideAtMost',
  '>': 'wideGreater',
  '>=': 'wideAtLeast',
  '==': 'wideEqual',
};

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);
const isWord = (fact: Fact) => fitsIn(fact, FIELD_FACTS.i32);

export class CExpressions {
  constructor(private readonly words: Vocabulary) {}

  /** For an assignment or an argument of that type. */
  as(type: CType, value: Expression): Code {
    if (value.fact.type === 0) {
      const nothing = missing(type);
      if ((value.effects & LASTING) === 0) return nothing;
      return { ...nothing, text: `((void)${operand(this.code(value), 'cast')}, ${nothing.text})` };
    }
    const code = this.code(value);
    // A value that does not fit is one that is never read.
    return isFloat(value.fact) || isPointer(value.fact) || canHold(type, value.fact)
      ? code
      : cast(code, type);
  }

  code(value: Expression): Code {
    switch (value.op) {
      case 'constant':
        return this.constant(value);
      case 'read':
        return value.fact.type === 0 && !(value.effects & LASTING)
          ? missing('i64')
          : this.read(value);
      case 'call': {
        const routine = resolved(value.routine);
        const args = routine.parameters.map(({ fact }, nth) =>
          this.as(typeFor(fact), value.operands[nth]),
        );
        return called(this.words.routine(routine), args, typeFor(routine.result ?? value.fact));
      }
      case 'hal': {
        const args = value.operands.map((one) => this.code(one));
        const text = value.c.replace(/\$(\d)(->)?/g, (_, nth, arrow) =>
          arrow ? `${operand(args[nth], 'cast')}->` : args[nth].text,
        );
        return {
          text,
          type: typeFor(value.declared),
          operator: text.startsWith('(int') ? 'unary' : undefined,
        };
      }
      default:
        return this.operation(value);
    }
  }

  private constant({ value, fact, name, origin }: Constant): Code {
    const literal =
      fact.type === Type.boolean && fact.odd === 0
        ? ({ text: `${value !== 0}`, type: 'bool', isConstant: true } as const)
        : isFloat(fact)
          ? floatLiteral(Math.fround(value))
          : wholeLiteral(value + 0);
    if (name) return { ...literal, text: this.words.macro(name, literal), operator: undefined };
    return origin ? { ...literal, text: `${literal.text} /* ${asComment(origin)} */` } : literal;
  }

  read({ variable, operands: [index] }: Pick<Read, 'variable' | 'operands'>): Code {
    const { text, type } = this.words.variable(variable);
    if (index === undefined) return { text, type };
    const entry = { text: `${text}[${this.code(index).text}]`, type };
    if (variable.role !== 'table') return entry;
    return called(`table${capital(type)}`, [{ ...entry, text: `&${entry.text}` }], type);
  }

  private operation(value: Operation): Code {
    const { op, operands, fact } = value;
    const [first, second] = operands;
    const one = () => this.code(first);
    switch (op) {
      case 'choose':
        return this.choice(value);
      case 'not':
        return this.negation(first);
      case 'isTrue':
        return this.truth(first);
      case 'isMissing':
        if (isFloat(first.fact)) return called('floatIsNan', [one()], 'bool');
        return infix(one(), '==', missing(typeFor(first.fact)), 'bool');
      case '<':
      case '<=':
      case '>':
      case '>=':
      case '==':
        return this.comparison(op, first, second);
      case 'present':
        return called(
          fact.type === Type.frame ? 'presentFrame' : 'presentWriter',
          [one()],
          typeFor(fact),
        );
      case 'publish':
        return called('PUBLISHED', [one()], 'f32');
      case 'toFloat':
      case 'wrap':
      case 'saturate':
      case 'exact':
      case 'limit':
        return this.conversion(value);
      default:
        if (isFloat(fact)) return this.float(value);
        return [value, ...operands].every((part) => isPlain(part.fact))
          ? this.plain(value)
          : this.wide(value);
    }
  }

  private choice({ operands: [test, yes, no], fact }: Operation): Code {
    const isTest = [yes, no].every(
      (side) => side.fact.type === Type.boolean && side.fact.odd === 0,
    );
    const joined = (left: Code, operator: string, right: Expression) =>
      infix(left, operator, this.code(right), 'bool');
    if (isTest && numberOf(no) === 0) return joined(this.code(test), '&&', yes);
    if (isTest && numberOf(yes) === 1) return joined(this.code(test), '||', no);
    if (isTest && numberOf(yes) === 0) return joined(this.negation(test), '&&', no);
    const type = typeFor(fact);
    if (!isPlain(fact) || isPointer(fact)) {
      return ternary(
        this.code(test),
        cast(this.as(type, yes), type),
        cast(this.as(type, no), type),
        type,
      );
    }
    const [[one, other], common] = this.alike([yes, no], [], true);
    return ternary(this.code(test), one, other, isTest ? 'bool' : common);
  }

  private negation(test: Expression): Code {
    const [first, second] = test.operands;
    const isExact = test.operands.every(({ fact }) => (fact.odd & MISSING) === 0);
    if (test.op === '==') return this.comparison('!=', first, second);
    if (isExact && test.op in OPPOSITES) return this.comparison(OPPOSITES[test.op], first, second);
    const code = this.code(test);
    const flipped = { '==': '!=', '!=': '==' }[code.operator ?? ''];
    if (flipped === undefined || (test.op !== 'isTrue' && test.op !== 'isMissing'))
      return prefix('!', code, 'bool');
    return { ...code, operator: flipped, text: code.text.replace(/[=!]=( \w+)$/, `${flipped}$1`) };
  }

  private truth(value: Expression): Code {
    const { fact } = value;
    const code = this.code(value);
    if (isPointer(fact)) return infix(code, '!=', missing(code.type), 'bool');
    if (fact.odd & MISSING)
      return called(isFloat(fact) ? 'floatIsTrue' : 'wideIsTrue', [code], 'bool');
    return infix(code, '!=', wholeLiteral(0), 'bool');
  }

  private comparison(sign: string, left: Expression, right: Expression): Code {
    const sides = [left, right];
    if (sides.every(({ fact }) => isPlain(fact))) {
      const [[one, other]] = this.alike(sides, [], true);
      return infix(one, sign, other, 'bool');
    }
    const type = isFloat(left.fact) ? 'f32' : 'i64';
    const [one, other] = sides.map((side) => this.as(type, side));
    const hasNan = sides.map(({ fact }) => (fact.odd & MISSING) !== 0);
    // The number that stands for NaN equals no other.
    const isNative =
      type === 'f32' || (sign in OPPOSITES ? !hasNan.includes(true) : hasNan.includes(false));
    if (isNative)
      return infix(
        one.isConstant ? one : cast(one, type),
        sign,
        other.isConstant ? other : cast(other, type),
        'bool',
      );
    const answer = called(WIDE_ORDERS[sign === '!=' ? '==' : sign], [one, other], 'bool');
    return sign === '!=' ? prefix('!', answer, 'bool') : answer;
  }

  /** Operands with the casts that make C compute in a type which holds them and all of `others`. */
  private alike(
    operands: readonly Expression[],
    others: readonly Fact[],
    isCompared = false,
  ): [Code[], CType] {
    const codes = operands.map((one) => this.code(one));
    const facts = [...operands.map(({ fact }) => fact), ...others];
    const suits = (type: CType) => facts.every((fact) => canHold(type, fact));
    const natural = RANKS[Math.max(...codes.map(({ type }) => rankOf(type)))];
    const type = suits(natural) && natural !== 'i64' ? natural : (RANKS.find(suits) as CType);
    // Compilers warn where signed meets unsigned, though no value here is negative.
    const isMixed = (code: Code) =>
      isCompared &&
      /^u/.test(type) &&
      !code.isConstant &&
      code.type !== 'u8' &&
      code.type !== 'bool';
    const lowered = codes.map((code) =>
      rankOf(code.type) > rankOf(type) || isMixed(code) ? cast(code, type) : code,
    );
    if (lowered.every((code) => rankOf(code.type) < rankOf(type)))
      lowered[0] = cast(lowered[0], type);
    return [lowered, type];
  }

  private plain(value: Operation): Code {
    const { op, operands, fact } = value;
    const [first, second] = operands;
    const codes = () => operands.map((one) => this.code(one));
    const isSimple = operands.every(
      (one) => one.operands.length === 0 && one.op !== 'call' && one.op !== 'hal',
    );
    if (op === 'shiftLeft' || op === 'shiftRight') return this.shift(value);
    if (op === 'clz32') return called('leadingZeros', codes(), 'u8');
    if (op === 'imul') return called('imul', codes(), 'i32');
    if (op === 'power') return called('widePower', codes(), 'i64');
    if (op === 'negate' || op === 'invert') {
      const [[code], type] = this.alike(operands, [fact]);
      // Compilers warn of `~` on a small unsigned type, as if it were a slip.
      const isSmall =
        op === 'invert' && /^(bool|u8|u16)$/.test(this.code(first).type) && !code.isConstant;
      if (isSmall) return infix(wholeLiteral(-1), '-', code, type);
      return prefix(op === 'negate' ? '-' : '~', code, type);
    }
    if ((op === 'min' || op === 'max') && isSimple) {
      const [[one, other], type] = this.alike(operands, [], true);
      return ternary(infix(one, op === 'min' ? '<' : '>', other, 'bool'), one, other, type);
    }
    const roundsDown = op === 'floorDivide' && (first.fact.low < 0 || second.fact.low < 0);
    if (op in SIGNS && !roundsDown) {
      // The least number of a type, divided by -1, overflows even where only the remainder is wanted.
      const negated =
        op === 'remainder' && second.fact.low < 0 ? [whole(0, Math.max(0, -first.fact.low))] : [];
      const [[one, other], type] = this.alike(operands, [fact, ...negated]);
      return infix(one, SIGNS[op], other, type);
    }
    if (![value, ...operands].every((part) => isWord(part.fact))) return this.wide(value);
    return called(`int32${capital(op)}`, codes(), 'i32');
  }

  private shift({ op, operands: [value, count], fact }: Operation): Code {
    const places = this.code(count);
    const isExact =
      op === 'shiftRight' ||
      (value.fact.low >= 0 && value.fact.high * 2 ** count.fact.high < 2 ** 31);
    if (!isExact) return cast(infix(cast(this.code(value), 'u32'), '<<', places, 'u32'), 'i32');
    // A count must be less than the bits of its type.
    const room = count.fact.high > 15 ? [whole(0, 2 ** 16)] : [];
    const [[bits], type] = this.alike([value], [fact, ...room]);
    return infix(bits, op === 'shiftLeft' ? '<<' : '>>', places, type);
  }

  private wide({ op, operands }: Operation): Code {
    return called(
      `wide${capital(op)}`,
      operands.map((one) => this.as('i64', one)),
      'i64',
    );
  }

  private float({ op, operands }: Operation): Code {
    const codes = operands.map((one) => this.as('f32', one));
    if (op === 'negate') return prefix('-', codes[0], 'f32');
    if (op in SIGNS && op !== 'remainder') return infix(codes[0], SIGNS[op], codes[1], 'f32');
    return called(`float${capital(op)}`, codes, 'f32');
  }

  private conversion({ op, operands: [value, ...bounds], type = 'i32', fact }: Operation): Code {
    const kind = isFloat(value.fact) ? 'float' : 'wide';
    const code = this.as(kind === 'float' ? 'f32' : 'i64', value);
    const { low, high } = FIELD_FACTS[type];
    if (op === 'toFloat') {
      if (kind === 'float') return code;
      if (typeFor(value.fact) === 'i64') return called('wideToFloat', [code], 'f32');
      return cast(code.type === 'i64' ? cast(code, typeFor(value.fact)) : code, 'f32');
    }
    if (op === 'exact') return called(`${kind}ToIndex`, [code], 'i32');
    if (op === 'limit') {
      const ends = bounds.map((one) => this.code(one));
      if (![value.fact, fact].every(isWord)) return called('wideWithin', [code, ...ends], 'i64');
      const isIndex = fitsIn(value.fact, FIELD_FACTS.i16) && fact.low === 0;
      return isIndex
        ? called('upTo', [code, ends[1]], 'i16')
        : called('within', [code, ...ends], 'i32');
    }
    if (op === 'saturate') return called(`${kind}Saturate`, [code, low, high], 'i32');
    const isTame = (value.fact.odd & (INFINITE | MISSING)) === 0;
    if (kind === 'wide') return cast(isTame ? code : called('wideToInt32', [code], 'i32'), type);
    const isWithinWord = isTame && value.fact.low > -(2 ** 31) && value.fact.high < 2 ** 31;
    return cast(isWithinWord ? cast(code, 'i32') : called('floatToInt32', [code], 'i32'), type);
  }
}
