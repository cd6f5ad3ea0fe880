/** One calculator: keeps its result in step with what is typed. */

import { messageOf, one, setText } from "../dom.js";
import { python } from "../python.js";
import { doubtedPrices } from "../saved/example-prices.js";
import { readSaved } from "../saved/store.js";
import { isFromFolder, siteRoot } from "../site.js";
import { caseFragment } from "./case-link.js";
import { caseTitle } from "./case-title.js";
import { controlsIn, isEntered, readValues, showProblems, writeValues } from "./fields.js";
import { holdingStill } from "./holding-still.js";
import {
  addressed,
  cellOf,
  followEdits,
  markBuiltExample,
  markedCells,
  originOf,
  readOrigins,
  showOrigins,
  writeOrigins,
} from "./marks.js";
import { allFrom, EXAMPLE } from "./origins.js";
import { markNewPrices, offersIn, priceControls, priceWarning, showPrices } from "./price-cells.js";
import { showPriceFold } from "./price-fold.js";
import { ResultView } from "./result.js";
import { followTopics, resetTopics, showTopics } from "./topics.js";
import { followTyping } from "./typing.js";
import { showUnits } from "./units.js";
import { guessOrigins } from "./unrecorded.js";

/**
 * @typedef {import("./fields.js").Values} Values
 * @typedef {{title: string, source: string, illustrative: boolean, inputs: Values}} Example
 * @typedef {import("./origins.js").Origins} Origins
 */

const ADVICE = isFromFolder
  ? "Check that the whole zip was extracted, and that this is a recent browser."
  : "Check your connection. If it keeps failing, reload the page, as there may be a new edition.";

/** Sends "edit" whenever its values change, or held ones are vouched for. */
export class CalculatorForm extends EventTarget {
  /** @type {import("./fields.js").Problem[]} */
  problems = [];
  /** @type {{values: Values, origins: Origins} | null} What the form held before it was last replaced. */
  #replaced = null;
  /** @type {Values} A likely answer to each question, by which Python foresees the next ones. */
  #samples;
  /** @type {string[] | undefined} */
  #exampleFragments;
  #typingPlace;
  #edits = 0;
  #isBusy = false;
  /** Whether it is waiting for the user to vouch for values from a damaged link. */
  isHeld = false;
  /** Resolves once the calculation under way, with its filling of prices, has ended. */
  settled = Promise.resolve();

  /** @param {HTMLFormElement} element @param {AbortSignal} signal */
  constructor(element, signal) {
    super();
    this.element = element;
    this.id = element.dataset.calculator ?? "";
    this.province = /** @type {import("../saved/format.js").Province} */ (this.id.split("-")[0]);
    this.result = new ResultView(element, signal);
    /** @type {Example[]} The first is the one that the page was built with. */
    this.examples = JSON.parse(one(element, "[data-examples]").textContent ?? "[]");
    markBuiltExample(element);
    followEdits(element);
    followTopics(element);
    this.#samples = Object.fromEntries(
      this.examples.flatMap(({ inputs }) => Object.entries(inputs).filter(([, value]) => value.length)).reverse(),
    );
    this.#typingPlace = followTyping(element, () => this.#judgeWhatWasTyped());
    python.addEventListener("download", () => this.#sayStarting(), { signal });
  }

  get values() {
    return readValues(this.element);
  }

  get origins() {
    return readOrigins(this.element);
  }

  /** The worked example that the form holds unchanged, if any. */
  get example() {
    // The form need not show its fields in the order in which an example gives them.
    const inAnyOrder = (/** @type {Values} */ values) => caseFragment(this.id, values).split("&").sort().join("&");
    const held = inAnyOrder(this.values);
    this.#exampleFragments ??= this.examples.map((example) => inAnyOrder(example.inputs));
    return /** @type {Example | undefined} */ (this.examples[this.#exampleFragments.indexOf(held)]);
  }

  /** Call after any change to the controls. */
  edited() {
    this.#noteChange();
    if (!this.isHeld) this.calculate();
  }

  /** Call when the price table has changed. */
  refreshPrices() {
    if (this.isHeld || !this.#edits) return;
    this.#edits++;
    this.result.expire();
    this.calculate();
  }

  /**
   * Replaces every value, in a way that can be undone.
   * @param {Values} values
   * @param {Origins | null} [origins] A value with none counts as typed. Null where they were never recorded.
   */
  replace(values, origins = []) {
    this.#write(values, origins);
    this.isHeld = false;
    this.edited();
  }

  /**
   * Writes these values, all of one origin, and leaves the rest as they are.
   * @param {Values} values @param {import("./origins.js").Origin} origin
   */
  fill(values, origin) {
    this.replace({ ...this.values, ...values }, [...this.origins, ...allFrom(values, origin)]);
  }

  /** @param {number} place */
  loadExample(place) {
    const { inputs } = this.examples[place];
    this.replace(inputs, allFrom(inputs, EXAMPLE));
  }

  /**
   * Shows values that may be incomplete, and gives no result until the user asks.
   * @param {Values} values @param {Origins | null} origins @param {string} why
   */
  hold(values, origins, why) {
    this.#write(values, origins);
    this.element.querySelector(".price-fold")?.setAttribute("open", "");
    this.isHeld = true;
    this.#noteChange();
    this.result.fail(why, "Calculate with these values");
  }

  /** @param {Values} values @param {Origins | null} origins */
  #write(values, origins) {
    this.keepForUndo();
    writeValues(this.element, values);
    writeOrigins(this.element, origins ?? this.#guessOrigins());
    resetTopics(this.element);
    showPrices(this.element, []);
  }

  #guessOrigins() {
    if (this.example) return allFrom(this.values, EXAMPLE);
    const examples = this.examples.map(({ inputs }) => inputs);
    return guessOrigins(this.values, examples, addressed(this.element));
  }

  /** An example or a blank form is easily had again, so neither displaces the user's case. */
  keepForUndo() {
    const isOwnCase = !this.example && controlsIn(one(this.element, ".inputs")).some(isEntered);
    if (isOwnCase) this.#replaced = { values: this.values, origins: this.origins };
    one(this.element, "[data-undo]").hidden = !this.#replaced;
  }

  undo() {
    if (this.#replaced) this.replace(this.#replaced.values, this.#replaced.origins);
  }

  calculate() {
    if (this.isHeld) {
      this.isHeld = false;
      this.dispatchEvent(new Event("edit"));
    }
    if (!this.#isBusy) this.settled = this.#calculateLatest();
    return this.settled;
  }

  /** What was let pass as half-typed, or may be in the answer on its way, is now all that there is. */
  #judgeWhatWasTyped() {
    if (this.isHeld || !(this.#isBusy || this.problems.some((problem) => problem.half_typed))) return;
    this.#edits++;
    this.calculate();
  }

  /** Only the answer to the latest values is ever shown. */
  async #calculateLatest() {
    this.#isBusy = true;
    try {
      for (let asked = -1; asked !== this.#edits; ) {
        asked = this.#edits;
        const answer = await this.#ask();
        if (asked === this.#edits) this.#show(answer);
        if (this.isHeld) break;
      }
    } catch (error) {
      const remedy = error instanceof Error && error.name === "Unsupported" ? "" : ADVICE;
      const advice = `The calculator could not run: ${messageOf(error)}. What you typed is kept. ${remedy}`;
      if (!this.isHeld) this.result.fail(advice, "Try again");
    } finally {
      this.#isBusy = false;
    }
  }

  /** A worker that dies in use is replaced once without troubling the user. */
  async #ask() {
    // An example stays as it was written, and needs nothing from storage.
    const stored = priceControls(this.element).length && this.#edits && !this.#isAsLoaded ? await readSaved() : null;
    const run = () => {
      const cells = priceControls(this.element).map(cellOf);
      const prices = stored && {
        table: stored.saved.prices[this.province],
        cells,
        doubted: doubtedPrices(stored.saved),
      };
      const answer = python.call("calculator.run", {
        calculator: this.id,
        inputs: this.values,
        root: siteRoot,
        prices,
        origins: markedCells(this.element),
        samples: this.#samples,
        typing: this.#typingPlace(),
        on_show: this.result.headlines,
      });
      this.#sayStarting();
      return answer;
    };
    const wasReady = python.isReady;
    const answer = await run().catch((error) => (wasReady ? run() : Promise.reject(error)));
    return { ...answer, storageProblem: stored?.problem };
  }

  get #isAsLoaded() {
    const isExamples = (/** @type {HTMLInputElement} */ control) =>
      control.dataset.origin === EXAMPLE.kind && !originOf(control)?.follows;
    return this.example && priceControls(this.element).every((control) => !control.value || isExamples(control));
  }

  /** @param {any} answer */
  #show(answer) {
    // An untouched example is left in place, with the reader's focus and selection.
    if (!this.#edits && answer.state === "live") return this.result.confirm("live");
    this.problems = answer.problems;
    holdingStill(this.element, () => {
      showProblems(this.element, answer.problems, answer.asked);
      this.result.show(answer);
      if (priceControls(this.element).length) this.#showPrices(answer);
      this.#describeCase();
    });
  }

  /** @param {any} answer */
  #showPrices({ prices, storageProblem }) {
    const { element } = this;
    showPrices(element, prices?.cells ?? []);
    setText(one(element, "[data-price-months]"), prices?.months ? ` for ${prices.months}` : "");
    one(element, "[data-use-prices]").toggleAttribute("hidden", offersIn(element).length < 2);
    one(element, "[data-storage-problem]").textContent = storageProblem
      ? `Your price table is not in use: ${storageProblem}.`
      : "";
    showPriceFold(element, prices?.months);
    // On a long form the notes may be out of sight of both the month and the result.
    this.result.say(priceWarning(element));
    this.dispatchEvent(new Event("edit"));
  }

  #noteChange() {
    markNewPrices(this.element);
    showTopics(this.element);
    this.#edits++;
    this.result.expire();
    this.#describeCase();
    one(this.element, "[data-action-status]").textContent = "";
    this.#sayStarting();
    this.dispatchEvent(new Event("edit"));
  }

  #describeCase() {
    const { example } = this;
    const title = caseTitle(this);
    const heading = one(this.element, "[data-case-title]");
    const source = one(this.element, "[data-case-source]");
    const hasLeftovers = this.element.querySelector('.field:not([hidden]) [data-origin="example"]');
    const detail = example?.source ?? (hasLeftovers ? "The shaded fields still hold the example’s values." : "");
    this.element.classList.toggle("own-case", !example);
    showOrigins(this.element);
    showUnits(this.element);
    if (heading.textContent !== title || source.textContent !== detail) {
      // The caption keeps its height, so that the inputs do not move under the user's hands.
      const caption = one(this.element, ".case-caption");
      caption.style.minHeight = `${caption.offsetHeight}px`;
      heading.textContent = title;
      source.textContent = detail;
    }
  }

  #sayStarting() {
    // Beside an untouched example, only a long wait is worth a word.
    if (python.isReady || !this.#isBusy || this.isHeld || !(this.#edits || python.isSlow)) return;
    const progress = python.progress && ` (${python.progress} downloaded)`;
    const meanwhile = this.#edits ? "Keep typing" : "You can type now";
    this.result.say(`Starting the calculator${progress}. ${meanwhile}: the result will follow.`);
  }
}
