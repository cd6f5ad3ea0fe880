/** The statement and batch pages: from the form, through Python, to the result and its exports. */

import { all, messageOf, one, within } from "../dom.js";
import { element } from "../element.js";
import { python } from "../python.js";
import { report } from "../saved/ask.js";
import { Changes } from "./changes.js";
import { download } from "./download.js";
import { Inputs } from "./inputs.js";
import { Job } from "./job.js";
import { ProgressBar } from "./progress.js";
import { Readings } from "./readings.js";
import { correctRows } from "./row-editor.js";
import { RowTable } from "./row-table.js";

/** @param {HTMLFormElement} form @param {AbortSignal} signal */
export function setUpFilePage(form, signal) {
  new FilePage(form, signal);
}

/** The form's `data-state` is "empty", "working", "done" or "error". Only "done" shows a result that can be used. */
class FilePage {
  #form;
  #inputs;
  #progress;
  #changes = new Changes();
  #readings = new Readings({
    choose: ({ key, table }, columns) => {
      const isSample = this.#inputs.samples.some(({ sample }) => sample?.name === table);
      this.#changes.choose(key, columns, !isSample);
    },
    showRows: (place, box) => this.#showTable(String(place), box),
  });
  #result = one(document, "[data-result]");
  #refused = one(document, "[data-refused]");
  /** Ends when the inputs change, and with it all that was started for them. */
  #run = new AbortController();
  /** @type {Job | null} */
  #job = null;
  #total = "";
  /** @type {Promise<unknown>} */
  #restored = Promise.resolve();
  #tasks = 0;
  #report = (/** @type {import("./progress.js").Report} */ report) => this.#progress.show(report);

  /** @param {HTMLFormElement} form @param {AbortSignal} signal */
  constructor(form, signal) {
    this.#form = form;
    this.#inputs = new Inputs(form, signal);
    this.#progress = new ProgressBar(one(document, "[data-progress]"), () => this.#cancel());
    this.#inputs.addEventListener("production", () => this.#changes.forgetAnswers());
    this.#inputs.addEventListener("edit", () => {
      // A choice that was tried on a sample must not pass to a real file with its headings.
      this.#changes.forgetTrials();
      const hadResult = ["working", "done"].includes(form.dataset.state ?? "");
      if (hadResult) this.#reset("empty", "The inputs have changed. Work it out again.");
      else if (form.dataset.state === "error") this.#reset("empty");
    });
    this.#changes.addEventListener("change", () => this.#job && this.#work(this.#job.given));
    const onDownload = () => {
      const { progress, downloaded } = python;
      this.#report({ stage: `Loading the calculator${progress && ` (${progress})`}`, done: downloaded, total: 1 });
    };
    python.addEventListener("download", onDownload, { signal });
    form.addEventListener("submit", () => this.#start());
    one(form, "[data-sample]").addEventListener("click", () => {
      this.#inputs.useSample(true);
      this.#start();
    });
    this.#result.addEventListener("click", (event) => this.#onButton(within(event, "button")?.dataset ?? {}));
    signal.addEventListener("abort", () => {
      this.#run.abort();
      python.stop();
    });
    for (const button of all(form, "button:disabled")) button.removeAttribute("disabled");
  }

  /** @param {DOMStringMap} button */
  #onButton({ export: what, format = "", answer, option = "", tableName = "", ...others }) {
    if (this.#tasks) return;
    if (what) this.#export(what, format);
    else if (answer) this.#changes.answer(option, tableName, answer);
    else if ("showReadings" in others) this.#readings.reveal();
    else if ("keepWells" in others) this.#keepWells();
    else if ("nextMonth" in others) {
      this.#inputs.startNextMonth();
      this.#reset("empty", "Add the next month’s production.");
    }
  }

  /** Stops any work. @param {string} state */
  #enter(state) {
    this.#run.abort();
    this.#run = new AbortController();
    if (this.#tasks) python.stop();
    this.#tasks = 0;
    this.#job = null;
    this.#restored = Promise.resolve();
    this.#progress.close();
    this.#form.dataset.state = state;
    for (const outcome of [this.#result, this.#refused]) outcome.inert = state === "working";
  }

  /** Also takes away any result. @param {string} state @param {...(string | Node)} message */
  #reset(state, ...message) {
    this.#enter(state);
    this.#total = "";
    this.#result.hidden = true;
    one(this.#result, "[data-body]").replaceChildren();
    this.#refused.replaceChildren();
    one(this.#form, "[data-status]").replaceChildren(...message);
    if (state === "error") one(this.#form, "[data-status]").scrollIntoView({ block: "center" });
  }

  #cancel() {
    if (this.#job) python.stop();
    else this.#reset("empty", "Cancelled. Your files are still here.");
  }

  /** @template T @param {string} stage @param {() => Promise<T>} task */
  async #withProgress(stage, task) {
    const { signal } = this.#run;
    this.#tasks++;
    this.#progress.open(stage);
    try {
      return await task();
    } finally {
      if (!signal.aborted && !--this.#tasks) this.#progress.close();
    }
  }

  #start() {
    if (this.#form.dataset.state === "working") return;
    this.#reset("working");
    this.#work();
  }

  /** @param {import("./job.js").Given} [given] The same files again, after a change. The last result stays in view. */
  async #work(given) {
    this.#enter("working");
    const { signal } = this.#run;
    try {
      if (!given && !(await this.#inputs.check())) return this.#reset("empty");
      signal.throwIfAborted();
      const [job, answer] = await this.#withProgress("Starting", async () => {
        const changes = await this.#changes.asArguments(!this.#inputs.calculator);
        const job = new Job(python, given ?? (await this.#inputs.read()), changes);
        signal.throwIfAborted();
        return /** @type {const} */ ([job, await job.work(this.#report)]);
      });
      if (signal.aborted) return;
      if ("refusals" in answer) this.#showRefusal(job, answer);
      else this.#show(job, answer);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#reset("error", `The work stopped: ${messageOf(error)}. Your files are still here, so you can try again.`);
  }

  /** @param {Job} job @param {import("./job.js").Read & {refusals: string[]}} answer */
  #showRefusal(job, answer) {
    const causes = answer.refusals.map((cause) => element("p", {}, cause));
    this.#reset("error", element("strong", {}, "Nothing was worked out."), ...causes);
    this.#job = job;
    this.#changes.draw(answer, false, "");
    this.#readings.draw(answer, this.#changes.choices, answer.refusals);
    this.#refused.append(this.#changes.element, this.#readings.element);
  }

  /** @param {Job} job @param {import("./job.js").Read & import("./job.js").Result} answer */
  #show(job, answer) {
    const { verdict, total, html, listings } = answer;
    const was = this.#total;
    const effect = was && (was === total ? `The total is still ${total}.` : `The total went from ${was} to ${total}.`);
    this.#reset("done");
    [this.#job, this.#total] = [job, total];
    const body = one(this.#result, "[data-body]");
    body.innerHTML = html;
    body.toggleAttribute("data-from-sample", this.#inputs.samples.length > 0);
    this.#changes.draw(answer, true, effect);
    this.#readings.draw(answer, this.#changes.choices, []);
    one(body, "[data-place=changes]").replaceWith(this.#changes.element);
    const names = new Set(job.given.sources.map(({ name }) => name));
    body.append(element("p", { class: "small" }, `Worked from: ${[...names].join("; ")}.`));
    this.#result.hidden = false;
    for (const [name, listing] of Object.entries(listings))
      this.#list(job, name, listing, one(body, `[data-listing=${name}]`));
    one(body, "[data-place=readings]").replaceWith(this.#readings.element);
    this.#announce(`${verdict} ${effect}`);
    one(this.#result, "h2").focus({ preventScroll: true });
    this.#result.scrollIntoView();
  }

  /** @param {string} text */
  #announce(text) {
    one(this.#result, "[role=status]").textContent = text.trim();
  }

  /** @param {Job} job @param {string} name @param {import("./row-table.js").Listing} listing @param {HTMLElement} box */
  #list(job, name, listing, box) {
    /** @type {import("./row-table.js").Services} */
    const services = {
      fetch: (query, start, stop) => this.#ask(job, () => job.rows(name, query, start, stop)),
      fix: (fix) => this.#fix(job, fix),
      page: this.#form.dataset.filePage ?? "",
    };
    new RowTable(box, listing, services, this.#run.signal);
  }

  /** @param {string} name @param {HTMLElement} box */
  async #showTable(name, box) {
    const job = this.#job;
    if (!job || this.#tasks) return;
    if (!box.childElementCount) {
      const listing = await this.#withProgress("Listing the rows", () => this.#ask(job, () => job.table(name)));
      if (listing) this.#list(job, name, listing, box);
    }
    box.querySelector("input")?.focus();
  }

  /** @param {Job} job @param {import("./row-editor.js").Fix} fix */
  async #fix(job, fix) {
    if (this.#tasks) return;
    const rows = await this.#withProgress("Finding the row", () => this.#ask(job, () => job.written(fix.places)));
    const edits = rows?.length ? await correctRows(rows, fix) : null;
    if (edits) this.#changes.edit(edits);
  }

  /**
   * Asks about the result on show. Cancelling an export ends the worker, so it may first be worked again.
   * @template T @param {Job} job @param {() => Promise<T>} question @returns {Promise<T | null>}
   */
  async #ask(job, question) {
    if (job !== this.#job) return null;
    try {
      if (!python.isRunning) this.#restored = this.#withProgress("Starting again", () => job.work(this.#report));
      await this.#restored;
      const answer = job === this.#job ? await question() : null;
      return job === this.#job ? answer : null;
    } catch (error) {
      const wasCancelled = error instanceof DOMException && error.name === "AbortError";
      if (job === this.#job && !wasCancelled) this.#fail(error);
      return null;
    }
  }

  /** Null if it was cancelled, refused or failed. @param {string} what @param {string} format */
  async #exported(what, format) {
    const job = this.#job;
    const made =
      job &&
      (await this.#withProgress("Exporting", () => this.#ask(job, () => job.export(what, format, this.#report))));
    if (!made || !("refusal" in made)) return made;
    const notice = element(
      "p",
      { class: "notice", role: "alert", "data-export-refused": "" },
      `Nothing was exported: ${made.refusal}.`,
    );
    this.#result.querySelector("[data-export-refused]")?.remove();
    one(this.#result, `[data-export=${what}]`).parentElement?.after(notice);
    return null;
  }

  /** @param {string} what @param {string} format */
  async #export(what, format) {
    const parts = [this.#inputs.samples.length && "illustrative", this.#inputs.calculator, what];
    const name = `${parts.filter(Boolean).join("-")}.${format}`;
    const bytes = await this.#exported(what, format);
    if (bytes) download(name, bytes);
    this.#announce(bytes ? `Exported ${name}.` : "Nothing was exported.");
  }

  #keepWells() {
    const next = one(this.#result, "[data-next-month]");
    return report(one(this.#result, "[data-kept]"), "Nothing was kept", async () => {
      const sample = this.#inputs.samples.find(({ kind }) => ["wells", "production", "tracts"].includes(kind));
      if (sample) throw new Error(`the ${sample.kind} table is a made-up sample`);
      const files = [];
      for (const what of ["closing", "tracts"]) {
        const bytes = await this.#exported(what, "csv");
        if (!bytes) return "Nothing was kept.";
        if (bytes.length) files.push({ name: `${what}.csv`, data: bytes.slice().buffer });
      }
      const summary = await this.#inputs.keptWells?.keep(files);
      if (summary) next.hidden = false;
      return summary ?? "Nothing was kept.";
    });
  }
}
