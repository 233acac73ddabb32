import { readMeasurement } from "../../formats/read-s-parameters.ts";
import type { SParameterFile } from "../../formats/read-s-parameters.ts";
import { MOST_TOUCHSTONE } from "../../formats/touchstone-reader/source.ts";
import { readStart } from "./input-file.ts";

export async function readMeasurementFile(path: string): Promise<SParameterFile> {
  return readMeasurement(await readStart(path, MOST_TOUCHSTONE.bytes), path);
}
