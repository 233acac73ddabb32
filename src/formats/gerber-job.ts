import { statedRules } from "../materials/fab-rules.ts";
import { rounded } from "./decimal.ts";
import type { FabLayer, FabOrder } from "./fab-order.ts";
import { SOFTWARE, timeOf } from "./stamp.ts";
import type { Stamp } from "./stamp.ts";

/** The Gerber job file: size, stack-up, rules and layer order, for a fab's software to read. */
export function gerberJob(
  { name, board, substrate, fab: rules }: FabOrder,
  layers: readonly FabLayer[],
  stamp: Stamp,
): string {
  const fab = statedRules(rules);
  const copper = (Name: string): object => ({
    Type: "Copper",
    Name,
    ...(substrate.copper === 0 ? {} : { Thickness: substrate.copper }),
  });
  const job = {
    Header: {
      GenerationSoftware: { Vendor: SOFTWARE, Application: SOFTWARE, Version: stamp.version },
      CreationDate: timeOf(stamp),
    },
    GeneralSpecs: {
      ProjectId: { Name: name },
      Size: { X: board.outline[2], Y: board.outline[3] },
      LayerNumber: 2,
      BoardThickness: substrate.height + 2 * substrate.copper,
    },
    DesignRules: [
      {
        Layers: "Outer",
        MinLineWidth: fab.trace,
        TrackToTrack: fab.gap,
        TrackToRegion: fab.gap,
        RegionToRegion: fab.gap,
      },
    ],
    FilesAttributes: layers.map(({ file, fileFunction, polarity }) => ({
      Path: file,
      FileFunction: fileFunction,
      FilePolarity: polarity,
    })),
    MaterialStackup: [
      { Type: "Legend", Name: "Top legend" },
      ...(board.parts.some(({ size }) => size) ? [{ Type: "SolderPaste", Name: "Top paste" }] : []),
      { Type: "SolderMask", Name: "Top mask" },
      copper("Top copper"),
      {
        Type: "Dielectric",
        Name: "Core",
        Material: substrate.name,
        Thickness: substrate.height,
        DielectricConstant: substrate.er,
        LossTangent: substrate.tanDelta,
      },
      copper("Bottom copper"),
      { Type: "SolderMask", Name: "Bottom mask" },
    ],
  };
  return `${JSON.stringify(job, (_, value: unknown) => (typeof value === "number" ? rounded(value) : value), 2)}\n`;
}
