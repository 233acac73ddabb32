// What the monopole and the dipole share: all but the way that their arms are fed.
import { z } from "zod";
import type { Drawing } from "../../geometry/drawing.ts";
import type { Port } from "../../geometry/layout.ts";
import type { Technology } from "../../materials/technology.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import type { Device, Specification } from "../device.ts";
import { length } from "../fields.ts";
import { antennaPlan, restoredPlan } from "./antenna-plan.ts";
import type { Antenna } from "./antenna-plan.ts";
import { bandsField, matchOver, returnLossField, tidy } from "./bands.ts";
import { onBoard } from "./outline.ts";
import { patternStudy } from "./pattern-study.ts";
import { trappedArm } from "./trapped-arm.ts";

export interface Feeding {
  readonly line: Port["line"];
  readonly start: Values;
  readonly ranges: Readonly<Record<string, Range>>;
  readonly armWidth: number;
  /** What differs in a second start, whose own bands are wider and so lean less on its traps. */
  readonly broad: Values;
  /** The whole antenna, fed at the origin, around an arm that runs along the x axis. */
  readonly draw: (at: Values, arm: Drawing) => Drawing;
}

type FeedingFor = (technology: Technology, quarter: number, frequency: number) => Feeding;

/** The laminate beyond the copper, in wavelengths at the lowest band. */
const MARGIN = 0.08;
/** The board's edges raise a response above the solver's, so it must be freer to rise than to fall. */
const GUARD = [0.01, 0.03] as const;

const schemaFor = (mostBands: number) =>
  z.strictObject({
    bands: bandsField(mostBands),
    returnLoss: returnLossField("in each band"),
    margin: length("The bare laminate around the copper; by default 0.08 wavelengths", [1, 100]).optional(),
  });

type Keys = z.output<ReturnType<typeof schemaFor>>;

const centresOf = ({ bands }: Keys): number[] => bands.map(([from, to]) => (from + to) / 2);

/** A quarter wave on a wide strip. The slab holds a share of its field that grows with the slab's height. */
function quarterWave({ substrate: { er, height } }: Technology, frequency: number): number {
  const inAir = SPEED_OF_LIGHT / frequency / 4;
  const filling = Math.tanh((4 * height) / inAir) / 2;
  return (0.9 * inAir) / Math.sqrt(1 + filling * (er - 1));
}

function antennaOf(specification: Specification<Keys>, feedingFor: FeedingFor): Antenna {
  const { parameters, fab } = specification;
  const centres = centresOf(parameters);
  const quarter = quarterWave(specification, centres[0]);
  const feeding = feedingFor(specification, quarter, centres[0]);
  const arm = trappedArm(specification, centres.length - 1, 1.6 * quarter);
  const margin = parameters.margin ?? Math.round((MARGIN * SPEED_OF_LIGHT) / centres[0]);
  const scaledBy = (scale: number, feed: Values): Values =>
    mapValues(feeding.start, (_, name) =>
      name in feeding.ranges ? clamp(scale * feed[name], ...feeding.ranges[name]) : feed[name],
    );
  const body = (at: Values): Values => ({ ...mapValues(feeding.start, (_, name) => at[name]), ...arm.body(at) });
  const start = { ...scaledBy(1, feeding.start), ...arm.start(quarter, feeding.armWidth, centres) };
  return {
    start,
    variables: { ...feeding.ranges, ...arm.ranges },
    layout: (at) => onBoard(feeding.draw(at, arm.draw(at)), feeding.line, margin, fab),
    body,
    tapped: (at) => onBoard(feeding.draw(at, arm.drawTapped(at)), feeding.line, margin, fab),
    tanks: arm.tanks,
    scouts: () =>
      [{}, feeding.broad].map((shape: Values) =>
        arm.scout({ ...body({ ...start, ...shape }), length: quarter }, centres, (scale) =>
          scaledBy(scale, { ...feeding.start, ...shape }),
        ),
      ),
  };
}

export function trappedAntenna(
  { name, summary }: { name: string; summary: string },
  mostBands: number,
  feedingFor: FeedingFor,
): Device<Keys> {
  const planOf = (specification: Specification<Keys>) =>
    antennaPlan(antennaOf(specification, feedingFor), {
      limits: specification.limits,
      guard: GUARD,
      description: `a ${name} with ${["no trap", "one trap", "two traps"][specification.parameters.bands.length - 1]} an arm`,
      advice: "Narrower bands, bands further apart, a lower returnLoss or a laminate of lower εr may help.",
      studies: (board) => [patternStudy(board, centresOf(specification.parameters))],
    });
  return {
    name,
    summary,
    guide: { ports: ["the feed"] },
    schema: schemaFor(mostBands),
    portCount: () => 1,
    defaultSweep: ({ bands }) => ({
      from: tidy(0.6 * bands[0][0]),
      to: tidy(1.25 * bands[bands.length - 1][1]),
      points: 801,
    }),
    limits: ({ bands, returnLoss }) => matchOver(bands, returnLoss),
    plan: planOf,
    restore: (specification, dimensions) => restoredPlan(planOf(specification), dimensions),
  };
}
