import { boundingBox } from "../geometry/shapes.ts";
import { between, distance } from "../geometry/vectors.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Currents } from "../network/far-field.ts";
import type { Band, Network } from "../network/response.ts";
import { complex, scale } from "../numeric/complex.ts";
import { indices, largest } from "../numeric/ranges.ts";
import { scoped } from "../numeric/workspace.ts";
import { wavenumber } from "../units/constants.ts";
import { currentsOf } from "./currents.ts";
import { greensFunctions } from "./green/greens.ts";
import { centroidOf } from "./mesh/cell.ts";
import { checkCellCount, meshFaces, MOST_CELLS, TooManyCellsError } from "./mesh/mesh.ts";
import type { MeshScale } from "./mesh/mesh.ts";
import type { Landmark } from "./mesh/subdivide.ts";
import { findSymmetry } from "./moments/symmetry.ts";
import { frequencyPointAt, prepareSystem } from "./moments/system.ts";
import { calibrate, deembed, NO_FEED } from "./ports/calibration.ts";
import { meshFeed, placeFeed } from "./ports/feed.ts";
import type { Passage, PortFeed } from "./ports/feed.ts";
import { withFeeds } from "./ports/fixture.ts";
import type { Fixture } from "./ports/fixture.ts";
import { loadOf } from "./ports/lumped.ts";
import type { Structure } from "./structure.ts";

export interface MeshedStructure extends Fixture, Pick<Structure, "kinds"> {
  /** Ports of one cross-section share a feed, and so its calibration. */
  readonly feeds: readonly PortFeed[];
  readonly feedOfPort: readonly number[];
}

/** On the normal mesh, as a share of a source's length. */
const AT_SOURCE_ENDS = 0.1;

/** A source's voltage rises along its passage. Longer cells would stretch that, and lose the gap's capacitance. */
const endsOf = ([a, b, c, d]: Passage, { refinement }: MeshScale): Landmark[] =>
  [between(a, d, 0.5), between(b, c, 0.5)].map((at) => ({ at, size: (AT_SOURCE_ENDS * distance(a, b)) / refinement }));

export function meshStructure(
  { kinds, faces, ports, sources, posts, parts }: Structure,
  meshScale: MeshScale,
  band: Band,
): MeshedStructure {
  const sections = ports.map(({ lanes }) =>
    lanes
      .flat()
      .map((edge) => edge.toFixed(4))
      .join(),
  );
  const distinct = [...new Set(sections)];
  const feeds = distinct.map((section) =>
    meshFeed(ports[sections.indexOf(section)].lanes, kinds, meshScale, wavenumber(band.to)),
  );
  const feedOfPort = sections.map((section) => distinct.indexOf(section));
  const placed = [...ports.map((port, index) => placeFeed(feeds[feedOfPort[index]], port)), ...sources];
  const landmarks = [
    ...[...posts, ...sources.flatMap((source) => source.posts), ...parts.map(({ passage }) => passage)].map((quad) => ({
      at: centroidOf(quad),
      size: distance(quad[0], quad[1]) / meshScale.refinement,
    })),
    ...sources.flatMap(({ passage }) => (passage ? endsOf(passage, meshScale) : [])),
  ];
  const cells = meshFaces(faces, kinds, landmarks, meshScale);
  const count = [...cells, posts, ...placed.map((feed) => feed.cells)].flat().length;
  checkCellCount(count);
  const { unknowns, terminals } = withFeeds({ kinds, faces: cells, posts }, placed, [
    ...parts.filter(({ pin }) => pin).map(({ passage }) => ({ passage })),
    ...parts.filter(({ pin }) => !pin).map((part) => ({ passage: part.passage, load: loadOf(part, kinds[0]) })),
  ]);
  if (count > MOST_CELLS.plain && !findSymmetry(unknowns, terminals).images) throw new TooManyCellsError(count);
  return { unknowns, terminals, kinds, feeds, feedOfPort };
}

/** Each call is a full solution at one frequency of the band. The matrix has the ports, then the pins of packaged parts. */
export interface FieldModel {
  readonly network: Network;
  readonly currents: (frequency: number) => Currents;
}

/** Prepares a structure in the workspace. */
export function fieldModel(
  meshed: MeshedStructure,
  { er, tanDelta, height, copper }: Substrate,
  band: Band,
): FieldModel {
  const { kinds, unknowns, terminals, feeds, feedOfPort } = meshed;
  const patches = [unknowns[0], unknowns[1], unknowns.posts].flatMap(({ charge }) => charge.patches);
  const [x0, y0, x1, y1] = boundingBox(patches.flatMap(({ corners }) => corners));
  const greens = greensFunctions(
    { permittivity: complex(er, -er * tanDelta), height, kinds },
    {
      height,
      reach: 1.05 * Math.max(Math.hypot(x1 - x0, y1 - y0), 2.3 * largest(feeds.map(({ length }) => length))),
      lowestK: wavenumber(band.from),
      highestK: wavenumber(band.to) * Math.sqrt(er),
    },
  );
  const medium = { greens, copper, typicalK0: wavenumber(band.to) / 2 };
  const { solve, excitation } = prepareSystem(unknowns, terminals, medium);
  const standards = feeds.map((feed) => calibrate(feed, medium));
  // Voltage and current change places in apertures, and with them the sign of every reflection.
  const sign = kinds[0] === "strips" ? 1 : -1;
  const network: Network = (frequency) =>
    scoped(() => {
      const frequencyPoint = frequencyPointAt(medium, wavenumber(frequency));
      const [boxes, currents] = [standards.map((standard) => standard(frequencyPoint)), solve(frequencyPoint)];
      const boxOf = (terminal: number) => (terminal < feedOfPort.length ? boxes[feedOfPort[terminal]] : NO_FEED);
      return deembed(currents, indices(currents.length).map(boxOf)).map((row) =>
        row.map((value) => scale(value, sign)),
      );
    });
  return {
    network,
    currents(frequency) {
      const s = network(frequency);
      return scoped(() =>
        currentsOf(frequency, s, excitation(frequencyPointAt(medium, wavenumber(frequency))), unknowns, height),
      );
    },
  };
}
