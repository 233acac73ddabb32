import { mountsOf } from "../board/mounts.ts";
import { partsList, placement } from "./assembly.ts";
import { dxf } from "./dxf.ts";
import { DRILL_FUNCTION, excellon } from "./excellon.ts";
import { fabNotes } from "./fab-notes.ts";
import type { FabLayer, FabOrder } from "./fab-order.ts";
import { ASSEMBLY_PATHS, FAB, FAB_PATHS } from "./file-names.ts";
import { gerber, GERBER_LAYERS } from "./gerber.ts";
import type { GerberLayer } from "./gerber.ts";
import { gerberJob } from "./gerber-job.ts";
import { preview } from "./preview.ts";
import type { Artwork } from "./preview.ts";
import type { Stamp } from "./stamp.ts";
import { zip } from "./zip.ts";

export interface FabFiles {
  /** By path, relative to the build folder. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** `drill` is null for a board with no holes, and only one with chips has the files for its assembly. */
  readonly paths: Readonly<Omit<typeof FAB_PATHS, "drill"> & { drill: string | null } & Partial<typeof ASSEMBLY_PATHS>>;
}

const PATHS = { ...FAB_PATHS, ...ASSEMBLY_PATHS };

const inZip = (path: string): string => path.slice(FAB.length);

/** Every file that describes the board itself. The same order and stamp give the same bytes. */
export async function fabFiles(order: FabOrder, stamp: Stamp): Promise<FabFiles> {
  const { board } = order;
  const mounts = mountsOf(board);
  const hasChips = mounts.length > 0;
  const names = (Object.keys(GERBER_LAYERS) as GerberLayer[]).filter((name) => hasChips || name !== "paste");
  const texts = names.map((name) => [name, gerber(board, name, stamp)] as const);
  const gerbers = Object.fromEntries(texts) as Artwork;
  const drill = board.vias.length > 0 ? excellon(board.vias, stamp) : undefined;

  const layers: (FabLayer & { text: string })[] = [
    ...texts.map(([name, text]) => ({ file: inZip(PATHS[name]), ...GERBER_LAYERS[name], text })),
    ...(drill
      ? [{ file: inZip(FAB_PATHS.drill), fileFunction: DRILL_FUNCTION, polarity: "Positive", text: drill }]
      : []),
  ];
  const zipped = new Map([
    ...layers.map(({ file, text }) => [file, text] as const),
    [inZip(FAB_PATHS.job), gerberJob(order, layers, stamp)],
    [inZip(FAB_PATHS.notes), fabNotes(order, layers, stamp)],
    ...(hasChips
      ? ([
          [inZip(PATHS.partsList), partsList(mounts)],
          [inZip(PATHS.placement), placement(mounts)],
        ] as const)
      : []),
  ]);
  const files = new Map<string, string | Uint8Array>([
    ...Array.from(zipped, ([file, text]) => [FAB + file, text] as const),
    [FAB_PATHS.zip, zip(zipped)],
    [FAB_PATHS.dxf, dxf(board)],
    [FAB_PATHS.topPreview, await preview({ ...gerbers, drill }, "top", mounts)],
    [FAB_PATHS.bottomPreview, await preview({ ...gerbers, drill }, "bottom")],
  ]);
  return { files, paths: { ...(hasChips ? PATHS : FAB_PATHS), drill: drill ? FAB_PATHS.drill : null } };
}
