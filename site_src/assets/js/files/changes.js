/**
 * What the user says over their files: corrected rows, answers to questions, and what columns mean.
 *
 * @typedef {{table: string, row: number, was: string[], now: string[]}} Edit With no cells now, the row is left out.
 * @typedef {import("../saved/format.js").ColumnChoices} ColumnChoices
 */

import { messageOf } from "../dom.js";
import { element } from "../element.js";
import { changeSaved, readSaved } from "../saved/store.js";

/** @type {Record<string, string>} */
const ANSWERED = {
  replace: "corrects the months that it gives again",
  add: "is more production, added to the months that it gives again",
};

/** Sends "change" when the result must be worked again. */
export class Changes extends EventTarget {
  /** The list of them, each with the button that takes it back. */
  element = element("div", { class: "changes", "data-changes": "" });
  /** @type {Edit[]} */
  #edits = [];
  /** @type {Map<string, string>} */
  #repeated = new Map();
  #wholeMonths = false;
  /** Choices that hold for this visit only, by a table's key. @type {Map<string, ColumnChoices>} */
  #unstored = new Map();
  /** The keys of those that were made for a sample. @type {Set<string>} */
  #trials = new Set();
  #remark = "";
  /** As last sent to Python. @type {Record<string, ColumnChoices>} */
  choices = {};

  /** As Python takes them. @param {boolean} isStatement */
  async asArguments(isStatement) {
    this.choices = { ...(await readSaved()).saved.columns, ...Object.fromEntries(this.#unstored) };
    const answers = { repeated: Object.fromEntries(this.#repeated), whole_months: this.#wholeMonths };
    return { choices: this.choices, edits: this.#edits, answers: isStatement ? answers : {} };
  }

  /** @param {Edit[]} edits One that leaves a row as it is in the file takes back any earlier one. */
  edit(edits) {
    const isReplaced = (/** @type {Edit} */ old) =>
      edits.some(({ table, row }) => table === old.table && row === old.row);
    const isChange = (/** @type {Edit} */ { was, now }) =>
      !now.length || now.some((cell, place) => cell !== (was[place] ?? ""));
    this.#edits = [...this.#edits.filter((old) => !isReplaced(old)), ...edits.filter(isChange)];
    this.#changed();
  }

  /** @param {string} option @param {string} table @param {string} answer */
  answer(option, table, answer) {
    if (option === "repeated") this.#repeated.set(table, answer);
    else this.#wholeMonths = true;
    this.#changed();
  }

  /** They were given about other files. */
  forgetAnswers() {
    this.#repeated.clear();
    this.#wholeMonths = false;
  }

  /** @param {string} key @param {ColumnChoices} columns None, to forget them. @param {boolean} isToBeKept */
  async choose(key, columns, isToBeKept) {
    this.#unstored.set(key, columns);
    if (!isToBeKept) this.#trials.add(key);
    try {
      if (isToBeKept) {
        await changeSaved((saved) => {
          if (Object.keys(columns).length) saved.columns[key] = columns;
          else delete saved.columns[key];
        });
        this.#unstored.delete(key);
      }
    } catch (error) {
      this.#remark = `Your choices hold only until you leave this page: ${messageOf(error)}.`;
    }
    this.#changed();
  }

  forgetTrials() {
    for (const key of this.#trials) this.#unstored.delete(key);
    this.#trials.clear();
  }

  /** @param {import("./job.js").Read} read @param {boolean} isWhole Whether every table was read to its end. @param {string} effect */
  draw({ edits: applied, readings }, isWhole, effect) {
    const tables = new Set(readings.map(({ table }) => table));
    const lapsed = this.#edits.filter(({ table }, place) => isWhole && tables.has(table) && !(place in applied));
    const items = [
      ...Object.entries(applied).map(([place, text]) => {
        const edit = this.#edits[Number(place)];
        return this.#item(text, () => this.#edits.splice(this.#edits.indexOf(edit), 1));
      }),
      ...[...this.#repeated].map(([table, answer]) =>
        this.#item(`You answered that ${table} ${ANSWERED[answer]}.`, () => this.#repeated.delete(table)),
      ),
    ];
    const undoWholeMonths = () => {
      this.#wholeMonths = false;
    };
    if (this.#wholeMonths) {
      items.push(this.#item("You answered that rows that look like adjustments are whole months.", undoWholeMonths));
    }
    const remarks = [
      ...lapsed.map(
        ({ table, row }) => `Your change to ${table}, row ${row}, was dropped, as the file’s row differs now.`,
      ),
      Object.keys(applied).length
        ? "Your own files are as they were, and these changes last until you leave this page."
        : "",
      this.#remark,
    ];
    this.#edits = this.#edits.filter((edit) => !lapsed.includes(edit));
    this.#remark = "";
    this.element.replaceChildren(
      ...(effect ? [element("p", { "data-effect": "" }, element("strong", {}, effect))] : []),
      ...(items.length ? [element("ul", { class: "chosen" }, ...items)] : []),
      ...remarks.filter(Boolean).map((text) => element("p", { class: "small" }, text)),
    );
  }

  /** @param {string} text @param {() => unknown} undo */
  #item(text, undo) {
    const button = element("button", { type: "button", class: "quiet", "aria-label": `Undo: ${text}` }, "Undo");
    const onClick = () => {
      undo();
      this.#changed();
    };
    button.addEventListener("click", onClick, { once: true });
    return element("li", {}, element("span", {}, text), button);
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
