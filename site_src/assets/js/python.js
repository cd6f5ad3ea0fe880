import { heldPrices, NO_PRICES } from "./prices/held.js";
import { runtimeFile } from "./runtime-files.js";
import { config, isFromFolder } from "./site.js";

const START_FILES = ["pyodide.asm.mjs", "core.pack"];
const WASM = "pyodide.asm.wasm";
// How long a download, the start or a call may go without any sign of life.
const QUIET_START_MS = 45_000;
const QUIET_CALL_MS = 10_000;

/**
 * @typedef {object} CallOptions
 * @property {string[]} [packs] Packs to fetch first. Any other is fetched when Python imports from it, and the
 *   call is then made again from its start, so naming them only saves time.
 * @property {ArrayBuffer[]} [files] Passed to it as `files`.
 * @property {(report: any) => void} [onProgress] Passed to it as `progress`.
 * @property {number} [quietMs] How long it may run without reporting.
 */

/** One run of the worker. After any failure it is finished, and a new one takes its place. */
class Interpreter {
  #ended = new AbortController();
  #packs = new Set();
  #prices = NO_PRICES;
  #timer = 0;
  #worker = new Worker(workerAddress(), { type: "module" });

  /** @param {boolean} afresh Ignore the browser's cache. @param {(fraction: number) => void} onDownload */
  constructor(afresh, onDownload) {
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end(new Error(event.message || "its worker was stopped or blocked"));
    };
    this.ready = this.#guarded(async () => {
      const downloads = this.#download([...START_FILES, WASM], afresh, onDownload);
      const files = await arrived(START_FILES, downloads);
      const started = this.#ask({ start: files }, QUIET_START_MS);
      const sent = downloads[WASM].then((wasm) => {
        this.#worker.postMessage({ wasm }, typeof wasm === "string" ? [] : [wasm]);
      });
      await Promise.all([started, sent]);
    });
  }

  get hasEnded() {
    return this.#ended.signal.aborted;
  }

  /** @param {Error} reason */
  end(reason) {
    this.#worker.terminate();
    this.#ended.abort(reason);
  }

  /** @param {string} name @param {object} args @param {CallOptions} options */
  async call(name, args, { packs = [], files = [], onProgress, quietMs = QUIET_CALL_MS }) {
    const [prices] = await Promise.all([heldPrices(), this.ready]);
    return this.#guarded(async () => {
      if (prices !== this.#prices) {
        await this.#ask({ name: "price_table.use", args: prices, files: [], packs: {}, reports: false }, quietMs);
        this.#prices = prices;
      }
      const message = { name, args: JSON.stringify(args), files, reports: Boolean(onProgress) };
      let result = await this.#ask({ ...message, packs: await this.#newPacks(packs) }, quietMs, onProgress);
      while (result.needs) {
        if (this.#packs.has(`${result.needs}.pack`)) throw new Error(`${result.needs}.pack is incomplete`);
        result = await this.#ask({ ...message, packs: await this.#newPacks([result.needs]) }, quietMs, onProgress);
      }
      return typeof result === "string" ? JSON.parse(result) : result;
    });
  }

  /** Fetches those that Python lacks, of these packs and the ones that they need. @param {string[]} packs */
  #newPacks(packs) {
    const wanted = new Set(packs.flatMap((pack) => config.runtime.needs[pack] ?? pack));
    const lacking = [...wanted].map((pack) => `${pack}.pack`).filter((file) => !this.#packs.has(file));
    for (const file of lacking) this.#packs.add(file);
    return arrived(
      lacking,
      this.#download(lacking, false, () => {}),
    );
  }

  /** Fails as soon as the interpreter ends, and ends it on a failure. @template T @param {() => Promise<T>} work */
  #guarded(work) {
    const { signal } = this.#ended;
    return /** @type {Promise<T>} */ (
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        const fail = () => reject(signal.reason);
        signal.addEventListener("abort", fail);
        work()
          .then(resolve, (error) => this.end(error))
          .finally(() => {
            clearTimeout(this.#timer);
            signal.removeEventListener("abort", fail);
          });
      })
    );
  }

  /** @param {number} milliseconds */
  #expectLifeWithin(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.end(new Error("it stopped responding")), milliseconds);
  }

  /** @param {string[]} names @param {boolean} afresh @param {(fraction: number) => void} onDownload */
  #download(names, afresh, onDownload) {
    const total = names.reduce((sum, name) => sum + config.runtime.files[name].size, 0);
    let received = 0;
    const onBytes = (/** @type {number} */ count) => {
      received += count;
      this.#expectLifeWithin(QUIET_START_MS);
      onDownload(received / total);
    };
    this.#expectLifeWithin(QUIET_START_MS);
    const options = { afresh, signal: this.#ended.signal, onBytes };
    const downloads = Object.fromEntries(names.map((name) => [name, runtimeFile(name, options)]));
    for (const download of Object.values(downloads)) download.catch((error) => this.end(error));
    return downloads;
  }

  /**
   * @param {object} message @param {number} quietMs
   * @param {(report: any) => void} [onProgress]
   * @returns {Promise<any>}
   */
  #ask(message, quietMs, onProgress) {
    return new Promise((resolve, reject) => {
      this.#worker.onmessage = ({ data }) => {
        if ("failure" in data) reject(new Error(data.failure));
        else if ("result" in data) resolve(data.result);
        else {
          this.#expectLifeWithin(quietMs);
          onProgress?.(JSON.parse(data.progress));
        }
      };
      this.#expectLifeWithin(quietMs);
      this.#worker.postMessage(message);
    });
  }
}

/** @param {string[]} names @param {Record<string, Promise<unknown>>} downloads */
async function arrived(names, downloads) {
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await downloads[name]])));
}

/** From a folder, Chromium starts a module worker only from a data: address. */
function workerAddress() {
  return isFromFolder
    ? `data:text/javascript;charset=utf-8,${encodeURIComponent(WORKER_SOURCE)}`
    : URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
}

/** Python in a worker. It starts when first needed, and again after a failure. Sends "download" events. */
export class Python extends EventTarget {
  /** @type {Interpreter | null} */
  #interpreter = null;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #lastStartFailed = false;
  /** @type {Interpreter | null} */
  #started = null;
  /** How much of the runtime has arrived, from 0 to 1. */
  downloaded = 0;

  get isRunning() {
    return this.#interpreter?.hasEnded === false;
  }

  get isReady() {
    return this.isRunning && this.#started === this.#interpreter;
  }

  /**
   * Calls a function of site_src/browser/, such as "calculator.run". Calls run one at a time, in order.
   * @param {string} name @param {object} args Its keyword arguments. @param {CallOptions} [options]
   * @returns {Promise<any>} Its JSON result, or a Uint8Array for bytes.
   */
  async call(name, args, options = {}) {
    const interpreter = this.start();
    const answer = this.#queue.then(() => interpreter.call(name, args, options));
    this.#queue = answer.catch(() => {});
    return answer;
  }

  /** Ends whatever is running, and with it all that Python held in memory. */
  stop() {
    this.#interpreter?.end(new DOMException("it was cancelled", "AbortError"));
  }

  /** Starts it, unless it is running. */
  start() {
    if (this.#interpreter && !this.#interpreter.hasEnded) return this.#interpreter;
    const interpreter = new Interpreter(this.#lastStartFailed, (fraction) => {
      this.downloaded = fraction;
      this.dispatchEvent(new Event("download"));
    });
    interpreter.ready.then(
      () => {
        this.#started = interpreter;
        this.#lastStartFailed = false;
      },
      (error) => {
        this.#lastStartFailed = error.name !== "AbortError";
      },
    );
    this.#interpreter = interpreter;
    return interpreter;
  }
}

/** The interpreter that every calculator of a visit shares. */
export const python = new Python();

/** Whether to fetch the runtime before the reader has touched a calculator. */
export function dataIsFree() {
  if (isFromFolder) return true;
  const { connection } = navigator;
  const isHandheld = matchMedia("(pointer: coarse)").matches;
  if (connection?.saveData || /[23]g$/.test(connection?.effectiveType ?? "")) return false;
  // Safari and Firefox say nothing of the connection, so a phone is taken to be on a metered one.
  return connection?.type ? ["wifi", "ethernet"].includes(connection.type) : !isHandheld;
}
