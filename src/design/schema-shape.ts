import { z } from "zod";

export type Schema = z.core.$ZodType;

const mayBeLeftOut = (schema: Schema): schema is z.ZodOptional | z.ZodDefault | z.ZodPrefault =>
  schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;

/** A schema, then whatever it wraps: through optional, default, readonly and the steps before or after a map. */
export function layersOf(schema: Schema): Schema[] {
  if (mayBeLeftOut(schema) || schema instanceof z.ZodReadonly) return [schema, ...layersOf(schema.unwrap())];
  if (!(schema instanceof z.ZodPipe)) return [schema];
  return [schema, ...layersOf(schema.in instanceof z.ZodTransform ? schema.out : schema.in)];
}

/** The keys, if the schema reads a map. */
export function keysOf(schema: Schema): z.ZodRawShape | undefined {
  const core = layersOf(schema).at(-1);
  return core instanceof z.ZodObject ? core.shape : undefined;
}

/** The schema of each item, if the schema reads a list. */
export function itemOf(schema: Schema): Schema | undefined {
  const core = layersOf(schema).at(-1);
  return core instanceof z.ZodArray ? core.element : undefined;
}

/** The schemas of the items, if the schema reads a list of fixed length. */
export function tupleOf(schema: Schema): readonly Schema[] | undefined {
  const core = layersOf(schema).at(-1);
  return core instanceof z.ZodTuple ? core.def.items : undefined;
}

export const isRequired = (schema: Schema): boolean => !layersOf(schema).some(mayBeLeftOut);

/** The default as a design file would give it. */
export function defaultOf(schema: Schema): unknown {
  const layer = layersOf(schema).find(mayBeLeftOut);
  if (layer instanceof z.ZodDefault) return z.encode(layer, layer.def.defaultValue);
  return layer instanceof z.ZodPrefault ? layer.def.defaultValue : undefined;
}

export function about(schema: Schema, topic: "description" | "unit"): string | undefined {
  return layersOf(schema)
    .map((layer) => z.globalRegistry.get(layer)?.[topic])
    .find((text) => typeof text === "string");
}
