import { JSON_OPTION, outOption } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const schemaUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "schema",
    "Print the JSON Schema by which editors complete design files",
    (command) =>
      command
        .option("out", { ...outOption("A file to write it to"), defaultDescription: "standard output" })
        .option("json", JSON_OPTION)
        .example("$0 schema --out ringsmith.schema.json", "Write it, and show how to attach it to a design"),
    async ({ out }) => {
      finish(await (await import("./run.ts")).schemaCommand(out));
    },
  );
