import { expect, test } from "vitest";
import { quasiStatic } from "../../src/cells/cell.ts";
import { chooseForm } from "../../src/cells/sizing/cell-request.ts";
import { parseDesign } from "../../src/design/parse-design.ts";

test("a target in a corner of the region is found, though not from the form's usual size", () => {
  const design = parseDesign({
    device: "element",
    substrate: { name: "RO3010", height: "0.635 mm" },
    fab: "fine",
    cell: "ocsrr",
    form: "rectangular",
    target: { L: "1.2 nH", C: "3.5 pF" },
  });
  const { search, dimensions } = chooseForm(design.device.cellRequest(design), quasiStatic);
  const { L, C } = search.cell.figures(search.cell.model(dimensions));
  expect(L / 1.2e-9).toBeCloseTo(1, 2);
  expect(C / 3.5e-12).toBeCloseTo(1, 2);
});
