import { dxf } from "./dxf.ts";
import { DRILL_FUNCTION, excellon } from "./excellon.ts";
import { fabNotes } from "./fab-notes.ts";
import type { FabLayer, FabOrder } from "./fab-order.ts";
import { FAB, FAB_PATHS } from "./file-names.ts";
import { gerber, GERBER_LAYERS } from "./gerber.ts";
import type { GerberLayer } from "./gerber.ts";
import { gerberJob } from "./gerber-job.ts";
import { preview } from "./preview.ts";
import type { Stamp } from "./stamp.ts";
import { zip } from "./zip.ts";

export interface FabFiles {
  /** By path, relative to the build folder. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** `drill` is null for a board with no holes. */
  readonly paths: Readonly<Omit<typeof FAB_PATHS, "drill"> & { drill: string | null }>;
}

const inZip = (path: string): string => path.slice(FAB.length);

/** Every file that describes the board itself. The same order and stamp give the same bytes. */
export async function fabFiles(order: FabOrder, stamp: Stamp): Promise<FabFiles> {
  const { board } = order;
  const names = Object.keys(GERBER_LAYERS) as GerberLayer[];
  const gerbers = Object.fromEntries(names.map((name) => [name, gerber(board, name, stamp)])) as Record<
    GerberLayer,
    string
  >;
  const drill = board.vias.length > 0 ? excellon(board.vias, stamp) : undefined;

  const layers: (FabLayer & { text: string })[] = [
    ...names.map((name) => ({ file: inZip(FAB_PATHS[name]), ...GERBER_LAYERS[name], text: gerbers[name] })),
    ...(drill
      ? [{ file: inZip(FAB_PATHS.drill), fileFunction: DRILL_FUNCTION, polarity: "Positive", text: drill }]
      : []),
  ];
  const zipped = new Map([
    ...layers.map(({ file, text }) => [file, text] as const),
    [inZip(FAB_PATHS.job), gerberJob(order, layers, stamp)],
    [inZip(FAB_PATHS.notes), fabNotes(order, layers, stamp)],
  ]);
  const files = new Map<string, string | Uint8Array>([
    ...Array.from(zipped, ([file, text]) => [FAB + file, text] as const),
    [FAB_PATHS.zip, zip(zipped)],
    [FAB_PATHS.dxf, dxf(board)],
    [FAB_PATHS.topPreview, await preview({ ...gerbers, drill }, "top")],
    [FAB_PATHS.bottomPreview, await preview({ ...gerbers, drill }, "bottom")],
  ]);
  return { files, paths: { ...FAB_PATHS, drill: drill ? FAB_PATHS.drill : null } };
}
