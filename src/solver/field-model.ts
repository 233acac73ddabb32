import { boundingBox } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Network } from "../network/response.ts";
import { complex } from "../numeric/complex.ts";
import { largest } from "../numeric/ranges.ts";
import { scoped } from "../numeric/workspace.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import type { Band } from "./adaptive-sweep.ts";
import { greensFunctions } from "./green/greens.ts";
import { checkCellCount, meshFaces } from "./mesh/mesh.ts";
import type { MeshScale } from "./mesh/mesh.ts";
import { prepareSystem, toneAt } from "./moments/system.ts";
import { calibrate, deembed } from "./ports/calibration.ts";
import { meshFeed } from "./ports/feed.ts";
import type { Feed } from "./ports/feed.ts";
import { withFeeds } from "./ports/fixture.ts";
import type { Fixture } from "./ports/fixture.ts";
import type { Structure } from "./structure.ts";

export interface MeshedStructure extends Fixture {
  /** Ports of one width share a feed, and so its calibration. */
  readonly feeds: readonly Feed[];
  readonly feedOfPort: readonly number[];
}

const wavenumber = (frequency: number): number => (2 * Math.PI * frequency) / SPEED_OF_LIGHT;

export function meshStructure(structure: Structure, scale: MeshScale, band: Band): MeshedStructure {
  const widths = [...new Set(structure.ports.map(({ width }) => width.toFixed(6)))];
  const feeds = widths.map((width) => meshFeed(Number(width), scale, wavenumber(band.to)));
  const feedOfPort = structure.ports.map(({ width }) => widths.indexOf(width.toFixed(6)));
  const ports = structure.ports.map((port, index) => ({ ...port, feed: feeds[feedOfPort[index]] }));
  const faces = meshFaces(structure.faces, scale);
  checkCellCount([...faces, ...ports.map(({ feed }) => feed.cells)].flat().length);
  return { ...withFeeds(faces, ports), feeds, feedOfPort };
}

/** Prepares a structure in the workspace. Each call of the result is a full solution at one frequency of the band. */
export function fieldModel(
  { unknowns, terminals, feeds, feedOfPort }: MeshedStructure,
  substrate: Substrate,
  band: Band,
): Network {
  const { er, tanDelta, height, copper } = substrate;
  const [x0, y0, x1, y1] = boundingBox([...unknowns[0].cells, ...unknowns[1].cells].flatMap(({ corners }) => corners));
  const greens = greensFunctions(
    { permittivity: complex(er, -er * tanDelta), height, kinds: ["strips", "apertures"] },
    {
      height,
      reach: 1.05 * Math.max(Math.hypot(x1 - x0, y1 - y0), 2.2 * largest(feeds.map(({ length }) => length))),
      lowestK: wavenumber(band.from),
      highestK: wavenumber(band.to) * Math.sqrt(er),
    },
  );
  const medium = { greens, copper, typicalK0: wavenumber(band.to) / 2 };
  const solve = prepareSystem(unknowns, terminals, medium);
  const standards = feeds.map((feed) => calibrate(feed, medium));
  return (frequency) =>
    scoped(() => {
      const tone = toneAt(medium, wavenumber(frequency));
      const boxes = standards.map((standard) => standard(tone));
      return deembed(
        solve(tone),
        feedOfPort.map((feed) => boxes[feed]),
      );
    });
}
