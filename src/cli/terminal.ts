/** A design's text must not move the cursor or recolour the terminal. */
const printable = (text: string): string => `${text.replace(/(?![\n\t])\p{Cc}/gu, "?").trimEnd()}\n`;

export function printResult(text: string): void {
  process.stdout.write(printable(text));
}

/** Progress and complaints. */
export function printError(text: string): void {
  process.stderr.write(printable(text));
}

/** Rows of cells, in aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd());
}
