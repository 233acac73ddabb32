import { assembleBoard } from "../board/assemble.ts";
import type { Board, Violation } from "../board/board.ts";
import { checkFabRules } from "../board/fab-check.ts";
import { quasiStatic } from "../cells/cell.ts";
import type { Design } from "../design/design.ts";
import { InputError, unlessAtFault } from "../errors/errors.ts";
import { EXPORT_FORMATS, identifierOf } from "../formats/exported.ts";
import type { ExportedBoard, ExportFormat, ExportStatus } from "../formats/exported.ts";
import { kicadBoard } from "../formats/kicad/board.ts";
import { kicadFootprint } from "../formats/kicad/footprint.ts";
import { kicadProject } from "../formats/kicad/project.ts";
import { openEmsModel } from "../formats/openems/model.ts";
import { spiceSubcircuit } from "../formats/spice.ts";
import type { Plan } from "../tuning/plan.ts";
import { firstPlan } from "./first-plan.ts";
import { synthesize } from "./synth.ts";

type Files = [path: string, content: string | Uint8Array][];

export interface ExportOptions {
  /** By default, all that the design can have. */
  readonly formats?: readonly ExportFormat[];
  /** The status that a build gave this very board, if one did. */
  readonly statusOf?: (board: Board) => ExportStatus | undefined;
}

export interface Exports {
  readonly status: ExportStatus;
  readonly violations: readonly Violation[];
  /** Each format's files, by their paths within one folder. */
  readonly formats: ReadonlyMap<ExportFormat, ReadonlyMap<string, string | Uint8Array>>;
  readonly notes: readonly string[];
}

const IDEAL = ["The synthesised circuit: ideal elements, with none of the copper's parasitics."];
const DRAWN = [
  "The drawn cells and lines with their parasitics, by the closed-form models, uncorrected by the field solver.",
  "It may lie 10 % or more from the board in frequency. The build's Touchstone file is the prediction.",
];

const NO_DRAWN_CIRCUIT =
  "Only the ideal circuit was written for SPICE: the drawn one has parts that are known by their S-parameters.";

const hasPackages = ({ parts }: Board): boolean => parts.some(({ pin }) => pin);

function spiceFiles(design: Design, plan: Plan, exported: ExportedBoard): Files {
  const name = identifierOf(design.name);
  const files: Files = [];
  // Dimensions may be given for a specification that has no ideal circuit.
  const ideal = unlessAtFault(() => spiceSubcircuit(synthesize(design), exported, IDEAL));
  if (ideal) files.push([`${name}.cir`, ideal]);
  const drawn = hasPackages(exported.board) ? undefined : plan.circuit?.(plan.dimensions, quasiStatic);
  if (drawn) files.push([`${name}_drawn.cir`, spiceSubcircuit(drawn, exported, DRAWN, `${name}_drawn`)]);
  if (files.length > 0) return files;
  const problem = `${design.device.name} has no circuit to write for SPICE`;
  throw new InputError(["device"], problem, "Use the Touchstone file of simulate or build in its place.");
}

async function filesOf(format: ExportFormat, design: Design, plan: Plan, exported: ExportedBoard): Promise<Files> {
  const name = identifierOf(design.name);
  switch (format) {
    case "kicad":
      return [
        [`${name}.kicad_pcb`, kicadBoard(exported)],
        [`${name}.kicad_pro`, kicadProject(exported)],
        [`${name}.pretty/${name}.kicad_mod`, kicadFootprint(exported)],
      ];
    case "spice":
      return spiceFiles(design, plan, exported);
    case "openems":
      return [[`${name}_openems.py`, openEmsModel(exported, design.sweep)]];
    case "stl": {
      // JSCAD takes a while to load.
      const { stl } = await import("../formats/stl.ts");
      return [
        [`${name}.stl`, stl(exported)],
        [`${name}_laminate.stl`, stl(exported, "laminate")],
        [`${name}_copper.stl`, stl(exported, "copper")],
      ];
    }
  }
}

/** A design as files for other tools. Nothing is tuned or solved: a design with no dimensions is exported as its draft. */
export async function exportDesign(design: Design, options: ExportOptions = {}): Promise<Exports> {
  const { name, substrate, fab } = design;
  const plan = firstPlan(design);
  const board = assembleBoard(plan.layout(plan.dimensions), design);
  const violations = checkFabRules(board, fab);
  const status = options.statusOf?.(board) ?? (design.dimensions ? "unverified" : "draft");
  const exported = { name, status, board, substrate, fab };

  const formats = new Map<ExportFormat, Map<string, string | Uint8Array>>();
  const notes: string[] = [];
  for (const format of new Set(options.formats ?? EXPORT_FORMATS)) {
    try {
      formats.set(format, new Map(await filesOf(format, design, plan, exported)));
    } catch (error) {
      if (options.formats || !(error instanceof InputError)) throw error;
      notes.push(`No ${format} file was written: ${error.message}`);
    }
  }
  if (formats.has("spice") && hasPackages(board)) notes.push(NO_DRAWN_CIRCUIT);

  if (fab.etchCompensation)
    notes.push("These files hold the wanted copper. Only the build's Gerbers are compensated for etching.");
  return { status, violations, formats, notes };
}
