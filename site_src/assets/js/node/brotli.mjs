// Run by the builder under Node: brotli.mjs FILE... Writes a .br copy of each into the current folder.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";

for (const file of process.argv.slice(2)) {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 11, [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(`${basename(file)}.br`, brotliCompressSync(readFileSync(file), { params }));
}
