/**
 * Runs Python off the page's thread. It fetches nothing: the page hands it every file.
 *
 * @typedef {import("./runtime-files.js").RuntimeFile} RuntimeFile
 * @typedef {{start: Record<string, RuntimeFile>}} Start
 * @typedef {{name: string, args: string, files: ArrayBuffer[], packs: Record<string, RuntimeFile>, reports: boolean}} Call
 */

import { startEngine } from "./engine.mjs";

// The folder through which bridge.py is called.
const MAILBOX = "/mailbox";

/** @type {import("./engine.mjs").Engine} */
let engine;
/** The wasm is by far the largest file, so it follows the others, and the rest is made ready meanwhile. */
let receiveWasm = (/** @type {RuntimeFile} */ _) => {};

/** @param {string} text */
function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = binary.charCodeAt(place);
  return bytes;
}

/** @param {string} name @param {RuntimeFile} file @returns {Promise<ArrayBuffer>} */
async function unpacked(name, file) {
  if (typeof file !== "string" && !name.endsWith(".pack")) return file;
  try {
    const gzipped = new Blob([typeof file === "string" ? fromBase64(file) : file]).stream();
    return await new Response(gzipped.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  } catch {
    throw new Error(`${name} is damaged`);
  }
}

/** @param {RuntimeFile} file */
async function compiled(file) {
  return WebAssembly.compile(await unpacked("pyodide.asm.wasm", file)).catch(() => {
    throw new Error("pyodide.asm.wasm is damaged, or this browser cannot run it");
  });
}

/** @param {Start} message */
async function start({ start: files }) {
  /** @type {Promise<WebAssembly.Module>} */
  const wasm = new Promise((resolve) => {
    receiveWasm = (file) => resolve(compiled(file));
  });
  wasm.catch(() => {});
  const load = async (/** @type {string} */ name) =>
    import(URL.createObjectURL(new Blob([await unpacked(name, files[name])], { type: "text/javascript" })));
  const [script, library] = await Promise.all([load("pyodide.asm.mjs"), unpacked("core.pack", files["core.pack"])]);
  engine = await startEngine(script.default, wasm, new Uint8Array(library), {
    print: (progress) => self.postMessage({ progress }),
  });
  engine.files.mkdir(MAILBOX);
  engine.run("from site_src.browser import bridge");
}

/** @param {string} name @param {string | ArrayBuffer} content */
function post(name, content) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
  engine.files.writeFile(`${MAILBOX}/${name}`, bytes, { canOwn: true });
}

/** @param {Call} message @returns {Promise<string | Uint8Array>} */
async function call({ name, args, files, packs, reports }) {
  for (const [pack, file] of Object.entries(packs)) post(pack, await unpacked(pack, file));
  for (const [place, file] of files.entries()) post(`file${place}`, file);
  post("request", JSON.stringify({ name, args, packs: Object.keys(packs), files: files.length, reports }));
  engine.run("bridge.answer()");
  const isJson = engine.files.readdir(MAILBOX).includes("answer.json");
  const path = `${MAILBOX}/answer.${isJson ? "json" : "bin"}`;
  const answer = engine.files.readFile(path);
  engine.files.unlink(path);
  return isJson ? new TextDecoder().decode(answer) : answer;
}

self.onmessage = async (/** @type {MessageEvent<Start | Call | {wasm: RuntimeFile}>} */ { data }) => {
  if ("wasm" in data) return receiveWasm(data.wasm);
  try {
    self.postMessage({ result: "start" in data ? await start(data) : await call(data) });
  } catch (error) {
    // A Python traceback ends with its cause.
    const text = error instanceof Error ? error.message : String(error);
    self.postMessage({ failure: text.trim().split("\n").pop() });
  }
};
