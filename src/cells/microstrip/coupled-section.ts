import { planeWith, strips } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import { coupledMicrostrip } from "../../lines/coupled-microstrip.ts";
import { perLength } from "../../lines/line.ts";
import type { Technology } from "../../materials/technology.ts";
import { openEndLength } from "../../particles/discontinuities.ts";
import { coupledFigures, coupledStage } from "../../synthesis/coupled-line-circuit.ts";
import type { Cell, Form } from "../cell.ts";
import { upTo, wavelength } from "../ranges.ts";
import { microstripHost } from "./parts.ts";

/** In heights of the substrate: the range of the closed forms. */
const [NARROWEST, WIDEST] = [0.1, 5];

/**
 * Two parallel strips, fed at opposite ends: one inverter of a parallel-coupled filter. Each open end is cut back by
 * `tip`, which its fringing field makes up.
 */
export function coupledSection(technology: Technology, frequency: number, lineWidth: number): Form {
  const { substrate, fab } = technology;
  const { height } = substrate;
  const quarter = wavelength(technology, frequency) / 4;
  const cell: Cell = {
    name: "coupled lines",
    technology,
    units: { Le: "H", Ce: "F", Lo: "H", Co: "F", even: "Ω", odd: "Ω", quarterWave: "Hz" },
    ranges: () => ({
      lineWidth: upTo(Math.max(fab.trace, NARROWEST * height), WIDEST * height),
      gap: upTo(fab.gap, WIDEST * height),
      length: [quarter / 2, 1.5 * quarter],
      tip: upTo(fab.gap, height),
    }),
    draw({ lineWidth: width, gap, length, tip }) {
      const shift = width + gap;
      const copper = [
        rectangle([0, -width / 2, length - tip, width / 2]),
        rectangle([tip, shift - width / 2, length, shift + width / 2]),
      ];
      return { drawing: { top: strips(copper), bottom: planeWith([]), vias: [] }, length, shift };
    },
    host: microstripHost,
    model({ lineWidth: width, gap, length }) {
      const modes = coupledMicrostrip(width, gap, substrate);
      const [even, odd] = [perLength(modes.even), perLength(modes.odd)];
      return {
        Le: length * even.inductance,
        Ce: length * even.capacitance,
        Lo: length * odd.inductance,
        Co: length * odd.capacitance,
      };
    },
    stage: coupledStage,
    figures: (values) => ({ ...coupledFigures(values), ...values }),
    band: () => [frequency / 2, 1.5 * frequency],
  };
  const tip = Math.max(fab.gap, Math.round(1000 * openEndLength(lineWidth, substrate)) / 1000);
  return { cell, start: { lineWidth, gap: height, length: quarter, tip }, adjustable: ["length", "gap", "lineWidth"] };
}
