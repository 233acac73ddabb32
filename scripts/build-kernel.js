// Compiles kernel/ to WebAssembly and wraps it in a module, so that the library reads no file at run time.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const flags = `kernel/index.ts --outFile kernel.wasm -O3 --noAssert --runtime stub --enable simd,threads
  --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536 --noExportMemory`.split(/\s+/);

let binary;
const { error, stderr } = await asc.main([...flags, "--baseDir", fileURLToPath(new URL("..", import.meta.url))], {
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw new Error(stderr.toString());

writeFileSync(
  new URL("../src/numeric/kernel.generated.ts", import.meta.url),
  `// Built from kernel/ by scripts/build-kernel.js.\nexport const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
