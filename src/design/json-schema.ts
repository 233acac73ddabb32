import { z } from "zod";
import type { Device } from "../devices/device.ts";
import { formOf } from "../devices/fields.ts";
import { DEVICES } from "../devices/registry.ts";
import { LAMINATES } from "../materials/laminates.ts";
import { mapValues } from "../numeric/values.ts";
import { entryOf, remark } from "./catalogue.ts";
import { isRequired, layersOf } from "./schema-shape.ts";
import type { Schema } from "./schema-shape.ts";
import { SCHEMA_KEY, SHARED_KEYS } from "./shared-keys.ts";
import { choiceSchema, formSchema, namesPattern } from "./value-schema.ts";
import type { JsonSchema } from "./value-schema.ts";

export const SCHEMA_TITLE = "ringsmith design";

/** `own` stands in for the keys whose values zod cannot describe. */
function mapSchema(shape: z.ZodRawShape, own: Readonly<Partial<Record<string, JsonSchema>>> = {}) {
  const properties = Object.entries(shape).map(([key, schema]): [string, JsonSchema] => {
    const entry = entryOf(key, schema);
    const usual = entry.default === undefined ? {} : { default: entry.default };
    return [key, { description: remark(entry), ...usual, ...(own[key] ?? valueSchema(schema)) }];
  });
  const required = Object.keys(shape).filter((key) => isRequired(shape[key]));
  return { type: "object", properties: Object.fromEntries(properties), required };
}

const coreOf = (schema: Schema): Schema => layersOf(schema).at(-1) ?? schema;

/** zod's own `toJSONSchema` sees a field's input only as unknown. A field with no form may hold anything. */
function valueSchema(schema: Schema, own?: Readonly<Record<string, JsonSchema>>): JsonSchema {
  const core = coreOf(schema);
  if (core instanceof z.ZodObject) return { ...mapSchema(core.shape, own), additionalProperties: false };
  if (core instanceof z.ZodArray) {
    const { minItems, maxItems } = z.toJSONSchema(core, { io: "input", unrepresentable: "any" });
    return { type: "array", items: valueSchema(core.element), minItems, maxItems };
  }
  if (core instanceof z.ZodTuple) {
    const items = core.def.items.map((item) => valueSchema(item));
    return { type: "array", items, minItems: items.length, maxItems: items.length };
  }
  const form = layersOf(schema).map(formOf).find(Boolean);
  return form ? formSchema(form) : {};
}

function sharedSchema() {
  const laminate = choiceSchema(
    LAMINATES.map(({ name }) => name),
    LAMINATES.flatMap(({ name, aliases, brands }) => [
      ...aliases,
      ...brands.flatMap((brand) => [name, ...aliases].map((known) => brand + known)),
    ]),
  );
  const rules = coreOf(SHARED_KEYS.fab);
  const ruleSet = rules instanceof z.ZodObject ? [valueSchema((rules.shape as z.ZodRawShape).name)] : [];
  return mapSchema(SHARED_KEYS, {
    name: { type: "string" },
    substrate: valueSchema(SHARED_KEYS.substrate, { name: laminate }),
    fab: { anyOf: [...ruleSet, valueSchema(rules)] },
    dimensions: { type: "object" },
  });
}

function deviceSchema({ name, summary, schema }: Device, shared: Readonly<Record<string, JsonSchema>>): JsonSchema {
  const own = mapSchema(schema.shape);
  return {
    if: { properties: { device: { type: "string", pattern: namesPattern([name]) } }, required: ["device"] },
    then: {
      description: summary,
      ...own,
      properties: { ...mapValues(shared, () => true), ...own.properties },
      additionalProperties: false,
    },
  };
}

/** The JSON Schema of design files, by which editors complete the keys of every device and mark mistakes. */
export function designSchema(devices: readonly Device[] = DEVICES): JsonSchema {
  const shared = sharedSchema();
  const properties = {
    [SCHEMA_KEY]: { description: "Where this schema is, for editors", type: "string" },
    ...shared.properties,
    device: { ...shared.properties.device, ...choiceSchema(devices.map(({ name }) => name)) },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: SCHEMA_TITLE,
    ...shared,
    properties,
    allOf: devices.map((device) => deviceSchema(device, properties)),
  };
}
