import { unpacked } from "./encoding.js";
import { heldPrices, NO_PRICES } from "./prices/held.js";
import { ENGINE_SCRIPT, PYTHON, START_FILES, takeDownload, WASM } from "./runtime-files.js";
import { config, isFromFolder } from "./site.js";
import { lackOfSupport, unsupported } from "./support.js";

/** @typedef {import("./runtime-files.js").Download} Download */

// How long a download, the start or a call may go without any sign of life.
const QUIET_START_MS = 45_000;
const QUIET_CALL_MS = 10_000;
const SLOW_START_MS = 2000;
// A screen reader reads out each step of the progress.
const PROGRESS_STEP_MB = 0.2;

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
  /** @type {Error | undefined} Browsers that must be told they are too old have no `signal.reason`. */
  #failure;
  #packs = new Set();
  #prices = NO_PRICES;
  #timer = 0;
  /** @type {Worker | undefined} */
  #worker;

  /** @param {boolean} afresh Ignore the browser's cache. @param {(downloads: Download[]) => void} onDownload */
  constructor(afresh, onDownload) {
    this.ready = this.#guarded(async () => {
      const lack = lackOfSupport();
      if (lack) throw lack;
      const files = this.#download(START_FILES, afresh, onDownload);
      const file = await files[ENGINE_SCRIPT];
      const script = isFromFolder ? String(file) : new TextDecoder().decode(await unpacked(ENGINE_SCRIPT, file));
      if (this.hasEnded) return;
      const worker = workerWith(script);
      this.#worker = worker;
      worker.onerror = (event) => {
        event.preventDefault();
        this.end(new Error(event.message || "its worker was stopped or blocked"));
      };
      const start = { name: PYTHON, file: await files[PYTHON] };
      const started = this.#ask({ start, touchPoints: navigator.maxTouchPoints }, QUIET_START_MS);
      const sent = files[WASM].then((wasm) => worker.postMessage({ wasm }, typeof wasm === "string" ? [] : [wasm]));
      await Promise.all([started, sent]);
    });
  }

  get hasEnded() {
    return this.#ended.signal.aborted;
  }

  /** @param {Error} reason */
  end(reason) {
    this.#worker?.terminate();
    this.#failure ??= reason;
    this.#ended.abort();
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
        const fail = () => reject(this.#failure);
        if (signal.aborted) return fail();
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

  /** @param {string[]} names @param {boolean} afresh @param {(downloads: Download[]) => void} onDownload */
  #download(names, afresh, onDownload) {
    const downloads = names.map((name) => takeDownload(name, afresh));
    this.#expectLifeWithin(QUIET_START_MS);
    for (const download of downloads) {
      download.onProgress = () => {
        this.#expectLifeWithin(QUIET_START_MS);
        onDownload(downloads);
      };
      download.file.catch((error) => this.end(error));
      this.#ended.signal.addEventListener("abort", () => download.stop());
    }
    return Object.fromEntries(downloads.map(({ name, file }) => [name, file]));
  }

  /**
   * @param {object} message @param {number} quietMs
   * @param {(report: any) => void} [onProgress]
   * @returns {Promise<any>}
   */
  #ask(message, quietMs, onProgress) {
    return new Promise((resolve, reject) => {
      const worker = /** @type {Worker} */ (this.#worker);
      worker.onmessage = ({ data }) => {
        if ("failure" in data)
          reject(data.name === "Unsupported" ? unsupported(data.failure) : new Error(data.failure));
        else if ("result" in data) resolve(data.result);
        else {
          this.#expectLifeWithin(quietMs);
          onProgress?.(JSON.parse(data.progress));
        }
      };
      this.#expectLifeWithin(quietMs);
      worker.postMessage(message);
    });
  }
}

/** @param {string[]} names @param {Record<string, Promise<unknown>>} downloads */
async function arrived(names, downloads) {
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await downloads[name]])));
}

/**
 * From a folder, Chromium starts no module worker from a blob, and WebKit lets no worker import from one.
 * So the engine's module becomes the start of a classic script.
 * @param {string} engineScript
 */
function workerWith(engineScript) {
  const engine = engineScript.replaceAll("import.meta.url", '"about:blank"').replace(/export default \w+;\s*$/, "");
  const script = new Blob(['"use strict";', engine, "\n", WORKER_SOURCE], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script));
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
  /** The same in words, such as "1.2 of 4.4 MB". Empty unless it is downloading. */
  progress = "";
  #startedAt = 0;

  get isSlow() {
    return !this.isReady && performance.now() - this.#startedAt > SLOW_START_MS;
  }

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
    this.#startedAt = performance.now();
    const interpreter = new Interpreter(this.#lastStartFailed, (downloads) => this.#report(downloads));
    interpreter.ready.then(
      () => {
        this.progress = "";
        this.#started = interpreter;
        this.#lastStartFailed = false;
      },
      (error) => {
        this.progress = "";
        this.#lastStartFailed = error.name !== "AbortError";
      },
    );
    this.#interpreter = interpreter;
    return interpreter;
  }

  /** @param {Download[]} downloads */
  #report(downloads) {
    const total = downloads.reduce((sum, { bytesSent }) => sum + bytesSent, 0);
    const received = downloads.reduce((sum, { bytesSent, fraction }) => sum + bytesSent * fraction, 0);
    const megabytes = Math.floor(received / 1e6 / PROGRESS_STEP_MB) * PROGRESS_STEP_MB;
    const progress = received < total ? `${megabytes.toFixed(1)} of ${(total / 1e6).toFixed(1)} MB` : "";
    this.downloaded = received / total;
    if (progress === this.progress) return;
    this.progress = progress;
    this.dispatchEvent(new Event("download"));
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
