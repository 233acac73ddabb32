import { expect, test } from "vitest";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { extract } from "../../src/tuning/cells/extract.ts";
import { RO4003C } from "../cells/technologies.ts";

const FREQUENCY = 2.4e9;

const onMicrostrip = CELL_KINDS.map((kind) => ({ ...kind, ...kind.forms(RO4003C, FREQUENCY)[0] })).filter(
  ({ cell, start }) => cell.host(start).line === "microstrip",
);

/** The error of the model in the defining figure, where it is more than is usual. */
const ROUGHER = { meander: 0.3, "shorted-meander": 0.2, interdigital: 0.2, "complementary-spiral": 0.2 };

test.each(onMicrostrip)(
  "the circuit of $name fits the solved cell, near its model",
  ({ name, targets, cell, start }) => {
    const guess = cell.model(start);
    const { values, misfit } = extract(cell, start, guess, {});
    expect(misfit).toBeLessThan(0.025);
    const [modelled, solved] = [guess, values].map((each) => cell.figures(each)[targets[0]]);
    expect(Math.abs(modelled / solved - 1)).toBeLessThan(ROUGHER[name] ?? 0.12);
    // An element that the response does not fix would stray far.
    for (const element of Object.keys(guess))
      expect(Math.abs(Math.log(values[element] / guess[element])), element).toBeLessThan(Math.log(5));
  },
);
