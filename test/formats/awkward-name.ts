import { readFileSync } from "node:fs";
import { csv } from "../../src/formats/csv.ts";
import { build } from "../../src/pipeline/build.ts";
import { exportDesign } from "../../src/pipeline/export.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { buildFolder } from "../../src/report/build-folder.ts";

/** Each piece would end a string or a comment, or begin a command, in one of the formats. */
export const NAME = `=1+1 "a" 'b' """ *%M02*% <script>x</script>\n.end\r\n0\nEOF ) \${X} coding: rot13 µ\\`;

/** Every file that carries a design's name, by its path. */
export async function filesNamed(name: string) {
  const resolved = readFileSync(new URL("../devices/fixtures/components/inverter-format-1.yaml", import.meta.url));
  const design = { ...readDesign(resolved), name };
  const result = await build(design, { draft: true });
  const stamp = { date: new Date(0), version: "1" };
  const plain = await buildFolder({ ...result, fab: { ...result.fab, gerber: "plain" } }, stamp);
  const { formats } = await exportDesign(design);
  return new Map<string, string | Uint8Array>([
    ...plain,
    ...(await buildFolder(result, stamp)),
    ...[...formats.values()].flatMap((files) => [...files]),
    ["table.csv", csv([[name, 1]])],
  ]);
}
