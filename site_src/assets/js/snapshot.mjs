/**
 * A started Python, as the engine's memory: its size, where the engine's own data ends, then each stretch that the
 * run changed, as its place, its length and its bytes. The builder takes one, and a page in a folder restores it.
 */

const BLOCK = 1024;

/**
 * Where the engine keeps its wasm-gc trampoline, which only some browsers get. This word belongs to each run.
 * @param {any} c The engine's module.
 */
function trampolineWord(c) {
  return (c.__PyRuntime + c.HEAP32[c.__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4]) / 4;
}

/** What was freed would take up room, as if it were still in use. @param {any} c */
function wipeFreeMemory(c) {
  const held = [];
  for (const size of [64 * BLOCK, BLOCK, 64]) {
    for (const end = c._sbrk(0); c._sbrk(0) === end; ) {
      const place = c._malloc(size);
      c.HEAPU8.fill(0, place, place + size);
      held.push(place);
    }
  }
  for (const place of held) c._free(place);
}

/**
 * @param {any} c The engine's module. @param {Uint8Array} pristine Its memory before anything ran.
 * @returns {Uint8Array[]} To be joined.
 */
export function takeSnapshot(c, pristine) {
  wipeFreeMemory(c);
  /** @type {Uint8Array} */
  const memory = c.HEAPU8;
  const words = (/** @type {number[]} */ ...values) => new Uint8Array(Uint32Array.from(values).buffer);
  const isChanged = (/** @type {number} */ start) =>
    memory.subarray(start, start + BLOCK).some((byte, place) => byte !== (pristine[start + place] ?? 0));
  /** @type {Uint8Array[]} */
  const parts = [words(memory.length, pristine.findLastIndex(Boolean) + 1)];
  for (let start = 0, end = 0; start < memory.length; start = end + BLOCK) {
    for (end = start; isChanged(end); ) end += BLOCK;
    if (end > start) parts.push(words(start, end - start), memory.subarray(start, end));
  }
  return parts;
}

/** @param {any} c The module of an engine that has not run. @param {ArrayBuffer} snapshot */
export function restoreSnapshot(c, snapshot) {
  const words = new Uint32Array(snapshot);
  const trampoline = c.HEAP32[trampolineWord(c)];
  // Asking for memory is the one way to make the engine grow it and renew its views of it.
  while (c.HEAPU8.length < words[0]) if (!c._malloc(1 << 20)) throw new Error("there is not enough memory");
  c.HEAPU8.fill(0, words[1], c._sbrk(0));
  for (let place = 2; place < words.length; place += 2 + words[place + 1] / 4) {
    c.HEAPU8.set(new Uint8Array(snapshot, (place + 2) * 4, words[place + 1]), words[place]);
  }
  c.HEAP32[trampolineWord(c)] = trampoline;
}
