/** The part of a form that shows its result, and never shows an old one as current. */

import { all, one } from "../dom.js";
import { caseFragment } from "./case-link.js";

const PAUSE_BEFORE_SPEAKING_MS = 700;

export class ResultView {
  #form;
  #speechTimer = 0;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.#form = form;
    this.#completeHandoffs();
  }

  /** The inputs have changed, and the figures on show no longer belong to them. */
  expire() {
    if ("stale" in this.#form.dataset) return;
    clearTimeout(this.#speechTimer);
    Object.assign(this.#form.dataset, { state: "pending", stale: "" });
    for (const output of all(this.#form, "output")) delete output.dataset.value;
  }

  /**
   * @param {{state: string, html: string, brief: string, spoken: string}} answer From Python, with users' text escaped.
   */
  show({ state, html, brief, spoken }) {
    const result = one(this.#form, "[data-result]");
    const folds = () => /** @type {HTMLDetailsElement[]} */ (all(result, "details"));
    const wasOpen = new Map(folds().map((fold) => [fold.firstChild?.textContent, fold.open]));
    result.innerHTML = html;
    for (const fold of folds()) fold.open = wasOpen.get(fold.firstChild?.textContent) ?? fold.open;
    one(this.#form, "[data-brief]").innerHTML = brief;
    this.#completeHandoffs();
    this.confirm(state);
    this.#speechTimer = setTimeout(() => {
      one(this.#form, "[data-spoken]").textContent = spoken;
    }, PAUSE_BEFORE_SPEAKING_MS);
  }

  /** What is on show belongs to the inputs. @param {string} state */
  confirm(state) {
    this.#form.dataset.state = state;
    delete this.#form.dataset.stale;
    this.say("");
  }

  /** No result can be had for now. A worked example that still matches its inputs stays. @param {string} message @param {string} remedy */
  fail(message, remedy) {
    if ("stale" in this.#form.dataset) {
      for (const output of all(this.#form, "output")) output.textContent = "—";
    }
    this.#form.dataset.state = "error";
    this.say(message, remedy);
  }

  /** @param {string} message @param {string} [remedy] The label of the button that calculates again. */
  say(message, remedy = "") {
    const status = one(this.#form, "[data-status]");
    if (status.textContent !== message) status.textContent = message;
    Object.assign(one(this.#form, "[data-retry]"), { hidden: !remedy, textContent: remedy || "Try again" });
  }

  /** Moves the reader to the answer. */
  reveal() {
    const answer = one(this.#form, "stale" in this.#form.dataset ? ".case-status" : ".answer");
    answer.tabIndex = -1;
    answer.focus({ preventScroll: true });
    answer.scrollIntoView({ block: "nearest" });
  }

  #completeHandoffs() {
    for (const link of /** @type {HTMLAnchorElement[]} */ (all(this.#form, "a[data-handoff]"))) {
      link.hash = caseFragment(link.dataset.handoff ?? "", JSON.parse(link.dataset.inputs ?? "{}"));
    }
  }
}
