/**
 * Runs Python off the page's thread. It fetches nothing: the page hands it every file.
 *
 * @typedef {import("./runtime-files.js").RuntimeFile} RuntimeFile
 * @typedef {{start: Record<string, RuntimeFile>}} Start
 * @typedef {{name: string, args: string, files: ArrayBuffer[], packs: Record<string, RuntimeFile>, reports: boolean}} Call
 */

import { startEngine } from "./engine.mjs";

const BRIDGE = "site_src.browser.bridge";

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
  engine.run(`import ${BRIDGE}`);
}

/** @param {Call} message @returns {Promise<string | Uint8Array | {needs: string}>} */
async function call({ name, args, files, packs, reports }) {
  const newPacks = await Promise.all(Object.entries(packs).map(([pack, file]) => unpacked(pack, file)));
  const request = JSON.stringify({ name, packs: newPacks.length, reports });
  const texts = [request, args].map((text) => new TextEncoder().encode(text));
  const attachments = [...newPacks, ...files].map((buffer) => new Uint8Array(buffer));
  const answer = engine.call(BRIDGE, "answer", [...texts, ...attachments]);
  if (!answer[0]) return answer.slice(1);
  const text = new TextDecoder().decode(answer.subarray(1));
  return answer[0] === 1 ? text : { needs: text };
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
