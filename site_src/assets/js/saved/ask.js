/** Asking before something is stored, and saying how it went. */

import { messageOf, one } from "../dom.js";
import { element } from "../element.js";
import { MAX_NAME_LENGTH } from "./format.js";

/**
 * @param {string} question
 * @param {Record<string, string>} choices Each with its button's label, the safest first.
 * @param {{lines?: string[], name?: string}} [more] With `name`, it also asks for a name, starting from that one.
 * @returns {Promise<{choice: string, name: string}>} The choice is empty if the user cancelled.
 */
export function ask(question, choices, { lines = [], name } = {}) {
  const limits = { required: "", pattern: ".*\\S.*", maxlength: `${MAX_NAME_LENGTH}` };
  const input = /** @type {HTMLInputElement} */ (element("input", { value: name ?? "", ...limits }));
  const buttons = Object.entries(choices).map(([value, label]) => element("button", { value }, label));
  const form = element(
    "form",
    { method: "dialog", autocomplete: "off" },
    element("h2", {}, question),
    ...lines.map((line) => element("p", {}, line)),
    name === undefined ? "" : element("label", {}, "Name", input),
    element("p", { class: "buttons" }, ...buttons, element("button", { value: "", formnovalidate: "" }, "Cancel")),
  );
  one(form, "button").className = "primary";
  const dialog = /** @type {HTMLDialogElement} */ (
    element("dialog", { class: "question", "aria-label": question }, form)
  );
  document.body.append(dialog);
  dialog.showModal();
  input.select();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve({ choice: dialog.returnValue, name: input.value.trim() });
    });
  });
}

/**
 * @param {HTMLElement} status A live region.
 * @param {string} failure What to say, before the cause, if the action fails.
 * @param {() => Promise<string | null>} action Gives what to say if it works.
 */
export async function report(status, failure, action) {
  status.textContent = "";
  status.classList.remove("failed");
  try {
    status.textContent = await action();
  } catch (error) {
    status.classList.add("failed");
    status.textContent = `${failure}: ${messageOf(error)}.`;
  }
}
