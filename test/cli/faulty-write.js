// FILES FAULT N FOLDER…: writes a build into each folder, and suffers a fault at the Nth call that changes the disk.
// N grows by one from each folder to the next, until a write is over before its fault.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { WriteError } from "../../dist/cli/files/file-errors.js";
import { writeFolder } from "../../dist/cli/files/output-folder.js";

const [files, fault, first, ...folders] = process.argv.slice(2);
let callsLeft = 0;
for (const name of ["writeFileSync", "renameSync"]) {
  const real = fs[name];
  fs[name] = (...parameters) => {
    if (--callsLeft === 0) {
      console.log("struck");
      if (fault === "ENOSPC") throw new Error("ENOSPC: no space left on device, write");
      process.kill(process.pid, fault);
    }
    return real(...parameters);
  };
}
syncBuiltinESMExports();
for (const [index, folder] of folders.entries()) {
  callsLeft = Number(first) + index;
  try {
    writeFolder(folder, new Map(Object.entries(JSON.parse(files))));
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
  }
  if (callsLeft > 0) {
    console.log("spared");
    break;
  }
}
