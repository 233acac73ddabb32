import { expect, test } from "vitest";
import { rowLayout } from "../../src/assembly/row.ts";
import { quasiStatic } from "../../src/cells/cell.ts";
import { eCrlh } from "../../src/cells/coplanar/e-crlh.ts";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { hostDelay, hostLine, hostSection, matchedHost } from "../../src/cells/row.ts";
import { errorOf, invert, makeable } from "../../src/cells/sizing/inverse.ts";
import { blochImpedance, blochPhase, chainOf } from "../../src/network/bloch.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { extract } from "../../src/tuning/cells/extract.ts";
import { RO3010, RO4003C } from "../cells/technologies.ts";

const FREQUENCY = 2.4e9;
const TECHNOLOGIES = [RO3010, RO4003C];

const lines = ["microstrip", "cpw"].flatMap((line) =>
  TECHNOLOGIES.flatMap(({ substrate, fab }) => [0, 0.035].map((copper) => ({ line, ...substrate, copper, fab }))),
);

test.each(lines)(
  "a solved $line on εr $er with $copper mm of copper is the closed form's",
  ({ line, fab, ...substrate }) => {
    const host = matchedHost(line, { substrate, fab }, FREQUENCY);
    const quarterWave = 1 / (4 * FREQUENCY * hostDelay(host, substrate, FREQUENCY));
    const layout = rowLayout([hostSection(host, quarterWave)], host, 5);
    const { network } = solveLayout(layout, substrate, { from: 0.9 * FREQUENCY, to: 1.1 * FREQUENCY });
    const chain = chainOf(network(FREQUENCY));
    const errors = [
      hostLine(host, substrate, FREQUENCY).impedance / blochImpedance(chain) - 1,
      90 / blochPhase(chain) - 1,
    ];
    for (const error of errors) expect(Math.abs(error)).toBeLessThan(0.012);
  },
);

const cells = TECHNOLOGIES.flatMap((technology) =>
  CELL_KINDS.filter((kind) => kind !== eCrlh).map((kind) => ({
    ...kind,
    ...kind.forms(technology, FREQUENCY)[0],
    er: technology.substrate.er,
  })),
).filter(({ cell, start }) => cell.host(start).line === "cpw");

/** The error of the model in the first target, where it is more than 10 %. */
const MODEL_ERRORS = {
  osrr: 0.5,
  "ocsrr-series": 0.9,
  "cpw-patch": 0.3,
  "osrr-ocsrr": 0.2,
  "broadside-osrr-ocsrr": 0.5,
};

test.each(cells)(
  "the circuit of $name on εr $er fits the solved cell, near its model",
  ({ name, targets, cell, start }) => {
    const guess = cell.model(start);
    const { values, misfit } = extract(cell, start, guess, {});
    const [modelled, solved] = [guess, values].map((each) => cell.figures(each));
    expect(misfit).toBeLessThan(0.025);
    expect(Math.abs(modelled[targets[0]] / solved[targets[0]] - 1)).toBeLessThan(MODEL_ERRORS[name] ?? 0.1);
    for (const element of Object.keys(guess)) {
      expect(Math.abs(Math.log(values[element] / guess[element])), element).toBeLessThan(
        Math.log(name === "srr-gap" ? 6 : 5),
      );
    }
  },
);

const THIN = { ...RO3010, substrate: { ...RO3010.substrate, height: 0.254 } };

test.each(eCrlh.forms(THIN, 1.3e9))(
  "the form $cell.name, sized for Martín's quad-band inverter, is near its eight elements when solved",
  ({ cell, start, adjustable }) => {
    const inductors = { Lhs: 22.458e-9, Lhp: 0.883e-9, Lvs: 8.785e-9, Lvp: 1.915e-9 };
    const targets = { ...inductors, Chs: 0.766e-12, Chp: 14.06e-12, Cvs: 1.414e-12, Cvp: 8.986e-12 };
    const sized = makeable(cell, invert(cell, quasiStatic, targets, start, adjustable), adjustable);
    const { values, misfit } = extract(cell, sized, cell.model(sized), { mesh: "coarse" });
    expect(misfit).toBeLessThan(0.025);
    expect(errorOf(values, targets)).toBeLessThan(0.25);
  },
);
