import type * as z from 'zod';
import { explain } from './explain';
import { normalise } from './normalise';
import { errorAt, type Source } from './source';

/**
 * Validates what a person wrote. Spellings that can mean only one thing are accepted; anything
 * else is an `InputError` with the file, line, key, cause and remedy.
 */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  source: Source = {},
): z.output<Schema> {
  const normalised = normalise(schema, value, { source, path: [] });
  const result = schema.safeParse(normalised);
  if (result.success) return result.data;
  const { path, problem, remedy } = explain(schema, normalised);
  throw errorAt(source, path, problem, remedy);
}
