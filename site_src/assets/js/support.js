/** Whether this browser has what Python needs. Pages and the worker both ask. */

// A module whose one function is `try end`, and which takes an externref: both are in the engine.
const WASM_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 111, 0, 3, 2, 1, 0, 10, 7, 1, 5, 0, 6, 64, 11, 11];
const TOO_OLD =
  "this browser is too old. Update it, or use Chrome or Edge 105, Firefox 115, Safari 16.4 or anything later";
const NO_WASM =
  "this browser is too old, or has WebAssembly turned off. Update it, or leave Lockdown Mode or enhanced " +
  "security off for this site. Chrome and Edge 105, Firefox 115, Safari 16.4 and anything later work";

/** Its message holds all the advice that there is. @param {string} message */
export const unsupported = (message) => Object.assign(new Error(message), { name: "Unsupported" });

/** @returns {Error | null} */
export function lackOfSupport() {
  if (typeof WebAssembly !== "object") return unsupported(NO_WASM);
  const needed = [globalThis.DecompressionStream, globalThis.AbortSignal?.timeout, Object.hasOwn];
  return needed.every(Boolean) && WebAssembly.validate(new Uint8Array(WASM_PROBE)) ? null : unsupported(TOO_OLD);
}
