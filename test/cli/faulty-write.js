// Writes a build into a folder, and suffers a fault at the Nth call that changes the disk: FOLDER FILES FAULT N.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { writeFolder } from "../../dist/cli/output-folder.js";

const [folder, files, fault, when] = process.argv.slice(2);
let calls = 0;
for (const name of ["writeFileSync", "renameSync"]) {
  const real = fs[name];
  fs[name] = (...parameters) => {
    if (++calls === Number(when)) {
      console.log("struck");
      if (fault === "ENOSPC") throw new Error("ENOSPC: no space left on device, write");
      process.kill(process.pid, fault);
    }
    return real(...parameters);
  };
}
syncBuiltinESMExports();
writeFolder(folder, new Map(Object.entries(JSON.parse(files))));
