import { Console } from 'node:console';
import { join } from 'node:path';
import { parseQueueAddress } from '../experiments/sweep/queue/address';
import type { Study } from '../experiments/sweep/report/study';
import { summaryTable } from '../experiments/sweep/report/summary-table';
import { summaryRecords } from '../experiments/sweep/report/tables';
import { metricNamesOf, totalsOf } from '../experiments/sweep/results';
import { commonRule, describeRule } from '../experiments/sweep/success';
import { sweep } from '../experiments/sweep/sweep';
import { showCount } from '../input/check/values';
import { fit } from '../render/fit';
import { interruptible } from './interruptible';
import { print } from './output';
import { Progress } from './sweep-progress';

export interface SweepFlags {
  readonly out: string;
  readonly workers: number;
  readonly queue?: string;
  readonly cache: boolean;
  readonly json?: boolean;
}

const SUMMARY_VERSION = 1;
const MAX_WARNINGS = 10;
const MAX_ROWS_SHOWN = 60;
const MAX_METRICS_SHOWN = 4;
const DEFAULT_WIDTH = 120;
const MAX_CELL_LETTERS = 40;

export function sweepAndShow(file: string, flags: SweepFlags): Promise<void> {
  const { out, cache, workers: threads } = flags;
  const queue = flags.queue === undefined ? undefined : parseQueueAddress(flags.queue);
  // Standard output is for the result, whatever a behaviour logs as it is checked.
  globalThis.console = new Console(process.stderr);
  const progress = new Progress();
  const warnings = new Set<string>();
  const onWarning = (warning: string) => {
    if (warnings.has(warning)) return;
    const nth = warnings.add(warning).size;
    if (nth <= MAX_WARNINGS) progress.say(`Warning: ${warning.replace(/\.?$/, '.')}`);
    if (nth === MAX_WARNINGS + 1) progress.say('Further warnings are not shown.');
  };
  return interruptible(async (signal) => {
    const study = await sweep(file, {
      ...{ out, threads, cache, queue, signal, onWarning },
      onProgress: (done, total) => progress.update(done, total),
      onNotice: (notice) => progress.say(notice),
    }).finally(() => progress.stop());
    print(`${flags.json ? JSON.stringify(jsonOf(study, out)) : textOf(study)}\n`);
    conclude(study, out);
  });
}

function jsonOf({ experiment, product, results, reused, isFinished }: Study, out: string): object {
  const rule = commonRule(results, experiment.success);
  return {
    version: SUMMARY_VERSION,
    product,
    finished: isFinished,
    ...totalsOf(results),
    reused,
    successIou: typeof rule === 'number' ? rule : null,
    results: join(out, 'results.csv'),
    report: join(out, 'report.html'),
    summary: summaryRecords(results),
  };
}

/** With as many metrics as fit, and one in any case. */
function tableLines(study: Study, metrics = MAX_METRICS_SHOWN): string[] {
  const table = summaryTable(study, metrics)
    .slice(0, MAX_ROWS_SHOWN + 1)
    .map((row) => row.map((cell) => fit(cell.replace(/\p{Cc}/gu, ' '), MAX_CELL_LETTERS)));
  const widths = table[0].map((_, at) => Math.max(...table.map((row) => row[at].length)));
  const lines = table.map((row) => row.map((cell, at) => cell.padEnd(widths[at])).join('  '));
  const fits = lines[0].length <= (process.stdout.columns || DEFAULT_WIDTH);
  return fits || metrics === 1 ? lines : tableLines(study, metrics - 1);
}

function textOf(study: Study): string {
  const { results, experiment } = study;
  const lines = tableLines(study);
  const more = results.length - MAX_ROWS_SHOWN;
  if (more > 0) lines.push(`… and ${showCount(more)} more in summary.csv`);
  const hasIou = results.some(({ iou }) => iou !== undefined);
  const rule = describeRule(commonRule(results, experiment.success), hasIou);
  lines.push('', `A success completes${rule}.`);
  const { length } = metricNamesOf(results);
  if (length > 0) lines.push(`summary.csv has all ${showCount(length)} metrics.`);
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ').trimEnd()).join('\n');
}

function conclude({ results, isFinished }: Study, out: string): void {
  const { runs, errors } = totalsOf(results);
  const [firstError] = results
    .flatMap(({ rows }) => rows)
    .flatMap(({ outcome }) => ('error' in outcome ? [outcome.error] : []));
  if (errors > 0) {
    console.error(
      `${showCount(errors)} of ${showCount(runs)} runs failed. The first: ${firstError}`,
    );
  }
  if (!isFinished) console.error('The sweep was stopped. The same command goes on with it.');
  console.error(`The report is ${join(out, 'report.html')}`);
  if (!isFinished || errors === runs) process.exitCode = 1;
}
