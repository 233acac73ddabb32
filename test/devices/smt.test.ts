import { describe, expect, it } from "vitest";
import { build, lumped, OutOfReachError, readDesign } from "../../src/index.ts";

const designOf = (keys: string, frequencies = "0.93 GHz, 1.78 GHz", cell = "smt") =>
  readDesign(
    `device: inverter\nsubstrate: { name: RO4003C, height: 0.813 mm }\ncell: ${cell}\nfrequencies: [${frequencies}]\n${keys}`,
  );
const draft = async (...given: Parameters<typeof designOf>) => build(designOf(...given), { draft: true });
const digitsOf = ({ value }) => Number(value.toExponential(3).split("e")[0]);

describe("an smt arm", () => {
  it("has values of its series near the ideal ones, and copper that makes up for the difference", async () => {
    const { board, violations, verdicts } = await draft("chipSeries: E12\nchipSize: 0603");
    expect(violations).toEqual([]);
    expect(board.parts.map(({ kind, size }) => kind + size).join()).toBe("C0603,L0603,C0603,L0603,C0603");
    for (const part of board.parts)
      expect([1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2]).toContain(digitsOf(part));
    [11.17e-12, 13.96e-9, 5.584e-12].forEach((ideal, index) => {
      expect(Math.abs(Math.log(board.parts[index].value / ideal))).toBeLessThan(0.35);
    });
    for (const { limit, value } of verdicts) if (limit.bound.kind === "below") expect(value).toBeLessThan(-25);
  });

  it("holds the values that are given, and its resolved design draws the same board", async () => {
    const first = await draft("chips: { arm: { lshunt: 13.5 nH } }\nchipCells: 1");
    expect(first.board.parts.map(({ kind }) => kind).join("")).toBe("CLC");
    expect(first.board.parts[1].value).toBe(13.5e-9);
    expect(first.resolvedDesign).toMatch(/Cend: [\d.]+ pF[^]*chipSize: "0402"/);
    expect((await build(readDesign(first.resolvedDesign), { draft: true })).board).toEqual(first.board);
  });

  it.each<[Parameters<typeof designOf>, RegExp]>([
    [["chipSize: 0805"], /chipSize: .*not a chip size/],
    [["chipSeries: E96"], /chipSeries: "E96"/],
    [["chips: { arm: { Cend: 10 nH } }"], /chips.arm.Cend: /],
    [["chips: { arm: { Lshunt: 1 uH } }"], /chips.arm.Lshunt: .* above 100 nH/],
    [["chips: { arm: { Cmiddle: 5 pF } }"], /chips.arm.Cmiddle: this arm has no such chip/],
    [["chips: { leg: { Cend: 5 pF } }"], /chips.leg: this device has no such arm/],
    [["chips: { Cend: 5 pF }"], /chips.Cend: .* not a map/],
    [["chipCells: 2", undefined, "csrr-gap"], /chipCells: csrr-gap has no chips/],
    [["", "1 GHz, 1.2 GHz, 1.5 GHz, 1.8 GHz"], /smt has 1 or 2 bands, not 4/],
  ])("refuses %j", (given, message) => expect(draft(...given)).rejects.toThrow(message));

  it("is out of reach where no such chip is made", async () => {
    await expect(draft("", "20 MHz")).rejects.toThrow(OutOfReachError);
    await expect(draft("", "20 MHz")).rejects.toThrow(/Lshunt would be .* made from 1 nH to 100 nH/);
  });
});

describe("a part with a size", () => {
  const custom = (part: string) =>
    readDesign(`device: custom
substrate: { name: RO4003C, height: 0.813 mm }
outline: [0, -5, 10, 5]
top: { copper: [[[0, -0.9], [4.7, -0.9], [4.7, 0.9], [0, 0.9]], [[5.3, -0.9], [10, -0.9], [10, 0.9], [5.3, 0.9]]] }
bottom: { plane: true }
ports: [{ at: [0, 0], side: west }, { at: [10, 0], side: east }]
parts: [{ between: [[4, 0], [5.5, 0]], ${part} }]`);

  it("is a chip in a custom layout, and stays one in its resolved design", async () => {
    const { board, violations, resolvedDesign } = await build(custom("kind: C, value: 10 pF, size: 0603"), {
      draft: true,
    });
    expect(violations).toEqual([]);
    expect(board.parts).toMatchObject([{ size: "0603", width: 0.8 }]);
    expect((await build(readDesign(resolvedDesign), { draft: true })).board).toEqual(board);
  });

  it("must have a value that chips have", () => {
    expect(() => custom("kind: C, value: 1 uF, size: 0402")).toThrow(/parts.0.value: .* above 1/);
    expect(() => lumped({ kind: "L", value: 1e-6, size: "0402" })).toThrow(/lumped's value/);
  });

  it("has its lands as pads in a script", () => {
    const { parts, ports } = lumped({ kind: "R", value: 100, size: "0603" });
    expect(parts).toMatchObject([{ size: "0603", width: 0.95 }]);
    expect(ports.out).toMatchObject({ at: [2.45, 0], width: 0.95 });
    expect(() => lumped({ kind: "R", value: 100, size: 402 })).toThrow(/lumped's size is 402. Use "0402" or "0603"/);
  });
});
