// Cuts a program down for as long as it shows the same bug.
import ts from 'typescript';
import type { Comparison, Program, Verdict } from './compare';

/** A cut can make a loop endless. */
const MAX_MILLISECONDS = 1500;

type Cut = readonly [from: number, to: number, text: string];

/** What two reports of one bug have in common. */
export function symptomOf({ bugs: [bug], refusals }: Verdict): string | undefined {
  if (bug === undefined) return refusals[0];
  if (bug.text.startsWith('in record')) return `${bug.stage}: departs from the twin`;
  const line = /\[-W.*\]|error: .*/.exec(bug.text.replace(/error: .*(?=\[-W)/, ''))?.[0];
  return `${bug.stage}: ${(line ?? bug.text.split('\n')[0]).replace(/-?\d+|['‘].*['’]/g, '_')}`;
}

function partsOf(node: ts.Node, isPart: (node: ts.Node) => boolean): ts.Node[] {
  const parts: ts.Node[] = [];
  node.forEachChild(
    (child) => void parts.push(...(isPart(child) ? [child] : partsOf(child, isPart))),
  );
  return parts;
}

const isCompound = (node: ts.Node) =>
  ts.isBinaryExpression(node) ||
  ts.isConditionalExpression(node) ||
  ts.isCallExpression(node) ||
  ts.isElementAccessExpression(node) ||
  ts.isPrefixUnaryExpression(node);

/** In the order of the text, the outermost first. */
function cutsIn(text: string, cutsExpressions: boolean): Cut[] {
  const cuts: Cut[] = [];
  const visit = (node: ts.Node) => {
    const replace = (by: string) => cuts.push([node.getStart(), node.end, by]);
    const isListed = 'statements' in node.parent || ts.isCaseBlock(node.parent);
    if (!cutsExpressions && isListed && node.getText() !== '') {
      replace('');
      const blocks = ts.isFunctionDeclaration(node) ? [] : partsOf(node, ts.isBlock);
      if (!ts.isExportAssignment(node)) blocks.forEach((block) => replace(block.getText()));
    }
    if (cutsExpressions && isCompound(node) && !ts.isExportAssignment(node.parent)) {
      replace('1');
      const operands = ts.isCallExpression(node) ? node.arguments : partsOf(node, ts.isExpression);
      operands.forEach((operand) => replace(operand.getText()));
    }
    node.forEachChild(visit);
  };
  ts.createSourceFile('cut.ts', text, ts.ScriptTarget.Latest, true).forEachChild(visit);
  return cuts;
}

export function shrink(comparison: Comparison, verdict: Verdict): Program {
  const symptom = symptomOf(verdict);
  const builds = verdict.program.builds.filter((build) => build === verdict.bugs[0]?.stage);
  let program = { ...verdict.program, builds };
  for (const cutsExpressions of [false, true, false]) {
    for (const file of Object.keys(program.files)) {
      // From the end, so that a name's uses go before its declaration.
      const cutsNow = () => {
        const cuts = cutsIn(program.files[file], cutsExpressions);
        return cutsExpressions ? cuts : cuts.sort((one, other) => other[1] - one[1]);
      };
      for (let cuts = cutsNow(), nth = 0; nth < cuts.length; nth++) {
        const [from, to, by] = cuts[nth];
        const text = program.files[file];
        const files = { ...program.files, [file]: text.slice(0, from) + by + text.slice(to) };
        const [tried] = comparison.judge([{ ...program, files }], MAX_MILLISECONDS);
        if (symptomOf(tried) !== symptom) continue;
        program = { ...program, files };
        cuts = cutsNow();
        nth--;
      }
    }
  }
  return program;
}
