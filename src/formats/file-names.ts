// The files of a build folder. This imports no code, so that a command can check the folder before it loads the rest.
import type { GerberKind } from "../materials/fab-rules.ts";

/** The folder whose files are also in the zip. */
export const FAB = "fab/";

export const FAB_PATHS = {
  top: `${FAB}top-copper.gbr`,
  bottom: `${FAB}bottom-copper.gbr`,
  topMask: `${FAB}top-mask.gbr`,
  bottomMask: `${FAB}bottom-mask.gbr`,
  legend: `${FAB}top-legend.gbr`,
  outline: `${FAB}outline.gbr`,
  drill: `${FAB}plated-holes.drl`,
  job: `${FAB}board.gbrjob`,
  notes: `${FAB}fab-notes.txt`,
  zip: "fab.zip",
  dxf: "board.dxf",
  topPreview: "top.svg",
  bottomPreview: "bottom.svg",
};

/** Of a board with chips. */
export const ASSEMBLY_PATHS = {
  paste: `${FAB}top-paste.gbr`,
  partsList: `${FAB}parts-list.csv`,
  placement: `${FAB}placement.csv`,
};

/** What `gerber: plain` renames. The job file belongs to X2, so it stays out of the zip. */
const PROTEL_PATHS = {
  top: `${FAB}board.GTL`,
  bottom: `${FAB}board.GBL`,
  topMask: `${FAB}board.GTS`,
  bottomMask: `${FAB}board.GBS`,
  legend: `${FAB}board.GTO`,
  outline: `${FAB}board.GKO`,
  drill: `${FAB}board.DRL`,
  job: "board.gbrjob",
};

export const fabPaths = (kind?: GerberKind): typeof FAB_PATHS =>
  kind === "plain" ? { ...FAB_PATHS, ...PROTEL_PATHS } : FAB_PATHS;

export const assemblyPaths = (kind?: GerberKind): typeof ASSEMBLY_PATHS =>
  kind === "plain" ? { ...ASSEMBLY_PATHS, paste: `${FAB}board.GTP` } : ASSEMBLY_PATHS;

export const inZip = (path: string): string => path.slice(FAB.length);

export const REPORT_PATHS = {
  responsePlot: "response.svg",
  resolvedDesign: "resolved.yaml",
  report: "report.html",
  json: "report.json",
};

export const touchstonePath = (ports: number): string => `response.s${ports}p`;

/** All that every solved build writes. */
export const buildPaths = (ports: number, kind?: GerberKind): string[] => [
  ...Object.values(fabPaths(kind)),
  ...Object.values(REPORT_PATHS),
  touchstonePath(ports),
];
