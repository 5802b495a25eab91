import * as z from 'zod';
import { alternativesOf, choicesOf, isWhole, keysOf, type Schema } from './schema-parts';
import { showCount } from './values';

/** What a schema accepts, in words that follow "Give". */
export function expectationOf(schema: Schema): string {
  const phrases = [...new Set(alternativesOf(schema).flatMap(phrasesOf))];
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(phrases);
}

function phrasesOf(schema: Schema): string[] {
  // A description in lower case is a phrase for this purpose; a sentence is for editors.
  const phrase = z.globalRegistry.get(schema)?.description?.match(/^[a-z[][^.]*$/);
  if (phrase) return [phrase[0]];
  if (schema instanceof z.ZodNumber) return [numberPhrase(schema)];
  if (schema instanceof z.ZodBoolean) return ['`true`', '`false`'];
  if (schema instanceof z.ZodString) return ['text'];
  if (schema instanceof z.ZodObject) return [`{ ${keysOf(schema).join(', ')} }`];
  if (schema instanceof z.ZodRecord) return ['`key: value` pairs'];
  if (schema instanceof z.ZodArray) return ['a list'];
  if (schema instanceof z.ZodTuple) return [`a list of ${schema.def.items.length} values`];
  const choices = choicesOf(schema).map((choice) => `\`${String(choice)}\``);
  return choices.length > 0 ? choices : ['a value'];
}

function numberPhrase(schema: z.ZodNumber): string {
  const noun = isWhole(schema) ? 'a whole number' : 'a number';
  const bounds = [
    boundPhrase(schema, schema.minValue, 'at least', 'above'),
    boundPhrase(schema, schema.maxValue, 'at most', 'below'),
  ].filter((phrase) => phrase !== undefined);
  return bounds.length === 0 ? noun : `${noun} (${bounds.join(', ')})`;
}

function boundPhrase(schema: Schema, bound: number | null, closed: string, open: string) {
  if (bound === null || Math.abs(bound) >= Number.MAX_SAFE_INTEGER) return undefined;
  return `${z.safeParse(schema, bound).success ? closed : open} ${showCount(bound)}`;
}
