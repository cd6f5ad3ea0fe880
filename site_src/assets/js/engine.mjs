/**
 * Starts Pyodide's engine as a plain Python, in the worker and in the builder's Node.
 *
 * `loadPyodide` would go on to set up proxies between Python and JavaScript, a package installer and an event loop.
 * They take longer to load than Python itself and we use none of them: all that crosses is bytes and lines of text.
 */

import { restoreSnapshot } from "./snapshot.mjs";

const LIBRARY = "/library.zip";
// The part of Python's C interface that is kept.
const C_FUNCTIONS = /^Py(Run_Simple|Bytes_|Tuple_|Object_|Import_|Err_|_DecRef)/;

/**
 * @typedef {object} Engine
 * @property {any} module Emscripten's own, with its memory and file system.
 * @property {(statement: string) => void} run If it raises, this throws its traceback.
 * @property {(module: string, name: string, parts: Uint8Array[]) => Uint8Array} call
 *   Calls a Python function that takes and returns `bytes`, and fails as `run` does.
 */

/**
 * @param {(settings: object) => Promise<any>} createModule The default export of pyodide.asm.mjs.
 * @param {Promise<WebAssembly.Module>} wasm
 * @param {object} options
 * @param {Uint8Array} [options.library] A zip to start from, which holds at least the codecs.
 * @param {Promise<ArrayBuffer>} [options.snapshot] In its place, a Python that has started.
 * @param {Record<string, string>} [options.environment]
 * @param {(line: string) => void} [options.print]
 * @returns {Promise<Engine>}
 */
export async function startEngine(createModule, wasm, { library, snapshot, environment, print }) {
  /** @type {string[]} */
  const stderr = [];
  const failure = () => new Error(stderr.splice(0).join("\n") || "Python stopped without saying why");
  /** @type {any} */
  const module = await new Promise((resolve, reject) => {
    createModule({
      API: { config: {}, runtimeEnv: {} },
      thisProgram: "python",
      noInitialRun: Boolean(snapshot),
      preRun: [
        (/** @type {any} */ { ENV, FS }) => {
          if (library) FS.writeFile(LIBRARY, library, { canOwn: true });
          Object.assign(ENV, environment, { PYTHONPATH: LIBRARY, LANG: "C.UTF-8" });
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
  if (snapshot) restoreSnapshot(module, await snapshot);
  return {
    module,
    run(statement) {
      if (module.ccall("PyRun_SimpleString", "number", ["string"], [statement])) throw failure();
    },
    call(moduleName, name, parts) {
      const answer = callPython(module, moduleName, name, parts);
      if (!answer) throw failure();
      return answer;
    },
  };
}

/**
 * @param {any} c The engine's module. @param {string} moduleName @param {string} name @param {Uint8Array[]} parts
 * @returns {Uint8Array | null} Null once a failure has been written to stderr.
 */
function callPython(c, moduleName, name, parts) {
  /** @type {number[]} */
  const references = [];
  const held = (/** @type {number} */ reference) => reference && references.push(reference) && reference;
  try {
    const module = held(c.ccall("PyImport_ImportModule", "number", ["string"], [moduleName]));
    const callee = module && held(c.ccall("PyObject_GetAttrString", "number", ["number", "string"], [module, name]));
    const tuple = callee && held(c._PyTuple_New(parts.length));
    const isFilled = tuple && parts.every((part, place) => putBytes(c, tuple, place, part));
    const result = isFilled && held(c._PyObject_CallObject(callee, tuple));
    const start = result && c._PyBytes_AsString(result) >>> 0;
    if (start) return c.HEAPU8.slice(start, start + c._PyBytes_Size(result));
    c._PyErr_Print();
    return null;
  } finally {
    for (const reference of references) c._Py_DecRef(reference);
  }
}

/** @param {any} c @param {number} tuple @param {number} place @param {Uint8Array} part @returns {boolean} False if out of memory. */
function putBytes(c, tuple, place, part) {
  const bytes = c._PyBytes_FromStringAndSize(0, part.length);
  if (!bytes) return false;
  c.HEAPU8.set(part, c._PyBytes_AsString(bytes) >>> 0);
  c._PyTuple_SetItem(tuple, place, bytes);
  return true;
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
  return C_FUNCTIONS.test(name) || !isForExtensions.test(name);
}
