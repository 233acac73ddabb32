import { z } from "zod";
import { spiral } from "../../cells/microstrip/strip-resonators.ts";
import { hostDelay } from "../../cells/row.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { inTurn } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { indices } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { capacitor, inductor, parallel } from "../../synthesis/branches.ts";
import { formatQuantity } from "../../units/format.ts";
import { complain, frequency } from "../fields.ts";
import { clearanceOf, halfBreadth } from "./arms.ts";
import type { Arm } from "./arms.ts";
import { cornerExit, HYBRID_CELLS, hybridArms, hybridElements, hybridRoutes } from "./branch-line.ts";
import { componentStages } from "./component.ts";
import type { Extra } from "../extras.ts";
import { ARM_KEYS, checkOnePerBand } from "./keys.ts";
import { above, below, checkMultiband, eitherSign, limitAt, variantField } from "./multiband.ts";
import type { MultibandKeys } from "./multiband.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { lengthOf, line, route } from "../../assembly/routes.ts";
import type { Stretch } from "../../assembly/routes.ts";
import { smt } from "./smt.ts";
import { CHIP_KEYS } from "./smt-keys.ts";

/** A pair's frequencies lie this far apart, as a share: no nearer for the spirals' Q, no further for the hybrids' bands. */
const [NEAREST, FURTHEST] = [0.02, 0.15];
/** In Ω: what a notch puts in series at its transmit frequency. More reflects better, and is harder to match there. */
const TRANSMIT_REACTANCE = 50;
/** In dB. */
const [LOSS, MATCH, ISOLATION] = [4, 10, 18];
/** In degrees at the middle frequency: the first and the longest line around a notch. */
const [USUAL_LINK, LONGEST_LINK] = [20, 120];

const perBand = (description: string) => z.array(frequency("A frequency")).min(1).max(2).describe(description);

export const HYBRID_KEYS = {
  transmit: perBand("The transmit frequency in each band, from the lower"),
  receive: perBand("The receive frequency in each band, where its notch lies"),
  cell: variantField("The cell of each hybrid's arms; smt has the widest bands", HYBRID_CELLS).default(smt),
  ...CHIP_KEYS,
  ...ARM_KEYS,
};

type Diplexer = z.output<z.ZodObject<typeof HYBRID_KEYS>>;

/** Each hybrid is centred between a band's two frequencies. */
const hybridKeys = (diplexer: Diplexer): MultibandKeys => ({
  ...diplexer,
  frequencies: diplexer.transmit.map((each, band) => Math.sqrt(each * diplexer.receive[band])),
});

export function checkHybrids(payload: z.core.ParsePayload<Diplexer>): void {
  const { transmit, receive } = payload.value;
  checkOnePerBand(payload, "receive", receive.length, transmit.length);
  if (receive.length !== transmit.length) return;
  const before = payload.issues.length;
  receive.forEach((each, band) => {
    const apart = Math.abs(Math.log(each / transmit[band]));
    if (apart >= NEAREST && apart <= FURTHEST) return;
    const [mine, other] = [each, transmit[band]].map((value) => formatQuantity(value, "Hz", 6));
    const problem = `${mine} is ${(100 * apart).toFixed(1)} % from its transmit frequency, ${other}`;
    complain(payload, ["receive", band], problem, `Give pairs that lie ${100 * NEAREST} to ${100 * FURTHEST} % apart.`);
  });
  if (transmit.length === 2 && transmit[1] < (1 + 2 * FURTHEST) * transmit[0]) {
    complain(
      payload,
      ["transmit", 1],
      "this band is not well above the first",
      "List two distinct bands, the lower first.",
    );
  }
  if (payload.issues.length === before) checkMultiband({ ...payload, value: hybridKeys(payload.value) }, HYBRID_CELLS);
}

const notchName = (band: number): string => `notch${band + 1}`;

/** The tank in series with each path that resonates at the receive frequency. */
function tankOf({ transmit, receive }: Diplexer, band: number): Values<"Ls" | "Cs"> {
  const [passed, stopped] = [transmit[band], receive[band]].map((each) => 2 * Math.PI * each);
  const Ls = (TRANSMIT_REACTANCE * Math.abs(1 - (passed / stopped) ** 2)) / passed;
  return { Ls, Cs: 1 / (stopped ** 2 * Ls) };
}

function notchRequest(diplexer: Diplexer, band: number, { substrate, fab }: Setting): CellRequest {
  const notch = diplexer.receive[band];
  const preferred = { Ls: tankOf(diplexer, band).Ls };
  const shape = { pinned: {}, form: "2-turn" };
  return {
    kind: spiral,
    technology: { substrate, fab },
    frequency: notch,
    aim: { figures: { notch } },
    preferred,
    ...shape,
  };
}

/** A line before each notch and one after the last. Their lengths and widths match the notches' reactances. */
function linksOf({ receive }: Diplexer, setting: Setting): Record<string, Extra> {
  const { feed, substrate, fab, frequency } = setting;
  const lengthAt = (degrees: number): number => degrees / 360 / frequency / hostDelay(feed, substrate, frequency);
  const shortest = 2 * clearanceOf(setting);
  const entries = indices(receive.length + 1).flatMap((link): [string, Extra][] => [
    [
      `link${link + 1}.length`,
      { start: Math.max(shortest, lengthAt(USUAL_LINK)), range: [shortest, shortest + lengthAt(LONGEST_LINK)] },
    ],
    [`link${link + 1}.width`, { start: feed.width, range: [fab.trace, 4 * feed.width] }],
  ]);
  return Object.fromEntries(entries);
}

function pathOf(side: string, notches: readonly Arm[], extras: Values, setting: Setting): Stretch[] {
  const link = (index: number) => {
    const name = `link${index + 1}`;
    return line(`${side}.${name}`, { line: "microstrip", width: extras[`${name}.width`] }, extras[`${name}.length`]);
  };
  // A notch's own line runs on a little, as a wider link would touch its spirals.
  const collared = (notch: Arm, name: string) => {
    const collar = (end: string) => line(`${name}.${end}`, notch.host, clearanceOf(setting));
    return [collar("in"), notch.core(name), collar("out")];
  };
  return [
    link(0),
    ...notches.flatMap((notch, band) => [...collared(notch, `${side}.${notchName(band)}`), link(band + 1)]),
  ];
}

/** Transmit passes both hybrids; receive is turned back by the notches (4.35, 4.36): Martín, §4.2.2.2. */
export const hybridDiplexer = componentStages<Diplexer>({
  portCount: () => 4,
  isBroadband: true,
  // A spiral reflects well over little more than a per cent, and each solution of this board takes minutes.
  enoughMargin: 0.005,
  variant: ({ cell }) => cell,
  frequencies: (diplexer) => hybridKeys(diplexer).frequencies,
  arms: (diplexer, setting) =>
    mapValues(hybridArms(hybridKeys(diplexer), setting), (arm) => ({
      ...eitherSign(hybridKeys(diplexer), arm),
      // Fingers would cost the board its mirror plane, and make it too large to solve.
      admits: (form: string) => !form.includes("finger"),
    })),
  resonators: (diplexer, setting) =>
    Object.fromEntries(diplexer.receive.map((_, band) => [notchName(band), notchRequest(diplexer, band, setting)])),
  extras: linksOf,
  confine(arms, extras, setting, { receive }) {
    // The cells of the two hybrids' inner branches face each other between the paths.
    const path = pathOf(
      "",
      receive.map((_, band) => arms[notchName(band)]),
      extras,
      setting,
    );
    const short = 2 * halfBreadth(arms.branch.section) + clearanceOf(setting) - lengthOf(path);
    return { "link1.length": extras["link1.length"] + Math.max(0, Math.ceil(1000 * short) / 1000) };
  },
  routing(arms, extras, setting, { receive }) {
    const notches = receive.map((_, band) => arms[notchName(band)]);
    const first = hybridRoutes("transmit.", arms, 0);
    const [north, south] = ["north", "south"].map((side) => pathOf(side, notches, extras, setting));
    const second = hybridRoutes("receive.", arms, first.corners[1][0] + lengthOf(north));
    const ways = [first.corners[0], second.corners[1], second.corners[2], first.corners[3]].map((corner, index) =>
      cornerExit(`spread${index + 1}`, corner, corner[0] > 0 ? "east" : "west", setting),
    );
    const paths = [route(first.corners[1], "east", north), route(first.corners[2], "east", south)];
    return {
      routes: [...first.routes, ...paths, ...second.routes, ...ways.flatMap(({ routes }) => routes)],
      exits: ways.map(({ exit }) => exit),
    };
  },
  ideal(stageOf, diplexer) {
    const notch = (side: string, band: number): Stage => {
      const { Ls, Cs } = tankOf(diplexer, band);
      return (from, to) => parallel(inductor("Ls", Ls), capacitor("Cs", Cs))(`${side}.${notchName(band)}`, from, to);
    };
    const path = (side: string) =>
      inTurn(
        side,
        diplexer.receive.map((_, band) => notch(side, band)),
      );
    const elements = [
      ...hybridElements("transmit.", stageOf, ["n1", "northIn", "southIn", "n4"]),
      ...path("north")("northIn", "northOut"),
      ...path("south")("southIn", "southOut"),
      ...hybridElements("receive.", stageOf, ["northOut", "n2", "n3", "southOut"]),
    ];
    return { elements, ports: ["n1", "n2", "n3", "n4"] };
  },
  limits: ({ transmit, receive }) => [
    ...transmit.flatMap((at) => [
      limitAt(at, [3, 1], above(-LOSS)),
      limitAt(at, [1, 1], below(-MATCH)),
      limitAt(at, [2, 1], below(-ISOLATION)),
    ]),
    ...receive.flatMap((at) => [limitAt(at, [2, 3], above(-LOSS)), limitAt(at, [3, 3], below(-MATCH))]),
  ],
});
