import { moveDrawing, mergeDrawings, planeWith, strips } from "../../geometry/drawing.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { drawStub, stubModel } from "../../particles/stub.ts";
import { straightTrace } from "../../particles/trace.ts";
import { capacitor, inductor, parallel, pi, series } from "../../synthesis/branches.ts";
import type { Cell, CellKind, Form } from "../cell.ts";
import { padSize } from "../row.ts";
import { lumpedBand, matchedLine, middleOf, upTo, wavelength } from "../ranges.ts";
import { combOf, FINGER_DIMENSIONS, GAP_DIMENSIONS } from "./capacitors.ts";
import { shorted } from "./inductors.ts";
import { centredSection } from "./parts.ts";

/** In wavelengths. */
const LONGEST_STUB = 1 / 7;
/** In times the fab's finest. */
const ROOMY = 1.5;

/** Each bar of the comb runs on to the north as a stub, as wide as the fingers. */
function formOf(fingers: number, technology: Technology, frequency: number): Form {
  const { substrate, fab } = technology;
  const comb = combOf(fingers, technology, frequency);
  const combAt = (at: Values) => comb.build({ ...at, lineWidth: at.fingerWidth });
  const stubAt = ({ traceLength, fingerWidth }: Values) => shorted(straightTrace(traceLength, fingerWidth), technology);
  // The pads must clear a 50 Ω line at either end.
  const shortest = Math.max(2 * fab.gap, matchedLine(technology, frequency).lineWidth / 2);
  const traceLengths = upTo(shortest, LONGEST_STUB * wavelength(technology, frequency));
  const cell: Cell = {
    name: `${comb.name} between stubs`,
    technology,
    units: { C: "F", Ls: "H", L: "H", Cp: "F" },
    ranges(at) {
      const ranges = comb.ranges(at);
      // The stubs' pads must clear each other.
      return {
        ...ranges,
        fingerLength: upTo(padSize(fab) + fab.gap, ranges.fingerLength[1]),
        traceLength: traceLengths,
      };
    },
    draw(at) {
      const { length, breadth, copper } = combAt(at);
      const stub = drawStub(stubAt(at), breadth / 2);
      const drawn = { top: strips(stub.copper), bottom: planeWith([]), vias: [stub.via] };
      const stubs = [at.fingerWidth / 2, length - at.fingerWidth / 2].map((x) => moveDrawing(drawn, [x, 0]));
      return { drawing: mergeDrawings([centredSection(length, copper).drawing, ...stubs]), length };
    },
    host: ({ fingerWidth }) => ({ line: "microstrip", width: fingerWidth }),
    model(at) {
      const [{ series: C, shunt, inductance, breadth }, stub] = [combAt(at), stubModel(stubAt(at), substrate)];
      // The stub's current flows through half of the bar.
      const alongBar = (stripPerLength(at.fingerWidth, substrate).inductance * breadth) / 2;
      return { C, Ls: inductance, L: stub.inductance + alongBar, Cp: shunt + stub.capacitance };
    },
    stage: (name, { C, Ls, L, Cp }) =>
      pi(name, series(inductor("Ls", Ls), capacitor("C", C)), parallel(inductor("L", L), capacitor("Cp", Cp))),
    figures: (values) => values,
    band: lumpedBand(frequency),
  };
  const inner = { gap: ROOMY * fab.gap, fingerWidth: ROOMY * fab.trace };
  const fingerLength = middleOf(cell.ranges(inner).fingerLength);
  return {
    cell,
    start: { ...inner, fingerLength, traceLength: middleOf(traceLengths) },
    adjustable: ["fingerLength", "traceLength", "gap", "fingerWidth"],
  };
}

/** The left-handed π. Its stubs take up the comb's capacitance to ground, so it has the least phase slope of the planar cells. */
export const interdigitalPi: CellKind = {
  name: "interdigital-pi",
  summary: "An interdigital capacitor between two shorted stubs: a wide left-handed pass band",
  targets: ["C", "L"],
  dimensions: { ...GAP_DIMENSIONS, ...FINGER_DIMENSIONS, traceLength: "Length of each stub" },
  forms: (technology, frequency) => [4, 6, 8, 12].map((fingers) => formOf(fingers, technology, frequency)),
};
