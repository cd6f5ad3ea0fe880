/**
 * Starts Pyodide's engine as a plain Python, in the worker and in the builder's Node.
 *
 * `loadPyodide` would go on to set up proxies between Python and JavaScript, a package installer and an event loop.
 * They take longer to load than Python itself and we use none of them: all that crosses is files and lines of text.
 */

const LIBRARY = "/library.zip";
const RUN = "PyRun_SimpleString";

/**
 * @typedef {object} Engine
 * @property {any} files Emscripten's file system, as Python sees it.
 * @property {(statement: string) => void} run Throws what Python wrote to stderr, if the statement fails.
 */

/**
 * @param {(settings: object) => Promise<any>} createModule The default export of pyodide.asm.mjs.
 * @param {Promise<WebAssembly.Module>} wasm
 * @param {Uint8Array} library A zip that holds at least the codecs.
 * @param {{environment?: Record<string, string>, print?: (line: string) => void}} [options]
 * @returns {Promise<Engine>}
 */
export async function startEngine(createModule, wasm, library, { environment, print } = {}) {
  /** @type {string[]} */
  const stderr = [];
  const failure = () => new Error(stderr.splice(0).join("\n") || "Python stopped without saying why");
  /** @type {any} */
  const module = await new Promise((resolve, reject) => {
    createModule({
      API: { config: {}, runtimeEnv: {} },
      preRun: [
        (/** @type {any} */ { ENV, FS }) => {
          FS.writeFile(LIBRARY, library, { canOwn: true });
          Object.assign(ENV, environment, { PYTHONPATH: LIBRARY });
        },
      ],
      instantiateWasm: (/** @type {any} */ imports, /** @type {Function} */ receive) => {
        wasm.then(async (compiled) => receive(await instantiate(compiled, imports), compiled)).catch(reject);
      },
      print,
      printErr: (/** @type {string} */ line) => stderr.push(line),
      onExit: () => reject(failure()),
    }).then(resolve, reject);
  });
  return {
    files: module.FS,
    run(statement) {
      if (module.ccall(RUN, "number", ["string"], [statement])) throw failure();
    },
  };
}

/**
 * The engine would make every symbol ready for extension modules. We load none, so it is spared most of them.
 * @param {WebAssembly.Module} compiled @param {any} imports
 */
async function instantiate(compiled, imports) {
  // The wasm will not link without these two, which only the proxies call.
  Object.assign(imports.env, { Jsv_GetError_import: () => null, JsvError_Check: () => 0 });
  // Each of OpenGL's functions would be given an address by compiling a wasm module for it.
  const nowhere = new WebAssembly.Global({ value: "i32", mutable: true }, 0);
  const addresses = new Proxy(imports["GOT.func"], {
    get: (linker, name) => (String(name).startsWith("emscripten_gl") ? nowhere : linker[name]),
  });
  const { exports } = await WebAssembly.instantiate(compiled, { ...imports, "GOT.func": addresses });
  return { exports: Object.fromEntries(Object.entries(exports).filter(([name, value]) => isNeeded(name, value))) };
}

/** The engine's script reads every C variable as it starts, but nothing of C++. @param {string} name @param {unknown} value */
function isNeeded(name, value) {
  const isForExtensions = typeof value === "function" ? /^(_Z|_?Py|sqlite3)/ : /^_Z/;
  return name === RUN || !isForExtensions.test(name);
}
