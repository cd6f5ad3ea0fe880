// Run by the builder under Node: run-python.mjs PYODIDE_FOLDER WORK_FOLDER.
// Runs WORK_FOLDER/main.py in Pyodide's own Python, on WORK_FOLDER/stdlib.zip, with the folder at /job.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startEngine } from "../engine.mjs";

const [pyodideFolder, work] = process.argv.slice(2);
const { default: createModule } = await import(pathToFileURL(join(pyodideFolder, "pyodide.asm.mjs")).href);
try {
  const { files, run } = await startEngine(
    createModule,
    WebAssembly.compile(readFileSync(join(pyodideFolder, "pyodide.asm.wasm"))),
    new Uint8Array(readFileSync(join(work, "stdlib.zip"))),
    { environment: { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" } },
  );
  files.mkdir("/job");
  files.mount(files.filesystems.NODEFS, { root: work }, "/job");
  run("exec(compile(open('/job/main.py').read(), 'main.py', 'exec'))");
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
// The engine leaves a message port open, which would keep Node running.
process.exit(0);
