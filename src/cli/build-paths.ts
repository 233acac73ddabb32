const GERBERS = ["top-copper", "bottom-copper", "top-mask", "bottom-mask", "top-legend", "outline"];

/** The files that a solved build will write, for refusing a folder before the solve. The write itself checks again. */
export const buildPaths = (ports: number): string[] => [
  ...GERBERS.map((layer) => `fab/${layer}.gbr`),
  ...["plated-holes.drl", "board.gbrjob", "fab-notes.txt"].map((file) => `fab/${file}`),
  ...["fab.zip", "board.dxf", "top.svg", "bottom.svg", "resolved.yaml", "report.html", "report.json"],
  ...["response.svg", `response.s${ports}p`],
];
