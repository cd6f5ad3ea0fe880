// Run by the builder under Node: bundle.cjs ESBUILD_FOLDER OUT_FOLDER, from a copy of the scripts.
const { readdirSync } = require("node:fs");
const { delimiter, dirname } = require("node:path");

const [esbuildFolder, outdir] = process.argv.slice(2);
// esbuild-wasm starts "node" by name, and this one may be the only one on the machine.
process.env.PATH = dirname(process.execPath) + delimiter + process.env.PATH;
const esbuild = require(esbuildFolder);
const options = { bundle: true, minify: true, target: "es2022", charset: "utf8", logLevel: "error" };

async function main() {
  const worker = await esbuild.build({ ...options, entryPoints: ["worker.js"], format: "esm", write: false });
  await esbuild.build({
    ...options,
    entryPoints: readdirSync("entries").map((name) => `entries/${name}`),
    format: "iife",
    outdir,
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  });
  await esbuild.stop();
}

main().catch(() => process.exit(1));
