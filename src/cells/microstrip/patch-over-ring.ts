import { rectangle } from "../../geometry/shapes.ts";
import type { Substrate } from "../../materials/substrate.ts";
import type { Technology } from "../../materials/technology.ts";

import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { step, viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { plateCapacitance } from "../../particles/plates.ts";
import { qualityOf } from "../../particles/quality.ts";
import type { SlotResonator } from "../../particles/slot-resonator.ts";
import { drawStub } from "../../particles/stub.ts";
import { straightTrace } from "../../particles/trace.ts";
import {
  capacitor,
  inductor,
  parallel,
  resistor,
  resonance,
  series,
  shortedLine,
  tee,
} from "../../synthesis/branches.ts";

import type { Cell, Form } from "../cell.ts";
import { padSize } from "../row.ts";
import { lineRange, resonantAt, upTo, wavelength } from "../ranges.ts";
import { shorted } from "./inductors.ts";
import { csrrShape } from "./over-slots.ts";
import { centredSection, lineBetween, microstripHost } from "./parts.ts";

/** What a patch over a ring is for. */
export interface PatchUse {
  /** The frequency at which it is a capacitor, or with stubs a resonator. */
  readonly frequency: number;
  readonly notch: number;
  readonly lineWidth: number;
  /** If it has stubs: how many, and the capacitance that its neighbours add to what they resonate with. */
  readonly stubs?: { readonly count: 1 | 2; readonly loading: number };
}

/** In wavelengths. */
const [LARGEST_PATCH, LONGEST_STUB] = [1 / 6, 1 / 6];

/** The smaller of two lengths, with no kink where they cross. */
const overlap = (a: number, b: number): number => (a ** -4 + b ** -4) ** (-1 / 4);

/**
 * The ring as the patch sees it, in Foster's form: the series resonator Ln + Cn + Rn. The part of the patch's capacitance
 * that ends on the island couples the two, and adds to the ring's own as far as the island's field reaches the top face.
 */
function notchOf(
  { island, inductance, capacitance, quality }: SlotResonator,
  at: Values,
  substrate: Substrate,
): Values {
  const { height } = substrate;
  const covered = (ring: number, patch: number): number => overlap(ring, patch + height) / (patch + height);
  const coupling =
    plateCapacitance(at.patchLength, at.patchBreadth, substrate) *
    covered(island.length, at.patchLength) *
    covered(island.breadth, at.patchBreadth);
  const reaching = (island.length / (island.length + height)) * (island.breadth / (island.breadth + height));
  const loaded = capacitance + reaching * coupling;
  const Cn = coupling ** 2 / (loaded + coupling / 2);
  const Ln = (inductance * loaded) / Cn;
  return { Ln, Cn, Rn: Math.sqrt(Ln / Cn) / quality };
}

/** Where the shunt opens again above its notch, by the susceptance that the rest of it has there. */
function spurOf({ C, Cport, Cn, Ln, Ld, Cd }: Values, loading: number): number {
  const omega = 1 / Math.sqrt(Ln * Cn);
  const stubs = Math.sqrt(Cd / Ld) / Math.tan(Math.min(2, omega * Math.sqrt(Ld * Cd))) / omega;
  return resonance(Ln, Cn) * Math.sqrt(1 + Cn / Math.max(Cn, C + 2 * Cport + loading - stubs));
}

const patchStage =
  (name: string, values: Values): Stage =>
  (from, to) => {
    const { L, C, Cport, Ln, Cn, Rn } = values;
    const stubs = "Ld" in values ? [series(resistor("Rd", values.Rd), shortedLine("stubs", values.Ld, values.Cd))] : [];
    const ring = series(inductor("Ln", Ln), capacitor("Cn", Cn), resistor("Rn", Rn));
    return [
      ...capacitor("Cwest", Cport)(name, from, GROUND),
      ...tee(name, inductor("L", L / 2), parallel(capacitor("C", C), ring, ...stubs))(from, to),
      ...capacitor("Ceast", Cport)(name, to, GROUND),
    ];
  };

/**
 * A patch between two short necks, over a CSRR that gives it a transmission zero. With shorted stubs it is
 * the shunt of a hybrid cell. Its `slope` is the capacitance of the plain tank that would be as selective.
 */
export function patchOverRing(technology: Technology, { frequency, notch, lineWidth, stubs }: PatchUse): Form {
  const [hasStubs, count] = [stubs !== undefined, stubs?.count ?? 0];
  const { substrate, fab } = technology;
  const [ring, run] = [csrrShape("rectangular", technology), wavelength(technology, frequency)];
  const lengthOf = (at: Values): number => Math.max(at.patchLength, at.length) + 2 * at.neck;
  const stubLength = (at: Values): number => at.overhang + Math.max(0, at.breadth - at.patchBreadth) / 2;
  function stubValues(at: Values): Values {
    const [trace, length] = [stripPerLength(at.traceWidth, substrate), stubLength(at) + padSize(fab) / 2];
    const spreading = step(at.patchLength, at.traceWidth, substrate).inductance;
    const Ld = (trace.inductance * length + viaInductance(fab.drill, substrate) + spreading) / count;
    const Rd = (2 * Math.PI * frequency * Ld) / qualityOf(frequency, at.traceWidth, substrate);
    return { Ld, Cd: count * trace.capacitance * length, Rd };
  }
  const cell: Cell = {
    name: `patch over a CSRR${["", " with a stub", " with stubs"][count]}`,
    technology,
    units: {
      ...{
        notch: "Hz",
        slope: "F",
        resonance: "Hz",
        spur: "Hz",
        L: "H",
        C: "F",
        Cport: "F",
        Ln: "H",
        Cn: "F",
        Rn: "Ω",
      },
      ...(hasStubs && { Ld: "H", Cd: "F", Rd: "Ω" }),
    },
    ranges: (at) => ({
      ...lineRange(technology),
      ...ring.ranges(at),
      neck: upTo(fab.gap, run * LARGEST_PATCH),
      patchLength: upTo(hasStubs ? padSize(fab) : fab.trace, run * LARGEST_PATCH),
      patchBreadth: upTo(at.lineWidth, run * LARGEST_PATCH),
      overhang: upTo(Math.max(fab.gap, substrate.height / 2), run * LONGEST_STUB),
      traceWidth: upTo(fab.trace, padSize(fab)),
    }),
    draw(at) {
      const [length, x, y] = [lengthOf(at), at.patchLength / 2, at.patchBreadth / 2];
      const drawn = [y, -y]
        .slice(0, count)
        .map((edge) => drawStub(shorted(straightTrace(stubLength(at), at.traceWidth), technology), edge));
      const copper = [...lineBetween(-length / 2, length / 2, at.lineWidth), rectangle([-x, -y, x, y])];
      return centredSection(
        length,
        [...copper, ...drawn.flatMap((stub) => stub.copper)],
        ring.build(at).slots,
        drawn.map(({ via }) => via),
      );
    },
    host: microstripHost,
    model(at) {
      const [line, wide] = [at.lineWidth, at.patchBreadth].map((width) => stripPerLength(width, substrate));
      const [resonator, necks] = [ring.build(at), lengthOf(at) - at.patchLength];
      const trap = notchOf(resonator, at, substrate);
      const whole = plateCapacitance(at.patchLength, at.patchBreadth, substrate) + line.capacitance * necks;
      const steps = 2 * step(at.lineWidth, at.patchBreadth, substrate).inductance;
      const Cport = whole / 10;
      return {
        L:
          line.inductance * necks +
          wide.inductance * at.patchLength +
          steps +
          (resonator.detour * wide.inductance) / line.inductance,
        C: (whole - 2 * Cport) * Math.exp(-trap.Cn / (whole - 2 * Cport)),
        Cport,
        ...trap,
        ...(hasStubs && stubValues(at)),
      };
    },
    given: hasStubs ? ["Cd"] : [],
    stage: patchStage,
    figures(values) {
      const { C, Cport, Cn, Ln } = values;
      const [plain, detuned] = [C + 2 * Cport + (stubs ? values.Cd / 3 : 0), 1 - (frequency / notch) ** 2];
      return {
        notch: resonance(Ln, Cn),
        slope: plain + Cn / detuned ** 2,
        ...(stubs && {
          resonance: resonance(values.Ld, Math.max(plain / 4, plain + Cn / detuned + stubs.loading)),
          spur: spurOf(values, stubs.loading),
        }),
        ...values,
      };
    },
    band: () => [frequency / 2, 1.3 * notch],
  };
  const size = wavelength(technology, notch) / 10;
  const base = {
    lineWidth,
    neck: Math.max(2 * fab.gap, substrate.height / 2),
    patchLength: run / 16,
    patchBreadth: Math.max(lineWidth, run / 12),
    ...{ length: size, breadth: size, slotWidth: fab.gap, spacing: fab.trace, split: fab.trace },
    ...(hasStubs && { overhang: run / 20, traceWidth: Math.min(2 * fab.trace, padSize(fab)) }),
  };
  return {
    cell,
    start: resonantAt(cell, "notch", notch, base, ring.sizes),
    adjustable: ["patchBreadth", "breadth", ...(hasStubs ? ["overhang"] : []), "patchLength"],
  };
}
