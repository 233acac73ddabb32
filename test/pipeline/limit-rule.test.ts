import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEVICES } from "../../src/devices/registry.ts";
import { InputError, problemsOf, readDesign } from "../../src/index.ts";
import { describeLimit, subjectOf } from "../../src/network/limits.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";
import { seeded } from "../properties.ts";
import { scaledKeys, template, TEMPLATES } from "./designs.ts";

const LAMINATE = "substrate: { name: RO3010, height: 1.27 mm }";
const BANDPASS = `{ device: bandpass, ${LAMINATE}, center: 1 GHz, bandwidth: 10 % }`;

const designOf = (text, limits, ...overrides) =>
  readDesign(text, { overrides: [`require=[${limits.map((limit) => `{ ${limit} }`)}]`, ...overrides] });
const added = (...given) =>
  designOf(...given)
    .limits.filter(({ origin }) => origin)
    .map(describeLimit);

describe("a limit in require", () => {
  const [floor, match, below, above] = added(BANDPASS, []);

  test("replaces a derived one only where they overlap, from either end of a passive board", () => {
    expect(added(BANDPASS, ["s: S12, from: 0.98 GHz, to: 1.02 GHz, above: -9 dB"])).toEqual([
      "S21 above -2.5 dB from 951.2 MHz to 980 MHz",
      "S21 above -2.5 dB from 1.02 GHz to 1.051 GHz",
      ...[match, below, above],
    ]);
    expect(added(BANDPASS, ["s: S11, from: 0.9 GHz, to: 1.1 GHz, below: -6 dB"])).toEqual([floor, below, above]);
    expect(added(BANDPASS, ["s: S21, at: 1 GHz, above: -9 dB"])).toEqual([floor, match, below, above]);
  });

  test("stands for its own side if it is a stop band, and for nothing if it is too shallow for one", () => {
    expect(added(BANDPASS, ["s: S21, at: 3 GHz, below: -10 dB"])).toEqual([floor, match, below]);
    expect(added(BANDPASS, ["s: S21, from: 0.1 GHz, to: 3 GHz, below: 0 dB"])).toEqual([floor, match, below, above]);
  });

  test("lends its level to a sliver that rounding leaves beside it", () => {
    expect(added(BANDPASS, ["s: S21, from: 0.952 GHz, to: 1.06 GHz, above: -4 dB"])[0]).toBe(
      "S21 above -4 dB from 951.2 MHz to 952 MHz",
    );
  });

  test("never replaces a level that a key gives", () => {
    const [monopole, laxer] = [template("monopole"), ["s: S11, from: 2 GHz, to: 6 GHz, below: -6 dB"]];
    expect(added(monopole, laxer)).toEqual([]);
    expect(added(monopole, laxer, "returnLoss=10 dB")).toHaveLength(3);
    expect(added(template("bandstop"), ["s: S21, from: 2 GHz, to: 3 GHz, below: -6 dB"])).toEqual([
      "S21 below -20 dB from 2.2 GHz to 2.6 GHz",
      "S21 above -1.5 dB from 275 MHz to 1.1 GHz",
    ]);
  });

  test("tells S12 from S21 where a part has gain", () => {
    const filter = template("recursive-filter");
    expect(added(filter, ["s: S12, from: 0.7 GHz, to: 1.8 GHz, below: -20 dB"])).toEqual(added(filter, []));
  });

  test.each([
    [BANDPASS, ["s: S21, at: 1 GHz, below: -20 dB"], 0],
    [BANDPASS, ["s: S21, from: 0.9 GHz, to: 1.1 GHz, above: -90 dB", "s: S12, at: 1 GHz, below: -20 dB"], 1],
    [template("bandstop"), ["s: S21, at: 2.4 GHz, above: -1 dB"], 0],
    [template("divider"), ["s: S11, at: 0.9 GHz, above: -3 dB"], 0],
    [template("phase-shifter"), ["s: S21/S31, at: 1.7 GHz, phase: 45 deg, within: 5 deg"], 0],
    [template("phase-shifter"), ["s: S31/S21, at: 1.7 GHz, phase: 90 deg, within: 5 deg"], 0],
    [template("dipole"), ["s: S11, at: 2.44 GHz, above: -2 dB"], 0],
    [template("custom"), ["s: S21, at: 2 GHz, above: -1 dB", "s: S21, from: 2 GHz, to: 3 GHz, below: -9 dB"], 1],
  ])("is named if it contradicts the keys or another: %#", (text, limits, index) => {
    expect(() => designOf(text, limits)).toThrow(new RegExp(`require\\.${index}: S.* contradicts S`));
  });
});

describe("on every device", () => {
  const around = (middle, share) => [1 - share / 2, 1 + share / 2].map((factor) => factor * middle);
  const passBand = (center, share) => [-1, 1].map((side) => center * (Math.hypot(1, share / 2) + (side * share) / 2));
  const passes = (band, ...subjects) => subjects.map((subject) => ({ subject, kind: "above", band }));
  const stops = (band, subject = "S21") => [{ subject, kind: "below", band }];
  const atEach = (frequencies, stated) => frequencies.flatMap((at, index) => stated([at, at], index));

  /** What each device's keys promise, written from their descriptions and not from its limits. */
  const STATED = {
    bandstop: ({ from, to }) => stops([from, to]),
    bandpass: ({ center, bandwidth }) => passes(passBand(center, bandwidth), "S21"),
    "dual-band-bandpass": ({ centers, bandwidth }) =>
      centers.flatMap((at) => passes(around(at, 0.7 * bandwidth), "S21")),
    lowpass: ({ cutoff, stopband }) => [
      ...passes([0.15 * cutoff, cutoff], "S21"),
      ...(stopband ? stops([stopband, 2 * cutoff]) : []),
    ],
    highpass: ({ cutoff }) => passes([cutoff, 1.5 * cutoff], "S21"),
    "filter-splitter": ({ from, to }) => [...passes([from, to], "S21", "S31"), ...stops([2 * from, 2 * to])],
    "crlh-line": ({ frequency }) => passes([frequency, frequency], "S21"),
    inverter: ({ frequencies }) => atEach(frequencies, (at) => passes(at, "S21")),
    divider: ({ frequencies }) => atEach(frequencies, (at) => [...passes(at, "S21", "S31"), ...stops(at, "S11")]),
    "branch-line": ({ frequencies }) => atEach(frequencies, (at) => [...passes(at, "S21", "S31"), ...stops(at, "S41")]),
    diplexer: ({ topology, transmit, receive }) => [
      ...atEach(transmit, (at) => passes(at, topology === "arlh" ? "S21" : "S31")),
      ...atEach(receive, (at) => passes(at, topology === "arlh" ? "S31" : "S32")),
    ],
    "rat-race": ({ frequency }) => [{ subject: "S41/S31", kind: "phase", band: around(frequency, 0.1) }],
    "phase-shifter": ({ frequency, bandwidth }) => [
      { subject: "S21/S31", kind: "phase", band: around(frequency, bandwidth) },
    ],
    "series-divider": ({ frequency }) => passes([frequency, frequency], "S21", "S31", "S41", "S51"),
    barcode: ({ frequencies, code }) =>
      atEach(frequencies, (at, bit) => (code[bit] === "1" ? stops(at) : passes(at, "S21"))),
    "displacement-sensor": ({ frequency }) => (frequency ? passes([frequency, frequency], "S21") : []),
    "rotation-sensor": ({ frequency }) => passes([frequency, frequency], "S21"),
    "crlh-sensor": ({ variant, frequency: at }) => (variant === "resonant" ? passes([at, at], "S21") : stops([at, at])),
    monopole: ({ bands }) => bands.flatMap((band) => stops(band, "S11")),
    dipole: ({ bands }) => bands.flatMap((band) => stops(band, "S11")),
    "leaky-wave-antenna": ({ broadside, scan }) => stops(around(broadside, 2 * scan), "S11"),
    "distributed-amplifier": ({ forward, reverse }) => [
      ...passes([forward, forward], "S21"),
      ...passes([reverse, reverse], "S31"),
    ],
    "recursive-filter": ({ frequencies }) => atEach(frequencies, (at) => passes(at, "S21")),
    // Judged against a chip, against targets, and by require alone.
    "rfid-tag": () => [],
    element: () => [],
    custom: () => [],
  };

  /** Limits are rounded to four digits. */
  const ROUNDING = 6e-4;

  function unjudged({ device, parameters, limits }) {
    const isOn = (limit, subject) =>
      [limit, ...(device.isActive ? [] : [{ ...limit, s: limit.s.toReversed() }])].map(subjectOf).includes(subject);
    return STATED[device.name](parameters).filter(({ subject, kind, band }) => {
      const alike = limits.filter((limit) => isOn(limit, subject) && limit.bound.kind === kind);
      const isJudged = (at) => alike.some(({ from, to }) => at > from * (1 - ROUNDING) && at < to * (1 + ROUNDING));
      return !linspace(...band, 200).every(isJudged);
    });
  }

  test("the table of what keys state has every device", () => {
    expect(Object.keys(STATED).sort()).toEqual(DEVICES.map(({ name }) => name).sort());
  });

  const share = fc.noBias(fc.integer({ min: -30, max: 130 })).map((percent) => percent / 100);
  const change = fc.record({
    factor: fc.noBias(fc.integer({ min: 70, max: 140 })).map((percent) => percent / 100),
    isResolved: fc.boolean(),
    sweep: fc.option(fc.tuple(share, share)),
    limits: fc.array(fc.record({ like: fc.nat(), ends: fc.tuple(share, share), slack: fc.nat(6) }), { maxLength: 3 }),
  });

  /** A limit like one of the device's own, over another part of its band or beside it, and laxer. */
  function near(own, { like, ends, slack }) {
    const { from, to, bound, ...subject } = own[like % own.length];
    const span = Math.max(Math.log(to / from), 0.05);
    const [low, high] = ends.map((end) => Math.round(from * Math.exp(end * span))).sort((a, b) => a - b);
    const demand =
      bound.kind === "phase"
        ? `phase: ${bound.phase} deg, within: ${bound.within + slack} deg`
        : `${bound.kind}: ${bound.kind === "above" ? bound.level - slack : Math.min(0, bound.level + slack)} dB`;
    return { low, high, text: `s: ${subjectOf(subject)}, from: ${low} Hz, to: ${high} Hz, ${demand}` };
  }

  const limited = TEMPLATES.filter(({ text }) => !/device: (element|custom)/.test(text));

  test.each(limited)("no require, sweep or --set leaves a stated band of $name unjudged", ({ text }) => {
    const first = readDesign(text);
    // As release e324094 resolved a design: with every limit in require.
    const frozen = writeResolvedDesign(
      { ...first, limits: first.limits.map((limit) => ({ ...limit, origin: undefined })) },
      {},
    );
    let read = 0;
    const property = fc.property(change, ({ factor, isResolved, sweep, limits }) => {
      const moved = scaledKeys(text, factor);
      const plain = readDesign(text, { overrides: [...moved, "require=null"] });
      const required = plain.limits.length > 0 ? limits.map((limit) => near(plain.limits, limit)) : [];
      const ends = [
        ...(sweep ?? []).map((end) => plain.sweep.from * (plain.sweep.to / plain.sweep.from) ** end),
        ...required.flatMap(({ low, high }) => [low, high]),
      ];
      const swept = sweep ? `{ from: ${Math.min(...ends)} Hz, to: ${1.001 * Math.max(...ends)} Hz }` : "null";
      try {
        const design = isResolved
          ? readDesign(frozen, { overrides: [...scaledKeys(frozen, factor), "sweep=null"] })
          : designOf(
              text,
              required.map((limit) => limit.text),
              ...moved,
              `sweep=${swept}`,
            );
        expect(unjudged(design)).toEqual([]);
        if (!isResolved && required.length === 0) expect(design.limits).toEqual(plain.limits);
        read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const { problem } of problemsOf(error)) expect(problem).toMatch(/ contradicts /);
      }
    });
    fc.assert(property, seeded(11, 15));
    expect(read).toBeGreaterThan(3);
  });
});
