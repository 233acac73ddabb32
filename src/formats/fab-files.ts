import { mountsOf } from "../board/mounts.ts";
import { packagesOn } from "../board/packages.ts";
import { partsList, placement } from "./assembly.ts";
import { dxf } from "./dxf.ts";
import { DRILL_FUNCTION, excellon } from "./excellon.ts";
import { fabNotes } from "./fab-notes.ts";
import type { FabLayer, FabOrder } from "./fab-order.ts";
import { assemblyPaths, FAB, fabPaths, inZip } from "./file-names.ts";
import type { ASSEMBLY_PATHS, FAB_PATHS } from "./file-names.ts";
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

/** Every file that describes the board itself. The same order and stamp give the same bytes. */
export async function fabFiles(order: FabOrder, stamp: Stamp): Promise<FabFiles> {
  const { board, fab } = order;
  const paths = { ...fabPaths(fab.gerber), ...assemblyPaths(fab.gerber) };
  const [mounts, packages] = [mountsOf(board), packagesOn(board)];
  const hasChips = mounts.length > 0;
  const names = (Object.keys(GERBER_LAYERS) as GerberLayer[]).filter((name) => hasChips || name !== "paste");
  const texts = names.map((name) => [name, gerber(board, name, stamp, fab)] as const);
  const gerbers = Object.fromEntries(texts) as Artwork;
  const drill = board.vias.length > 0 ? excellon(board.vias, stamp, fab.gerber) : undefined;

  const layers: (FabLayer & { text: string })[] = [
    ...texts.map(([name, text]) => ({ file: inZip(paths[name]), ...GERBER_LAYERS[name], text })),
    ...(drill ? [{ file: inZip(paths.drill), fileFunction: DRILL_FUNCTION, polarity: "Positive", text: drill }] : []),
  ];
  const isJobZipped = paths.job.startsWith(FAB);
  const fromJob = isJobZipped ? layers : layers.map((layer) => ({ ...layer, file: FAB + layer.file }));
  const job = gerberJob(order, fromJob, stamp);
  const zipped = new Map([
    ...layers.map(({ file, text }) => [file, text] as const),
    ...(isJobZipped ? [[inZip(paths.job), job] as const] : []),
    [inZip(paths.notes), fabNotes(order, layers, stamp)],
    ...(hasChips
      ? ([
          [inZip(paths.partsList), partsList(mounts, packages)],
          [inZip(paths.placement), placement(mounts, packages)],
        ] as const)
      : []),
  ]);
  const files = new Map<string, string | Uint8Array>([
    ...Array.from(zipped, ([file, text]) => [FAB + file, text] as const),
    [paths.job, job],
    [paths.zip, zip(zipped)],
    [paths.dxf, dxf(board)],
    [paths.topPreview, await preview({ ...gerbers, drill }, "top", mounts, packages)],
    [paths.bottomPreview, await preview({ ...gerbers, drill }, "bottom")],
  ]);
  return { files, paths: { ...(hasChips ? paths : fabPaths(fab.gerber)), drill: drill ? paths.drill : null } };
}
