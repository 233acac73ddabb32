// Touchstone files of parts, from closed forms that share no code with the product's models.
import { readFileSync } from "node:fs";
import { readDesign } from "../../../src/index.ts";

export const template = (name) => readFileSync(new URL(`../../../templates/${name}.yaml`, import.meta.url), "utf8");
export const stored = (name) =>
  readFileSync(new URL(`../fixtures/active/${name}-format-1.yaml`, import.meta.url), "utf8");

/** `entriesAt` gives S11, S21, S12 and S22, each as a magnitude and an angle, for a frequency in Hz. */
export function touchstone(entriesAt, { from = 50, to = 6000, step = 50 } = {}) {
  const rows = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
  return `# MHz S MA R 50\n${rows
    .map(
      (megahertz) =>
        `${megahertz} ${entriesAt(1e6 * megahertz)
          .flat()
          .join(" ")}\n`,
    )
    .join("")}`;
}

const degrees = (radians) => (180 * radians) / Math.PI;

/** 30 mS between 1.2 pF and 0.3 pF, with no loss and no feedback. */
export function fet(frequency) {
  const [x, y] = [1.2e-12, 0.3e-12].map((farads) => 2 * Math.PI * frequency * farads * 50);
  const forward = [(2 * 50 * 0.03) / Math.hypot(1, x) / Math.hypot(1, y), 180 - degrees(Math.atan(x) + Math.atan(y))];
  return [[1, -2 * degrees(Math.atan(x))], forward, [0, 0], [1, -2 * degrees(Math.atan(y))]];
}

/** 15 dB that fall from 3 GHz on, with some mismatch and feedback. */
export function block(frequency) {
  const [x, lag] = [frequency / 3e9, 360 * frequency * 40e-12];
  return [
    [0.12, -lag],
    [5.6 / Math.hypot(1, x), 180 - lag - degrees(Math.atan(x))],
    [0.08, -lag],
    [0.1, 40 - lag],
  ];
}

/** A design whose part is `part.s2p`, with this text. */
export const withFile = (design, key, text, ...overrides) =>
  readDesign(`${design}${key}: { touchstone: data/part.s2p }\n`, { overrides, readFile: () => Buffer.from(text) });
