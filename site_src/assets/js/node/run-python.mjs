// Run by the builder under Node: run-python.mjs PYODIDE_FOLDER LIBRARY_ZIP SCRIPT FUNCTION WORK_FOLDER.
// Calls a function of the script in Pyodide's own Python, with the work folder at /job.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startEngine } from "../engine.mjs";

const [pyodideFolder, library, script, name, work] = process.argv.slice(2);
const { default: createModule } = await import(pathToFileURL(join(pyodideFolder, "pyodide.asm.mjs")).href);
try {
  const { module, run } = await startEngine(
    createModule,
    WebAssembly.compile(readFileSync(join(pyodideFolder, "pyodide.asm.wasm"))),
    {
      library: new Uint8Array(readFileSync(library)),
      environment: { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" },
    },
  );
  module.FS.mkdir("/job");
  module.FS.mount(module.FS.filesystems.NODEFS, { root: work }, "/job");
  run(`${readFileSync(script, "utf8")}\n${name}()`);
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
// The engine leaves a message port open, which would keep Node running.
process.exit(0);
