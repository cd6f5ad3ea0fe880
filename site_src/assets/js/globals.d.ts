/** The text of worker.js, which the bundler puts in. */
declare const WORKER_SOURCE: string;

/** Filled by the scripts that carry the runtime to a page opened from a folder: name to gzipped base64. */
declare var crownshareFiles: Record<string, string>;

interface Navigator {
  connection?: { saveData?: boolean; type?: string; effectiveType?: string };
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}
