import { centerOf } from "../geometry/boxes.ts";
import { FACES } from "../geometry/layout.ts";
import type { Face, Via } from "../geometry/layout.ts";
import { contains } from "../geometry/shapes.ts";
import type { Point, Shape } from "../geometry/shapes.ts";
import type { Board } from "./board.ts";

export interface NetPiece {
  readonly face: Face;
  readonly shape: Shape;
}

/** Copper that is joined at DC, through vias but not through parts. */
export interface Net {
  readonly name: string;
  readonly pieces: readonly NetPiece[];
  readonly vias: readonly Via[];
}

export const isOnNet = ({ pieces }: Pick<Net, "pieces">, point: Point): boolean =>
  pieces.some(({ face, shape }) => face === "top" && contains([shape], point));

/** Every piece of copper is on one: `GND` with any port that is shorted to it, `P1_P2` for a through line, else `N1`. */
export function netsOf({ copper, vias, lands }: Board): Net[] {
  const pieces = FACES.flatMap((face) => copper[face].map((shape) => ({ face, shape })));
  const joints = vias.map(({ at }) => pieces.filter(({ shape }) => contains([shape], at)));
  const nets: Net[] = [];
  for (const first of pieces) {
    if (nets.some((net) => net.pieces.includes(first))) continue;
    const joined = new Set([first]);
    for (const piece of joined) {
      for (const other of joints.filter((joint) => joint.includes(piece)).flat()) joined.add(other);
    }
    const net = { pieces: [...joined], vias: vias.filter((_, index) => joined.has(joints[index][0])) };
    const isGround = lands.some(({ grounds }) => grounds.some((land) => isOnNet(net, centerOf(land))));
    const ports = lands.flatMap(({ signal }, index) => (isOnNet(net, centerOf(signal)) ? `P${index + 1}` : []));
    const name = isGround ? "GND" : ports.join("_");
    const isFree = name !== "" && !nets.some((other) => other.name === name);
    nets.push({ ...net, name: isFree ? name : `${name || "N"}${nets.length + 1}` });
  }
  return nets;
}
