// `custom` designs that keep the fab rules, up to the largest that a design may be: a line, and much else beside it.
const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

const besideLine = (side, copper, vias = [], etch = []) => ({
  device: "custom",
  substrate: { name: "RO4003C", height: "0.508 mm" },
  sweep: { from: "1 GHz", to: "6 GHz", points: 101 },
  outline: [0, 0, side + 4, side + 10],
  top: { copper: [rectangle(0, 4.45, side + 4, 5.55), ...copper] },
  bottom: { plane: true, etch },
  vias,
  ports: [
    { at: [0, 5], side: "west" },
    { at: [side + 4, 5], side: "east" },
  ],
});

/** The south-west corners of so many places on a square grid, each column a little higher than the last. */
function grid(count, pitch) {
  const columns = Math.ceil(Math.sqrt(count));
  const corners = Array.from({ length: count }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    return [2 + pitch * column, 8 + pitch * row + column / 256];
  });
  return { side: Math.ceil(pitch * columns), corners };
}

const squares = (corners) => corners.map(([x, y]) => rectangle(x, y, x + 0.3, y + 0.3));

/** A disc of 4 mm radius about (8, 14) with a wavy rim. */
export const wavyDisc = (count) =>
  Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    const radius = 4 + 0.2 * Math.sin(25 * angle);
    return [8 + radius * Math.cos(angle), 14 + radius * Math.sin(angle)].map((length) => Number(length.toFixed(6)));
  });

export const LARGE_LAYOUTS = {
  "vertices of one polygon": { most: 9900, design: (count) => besideLine(12, [wavyDisc(count)]) },
  "patches of copper": {
    most: 2400,
    design(count) {
      const { side, corners } = grid(count, 0.5);
      return besideLine(side, squares(corners));
    },
  },
  "holes in the ground": {
    most: 2400,
    design(count) {
      const { side, corners } = grid(count, 0.5);
      return besideLine(side, [], [], squares(corners));
    },
  },
  "vias in their pads": {
    most: 1000,
    design(count) {
      const { side, corners } = grid(count, 1);
      const pads = corners.map(([x, y]) => rectangle(x, y, x + 0.7, y + 0.7));
      const vias = corners.map(([x, y]) => ({ at: [x + 0.35, y + 0.35], drill: 0.3 }));
      return besideLine(side, pads, vias);
    },
  },
};
