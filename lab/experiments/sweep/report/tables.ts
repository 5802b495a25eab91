import { csvOf } from '../../../render/csv';
import { cellOf, columnsOf } from '../columns';
import type { PointResult } from '../results';
import type { Estimate } from '../statistics';

const ROW_COLUMNS = ['seed', 'iou', 'ticks', 'completed', 'digest', 'success', 'error'];

/** A row per run. Nothing in it depends on when, where or in what order the runs were done. */
export function resultsCsv(results: readonly PointResult[]): string {
  const columns = columnsOf(results);
  const records = results.flatMap((result) =>
    result.rows.map(({ seed, outcome, success }) => [
      ...columns.map((column) => cellOf(result, column)),
      seed,
      ...('error' in outcome
        ? [null, null, false, null, success, outcome.error]
        : [outcome.iou, outcome.ticks, outcome.completed, outcome.digest, success, null]),
    ]),
  );
  return csvOf([[...columns, ...ROW_COLUMNS], ...records]);
}

/** A record per combination, as summary.csv and `--json` give it. */
export function summaryRecords(results: readonly PointResult[]): Record<string, unknown>[] {
  const columns = columnsOf(results);
  return results.map((result) => ({
    ...Object.fromEntries(columns.map((column) => [column, cellOf(result, column) ?? null])),
    runs: result.rows.length,
    successes: result.successes,
    unfinished: result.unfinished,
    errors: result.errors,
    ...estimateCells('success', 'Rate', result.success),
    ...estimateCells('iou', 'Mean', result.iou),
    ...estimateCells('ticks', 'Mean', result.ticks),
  }));
}

export function summaryCsv(results: readonly PointResult[]): string {
  const records = summaryRecords(results);
  return csvOf([Object.keys(records[0]), ...records.map(Object.values)]);
}

function estimateCells(name: string, kind: string, estimate: Estimate | undefined) {
  const rounded = (value = NaN) => (Number.isNaN(value) ? null : Number(value.toFixed(6)));
  return {
    [`${name}${kind}`]: rounded(estimate?.value),
    [`${name}Low`]: rounded(estimate?.low),
    [`${name}High`]: rounded(estimate?.high),
  };
}
