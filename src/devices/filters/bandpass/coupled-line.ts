// Half-wave resonators coupled along their sides, with CSRRs against the spurious bands (Martín, §4.2.3.2).
import { coupledSection } from "../../../cells/microstrip/coupled-section.ts";
import { ladder } from "../../../network/ladder.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { coupledFigures, coupledFor, coupledStage } from "../../../synthesis/coupled-line-circuit.ts";
import { invertersOf } from "../../../synthesis/coupled-resonators.ts";
import { ordersIn } from "../shared/keys.ts";
import { rowOf, twinsOf } from "../shared/parts.ts";
import type { FilterCells, WantedCell } from "../shared/parts.ts";
import { spurRings } from "../shared/spur-rings.ts";
import type { PassBand, Topology } from "./topology.ts";

/** The spurious bands, as multiples of the centre. Dispersion lowers them a little. */
const SPURS = [1.96, 2.9];
/** Each has four rings, whose notches lie this share of the pass band's own width in Hz apart. */
const STAGGER = 0.45;

const sectionsOf = ({ prototype, share, order, center }: PassBand): Values[] =>
  invertersOf(
    prototype,
    share,
    indices(order).map(() => Math.PI / 2),
  ).map((inverter) => coupledFor(inverter, center));

export const coupledLine: Topology = {
  name: "coupled-line",
  cells: "half-wave resonators",
  line: "microstrip",
  orders: ordersIn([2, 5]),
  options: [],
  reach: () => 3.2,
  sizedAt: SPURS[0],
  ideal(band) {
    const sections = sectionsOf(band);
    return ladder(sections.map((values, place) => coupledStage(`section${place + 1}`, values)));
  },
  blueprint(band, setting) {
    const [{ center, share, order }, { feed }] = [band, setting];
    const names = twinsOf(order + 1, true).map((twin) => `section${twin + 1}`);
    const sections = sectionsOf(band).map((values, place): [string, WantedCell] => [
      names[place],
      {
        forms: [coupledSection(setting, center, feed.width)],
        targets: coupledFigures(values),
        held: { even: 3, odd: 3 },
      },
    ]);
    // Rings at one end alone can resonate with the filter behind them, and let a peak through.
    const [before, after] = [0, 1].map((end) =>
      SPURS.flatMap((spur) => [end, end + 2].map((index) => center * (spur + STAGGER * share * (index - 1.5)))),
    );
    const rings = spurRings({ before, after: after.toReversed() }, setting);
    const row = (parts: FilterCells) => names.map((name, place) => parts[name].stretch(`coupled${place + 1}`));
    return {
      parts: { ...Object.fromEntries(sections), ...rings.parts },
      extras: rings.extras,
      routing: (parts, at) => rowOf(rings.around(row(parts), parts, at)),
    };
  },
};
