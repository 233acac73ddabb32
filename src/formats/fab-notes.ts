import { isSingleSided } from "../board/finite-board.ts";
import { designatorsOf } from "../board/mounts.ts";
import { packagesOn } from "../board/packages.ts";
import type { Part } from "../geometry/layout.ts";
import { statedRules } from "../materials/fab-rules.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import { chipValue, inAscii } from "./assembly.ts";
import { rounded } from "./decimal.ts";
import type { FabLayer, FabOrder } from "./fab-order.ts";
import { assemblyPaths, inZip } from "./file-names.ts";
import { SOFTWARE, timeOf } from "./stamp.ts";
import type { Stamp } from "./stamp.ts";

const WARNINGS: Readonly<Record<FabOrder["status"], readonly string[]>> = {
  met: [],
  draft: ["*** DRAFT: DO NOT ORDER ***", "No field solver has checked this board. Build it again without --draft.", ""],
  missed: ["*** MISSED: DO NOT ORDER ***", "This board misses its RF limits or the fab rules. See report.html.", ""],
  partial: [
    "*** NOT VERIFIED WHOLE ***",
    "Only parts of this board were solved. See report.html before you order.",
    "",
  ],
};

function etching({ etchCompensation = 0 }: FabRules): string[] {
  if (etchCompensation === 0) return ["Compensate for etching so that the finished sizes are those drawn."];
  const moved = `${rounded(Math.abs(etchCompensation) * 1e3)} um ${etchCompensation > 0 ? "outside" : "inside"}`;
  return [
    "The artwork is already compensated for etching: DO NOT COMPENSATE AGAIN.",
    `Each copper edge is drawn ${moved} its finished place.`,
  ];
}

const instructions = (fab: FabRules): string[] => [
  "The copper shapes are the circuit. Do not add thieving, fill or teardrops, and do not move, widen or",
  ...etching(fab).map((line, index) => `  ${index === 0 ? "remove any copper. " : ""}${line}`),
  "Slots in the planes, unconnected copper and open or shorted lines are intended.",
  "No solder mask on the RF copper: the large openings on both faces are intended.",
  "Put no order number, date code or other marking inside a mask opening.",
  "Do not substitute the laminate or its thickness.",
  "Finish: immersion silver or OSP. ENIG's nickel adds loss; HASL is uneven and can bridge narrow gaps.",
  "Connectors slide onto the edges: put no tabs or mouse bites at their lands.",
];

const chipInstructions = ({ gerber }: FabRules): string[] => [
  "Keep the small frames of mask around the chips' lands: they are the solder dams.",
  `Reflow the chips of parts-list.csv as placement.csv places them, with a stencil from ${inZip(assemblyPaths(gerber).paste)}.`,
  "  The chips have no polarity. Their values are the circuit: do not substitute a value, a size or a type.",
];

/** In quotes and on one line, so that it cannot pass for an instruction. */
const quoted = (text: string): string => `"${text.replace(/[\p{C}\p{Zl}\p{Zp}]+/gu, " ")}"`;

const millimetres = (length: number): string => `${rounded(length)} mm`;

function section(title: string, rows: readonly (readonly [label: string, value: string])[]): string[] {
  return [title, ...rows.map(([label, value]) => `  ${label.padEnd(22)}${value}`), ""];
}

/** Spelt in ASCII like the rest of the notes. */
function partRows(parts: readonly Part[]): [label: string, value: string][] {
  const place = ([x, y]: Part["between"][0]): string => `(${rounded(x)}, ${rounded(y)})`;
  const lumped = parts.filter(({ pin }) => !pin);
  return [
    ...designatorsOf(lumped).map((designator, index): [string, string] => {
      const { size, between } = lumped[index];
      const [from, to] = between.map(place);
      return [designator, `${inAscii(chipValue(lumped[index]))}${size ? `, ${size}` : ""}, from ${from} to ${to}`];
    }),
    ...packagesOn({ parts }).map(({ designator, part, name, center, firstLead }): [string, string] => [
      designator,
      `${quoted(part)}, ${name} at ${place(center)}. POLARISED, and fits either way: lead 1 at ${place(firstLead)}`,
    ]),
  ];
}

/** Plain text for the people at the fab. */
export function fabNotes(order: FabOrder, layers: readonly FabLayer[], stamp: Stamp): string {
  const { name, status, board, substrate } = order;
  const fab = statedRules(order.fab);
  const drills = [...new Set(board.vias.map(({ drill }) => rounded(drill)))].sort((a, b) => a - b);
  const foil =
    substrate.copper === 0 ? "the thinnest stocked (designed for none)" : `${rounded(substrate.copper * 1e3, 1)} um`;
  return [
    ...WARNINGS[status],
    `FAB NOTES for ${quoted(name)}`,
    `${SOFTWARE} ${stamp.version}, ${timeOf(stamp)}`,
    "",
    ...section("BOARD", [
      [
        "Size",
        `${rounded(board.outline[2])} x ${millimetres(board.outline[3])}, ${isSingleSided(board) ? "copper on top only: the bottom layer is empty on purpose" : "two copper layers"}`,
      ],
      ["Laminate", substrate.name === undefined ? "any with the values below" : quoted(substrate.name)],
      ["Er used in the design", `${rounded(substrate.er)} (a data sheet's process value may be lower)`],
      ["Loss tangent", `${rounded(substrate.tanDelta)}`],
      ["Dielectric height", `${millimetres(substrate.height)}, without copper`],
      ["Finished copper", foil],
      ["Plated holes", drills.length > 0 ? `${board.vias.length}, finished at ${drills.join(", ")} mm` : "none"],
    ]),
    ...section("DESIGN RULES", [
      ["Trace", millimetres(fab.trace)],
      ["Gap", millimetres(fab.gap)],
      ["Drill", millimetres(fab.drill)],
      ["Annular ring", millimetres(fab.ring)],
      ["Copper to edge", millimetres(fab.edge)],
    ]),
    ...(board.parts.length > 0
      ? section("PARTS (on top; places in millimetres, as in the Gerbers)", partRows(board.parts))
      : []),
    ...section(
      "FILES (millimetres, all seen from the top)",
      layers.map(({ file, fileFunction }) => [file, fileFunction]),
    ),
    "INSTRUCTIONS",
    ...[...instructions(fab), ...(board.parts.some(({ size }) => size) ? chipInstructions(fab) : [])].map((line) =>
      line.startsWith(" ") ? `  ${line}` : `  - ${line}`,
    ),
    "",
  ].join("\n");
}
