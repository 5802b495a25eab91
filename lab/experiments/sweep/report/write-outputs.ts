import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../input/files/atomic';
import { scenarioText } from '../../../input/scenario/scenario-text';
import { chartSvg } from '../../../render/chart-svg';
import { figuresOf } from '../figures/figures';
import { recipesOf } from '../plan';
import { reportPage } from './page';
import { scenarioFileOf } from './reproduce';
import type { Study } from './study';
import { resultsCsv, summaryCsv } from './tables';

/** The tables and scenarios. Like the report, they follow from the stored runs at each start. */
export function writeOutputs(folder: string, { results }: Study): void {
  writeAtomically(join(folder, 'results.csv'), resultsCsv(results));
  writeAtomically(join(folder, 'summary.csv'), summaryCsv(results));
  for (const recipe of recipesOf(results)) {
    writeIfChanged(scenarioFileOf(folder, recipe), scenarioText(recipe.scenario));
  }
}

export async function writeReport(folder: string, study: Study): Promise<void> {
  const gallery = figuresOf(study.results, study.experiment.success);
  const svgs: Record<string, string> = {};
  for (const { file, chart } of gallery.sections.flatMap(({ figures }) => figures)) {
    svgs[file] = await chartSvg(chart);
  }
  const report = join(folder, 'report.html');
  const earlier = figuresIn(report);
  for (const file in svgs) writeIfChanged(join(folder, 'figures', file), svgs[file]);
  writeAtomically(report, reportPage(study, gallery, svgs, folder).text);
  // An earlier report's figures would lie among the new ones. A user's own files there stay.
  for (const file of earlier)
    if (!(file in svgs)) rmSync(join(folder, 'figures', file), { force: true });
}

/** An atomic write waits for the disk, and there may be thousands. */
function writeIfChanged(file: string, text: string): void {
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeAtomically(file, text);
}

function figuresIn(report: string): string[] {
  const page = existsSync(report) ? readFileSync(report, 'utf8') : '';
  return page.match(/(?<=<a download=")[a-z0-9-]+\.svg(?=")/g) ?? [];
}
