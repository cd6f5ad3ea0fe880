/**
 * Runs Python off the page's thread. It fetches nothing: the page hands it every file.
 *
 * @typedef {import("./runtime-files.js").RuntimeFile} RuntimeFile
 * @typedef {{start: Record<string, RuntimeFile>, lockInfo: object}} Start
 * @typedef {{name: string, args: string, files: ArrayBuffer[], packs: Record<string, RuntimeFile>, reports: boolean}} Call
 */

// Never contacted: the fetch below answers for it.
const HOME = "https://runtime.invalid/";

/** @type {any} */
let pyodide;
/** @type {any} */
let bridge;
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
async function start({ start: files, lockInfo }) {
  /** @type {Promise<WebAssembly.Module>} */
  const wasm = new Promise((resolve) => {
    receiveWasm = (file) => resolve(compiled(file));
  });
  const load = async (/** @type {string} */ name) =>
    import(URL.createObjectURL(new Blob([await unpacked(name, files[name])], { type: "text/javascript" })));
  wasm.catch(() => {});
  const [{ loadPyodide }, engine, library] = await Promise.all([
    load("pyodide.mjs"),
    load("pyodide.asm.mjs"),
    unpacked("core.pack", files["core.pack"]),
  ]);
  // Pyodide asks for its library and its wasm through these two.
  self.fetch = async (url) => new Response(String(url).endsWith(".pack") ? library : null);
  const wasmFailed = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (_response, imports) => {
      try {
        return { module: await wasm, instance: await WebAssembly.instantiate(await wasm, imports) };
      } catch (error) {
        // Pyodide would only log it, and stay pending for ever.
        reject(error);
        throw error;
      }
    };
  });
  const loading = loadPyodide({
    indexURL: HOME,
    stdLibURL: `${HOME}core.pack`,
    lockFileContents: { info: lockInfo, packages: {} },
    createPyodideModule: engine.default,
  });
  pyodide = await Promise.race([loading, wasmFailed]);
  bridge = pyodide.pyimport("site_src.browser.bridge");
}

/** @param {Call} message @returns {Promise<string | Uint8Array>} */
async function call({ name, args, files, packs, reports }) {
  for (const [pack, file] of Object.entries(packs)) bridge.add_pack(await unpacked(pack, file));
  const report = reports ? (/** @type {string} */ progress) => self.postMessage({ progress }) : undefined;
  const result = bridge.call(name, args, files, report);
  if (typeof result === "string") return result;
  const bytes = result.toJs();
  result.destroy();
  return bytes;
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
