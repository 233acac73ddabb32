import { z } from "zod";
import type { Host, Section } from "../../cells/cell.ts";
import { jointReach } from "../../cells/links.ts";
import { CONNECTOR_PITCH } from "../../board/connectable.ts";
import type { Side } from "../../geometry/layout.ts";
import type { Point } from "../../geometry/shapes.ts";
import type { Stage } from "../../network/ladder.ts";
import type { Element } from "../../network/netlist.ts";
import { largest } from "../../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { clearanceOf } from "./arms.ts";
import type { Arm } from "./arms.ts";
import { componentDevice } from "./component.ts";
import {
  above,
  allowanceOf,
  below,
  checkMultiband,
  inverterArm,
  limitAt,
  multibandKeys,
  notchLimits,
  phasesOf,
  SPLIT,
  variantOf,
  zeroNotes,
} from "./multiband.ts";
import type { MultibandKeys } from "./multiband.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { lengthOf, line, route } from "../../assembly/routes.ts";
import type { Exit, Route } from "../../assembly/routes.ts";
import { VARIANTS } from "./variants.ts";
import { splitAmong } from "../device-limits.ts";

/** Four coplanar cells are too many for the field solver. */
export const HYBRID_CELLS = VARIANTS.filter((variant) => variant.line === "microstrip");

/** In degrees. */
const PHASE_TOLERANCE = 5;
/** In dB: the wave passes more than one arm. */
const MORE_LOSS = 0.5;

/** The line that keeps a cell on its own side of the diagonal from a corner, and so clear of the next arm's. */
const clearOfCorner = (setting: Setting) => (host: Host, core: () => Section) => {
  const { top, bottom } = core().drawing;
  const corners = [top, bottom].flatMap(({ etch, copper }) => [...etch, ...copper]).flat();
  const { length } = core();
  const overhang = largest(corners.map(([x, y]) => Math.abs(y) - Math.min(x, length - x)));
  return Math.max(overhang + clearanceOf(setting) / 2, jointReach(host, setting.fab) + clearanceOf(setting));
};

/** The two kinds of arm of a quadrature hybrid. */
export const hybridArms = (keys: MultibandKeys, setting: Setting) => ({
  through: inverterArm(keys, [REFERENCE_IMPEDANCE / Math.SQRT2], clearOfCorner(setting)),
  branch: inverterArm(keys, [REFERENCE_IMPEDANCE], clearOfCorner(setting)),
});

/** The corners of a hybrid in the order of its ports: north-west, north-east, south-east, south-west. */
type Corners<Corner> = readonly [Corner, Corner, Corner, Corner];

/** A hybrid that is symmetric about the x axis, with its west side at `west`. */
export function hybridRoutes(name: string, { through, branch }: Readonly<Record<string, Arm>>, west: number) {
  const [width, half] = [lengthOf(through.straight("")), lengthOf(branch.straight("")) / 2];
  const corners: Corners<Point> = [
    [west, half],
    [west + width, half],
    [west + width, -half],
    [west, -half],
  ];
  const routes = [
    route(corners[0], "east", through.straight(`${name}north`)),
    route(corners[3], "east", through.mirrored().straight(`${name}south`)),
    route(corners[0], "south", branch.straight(`${name}west`)),
    route(corners[1], "south", branch.mirrored().straight(`${name}east`)),
  ];
  return { corners, routes };
}

export const hybridElements = (
  name: string,
  stageOf: (arm: string, name: string) => Stage,
  [first, second, third, fourth]: Corners<string>,
): Element[] => [
  ...stageOf("through", `${name}north`)(first, second),
  ...stageOf("through", `${name}south`)(fourth, third),
  ...stageOf("branch", `${name}west`)(first, fourth),
  ...stageOf("branch", `${name}east`)(second, third),
];

/** The way out from a corner. On a small hybrid it first leads away from the axis, to make room for two connectors. */
export function cornerExit(name: string, corner: Point, side: Side, setting: Setting): { routes: Route[]; exit: Exit } {
  const short = CONNECTOR_PITCH / 2 - Math.abs(corner[1]);
  if (short <= 0) return { routes: [], exit: { at: corner, side } };
  const length = Math.max(short, 2 * jointReach(setting.feed, setting.fab) + clearanceOf(setting));
  const away = route(corner, corner[1] > 0 ? "north" : "south", [line(name, setting.feed, length)]);
  return { routes: [away], exit: { at: away.end, side } };
}

const schema = z.strictObject(multibandKeys(HYBRID_CELLS)).check((payload) => checkMultiband(payload, HYBRID_CELLS));

/** Four inverters in a square: Martín, Artificial Transmission Lines, §4.2.2.2. */
export const branchLine = componentDevice<MultibandKeys>({
  name: "branch-line",
  summary: "A quadrature hybrid for one or two bands",
  guide: { ports: ["in", "through", "coupled", "isolated"] },
  schema,
  portCount: () => 4,
  variant: variantOf,
  notes: zeroNotes,
  frequencies: ({ frequencies }) => frequencies,
  arms: hybridArms,
  routing(arms, _extras, setting) {
    const { corners, routes } = hybridRoutes("", arms, 0);
    const sides = ["west", "east", "east", "west"] as const;
    const ways = corners.map((corner, index) => cornerExit(`spread${index + 1}`, corner, sides[index], setting));
    return { routes: [...routes, ...ways.flatMap((way) => way.routes)], exits: ways.map(({ exit }) => exit) };
  },
  ideal(stageOf) {
    const ports = ["n1", "n2", "n3", "n4"] as const;
    return { elements: hybridElements("", stageOf, ports), ports };
  },
  limits(keys) {
    const { leak, loss } = allowanceOf(keys);
    const inBands = keys.frequencies.flatMap((frequency, band) => {
      // The coupled wave passes one inverter more than the through wave.
      const phase = 90 * Math.round(Math.sin((phasesOf(keys)[band] * Math.PI) / 180));
      return [
        limitAt(frequency, [1, 1], below(leak)),
        ...[2, 3].map((output) => splitAmong(2, limitAt(frequency, [output, 1], above(-SPLIT - loss - MORE_LOSS)))),
        limitAt(frequency, [4, 1], below(leak)),
        limitAt(frequency, [2, 1], { kind: "phase", phase, within: PHASE_TOLERANCE }, [3, 1]),
      ];
    });
    return [...inBands, ...notchLimits(keys)];
  },
});
