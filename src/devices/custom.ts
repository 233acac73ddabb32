import { z } from "zod";
import { MOST_PORTS, SIDES } from "../geometry/layout.ts";
import type { Layout, Part } from "../geometry/layout.ts";
import type { Plan } from "../tuning/plan.ts";
import { CHIP_PACKAGES } from "../materials/chips.ts";
import { KINDS } from "../units/table.ts";
import { bestMatched, patternStudy } from "./antennas/pattern-study.ts";
import { chipSize, chipValue } from "./chip-fields.ts";
import { layoutProblems } from "./custom-checks.ts";
import type { Device, Specification } from "./device.ts";
import { readDimensions } from "./dimensions.ts";
import { choice, complain, field, flag, frequency, millimetres, quantity } from "./fields.ts";

const MOST_VIAS = 1000;
const MOST_PARTS = 50;
const MOST_PATTERNS = 6;

const coordinate = millimetres("A coordinate", [-2000, 2000]);
const point = z.tuple([coordinate, coordinate]).readonly().meta({ unit: "[x, y] in mm" });
const polygons = z.array(z.array(point).readonly()).readonly().meta({ unit: "list of polygons [[x, y], …] in mm" });

const layer = z.strictObject({
  plane: flag("Whether to start from copper everywhere").default(false),
  etch: polygons.default([]).describe("What to remove from the plane"),
  copper: polygons.default([]).describe("What to add after that"),
});

const via = z.strictObject({
  at: point.describe("The centre of the hole"),
  drill: millimetres("The diameter of the hole", [0.01, 20]),
});

const port = z.strictObject({
  at: point.describe("The middle of the top strip at the reference plane"),
  side: choice(SIDES, "The edge that the feed comes from"),
  line: choice(
    ["microstrip", "cpw", "gap"],
    "The kind of feed; gap is a source between two pads of a finite layout",
  ).default("microstrip"),
});

const PART_VALUES = {
  L: quantity(KINDS.inductance, "The inductance", [1e-12, 1e-3]),
  C: quantity(KINDS.capacitance, "The capacitance", [1e-15, 1e-3]),
  R: quantity(KINDS.impedance, "The resistance", [1e-3, 1e6]),
};

/** The value is read once the kind has said which unit it takes. */
const part = z.codec(
  z.strictObject({
    kind: choice(["L", "C", "R"], "An inductor, a capacitor or a resistor"),
    value: field({ description: "Its value", unit: "nH, pF or Ω" }, (written) => written),
    between: z
      .tuple([point, point])
      .readonly()
      .meta({ description: "A point on each of its two pads", unit: "[[x, y], [x, y]] in mm" }),
    width: millimetres("Its body's width, across the current: its size's, or 0.5", [0.01, 20]).optional(),
    size: chipSize("Makes it a chip, with parasitics and paste. Without, it is ideal").optional(),
  }),
  z.custom<Part>(),
  {
    decode(written, payload) {
      const { data, error } = (
        written.size ? chipValue(written.kind, "Its value") : PART_VALUES[written.kind]
      ).safeParse(written.value);
      for (const issue of error?.issues ?? []) {
        complain(payload, ["value"], issue.message, issue.code === "custom" ? String(issue.params?.fix) : "");
      }
      const width = written.width ?? CHIP_PACKAGES[written.size ?? "0402"].body.width;
      return data === undefined ? z.NEVER : { ...written, width, value: data };
    },
    encode: (read) => ({ ...read, value: z.encode(PART_VALUES[read.kind], read.value) }),
  },
);

const schema = z
  .strictObject({
    outline: z
      .tuple([coordinate, coordinate, coordinate, coordinate])
      .readonly()
      .meta({ description: "The lower left and upper right corners", unit: "[x0, y0, x1, y1] in mm" }),
    top: layer.describe("The face that carries the ports"),
    bottom: layer.default({ plane: false, etch: [], copper: [] }).describe("The other face, seen from the top"),
    vias: z.array(via).max(MOST_VIAS).readonly().default([]).describe("Plated holes that join the two faces"),
    ports: z.array(port).min(1).max(MOST_PORTS).readonly().describe("The ports, numbered from 1 in this order"),
    parts: z.array(part).max(MOST_PARTS).readonly().default([]).describe("Lumped parts between pads on top"),
    finite: flag("For an antenna: no plane and no launch, and a lumped source at each port").optional(),
    patternAt: z
      .array(frequency("A frequency"))
      .min(1)
      .max(MOST_PATTERNS)
      .optional()
      .describe("Where a finite layout's far field is found; by default where port 1 is best matched"),
  })
  .check((payload) => {
    for (const { path, problem, fix } of layoutProblems(payload.value)) complain(payload, path, problem, fix);
    if (payload.value.patternAt && !payload.value.finite) {
      complain(payload, ["patternAt"], "only a finite layout has a far field", "Add finite: true, or remove this key.");
    }
  });

type Drawn = Layout & { readonly patternAt?: readonly number[] };

function asGiven({ parameters: { patternAt, ...layout } }: Specification<Drawn>): Plan {
  return {
    description: "the layout as given",
    dimensions: {},
    layout: () => layout,
    ...(layout.finite && { studies: (board) => [patternStudy(board, patternAt ?? [bestMatched(board)])] }),
  };
}

export const custom: Device<Drawn> = {
  name: "custom",
  summary: "A layout given outright as polygons, solved and built with no tuning",
  guide: { ports: [] },
  schema,
  portCount: ({ ports }) => ports.length,
  defaultSweep: () => ({ from: 0.5e9, to: 5e9, points: 451 }),
  limits: () => [],
  plan: asGiven,
  restore: (specification, dimensions) => ({ ...asGiven(specification), dimensions: readDimensions(dimensions, []) }),
};
