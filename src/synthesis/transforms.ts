// From a low-pass prototype to a filter: Ω becomes a reactance function of frequency, and so does every element.
import { ladder } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { capacitor, inductor, parallel, series } from "./branches.ts";
import type { Branch } from "./branches.ts";
import type { Prototype } from "./prototype.ts";

interface Reactor {
  readonly kind: "L" | "C";
  /** How it is joined within its rung, from the outside in: "s" in series and "p" in parallel. */
  readonly path: string;
  readonly value: number;
}

type OnePort = Reactor | { readonly kind: "s" | "p"; readonly parts: readonly [OnePort, OnePort] };

export interface Transform {
  /** Ω at a frequency. */
  normalised(frequency: number): number;
  /** The frequencies above 0 that have this Ω. */
  frequencies(omega: number): number[];
  replace(reactor: Reactor): OnePort;
}

const TURN = 2 * Math.PI;

const dualOf = (kind: Reactor["kind"]): Reactor["kind"] => (kind === "L" ? "C" : "L");

const replaced = (port: OnePort, transform: Transform): OnePort =>
  "parts" in port
    ? { ...port, parts: [replaced(port.parts[0], transform), replaced(port.parts[1], transform)] }
    : transform.replace(port);

export const lowPass = (cutoff: number): Transform => ({
  normalised: (frequency) => frequency / cutoff,
  frequencies: (omega) => (omega > 0 ? [omega * cutoff] : []),
  replace: (reactor) => ({ ...reactor, value: reactor.value / (TURN * cutoff) }),
});

export const highPass = (cutoff: number): Transform => ({
  normalised: (frequency) => -cutoff / frequency,
  frequencies: (omega) => (omega < 0 ? [-cutoff / omega] : []),
  replace: ({ kind, path, value }) => ({ kind: dualOf(kind), path, value: 1 / (TURN * cutoff * value) }),
});

/** Martín (4.49). The centre is the geometric mean of the edges, which lie `share` of it apart. */
export const bandPass = (center: number, share: number): Transform => ({
  normalised: (frequency) => (frequency / center - center / frequency) / share,
  frequencies: (omega) => [center * Math.exp(Math.asinh((omega * share) / 2))],
  replace({ kind, path, value }) {
    const [joint, omega] = [kind === "L" ? ("s" as const) : ("p" as const), TURN * center];
    const own = { kind, path: path + joint, value: value / (share * omega) };
    return { kind: joint, parts: [own, { ...own, kind: dualOf(kind), value: share / (value * omega) }] };
  },
});

/** A band-pass transform of a band-pass one (4.50), whose two bands are each about `share` of their centres wide. */
export function dualBand([lower, upper]: readonly number[], share: number): Transform {
  const center = Math.sqrt(lower * upper);
  const first = bandPass(1 / TURN, (share * (lower + upper)) / (upper - lower));
  const second = bandPass(center, (upper - lower) / center);
  return {
    normalised: (frequency) => first.normalised(second.normalised(frequency) / TURN),
    frequencies: (omega) =>
      first
        .frequencies(omega)
        .flatMap((inner) => [-1 / (TURN * inner), TURN * inner].flatMap((x) => second.frequencies(x))),
    replace: (reactor) => replaced(first.replace(reactor), second),
  };
}

/** One branch of a filter's ladder, in 50 Ω. */
export interface LadderArm {
  readonly isSeries: boolean;
  readonly branch: Branch;
  /** By kind and path, such as `Ls` and `Cs` for a band-pass filter's series arm. */
  readonly values: Values;
}

const branchOf = (port: OnePort): Branch => {
  if (!("parts" in port)) return (port.kind === "L" ? inductor : capacitor)(port.kind + port.path, port.value);
  const [first, second] = port.parts.map(branchOf);
  return (port.kind === "s" ? series : parallel)(first, second);
};

const valuesOf = (port: OnePort): Values =>
  "parts" in port
    ? { ...valuesOf(port.parts[0]), ...valuesOf(port.parts[1]) }
    : { [port.kind + port.path]: port.value };

/** The prototype's rungs, transformed. Its dual, which begins in series, has the same response. */
export function armsOf({ rungs }: Prototype, transform: Transform, first: "shunt" | "series" = "shunt"): LadderArm[] {
  const reactor = (kind: Reactor["kind"], g: number): Reactor => ({
    kind,
    path: "",
    value: kind === "L" ? g * REFERENCE_IMPEDANCE : g / REFERENCE_IMPEDANCE,
  });
  return rungs.map(({ g, trap }, index) => {
    const isSeries = (index % 2 === 0) === (first === "series");
    const own = reactor(isSeries ? "L" : "C", g);
    const rung: OnePort =
      trap === undefined ? own : { kind: isSeries ? "p" : "s", parts: [own, reactor(dualOf(own.kind), trap)] };
    const port = replaced(rung, transform);
    return { isSeries, branch: branchOf(port), values: valuesOf(port) };
  });
}

/** Arms in turn, named `arm1` and so on. */
export function ladderOfArms(arms: readonly LadderArm[]): Netlist {
  const nameOf = (index: number): string => `arm${index + 1}`;
  const inSeries = arms.flatMap(({ isSeries, branch }, index): Stage[] =>
    isSeries ? [(from, to) => branch(nameOf(index), from, to)] : [],
  );
  const { elements, ports } = ladder(inSeries);
  const shunts = arms.flatMap(({ isSeries, branch }, index) => {
    const before = arms.slice(0, index).filter((arm) => arm.isSeries).length;
    return isSeries ? [] : branch(nameOf(index), `n${before + 1}`, GROUND);
  });
  return {
    elements: [...elements, ...shunts].sort((a, b) => parseInt(a.name.slice(3)) - parseInt(b.name.slice(3))),
    ports,
  };
}
