import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../../../input/files/atomic';
import { scenarioText } from '../../../input/scenario/scenario-text';
import { figuresOf } from '../figures/figures';
import { recipesOf } from '../plan';
import { reportPage } from './page';
import { scenarioFileOf } from './reproduce';
import type { Study } from './study';
import { resultsCsv, summaryCsv } from './tables';

/** Everything here follows from the stored runs, and is made again at each start. */
export function writeOutputs(folder: string, study: Study): void {
  const { results, experiment } = study;
  writeAtomically(join(folder, 'results.csv'), resultsCsv(results));
  writeAtomically(join(folder, 'summary.csv'), summaryCsv(results));
  for (const recipe of recipesOf(results)) {
    writeIfChanged(scenarioFileOf(folder, recipe), scenarioText(recipe.scenario));
  }
  const gallery = figuresOf(results, experiment.success);
  const figures = gallery.sections.flatMap((section) => section.figures);
  const report = join(folder, 'report.html');
  removeFiguresOf(report);
  for (const { file, svg } of figures) writeAtomically(join(folder, 'figures', file), svg.text);
  writeAtomically(report, reportPage(study, gallery, folder).text);
}

/** An atomic write waits for the disk, and there may be thousands. */
function writeIfChanged(file: string, text: string): void {
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeAtomically(file, text);
}

/** An earlier report's figures would lie among the new ones. A user's own files there stay. */
function removeFiguresOf(report: string): void {
  const page = existsSync(report) ? readFileSync(report, 'utf8') : '';
  for (const [, file] of page.matchAll(/<a download="([a-z0-9-]+\.svg)"/g)) {
    rmSync(join(dirname(report), 'figures', file), { force: true });
  }
}
