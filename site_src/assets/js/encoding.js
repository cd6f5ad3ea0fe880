/** How the runtime's files are wrapped. Nothing here reads a Blob, which WebKit forbids a worker in a folder. */

/** @param {string} text @returns {Uint8Array<ArrayBuffer>} */
export function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = binary.charCodeAt(place);
  return bytes;
}

/** @param {BufferSource} gzipped */
export function gunzip(gzipped) {
  return new Response(new Response(gzipped).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} script One that carries a file. @returns {string} That file's gzipped base64, or "" if cut off. */
export function carriedBy(script) {
  return script.trimEnd().endsWith('";') ? script.slice(script.indexOf('="') + 2, script.lastIndexOf('"')) : "";
}

/** @param {string} name @param {import("./runtime-files.js").RuntimeFile} file @returns {Promise<ArrayBuffer>} */
export async function unpacked(name, file) {
  if (typeof file !== "string" && !name.endsWith(".pack")) return file;
  try {
    return await gunzip(typeof file === "string" ? fromBase64(file) : file);
  } catch {
    throw new Error(`${name} is damaged`);
  }
}

/** @param {Uint8Array[]} parts */
export function joined(parts) {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let place = 0;
  for (const part of parts) {
    bytes.set(part, place);
    place += part.length;
  }
  return bytes;
}
