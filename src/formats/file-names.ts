// The files of a build folder. This imports nothing, so that a command can check the folder before it loads the rest.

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

export const REPORT_PATHS = {
  responsePlot: "response.svg",
  resolvedDesign: "resolved.yaml",
  report: "report.html",
  json: "report.json",
};

export const touchstonePath = (ports: number): string => `response.s${ports}p`;

/** All that every solved build writes. */
export const buildPaths = (ports: number): string[] => [
  ...Object.values(FAB_PATHS),
  ...Object.values(REPORT_PATHS),
  touchstonePath(ports),
];
