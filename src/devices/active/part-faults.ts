// The ways in which a sound Touchstone file is still the wrong one for an amplifying part.
import type { Problem } from "../../errors/errors.ts";
import { decibels } from "../../network/limits.ts";
import type { Response } from "../../network/response.ts";
import { interpolated } from "../../network/terminate.ts";
import { abs, arg, div } from "../../numeric/complex.ts";
import { formatQuantity } from "../../units/format.ts";

/** Its problem follows the file's name. */
type Fault = Pick<Problem, "problem" | "fix">;

/** In degrees of S21 between two points. The straight line between them is then 0.3 dB short. */
const LARGEST_TURN = 30;

const hertz = (frequency: number): string => formatQuantity(frequency, "Hz");

function faultAt(response: Response, band: number): Fault | undefined {
  const { frequencies, s } = response;
  const next = frequencies.findIndex((frequency) => frequency >= band);
  if (next < 0 || band < frequencies[0]) {
    const problem = `runs from ${hertz(frequencies[0])} to ${hertz(frequencies[frequencies.length - 1])}, and has nothing at ${hertz(band)}`;
    return { problem, fix: "Check its unit of frequency, or give a file that reaches well beyond both bands." };
  }
  const turn = frequencies[next] === band ? 0 : (180 / Math.PI) * Math.abs(arg(div(s[next][1][0], s[next - 1][1][0])));
  if (turn > LARGEST_TURN) {
    const problem = `has no point between ${hertz(frequencies[next - 1])} and ${hertz(frequencies[next])}, where S21 turns by ${turn.toFixed(0)}°`;
    return { problem, fix: `Give a file with steps of under ${LARGEST_TURN}°, measured at the part's own leads.` };
  }
  const [[, backward], [forward]] = interpolated(response)(band);
  if (abs(backward) > Math.max(1, abs(forward))) {
    return {
      problem: `amplifies from port 2 to port 1 at ${hertz(band)}`,
      fix: "Exchange its ports: port 1 is the input.",
    };
  }
  if (abs(forward) > 1) return undefined;
  const problem = `has no gain at ${hertz(band)}, where S21 is ${decibels(forward).toFixed(1)} dB`;
  return { problem, fix: "Give the file of the part with its bias on." };
}

export function faultOf(response: Response, bands: readonly number[]): Fault | undefined {
  const isZero = (to: number, from: number): boolean => response.s.every((matrix) => abs(matrix[to][from]) < 1e-9);
  // An ideal amplifier's S11 is zero too.
  const oneWay = isZero(0, 1) && isZero(1, 1) && !isZero(0, 0);
  const half = {
    problem: "has zeros for S12 and S22, as from an analyser that drives one port",
    fix: "Give all four S-parameters: stability depends on them.",
  };
  return bands.map((band) => faultAt(response, band)).find(Boolean) ?? (oneWay ? half : undefined);
}
