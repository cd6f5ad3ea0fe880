// Run by the builder under Node: take-snapshot.mjs PYODIDE_FOLDER WORK_FOLDER.
// Starts Python from the folder's core.zip, runs its warm_up.py, and writes the memory to its file "snapshot".
import crypto from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startEngine } from "../engine.mjs";
import { takeSnapshot } from "../snapshot.mjs";

// The same input must give the same bytes, so Python sees no clock and no chance.
Date.now = performance.now = () => 0;
crypto.randomFillSync = (bytes) => bytes.fill(1);
// Nor may Node's version show: on an iPhone the engine does without wasm-gc, which an older Node lacks.
Object.defineProperty(globalThis, "navigator", { value: { userAgent: "iPhone" } });

const [pyodideFolder, work] = process.argv.slice(2);
const { default: createModule } = await import(pathToFileURL(join(pyodideFolder, "pyodide.asm.mjs")).href);
let pristine;
const withCopy = (settings) => {
  const copy = (module) => {
    pristine = module.HEAPU8.slice();
  };
  return createModule({ ...settings, preRun: [...settings.preRun, copy] });
};
try {
  const { module, run } = await startEngine(
    withCopy,
    WebAssembly.compile(readFileSync(join(pyodideFolder, "pyodide.asm.wasm"))),
    { library: new Uint8Array(readFileSync(join(work, "core.zip"))), environment: { PYTHONHASHSEED: "0" } },
  );
  run(readFileSync(join(work, "warm_up.py"), "utf8"));
  writeFileSync(join(work, "snapshot"), Buffer.concat(takeSnapshot(module, pristine)));
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
// The engine leaves a message port open.
process.exit(0);
