// Series OSRRs and shunt OCSRRs by turns in a CPW, which is the band-pass ladder itself (Martín, §4.2.3.6).
import { seriesRings, shuntRings } from "../../../cells/coplanar/wideband.ts";
import { resonance } from "../../../synthesis/branches.ts";
import { armsOf, ladderOfArms } from "../../../synthesis/transforms.ts";
import { ordersIn } from "../shared/keys.ts";
import { inRow, onLine, rowOf, sizedForm, twinsOf } from "../shared/parts.ts";
import type { WantedCell } from "../shared/parts.ts";
import type { PassBand, Topology } from "./topology.ts";

const armsIn = ({ prototype, transform, first }: PassBand) =>
  armsOf(prototype, transform, first === "osrr" ? "series" : "shunt");

/** The form that is least of a transformer, which a ladder between equal loads can only partly take up. */
function mostSymmetric({ forms, targets }: WantedCell): string {
  const ratios = forms.map((form) => {
    const { cell, start } = sizedForm({ forms: [form], targets });
    const { Cmid, C } = cell.model(start);
    return Cmid / C;
  });
  return forms[ratios.indexOf(Math.min(...ratios))].cell.name;
}

export const openRings: Topology = {
  name: "osrr-ocsrr",
  cells: "open rings",
  line: "cpw",
  orders: ordersIn([3, 7]),
  options: ["first"],
  equalLoads: true,
  reach: () => 2.4,
  ideal: (band) => ladderOfArms(armsIn(band)),
  blueprint(band, setting) {
    const [arms, { center, order }] = [armsIn(band), band];
    // An OSRR is also a transformer, which one in the middle leaves the two halves to take up.
    const twins = twinsOf(order, order % 2 === 1 && !arms[(order - 1) / 2].isSeries);
    const names = twins.map((twin) => `${arms[twin].isSeries ? "osrr" : "ocsrr"}${twin + 1}`);
    const parts = arms.map(({ isSeries, values }, place) => {
      const [L, C] = isSeries ? [values.Ls, values.Cs] : [values.Lp, values.Cp];
      const forms = onLine((isSeries ? seriesRings : shuntRings)(setting, center), setting.feed);
      const wanted = { forms, targets: { resonance: resonance(L, C), L } };
      return [names[place], isSeries ? { ...wanted, usual: mostSymmetric(wanted) } : wanted] as const;
    });
    return { parts: Object.fromEntries(parts), routing: (sized) => rowOf(inRow(names, sized)) };
  },
};
