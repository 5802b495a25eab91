import { basename, dirname, join, relative, resolve } from 'node:path';
import { writeTogether } from '../../../input/files/atomic';
import { isBehaviorPath } from '../../../input/scenario/behavior-name';
import { scenarioText } from '../../../input/scenario/scenario-text';
import { chartSvg } from '../../../render/chart-svg';
import type { Finding } from '../search';
import { hasFailed } from '../verdict';
import type { Filed, Hunted, Shown } from './hunted';
import { marginsChart } from './margins-chart';
import { reportPage } from './page';
import { storyOf, titleOf } from './words';

const SUMMARY_VERSION = 1;
const FINDINGS = 'findings';

/** Everything here follows from the stored runs, and is made again at each start. */
export async function writeOutputs(
  folder: string,
  haul: Omit<Hunted, 'findings' | 'report'>,
  shown: readonly Shown[],
): Promise<Hunted> {
  const nameOf = ({ faults }: Finding) => `${faults.join('+') || 'no-added-fault'}.yaml`;
  const findings = shown.map((one) => ({ ...one, path: join(folder, FINDINGS, nameOf(one)) }));
  const hunted = { ...haul, findings, report: join(folder, 'report.html') };
  const { margins, file } = hunted;
  const svg =
    margins.length > 0 ? await chartSvg(marginsChart(margins, basename(file))) : undefined;
  const scenarios = findings.map((one) => [join(FINDINGS, nameOf(one)), findingText(one)]);
  writeTogether(folder, {
    ...Object.fromEntries(scenarios),
    ...(svg !== undefined && { 'margins.svg': svg }),
    'hunt.json': `${JSON.stringify(summaryOf(hunted), null, 2)}\n`,
    'report.html': reportPage(hunted, svg).text,
  });
  return hunted;
}

export function summaryOf(hunted: Hunted): object {
  const { product, scenario, mixes, allRuns, reused, findings, margins, report } = hunted;
  return {
    version: SUMMARY_VERSION,
    product,
    seed: scenario.seed,
    runs: mixes.length,
    failures: mixes.filter(hasFailed).length,
    allRuns,
    reused,
    findings: findings.map(({ faults, path, least, flaws }) => ({
      faults,
      scenario: path,
      verdict: least.verdict,
      added: least.added,
      ...('error' in least.outcome
        ? { error: least.outcome.error }
        : { digest: least.outcome.digest }),
      seen: flaws,
    })),
    margins: margins.map((margin) => ({ ...margin, failures: margin.failures.length })),
    report,
  };
}

/** It names the user's behaviour by a relative path, so that it can be kept as a test beside it. */
function findingText(finding: Filed): string {
  const scenario = structuredClone(finding.scenario);
  for (const owner of [scenario, ...Object.values(scenario.groups ?? {})]) {
    if (!isBehaviorPath(owner.behavior ?? '')) continue;
    owner.behavior = relative(resolve(dirname(finding.path)), owner.behavior ?? '');
  }
  const comment = [titleOf(finding), storyOf(finding, scenario)];
  const lines = comment.map((line) => `# ${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}\n`);
  return lines.join('') + scenarioText(scenario);
}
