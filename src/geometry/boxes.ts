import { fill } from "./booleans.ts";
import type { Via } from "./layout.ts";
import { boundingBox, growBox, rectangle } from "./shapes.ts";
import type { Box, Point, Region } from "./shapes.ts";

/** All that the boxes cover. */
export const fillBoxes = (...boxes: readonly Box[]): Region => fill(boxes.map(rectangle));

export const boxAround = (boxes: readonly Box[]): Box => boundingBox(boxes.flatMap(rectangle));

/** The bounding box of each connected piece. */
export const boxesOf = (region: Region): Box[] => region.map((shape) => boundingBox(shape.outer));

export const centerOf = ([x0, y0, x1, y1]: Box): Point => [(x0 + x1) / 2, (y0 + y1) / 2];

/** The box's edges count as inside. */
export const inBox = ([x0, y0, x1, y1]: Box, [x, y]: Point): boolean => x >= x0 && x <= x1 && y >= y0 && y <= y1;

export const boxOfVia = ({ at, drill }: Via): Box => growBox([...at, ...at], drill / 2);
