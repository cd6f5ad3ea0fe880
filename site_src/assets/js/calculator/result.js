/** The part of a form that shows its result, and never shows an old one as current. */

import { all, one, setText } from "../dom.js";
import { caseFragment } from "./case-link.js";
import { holdingStill } from "./holding-still.js";
import { patch } from "./patch.js";

const PAUSE_BEFORE_SPEAKING_MS = 700;
// Only long enough to spare a flicker between one keystroke and its result.
const PAUSE_BEFORE_HIDING_MS = 80;

export class ResultView {
  #form;
  #speechTimer = 0;
  #hidingTimer = 0;
  #isStale = false;

  /** @param {HTMLFormElement} form @param {AbortSignal} signal */
  constructor(form, signal) {
    this.#form = form;
    this.#completeHandoffs();
    const watcher = new IntersectionObserver((sightings) =>
      form.classList.toggle("answer-away", !sightings.at(-1)?.isIntersecting),
    );
    // So that a control that takes the focus is scrolled clear of an answer that is held in view.
    const sizes = new ResizeObserver(([{ contentRect }]) =>
      form.style.setProperty("--answer-height", `${Math.ceil(contentRect.height / 48) * 48}px`),
    );
    for (const observer of [watcher, sizes]) {
      observer.observe(one(form, ".answer"));
      signal.addEventListener("abort", () => observer.disconnect());
    }
  }

  /** The names of the figures that lead the result. */
  get headlines() {
    return all(this.#form, ".headline output").map((output) => output.getAttribute("name"));
  }

  /** The inputs have changed, and the figures on show no longer belong to them. */
  expire() {
    if (this.#isStale) return;
    clearTimeout(this.#speechTimer);
    this.#isStale = true;
    this.#form.dataset.state = "pending";
    this.#hidingTimer = setTimeout(() => this.#form.toggleAttribute("data-stale", true), PAUSE_BEFORE_HIDING_MS);
    for (const output of all(this.#form, "output")) delete output.dataset.value;
  }

  /**
   * @param {{state: string, html: string, brief: string, spoken: string}} answer From Python, with users' text escaped.
   */
  show({ state, html, brief, spoken }) {
    patch(one(this.#form, "[data-result]"), html);
    patch(one(this.#form, "[data-brief]"), brief);
    this.#completeHandoffs();
    this.confirm(state);
    this.#speechTimer = setTimeout(() => {
      one(this.#form, "[data-spoken]").textContent = spoken;
    }, PAUSE_BEFORE_SPEAKING_MS);
  }

  /** What is on show belongs to the inputs. @param {string} state */
  confirm(state) {
    this.#form.dataset.state = state;
    this.#isStale = false;
    clearTimeout(this.#hidingTimer);
    delete this.#form.dataset.stale;
    this.say("");
  }

  /** No result can be had for now. A worked example that still matches its inputs stays. @param {string} message @param {string} remedy */
  fail(message, remedy) {
    if (this.#isStale) {
      for (const output of all(this.#form, "output")) output.textContent = "—";
    }
    this.#form.dataset.state = "error";
    this.say(message, remedy);
  }

  /** @param {string} message @param {string} [remedy] The label of the button that calculates again. */
  say(message, remedy = "") {
    const status = one(this.#form, "[data-status]");
    if (status.textContent !== message) holdingStill(this.#form, () => setText(status, message));
    const retry = one(this.#form, "[data-retry]");
    retry.toggleAttribute("hidden", !remedy);
    if (remedy) retry.textContent = remedy;
  }

  /** Moves the reader to the answer. */
  reveal() {
    const answer = one(this.#form, this.#isStale ? ".case-status" : ".answer");
    answer.focus({ preventScroll: true });
    answer.scrollIntoView({ block: "nearest" });
  }

  #completeHandoffs() {
    for (const link of /** @type {HTMLAnchorElement[]} */ (all(this.#form, "a[data-handoff]"))) {
      const { handoff = "", inputs = "{}", origins = "[]" } = link.dataset;
      link.hash = caseFragment(handoff, JSON.parse(inputs), JSON.parse(origins));
    }
  }
}
