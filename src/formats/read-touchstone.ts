import { immittanceTerms, toScattering, waveTerms } from "../network/parameters.ts";
import type { Waves } from "../network/parameters.ts";
import type { Response } from "../network/response.ts";
import { abs2 } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { headerOf } from "./touchstone-reader/header.ts";
import type { Header } from "./touchstone-reader/header.ts";
import { noiseOf } from "./touchstone-reader/noise.ts";
import type { NoisePoint } from "./touchstone-reader/noise.ts";
import type { Parameter } from "./touchstone-reader/options.ts";
import { referencesOf, wavesOf } from "./touchstone-reader/port-impedances.ts";
import { recordsOf, rising } from "./touchstone-reader/records.ts";
import { mistake, noteCut, sourceOf } from "./touchstone-reader/source.ts";
import type { TouchstoneSource } from "./touchstone-reader/source.ts";

export type { NoisePoint };

export interface Touchstone {
  /** At 50 Ω, whatever the file holds. The first frequency may be 0. */
  readonly response: Response;
  /** Where they were renormalised, the file's own S-parameters. */
  readonly beforeRenormalising?: Response;
  readonly ports: number;
  readonly version: 1 | 2;
  /** The kind of matrix in the file. */
  readonly parameter: Parameter;
  /** The file's own reference impedances: `references[frequency][port]`. */
  readonly references: readonly (readonly Complex[])[];
  readonly noise: readonly NoisePoint[];
  /** What was converted, assumed or put right, as sentences for the user. */
  readonly notes: readonly string[];
}

const isOurs = ({ re, im }: Complex): boolean => re === REFERENCE_IMPEDANCE && im === 0;

function scatteringOf(
  matrix: ComplexMatrix,
  references: readonly Complex[],
  header: Header,
  waves: Waves,
): ComplexMatrix {
  const { parameter, version } = header;
  if (parameter === "S" && references.every(isOurs)) return matrix;
  const terms = references.map((reference, port) => {
    if (parameter === "S") return waveTerms(reference, waves);
    const takesCurrent = { Z: true, Y: false, H: port === 0, G: port === 1 }[parameter];
    // Version 1 normalises these matrices to the reference; version 2 gives them in ohms and siemens.
    return immittanceTerms(takesCurrent ? "current" : "voltage", version === 1 ? reference.re : 1);
  });
  return toScattering(matrix, terms);
}

function noteConversion(
  { notes }: TouchstoneSource,
  { parameter }: Header,
  references: Touchstone["references"],
): void {
  if (parameter !== "S") notes.add(`The file's ${parameter}-parameters were converted to S-parameters at 50 Ω.`);
  else if (!references.every((ports) => ports.every(isOurs))) {
    const own =
      references[0] === references.at(-1) && references[0].every(({ im }) => im === 0)
        ? `${[...new Set(references[0].map(({ re }) => re))].join(", ")} Ω`
        : 'the impedances in the "! Port Impedance" comments';
    notes.add(`The S-parameters were renormalised from ${own} to 50 Ω.`);
  }
}

/**
 * Reads Touchstone 1 or 2 (IBIS Open Forum, "Touchstone File Format Specification"), or throws an `InputError` with the
 * line. In version 1, the ending of `fileName` gives the number of ports.
 */
export const readTouchstone = (content: string | Uint8Array, fileName: string): Touchstone =>
  touchstoneOf(sourceOf(content, fileName));

export function touchstoneOf(source: TouchstoneSource): Touchstone {
  const header = headerOf(source);
  const { records: written, noiseData } = recordsOf(source, header);
  const records = rising(source, written);
  const references = referencesOf(source, header, records);
  const waves = wavesOf(source);
  const s = records.map(({ line, matrix }, index) => {
    const scattering = scatteringOf(matrix, references[index], header, waves);
    if (scattering.every((row) => row.every((value) => Number.isFinite(abs2(value))))) return scattering;
    const fix = "Check them, the option line and the reference impedances.";
    throw mistake(source, line, "these values have no finite S-parameters at 50 Ω", fix);
  });
  const noise = noiseOf(source, header, noiseData);
  noteConversion(source, header, references);
  noteCut(source);
  const { ports, version, parameter } = header;
  const response = { frequencies: records.map(({ frequency }) => frequency), s };
  const own = records.map(({ matrix }) => matrix);
  const isRenormalised = parameter === "S" && own.some((matrix, index) => matrix !== s[index]);
  const beforeRenormalising = isRenormalised ? { ...response, s: own } : undefined;
  return { response, beforeRenormalising, ports, version, parameter, references, noise, notes: [...source.notes] };
}
