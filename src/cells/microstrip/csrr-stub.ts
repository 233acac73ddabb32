import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { drawStub, stubModel } from "../../particles/stub.ts";
import type { Stub } from "../../particles/stub.ts";
import { straightTrace } from "../../particles/trace.ts";
import { csrrStubStage, hybridStage, seenFromOutside } from "../../synthesis/composite-circuits.ts";
import { csrrFigures, notchOf } from "../../synthesis/csrr-line-circuit.ts";
import { MU_0 } from "../../units/constants.ts";
import type { Cell, CellKind, Form } from "../cell.ts";
import { barGap, CAPACITOR_DIMENSIONS, combOf } from "./capacitors.ts";
import type { Capacitor } from "./capacitors.ts";
import { shorted } from "./inductors.ts";
import { CSRR_DIMENSIONS, csrrShape, shuntOver, slotsNear, TANK_UNITS } from "./over-slots.ts";
import type { SlotShape } from "./over-slots.ts";
import { betweenCapacitors, centredSection, lineBetween, microstripHost } from "./parts.ts";
import { lineRange, middleOf, resonantAt, upTo, wavelength } from "../ranges.ts";

const DIMENSIONS = {
  ...CSRR_DIMENSIONS,
  overhang: "How far each stub runs beyond the ring, or the line if that is wider",
  traceWidth: "Width of the stubs",
};

/** A microstrip over a CSRR, with a stub to each side whose via lies outside the ring. */
function stubsOverRing(ring: SlotShape, technology: Technology, frequency: number): Form {
  const { substrate, fab } = technology;
  const stubOf = (at: Values): Stub => {
    const overRing = Math.max(0, at[ring.sizes[ring.sizes.length - 1]] - at.lineWidth) / 2;
    return shorted(straightTrace(overRing + at.overhang, at.traceWidth), technology);
  };
  // A nearer via would undo the coupling to the ring.
  const overhangs = upTo(Math.max(fab.gap, substrate.height), wavelength(technology, frequency) / 12);
  const cell: Cell = {
    name: `${ring.name} with stubs`,
    technology,
    units: { ...TANK_UNITS, Lp: "H" },
    ranges: (at) => ({
      ...lineRange(technology),
      ...ring.ranges(at),
      overhang: overhangs,
      traceWidth: [fab.trace, 4 * fab.trace],
    }),
    draw(dimensions) {
      const { length, lineWidth } = dimensions;
      const stubs = [-1, 1].map((side) => drawStub(stubOf(dimensions), (side * lineWidth) / 2));
      const copper = [...lineBetween(-length / 2, length / 2, lineWidth), ...stubs.flatMap((stub) => stub.copper)];
      return centredSection(
        length,
        copper,
        ring.build(dimensions).slots,
        stubs.map(({ via }) => via),
      );
    },
    host: microstripHost,
    model(dimensions) {
      const { length, lineWidth } = dimensions;
      const [resonator, line] = [ring.build(dimensions), stripPerLength(lineWidth, substrate)];
      const drawn = stubOf(dimensions);
      const stub = stubModel(drawn, substrate);
      // Each stub runs over one of the bridges, a short wire that carries the tank's whole current.
      const mutual =
        (MU_0 * dimensions.slotWidth * Math.log1p((4 * substrate.height) / dimensions.split)) / (2 * Math.PI);
      const stubs = { mutual, inductance: stub.inductance / 2, y: drawStub(drawn, lineWidth / 2).via.at[1] };
      const load = {
        lineWidth,
        capacitance: line.capacitance * length + 2 * stub.capacitance,
        breadth: lineWidth,
        stubs,
      };
      return {
        L: line.inductance * length + resonator.detour,
        Lp: stubs.inductance,
        ...shuntOver(resonator, load, substrate),
      };
    },
    stage: csrrStubStage,
    figures: csrrFigures,
    band: (values) => [0.5 * notchOf(values), 1.2 * notchOf(values)],
  };
  const base = {
    ...slotsNear(ring, technology, frequency),
    overhang: middleOf(overhangs),
    traceWidth: 1.2 * fab.trace,
  };
  return {
    cell,
    start: resonantAt(cell, "notch", frequency, base, ring.sizes),
    adjustable: ["length", "overhang", ...ring.sizes.slice(1), "slotWidth", "spacing", "traceWidth"],
  };
}

/** That cell between two series capacitors. */
function hybridOf({ cell: core, start, adjustable }: Form, capacitor: Capacitor): Form {
  const cell: Cell = {
    ...core,
    name: `${core.name} and ${capacitor.name}s`,
    units: { ...TANK_UNITS, Cg: "F", Ld: "H" },
    ranges: (dimensions) => ({ ...core.ranges(dimensions), ...capacitor.ranges(dimensions) }),
    draw: (dimensions) => betweenCapacitors(core.draw(dimensions), capacitor.build(dimensions)),
    model(dimensions) {
      const [{ L, Lp, C, Lc, Cc, Rc }, gap] = [core.model(dimensions), capacitor.build(dimensions)];
      const { arm, squared, inner } = seenFromOutside(gap);
      // More capacitance beside C weakens the coupling to the ring, and leaves the notch where it is.
      const total = C + 2 * inner;
      const tank = squared * (C / total) ** 2;
      return {
        L: squared * L + (1 + squared) * gap.inductance,
        Cg: arm / 2,
        Ld: squared * Lp,
        C: total / squared,
        Lc: tank * Lc,
        Cc: (C + Cc) / tank - total / squared,
        Rc: tank * Rc,
      };
    },
    stage: hybridStage,
  };
  const [first, ...others] = capacitor.adjustable;
  return {
    cell,
    start: { ...start, ...capacitor.start },
    adjustable: [...adjustable.toSpliced(1, 0, first), ...others],
  };
}

export const csrrStub: CellKind = {
  name: "csrr-stub",
  summary: "Two shorted stubs over a CSRR: a right-handed pass band below a notch",
  targets: ["notch", "Lp", "Lc", "Cc", "C", "resonance"],
  dimensions: DIMENSIONS,
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => stubsOverRing(csrrShape(shape, technology), technology, frequency)),
};

export const hybrid: CellKind = {
  name: "hybrid",
  summary: "Two shorted stubs over a CSRR, between two series capacitors: a left-handed pass band below a notch",
  targets: ["notch", "Cg", "Ld", "Lc", "Cc", "C", "resonance"],
  dimensions: { ...DIMENSIONS, ...CAPACITOR_DIMENSIONS },
  forms(technology, frequency) {
    const core = stubsOverRing(csrrShape("rectangular", technology), technology, frequency);
    // With more fingers, the circuit no longer fits up to the notch.
    return [combOf(4, technology, frequency), barGap(technology, frequency)].map((capacitor) =>
      hybridOf(core, capacitor),
    );
  },
};
