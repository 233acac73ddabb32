import { toScattering, waveTerms } from "../../network/parameters.ts";
import { complex } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import type { Header } from "./header.ts";
import { checkCount, frequencyOf, inDegrees, NOISE_NUMBERS } from "./records.ts";
import { mistake, numberOf, wordsOf } from "./source.ts";
import type { TextLine, TouchstoneSource } from "./source.ts";

export interface NoisePoint {
  readonly frequency: number;
  /** The least noise figure, in dB. */
  readonly minimumFigure: number;
  /** The source's reflection that gives it, referred to 50 Ω. */
  readonly optimumReflection: Complex;
  /** The effective noise resistance, in Ω. */
  readonly resistance: number;
}

export function noiseOf(source: TouchstoneSource, header: Header, noiseData: readonly TextLine[]): NoisePoint[] {
  const lines = noiseData.filter(({ text }) => text);
  checkCount(source, "Number of Noise Frequencies", header.noisePoints, lines.length);
  const [reference] = header.resistances;
  const terms = [waveTerms(complex(reference), "traveling")];
  return lines.map((line) => {
    const words = wordsOf(line.text);
    if (words.length !== NOISE_NUMBERS) {
      const problem = `this line of noise data has ${words.length} numbers, and needs ${NOISE_NUMBERS}`;
      throw mistake(source, line, problem, "Check that the file is whole, and that its frequencies rise.");
    }
    const [minimumFigure, size, angle, written] = words.slice(1).map((word) => numberOf(source, line, word));
    // The reflection is a magnitude and an angle whatever the option line says. Only version 1 normalises the resistance.
    const [[optimumReflection]] = toScattering([[inDegrees(size, angle)]], terms);
    const resistance = header.version === 1 ? written * reference : written;
    if (!Number.isFinite(optimumReflection.re + optimumReflection.im + resistance)) {
      throw mistake(source, line, "these noise data have no finite value at 50 Ω", "Check the line.");
    }
    return { frequency: frequencyOf(source, header, line, words[0]), minimumFigure, optimumReflection, resistance };
  });
}
