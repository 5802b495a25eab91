// `break` and `continue`, or `goto` where C has no other way.
import type { Label, Statement } from '../ir/nodes';
import type { Names } from './names';

export type Of<Kind> = Statement & { kind: Kind };
type Jump = 'break' | 'continue';

/** Whether they can stand in the head of a loop. */
export function areSimple(statements: Statement[]): statements is Of<'assign' | 'evaluate'>[] {
  return statements.every(({ kind }) => kind === 'assign' || kind === 'evaluate');
}

export class Jumps {
  private readonly labels = new Map<string, { label: Label; kind: Jump }>();
  private readonly enclosing: Of<'loop' | 'switch'>[] = [];

  constructor(private readonly names: Names) {}

  inside(statement: Of<'loop' | 'switch'>, work: () => void): void {
    this.enclosing.push(statement);
    work();
    this.enclosing.pop();
  }

  to(label: Label, kind: Jump): string {
    const nearest = this.enclosing.findLast((one) => kind === 'break' || one.kind === 'loop');
    const stepsInHead = nearest?.kind === 'loop' && areSimple(nearest.next);
    if (nearest?.label === label && (kind === 'break' || stepsInHead)) return kind;
    const wanted = `${label.name}_${kind === 'break' ? 'end' : 'next'}`;
    const name = this.landing(label, kind) ?? this.names.local(wanted, this.labels);
    this.labels.set(name, { label, kind });
    return `goto ${name}`;
  }

  /** The label in C, if a `goto` has needed one. */
  landing(label: Label | undefined, kind: Jump): string | undefined {
    return [...this.labels].find(([, known]) => known.label === label && known.kind === kind)?.[0];
  }
}
