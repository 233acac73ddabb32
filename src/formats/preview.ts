import gerberToSvg from "gerber-to-svg";
import type { Mount } from "../board/mounts.ts";
import type { MountedPackage } from "../board/packages.ts";
import type { Face } from "../geometry/layout.ts";
import { CHIP_PACKAGES } from "../materials/chips.ts";
import { rounded } from "./decimal.ts";
import type { GerberLayer } from "./gerber.ts";

/** The text of each file that is sent to the fab. */
export type Artwork = Readonly<Record<Exclude<GerberLayer, "paste">, string> & { paste?: string; drill?: string }>;

const COLORS = {
  laminate: "#ece6d4",
  copper: "#c8792f",
  farCopper: "#2b1d00",
  mask: "#0c5a32",
  ink: "#fff",
  hole: "#1b1b1b",
  paste: "#c3c8ce",
  firstLead: "#d11f1f",
  chip: { C: "#7a4b21", L: "#1d4f91", R: "#1b1b1b" },
};

const VIEWS = {
  top: { title: "Top of the board, with the bottom copper as a shadow", far: "bottom", mask: "topMask" },
  bottom: {
    title: "Bottom of the board, seen from the top as if through it: not mirrored",
    far: "top",
    mask: "bottomMask",
  },
} as const;

/** Stands for the picture's own id until its content is known. */
const ID = "PICTURE";

const PIXELS_PER_MM = 16;

function convert(text: string, name: string, filetype: "gerber" | "drill"): Promise<gerberToSvg.ConverterResult> {
  return new Promise((resolve, reject) => {
    const converter: gerberToSvg.Converter = gerberToSvg(
      text,
      { id: `${ID}-${name}`, filetype },
      (error: Error | null) => (error ? reject(error) : resolve(converter)),
    );
  });
}

/** A chip's body with its designator, in micrometres. */
function drawChip({ kind, size, designator, center, rotation }: Mount): string {
  const { length, width } = CHIP_PACKAGES[size].body;
  const [x, y, l, w] = [...center, length, width].map((each) => rounded(1000 * each, 0));
  return (
    `<g transform="translate(${x} ${y}) rotate(${rotation}) scale(1 -1)">` +
    `<rect x="${-l / 2}" y="${-w / 2}" width="${l}" height="${w}" fill="${COLORS.chip[kind]}"/>` +
    `<text y="${0.3 * w}" font-family="sans-serif" font-size="${0.85 * w}" text-anchor="middle" fill="${COLORS.ink}">` +
    `${designator}</text></g>`
  );
}

/** A package's body with its designator, and a dot on lead 1. */
function drawPackage({ designator, center, body, firstLead }: MountedPackage): string {
  const [[x, y], [dotX, dotY], ...corners] = [center, firstLead, ...body].map((point) =>
    point.map((each) => rounded(1000 * each, 0)),
  );
  return (
    `<polygon points="${corners.join(" ")}" fill="${COLORS.chip.R}"/>` +
    `<circle cx="${dotX}" cy="${dotY}" r="180" fill="${COLORS.firstLead}"/>` +
    `<text transform="translate(${x} ${y}) scale(1 -1)" y="250" font-family="sans-serif" font-size="700" text-anchor="middle" ` +
    `fill="${COLORS.ink}">${designator}</text>`
  );
}

/** One face as an SVG picture, drawn from the files themselves so that it cannot differ from them. */
export async function preview(
  artwork: Artwork,
  face: Face,
  mounts: readonly Mount[] = [],
  packages: readonly MountedPackage[] = [],
): Promise<string> {
  const view = VIEWS[face];
  const paint = async (name: keyof Artwork, color: string): Promise<string> => {
    const text = artwork[name];
    if (text === undefined) return "";
    const { defs, layer } = await convert(text, name, name === "drill" ? "drill" : "gerber");
    return `<g fill="${color}" stroke="${color}"><defs>${defs.join("")}</defs>${layer.join("")}</g>`;
  };
  // In micrometres, with y upwards.
  const [x, y, width, height] = (await convert(artwork.outline, "outline", "gerber")).viewBox;
  const extent = `x="${x}" y="${y}" width="${width}" height="${height}"`;
  const pixels = (length: number): number => Math.round((length / 1000) * PIXELS_PER_MM);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"` +
      ` width="${pixels(width)}" height="${pixels(height)}" viewBox="${x} ${y} ${width} ${height}">`,
    `<title>${view.title}</title>`,
    `<g transform="translate(0 ${height + 2 * y}) scale(1 -1)" stroke-width="0" stroke-linecap="round" stroke-linejoin="round">`,
    `<mask id="${ID}-masked"><rect ${extent} fill="#fff"/>${await paint(view.mask, "#000")}</mask>`,
    `<rect ${extent} fill="${COLORS.laminate}"/>`,
    await paint(face, COLORS.copper),
    // As a shadow over it, since a plane on this face would hide what lies behind.
    `<g opacity="0.28">${await paint(view.far, COLORS.farCopper)}</g>`,
    `<rect ${extent} fill="${COLORS.mask}" fill-opacity="0.82" mask="url(#${ID}-masked)"/>`,
    face === "top" ? await paint("legend", COLORS.ink) : "",
    ...(mounts.length > 0 ? [await paint("paste", COLORS.paste), ...mounts.map(drawChip)] : []),
    await paint("drill", COLORS.hole),
    ...packages.map(drawPackage),
    await paint("outline", COLORS.hole),
    "</g></svg>\n",
  ].join("\n");
  // Ids are shared by a whole HTML page, so different pictures must have different ones.
  return svg.replaceAll(ID, `${face}-${fingerprint(svg)}`);
}

/** 32-bit FNV-1a. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}
