import { config, forgetScript, isFromFolder, loadScript, siteRoot } from "./site.js";

/** @typedef {ArrayBuffer | string} RuntimeFile The file itself, or from a folder its gzipped base64. */

/**
 * Fetches one file of the runtime as bytes, so that its MIME type cannot matter.
 * @param {string} name
 * @param {{afresh: boolean, signal: AbortSignal, onBytes: (count: number) => void}} options
 * @returns {Promise<RuntimeFile>}
 */
export async function runtimeFile(name, { afresh, signal, onBytes }) {
  const { path, size } = config.runtime.files[name];
  if (isFromFolder) return fromScript(name, `${path}.js`);
  const response = await fetch(siteRoot + path, { signal, cache: afresh ? "reload" : "default" }).catch(() => {
    throw new Error(`${name} could not be downloaded`);
  });
  if (!response.ok || !response.body) throw new Error(`${name} is missing (HTTP ${response.status})`);
  const bytes = new Uint8Array(size);
  const reader = response.body.getReader();
  let received = 0;
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      bytes.set(part.value, received);
      received += part.value.length;
      onBytes(part.value.length);
    }
  } catch {
    received = -1;
  }
  if (received !== size) throw new Error(`${name} arrived cut off or altered`);
  return bytes.buffer;
}

/** @param {string} name @param {string} path */
async function fromScript(name, path) {
  globalThis.crownshareFiles ??= {};
  if (!crownshareFiles[name]) await loadScript(path);
  forgetScript(path);
  if (!crownshareFiles[name]) throw new Error(`${name}.js is cut off`);
  return crownshareFiles[name];
}
