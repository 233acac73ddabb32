import { createHash } from "node:crypto";

/** In steps of 0.1 µm. */
const place = (point) => point.map((length) => Math.round(1e4 * length) + 0).join();

/** The same whichever corner it starts from. */
function outlineOf(polygon) {
  const corners = polygon.map(place);
  const first = corners.indexOf(corners.toSorted()[0]);
  return [...corners.slice(first), ...corners.slice(0, first)].join(" ");
}

const facesOf = (copper) =>
  [copper.top, copper.bottom].map((region) =>
    region.map(({ outer, holes }) => [outlineOf(outer), ...holes.map(outlineOf).sort()].join("|")).sort(),
  );

/** Of all the copper, holes and outline that a release's `library` draws for a design file, launches included. */
export async function copperDigest(library, text) {
  const design = library.readDesign(text);
  const { layout } = await library.mapDesign(design, { draft: true });
  const { copper, vias, outline } = library.assembleBoard(layout, design);
  const holes = vias.map(({ at, drill }) => place([...at, drill])).sort();
  return createHash("sha256")
    .update(JSON.stringify([facesOf(copper), holes, place(outline)]))
    .digest("hex");
}
