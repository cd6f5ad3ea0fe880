/** The statement and batch pages: from the form, through Python, to the result and its exports. */

import { all, messageOf, one, within } from "../dom.js";
import { element } from "../element.js";
import { Python } from "../python.js";
import { download } from "./download.js";
import { Inputs } from "./inputs.js";
import { Job } from "./job.js";
import { ProgressBar } from "./progress.js";
import { RowTable } from "./row-table.js";

/** @param {HTMLFormElement} form @param {AbortSignal} signal */
export function setUpFilePage(form, signal) {
  new FilePage(form, signal);
}

/** The form's `data-state` is "empty", "working", "done" or "error". Only "done" shows a result. */
class FilePage {
  #python = new Python();
  #form;
  #inputs;
  #progress;
  #result = one(document, "[data-result]");
  /** Ends when the inputs change, and with it all that was started for them. */
  #run = new AbortController();
  /** @type {Job | null} */
  #job = null;
  /** @type {Promise<unknown>} */
  #restored = Promise.resolve();
  #tasks = 0;
  #report = (/** @type {import("./progress.js").Report} */ report) => this.#progress.show(report);

  /** @param {HTMLFormElement} form @param {AbortSignal} signal */
  constructor(form, signal) {
    this.#form = form;
    this.#inputs = new Inputs(form, signal);
    this.#progress = new ProgressBar(one(document, "[data-progress]"), () => this.#cancel());
    this.#inputs.addEventListener("edit", () => {
      const hadResult = ["working", "done"].includes(form.dataset.state ?? "");
      if (hadResult) this.#reset("empty", "The inputs have changed. Work it out again.");
      else if (form.dataset.state === "error") this.#reset("empty");
    });
    this.#python.addEventListener("download", () => {
      const { progress, downloaded } = this.#python;
      this.#report({ stage: `Loading the calculator${progress && ` (${progress})`}`, done: downloaded, total: 1 });
    });
    form.addEventListener("submit", () => this.#work());
    one(form, "[data-sample]").addEventListener("click", () => {
      this.#inputs.useSample(true);
      this.#work();
    });
    this.#result.addEventListener("click", (event) => {
      const { export: what, format } = within(event, "[data-export]")?.dataset ?? {};
      if (what && format && !this.#tasks) this.#export(what, format);
    });
    signal.addEventListener("abort", () => {
      this.#run.abort();
      this.#python.stop();
    });
    for (const button of all(form, "button:disabled")) button.removeAttribute("disabled");
  }

  /** Takes away any result, and stops any work. @param {string} state @param {...(string | Node)} message */
  #reset(state, ...message) {
    this.#run.abort();
    this.#run = new AbortController();
    if (this.#tasks) this.#python.stop();
    this.#tasks = 0;
    this.#job = null;
    this.#restored = Promise.resolve();
    this.#progress.close();
    this.#result.hidden = true;
    one(this.#result, "[data-body]").replaceChildren();
    this.#form.dataset.state = state;
    one(this.#form, "[data-status]").replaceChildren(...message);
    if (state === "error") one(this.#form, "[data-status]").scrollIntoView({ block: "nearest" });
  }

  #cancel() {
    if (this.#job) this.#python.stop();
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

  async #work() {
    if (this.#form.dataset.state === "working" || !this.#inputs.check()) return;
    this.#reset("working");
    const { signal } = this.#run;
    try {
      const [job, answer] = await this.#withProgress("Starting", async () => {
        const job = new Job(this.#python, await this.#inputs.read(), this.#inputs.calculator);
        signal.throwIfAborted();
        return /** @type {const} */ ([job, await job.work(this.#report)]);
      });
      if (signal.aborted) return;
      if ("refusals" in answer) {
        const causes = answer.refusals.map((cause) => element("p", {}, cause));
        this.#reset("error", element("strong", {}, "Nothing was worked out."), ...causes);
      } else this.#show(job, answer);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#reset("error", `The work stopped: ${messageOf(error)}. Your files are still here, so you can try again.`);
  }

  /** @param {Job} job @param {import("./job.js").Result} result */
  #show(job, { verdict, html, listings }) {
    this.#job = job;
    this.#form.dataset.state = "done";
    const body = one(this.#result, "[data-body]");
    body.innerHTML = html;
    const { caution, isSample } = this.#inputs;
    body.toggleAttribute("data-from-sample", isSample);
    if (caution) body.prepend(element("p", { class: "notice" }, caution));
    body.append(element("p", { class: "small" }, `Worked from: ${job.names.join("; ")}.`));
    this.#result.hidden = false;
    for (const [name, listing] of Object.entries(listings)) {
      /** @type {import("./row-table.js").Fetch} */
      const fetch = (query, start, stop) => this.#ask(job, () => job.rows(name, query, start, stop));
      new RowTable(one(body, `[data-listing=${name}]`), listing, fetch, this.#run.signal);
    }
    one(this.#result, "[role=status]").textContent = verdict;
    one(this.#result, "h2").focus({ preventScroll: true });
    this.#result.scrollIntoView();
  }

  /**
   * Asks about the result on show. Cancelling an export ends the worker, so it may first be worked again.
   * @template T @param {Job} job @param {() => Promise<T>} question @returns {Promise<T | null>}
   */
  async #ask(job, question) {
    if (job !== this.#job) return null;
    try {
      if (!this.#python.isRunning) this.#restored = this.#withProgress("Starting again", () => job.work(this.#report));
      await this.#restored;
      const answer = job === this.#job ? await question() : null;
      return job === this.#job ? answer : null;
    } catch (error) {
      const wasCancelled = error instanceof DOMException && error.name === "AbortError";
      if (job === this.#job && !wasCancelled) this.#fail(error);
      return null;
    }
  }

  /** @param {string} what @param {string} format */
  async #export(what, format) {
    const job = this.#job;
    if (!job) return;
    const parts = [this.#inputs.isSample && "illustrative", this.#inputs.calculator, what];
    const name = `${parts.filter(Boolean).join("-")}.${format}`;
    const bytes = await this.#withProgress("Exporting", () =>
      this.#ask(job, () => job.export(what, format, this.#report)),
    );
    if (bytes) download(name, bytes);
    one(this.#result, "[role=status]").textContent = bytes ? `Exported ${name}.` : "Nothing was exported.";
  }
}
