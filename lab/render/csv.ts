import { stringify } from 'csv-stringify/sync';

/** Text stays text: a spreadsheet takes none of it for a formula. */
export function csvOf(records: unknown[][]): string {
  return stringify(records, {
    cast: {
      boolean: String,
      // For text alone: as an option of the whole file it would also turn -1 into text.
      string: (value) => ({ value, escape_formulas: true }),
    },
  });
}
