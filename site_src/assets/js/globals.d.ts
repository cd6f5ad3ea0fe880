/** The text of worker.js, which the bundler puts in. */
declare const WORKER_SOURCE: string;

/** Filled by the scripts that carry the runtime to a page opened from a folder: name to gzipped base64. */
declare var crownshareFiles: Record<string, string>;

/** Downloads that were begun before Python was wanted, by the file's name. */
declare var crownshareDownloads: Map<string, import("./runtime-files.js").Download>;

/** Declared by the engine's script, in the worker. */
declare const _createPyodideModule: (settings: object) => Promise<unknown>;

interface Navigator {
  connection?: { saveData?: boolean; type?: string; effectiveType?: string };
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}

/** Filled by search.js, search-index.js and the scripts in previews/, each loaded on first use. */
declare var crownshareSearcher: typeof import("./search/searcher.js").searcher;
declare var crownshareIndex: import("./search/engine.js").Index;
declare var crownsharePreviews: Record<string, import("./cards/pieces.js").Piece>;

/** Set by owe.js, which only “What do I owe?” loads. */
declare var crownshareOwe: typeof import("./owe/page.js").setUpOwe;

/** Set by prices.js, which only the prices page loads. */
declare var crownsharePrices: typeof import("./prices/page.js").setUpPrices;

/** Set by saved.js, which only the Saved page loads. */
declare var crownshareSaved: typeof import("./saved/page.js").setUpSaved;

/** Filled by files.js, which only the statement and batch pages load. */
declare var crownshareFilePage: typeof import("./files/page.js").setUpFilePage;

/** Set by wells.js, which is loaded only where wells are in use. */
declare var crownshareWells: typeof import("./wells/features.js").wellFeatures;

/** The frame of storage.html, which every script on a page shares. */
declare var crownshareStorageFrame: Promise<Window | null> | undefined;
