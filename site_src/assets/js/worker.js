/**
 * Runs Python off the page's thread. It fetches nothing: the page hands it every file, and puts the engine's script
 * in front of this one.
 *
 * @typedef {import("./runtime-files.js").RuntimeFile} RuntimeFile
 * @typedef {{start: {name: string, file: RuntimeFile}, touchPoints: number}} Start
 * @typedef {{name: string, args: string, files: ArrayBuffer[], packs: Record<string, RuntimeFile>, reports: boolean}} Call
 */

import { unpacked } from "./encoding.js";
import { startEngine } from "./engine.mjs";
import { lackOfSupport } from "./support.js";

const BRIDGE = "site_src.browser.bridge";

/** @type {import("./engine.mjs").Engine} */
let engine;
/** The wasm is by far the largest file, so it follows the others, and the rest is made ready meanwhile. */
let receiveWasm = (/** @type {RuntimeFile} */ _) => {};

/** @param {RuntimeFile} file */
async function compiled(file) {
  return WebAssembly.compile(await unpacked("pyodide.asm.wasm", file)).catch(() => {
    throw new Error("pyodide.asm.wasm is damaged, or this browser cannot run it");
  });
}

/** @param {Start} message */
async function start({ start: { name, file }, touchPoints }) {
  const lack = lackOfSupport();
  if (lack) throw lack;
  // An iPad calls itself a Mac, and the engine tells them apart by this, which a worker lacks.
  Object.defineProperty(navigator, "maxTouchPoints", { value: touchPoints });
  /** @type {Promise<WebAssembly.Module>} */
  const wasm = new Promise((resolve) => {
    receiveWasm = (file) => resolve(compiled(file));
  });
  wasm.catch(() => {});
  const python = unpacked(name, file);
  python.catch(() => {});
  engine = await startEngine(_createPyodideModule, wasm, {
    ...(name === "core.pack" ? { library: new Uint8Array(await python) } : { snapshot: python }),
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
    self.postMessage({ failure: text.trim().split("\n").pop(), name: /** @type {Error} */ (error)?.name });
  }
};
