import { CHORD_SLACK, edgesOf } from "../../board/boundary.ts";
import { FACES } from "../../geometry/layout.ts";
import { statedRules } from "../../materials/fab-rules.ts";
import { rounded } from "../decimal.ts";
import { identifierOf, STATUS_LINES } from "../exported.ts";
import type { ExportedBoard } from "../exported.ts";

/** The project file, where KiCad keeps a board's rules. It fills in all that is left out. */
export function kicadProject({ name, status, board, fab }: ExportedBoard): string {
  const { trace, gap, drill, ring, edge } = statedRules(fab);
  // The fab check measures between a ring's circles, and KiCad between the chords that stand for them.
  const isCurved = FACES.some((face) => edgesOf(board.copper[face]).some(({ circle }) => circle));
  const clearance = rounded(gap - (isCurved ? CHORD_SLACK : 0));
  const via = rounded(drill + 2 * ring);
  const rules = {
    min_clearance: clearance,
    min_track_width: trace,
    min_through_hole_diameter: drill,
    min_hole_to_hole: drill,
    min_hole_clearance: clearance,
    min_via_annular_width: ring,
    min_via_diameter: via,
    min_copper_edge_clearance: edge,
    solder_mask_clearance: 0,
    solder_mask_min_width: 0,
  };
  const project = {
    meta: { filename: `${identifierOf(name)}.kicad_pro`, version: 1 },
    board: { design_settings: { meta: { version: 2 }, rules } },
    net_settings: {
      meta: { version: 2 },
      classes: [{ name: "Default", clearance, track_width: trace, via_diameter: via, via_drill: drill }],
    },
    text_variables: { RINGSMITH_STATUS: STATUS_LINES[status] },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}
