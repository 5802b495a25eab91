import * as z from 'zod';

export type Schema = z.core.$ZodType;

/** The schema that judges the input, without `optional`, `default` and the like around it. */
export function unwrap(schema: Schema): Schema {
  if (schema instanceof z.ZodPipe) return unwrap(schema.in);
  const { innerType } = schema._zod.def as { innerType?: Schema };
  return innerType === undefined ? schema : unwrap(innerType);
}

/** The members of a union, or the schema alone. */
export function alternativesOf(schema: Schema): Schema[] {
  const bare = unwrap(schema);
  return bare instanceof z.ZodUnion ? bare.options.flatMap(alternativesOf) : [bare];
}

/** The values of an enum or a literal. */
export function choicesOf(schema: Schema): unknown[] {
  if (schema instanceof z.ZodEnum) return schema.options;
  return schema instanceof z.ZodLiteral ? [...schema.values] : [];
}

export function keysOf(schema: Schema): string[] {
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

export function isWhole(schema: z.ZodNumber): boolean {
  return schema.format?.includes('int') ?? false;
}

/** The schema of one key or item. */
export function childOf(schema: Schema, key: PropertyKey): Schema | undefined {
  if (schema instanceof z.ZodObject) {
    return Object.hasOwn(schema.shape, key) ? schema.shape[String(key)] : undefined;
  }
  if (schema instanceof z.ZodRecord) return schema.valueType;
  if (schema instanceof z.ZodArray) return schema.element;
  return schema instanceof z.ZodTuple ? schema.def.items[Number(key)] : undefined;
}
