import { z } from "zod";
import type { Device } from "../devices/device.ts";
import { choice, count, field, frequency, millimetres } from "../devices/fields.ts";
import { DEVICES } from "../devices/registry.ts";
import { InputError, InputErrors, show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { fold, readName } from "../errors/names.ts";
import { MESH_QUALITIES } from "../solver/mesh/quality.ts";
import { parseNumber } from "../units/quantity.ts";
import { readValue } from "./check-keys.ts";
import { isKeyMap } from "./key-paths.ts";
import { limitKeys } from "./limit-keys.ts";
import { fab, substrate } from "./technology-keys.ts";

export const FORMAT_VERSION = 1;

/** Tells an editor where the JSON Schema is, and means nothing to the design. */
export const SCHEMA_KEY = "$schema";

const LONGEST_NAME = 255;
const MOST_POINTS = 20_001;
const MOST_LIMITS = 200;

export function findDevice(written: unknown): Device {
  const names = DEVICES.map(({ name }) => name);
  return DEVICES[names.indexOf(readName(written, names, "a device"))];
}

function readVersion(written: unknown): number {
  const version = parseNumber(written);
  if (version === FORMAT_VERSION) return version;
  if (version < FORMAT_VERSION) throw new InputError([], `there is no format ${version}`, `Write ${FORMAT_VERSION}.`);
  throw new InputError(
    [],
    `format ${version} is newer than this ringsmith reads (${FORMAT_VERSION})`,
    "Update ringsmith.",
  );
}

function readDesignName(written: unknown): string {
  // YAML has by now made 1.10 into 1.1, so a number will not do.
  if (typeof written === "string" && written.trim() !== "" && written.length <= LONGEST_NAME) return written;
  throw new InputError(
    [],
    `${show(written)} is not a name`,
    `Give a text of 1 to ${LONGEST_NAME} characters, in quotes.`,
  );
}

const dimension = millimetres("A dimension", [-2000, 2000]);

function leaves(value: unknown, path: KeyPath): [KeyPath, unknown][] {
  if (!isKeyMap(value)) return value === undefined ? [] : [[path, value]];
  return Object.entries(value).flatMap(([key, child]) => leaves(child, [...path, key]));
}

/** Nested maps become dotted names. */
function readDimensions(written: unknown): Readonly<Record<string, number>> {
  if (!isKeyMap(written)) throw new InputError([], `${show(written)} is not a map of keys`, "Give each name a length.");
  const problems: Problem[] = [];
  const seen = new Set<string>();
  const entries = leaves(written, []).map(([path, value]): [string, number] => {
    const name = path.join(".");
    if (seen.has(fold(name))) problems.push({ path, problem: "this dimension is given twice", fix: "Keep one." });
    seen.add(fold(name));
    return [name, readValue(dimension, value, path, (problem) => problems.push(problem)) ?? 0];
  });
  if (problems.length > 0) throw new InputErrors(problems);
  return Object.fromEntries(entries);
}

/** The keys that every device has. */
export const SHARED_KEYS = {
  formatVersion: field({ description: "The format of this file", unit: "whole number" }, readVersion).default(
    FORMAT_VERSION,
  ),
  name: field({ description: "The board's name; without it, the file's", unit: "text" }, readDesignName).optional(),
  device: field({ description: "What to build", unit: "a name from ringsmith list" }, findDevice),
  substrate: substrate.describe("The laminate: name and height, or er, tanDelta and height"),
  fab: fab.prefault("standard").describe("What the fab can make: standard, fine or coarse, or the rules themselves"),
  sweep: z
    .strictObject({
      from: frequency("The first frequency").optional(),
      to: frequency("The last frequency").optional(),
      points: count("How many frequencies, evenly spaced", [2, MOST_POINTS]).optional(),
    })
    .optional()
    .describe("The frequencies of the response; the device chooses what is left out"),
  require: z
    .array(limitKeys)
    .max(MOST_LIMITS)
    .optional()
    .describe("Limits on the finished board, which the tuning aims at"),
  mesh: choice(MESH_QUALITIES, "The field solver's mesh on the whole board; normal if left out").optional(),
  dimensions: field(
    { description: "Every dimension by name, to draw the board with no tuning", unit: "mm" },
    readDimensions,
  ).optional(),
};

/** A script is its own device, and its parameters are its dimensions. */
export const SCRIPT_KEYS = z.object(SHARED_KEYS).omit({ device: true, dimensions: true }).shape;
