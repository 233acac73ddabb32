import type { Technology } from "../../materials/technology.ts";
import { sum } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { plateCapacitance } from "../../particles/plates.ts";
import { qualityOf } from "../../particles/quality.ts";
import type { ArmShape, ArmStretch } from "./e-crlh-arms.ts";
import { spacesOf, windowOf } from "./e-crlh-drawing.ts";
import { lineLoading } from "./host.ts";
import type { Loading } from "./host.ts";

/** Two frequencies about a resonance, as its multiples. */
const AROUND = [0.9, 1.1];

/** A, B/j and D of the chain matrix of short lines, each a T, with a series capacitor between two lists of them. */
function chainThrough(before: readonly Loading[], blocking: number, after: readonly Loading[], omega: number) {
  let [a, b, c, d] = [1, 0, 0, 1];
  const inSeries = (reactance: number): void => {
    [b, d] = [b + a * reactance, d - c * reactance];
  };
  const along = ({ inductance, capacitance }: Loading): void => {
    inSeries((omega * inductance) / 2);
    [a, c] = [a - b * omega * capacitance, c + d * omega * capacitance];
    inSeries((omega * inductance) / 2);
  };
  before.forEach(along);
  inSeries(-1 / (omega * blocking));
  after.forEach(along);
  return { omega, a, d, omegaB: omega * b };
}

/**
 * Near its resonance, a series capacitor within a line is a series LC, a capacitance to ground at each end, and a
 * transformer, which multiplies the impedances behind it by `scale`. With its ratio t, A = t − t²Cinner ωB,
 * D = 1/t − Cport ωB and ωB = (ω²L − 1/C)/t, so two frequencies give all five.
 */
export function seriesResonator(before: readonly Loading[], blocking: number, after: readonly Loading[]) {
  const lines = [...before, ...after];
  const about = (squared: number) => {
    const [low, high] = AROUND.map((share) => chainThrough(before, blocking, after, share * Math.sqrt(squared)));
    const slope = (of: "a" | "d"): number => (low[of] - high[of]) / (high.omegaB - low.omegaB);
    const ratio = low.a + slope("a") * low.omegaB;
    const inductance = (ratio * (high.omegaB - low.omegaB)) / (high.omega ** 2 - low.omega ** 2);
    const capacitance = 1 / (low.omega ** 2 * inductance - ratio * low.omegaB);
    return { inductance, capacitance, scale: ratio ** 2, atPort: slope("d"), inner: slope("a") / ratio ** 2 };
  };
  const [inductance, grounded] = [
    sum(lines.map((line) => line.inductance)),
    sum(lines.map((line) => line.capacitance)),
  ];
  const rough = about(1 / (inductance * (blocking + grounded)));
  return about(1 / (rough.inductance * rough.capacitance));
}

/** The elements of the catalogue's T as the ports see them. */
export function extendedModel(shape: ArmShape, at: Values, technology: Technology, frequency: number): Values {
  const { substrate, fab } = technology;
  const [{ pad, margin }, opening] = [spacesOf(fab), windowOf(at, shape.breadth(at, fab))];
  const inWindow = ([width, length]: ArmStretch, across = opening): Loading =>
    lineLoading({ lineWidth: width, lineGap: (across - width) / 2 }, length, substrate);
  const { tank, ahead, behind } = shape.parts(at, technology);
  const halfStrip = inWindow([at.traceWidth, at.seriesLength / 2]);
  const halfPlate = inWindow([at.seriesPlate + margin, at.seriesPlate / 2]);
  const [link, middle] = [inWindow(behind), inWindow([at.patchBreadth, at.patchLength / 2])];
  const arm = seriesResonator(
    [halfStrip, halfStrip, halfPlate],
    plateCapacitance(at.seriesPlate, at.seriesPlate, substrate),
    [
      halfPlate,
      ...ahead.map((stretch) => inWindow(stretch)),
      { inductance: link.inductance + middle.inductance, capacitance: 0 },
    ],
  );
  const { scale } = arm;
  const branch = inWindow([at.traceWidth, at.shuntLength], at.patchLength);
  const [overPatch, via] = [stripPerLength(at.traceWidth, substrate), viaInductance(fab.drill, substrate)];
  const toMouth = (opening - at.patchBreadth) / 2 + pad;
  const patch =
    plateCapacitance(at.patchLength, at.patchBreadth, substrate) +
    overPatch.capacitance * (toMouth + at.stubLength / 3);
  // The voltage rises evenly along the strip to its plate, so the strip holds half its charge and a third of its energy.
  const end = plateCapacitance(at.shuntPlate, at.shuntPlate, substrate);
  const [charged, stored] = [2, 3].map((part) => end + branch.capacitance / part);
  const trapped = charged ** 2 / stored;
  const inductances = {
    hs: 2 * arm.inductance,
    hp: (scale * tank.inductance) / 2,
    vs: (scale * (overPatch.inductance * toMouth + branch.inductance + via) * stored) / trapped,
    vp: scale * (overPatch.inductance * at.stubLength + via),
  };
  const lossPerHenry = (2 * Math.PI * frequency) / qualityOf(frequency, at.traceWidth, substrate);
  return {
    ...Object.fromEntries(
      Object.entries(inductances).flatMap(([each, inductance]) => [
        [`L${each}`, inductance],
        [`R${each}`, inductance * lossPerHenry],
      ]),
    ),
    Chs: arm.capacitance / 2,
    Chp: (2 * tank.capacitance) / scale,
    Cvs: trapped / scale,
    Cvp: (patch + 2 * link.capacitance + end + branch.capacitance - trapped) / scale,
    Cport: arm.atPort,
    Carm: arm.inner,
  };
}
