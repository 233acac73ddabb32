// The text of docs/builds.md, from the records of docs/builds.json.
import { format, resolveConfig } from "prettier";
import { table } from "../markdown.ts";
import type { BuildRecord } from "./build-one.ts";
import { inProject } from "./designs.ts";
import type { DesignSet, VerifiedDesign } from "./designs.ts";

export const [PAGE, RECORDS] = ["docs/builds.md", "docs/builds.json"].map(inProject);

export interface Records {
  /** What the latest of them ran on. */
  readonly machine: string;
  readonly builds: Readonly<Partial<Record<string, BuildRecord>>>;
}

const SECTIONS: Record<DesignSet, readonly [title: string, about: string]> = {
  templates: ["Templates", "`ringsmith build NAME` builds each."],
  examples: ["Examples", "The book's designs in `examples/`, each with its own εr and limits."],
  field: [
    "Field specifications",
    "Real radio bands on stock laminates, in `test/field/`. No topology is chosen for them.",
  ],
};

const HEADS = [
  "Design",
  "Status",
  "Worst margin",
  "Mesh error",
  "Of the limit",
  "Mesh",
  "Size, mm",
  "Wall, s",
  "CPU, s",
  "MB",
];

export function marginOf({ worst }: BuildRecord): string {
  return worst ? `${worst.margin < 0 ? "" : "+"}${worst.margin.toFixed(2)}${worst.unit}` : "–";
}

function rowOf({ name }: VerifiedDesign, record?: BuildRecord): string[] {
  if (!record) return [`\`${name}\``, "not built", ...HEADS.slice(2).map(() => "")];
  const { status, worst, mesh = "–", sizeMm, seconds, cpuSeconds, megabytes } = record;
  return [
    `\`${name}\``,
    status === "met" ? status : `**${status}**`,
    marginOf(record),
    worst?.meshError === undefined ? "–" : worst.meshError.toFixed(2) + worst.unit,
    worst?.limit ?? "–",
    mesh,
    sizeMm?.join(" × ") ?? "–",
    ...[seconds, cpuSeconds, megabytes].map(String),
  ];
}

function sectionOf(set: DesignSet, designs: readonly VerifiedDesign[], { builds }: Records): string[] {
  const own = designs.filter((design) => design.set === set);
  const statuses = own.map(({ id }) => builds[id]?.status ?? "not built");
  const tally = [...new Set(["met", ...statuses])].map(
    (status) => `${statuses.filter((each) => each === status).length} ${status}`,
  );
  const reasons = own.flatMap(({ id, name }) => (builds[id]?.reason ? [`- \`${name}\`: ${builds[id].reason}`] : []));
  const [title, about] = SECTIONS[set];
  return [
    `## ${title}`,
    `${about} Of ${own.length}: ${tally.join(", ")}.`,
    table(
      HEADS,
      own.map((design) => rowOf(design, builds[design.id])),
    ),
    ...(reasons.length > 0 ? [reasons.join("\n")] : []),
  ];
}

export async function pageOf(designs: readonly VerifiedDesign[], records: Records): Promise<string> {
  const dates = [...new Set(designs.flatMap(({ id }) => records.builds[id]?.date ?? []))].sort();
  const blocks = [
    "<!-- Written by `npm run verify` from docs/builds.json. Run that; do not edit this page. -->",
    "# Every design, built in full",
    `Each row is one \`ringsmith build\`, judged by ringsmith's own field solver ([what \`met\` means](guide/reading-a-result.md#what-met-means)). No board has been made. ` +
      `Built ${dates.length > 1 ? `from ${dates[0]} to` : "on"} ${dates.at(-1) ?? "no day"}; ${records.machine}.`,
    "The worst margin is that of the limit that is missed by most, or else of the one with the least to spare beyond the mesh's error; a design that is judged by targets or checks alone has none. " +
      "The size leaves out the feeds where the device tells them apart. [Development](development.md#verify) has the command's options.",
    ...(Object.keys(SECTIONS) as DesignSet[]).flatMap((set) => sectionOf(set, designs, records)),
  ];
  return format(blocks.join("\n\n"), { ...(await resolveConfig(PAGE)), parser: "markdown" });
}
