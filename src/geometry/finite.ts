import { InputErrors } from "../errors/errors.ts";
import type { Problem } from "../errors/errors.ts";
import { FACES } from "./layout.ts";
import type { Layout } from "./layout.ts";

/** A finite layout has no plane, and only it can have a port in a gap. */
export function finiteProblems(layout: Layout): Problem[] {
  if (layout.finite) {
    const fix = "Draw this ground as copper, or remove finite.";
    return FACES.filter((face) => layout[face].plane).map((face) => ({
      path: [face, "plane"],
      problem: "a finite layout has no plane",
      fix,
    }));
  }
  const fix = "Add finite: true, or take another kind of line.";
  return layout.ports.flatMap(({ line }, index) =>
    line === "gap" ? [{ path: ["ports", index, "line"], problem: "a gap port needs a finite layout", fix }] : [],
  );
}

export function requireFiniteAsMarked(layout: Layout): void {
  const problems = finiteProblems(layout);
  if (problems.length > 0) throw new InputErrors(problems);
}
