/** What the lists of months and of cases share. */

import { one } from "../dom.js";
import { element } from "../element.js";
import { report } from "./ask.js";

/** @param {string} subject What the row is, for those who only hear the button. @param {Record<string, () => unknown>} actions By label. */
export function actionsCell(subject, actions) {
  const buttons = Object.entries(actions).map(([label, action]) => {
    const button = element("button", { type: "button", class: "quiet", "aria-label": `${label} ${subject}` }, label);
    button.addEventListener("click", action);
    return button;
  });
  return element("td", { class: "row-actions" }, ...buttons);
}

/** Keeps the focus on its button, where that is still there. @param {HTMLElement} section @param {HTMLElement[]} rows */
export function showRows(section, rows) {
  const body = one(section, "tbody");
  const focused = body.contains(document.activeElement) && document.activeElement?.ariaLabel;
  body.replaceChildren(...rows);
  [...body.querySelectorAll("button")].find((button) => button.ariaLabel === focused)?.focus();
  one(section, "[data-list]").hidden = !rows.length;
  one(section, "[data-empty]").hidden = rows.length > 0;
}

/**
 * Deletions that can be undone, the latest first, for as long as the page is open.
 * @param {HTMLElement} section
 * @returns {(subject: string, restore: () => Promise<string | null>) => string} Records one, and gives what to say.
 */
export function undoableDeletions(section) {
  const button = one(section, "[data-undo]");
  const status = one(section, "[role=status]");
  /** @type {{subject: string, restore: () => Promise<string | null>}[]} */
  const deletions = [];
  const label = () => {
    button.hidden = !deletions.length;
    button.textContent = `Undo deleting ${deletions.at(-1)?.subject}`;
  };
  button.addEventListener("click", () =>
    report(status, "Nothing was restored", async () => {
      const latest = deletions.at(-1);
      if (!latest || (await latest.restore()) === null) return null;
      if (deletions.at(-1) === latest) deletions.pop();
      label();
      if (button.hidden) one(section, "h2").focus();
      return `Restored ${latest.subject}.`;
    }),
  );
  return (subject, restore) => {
    deletions.push({ subject, restore });
    label();
    button.focus();
    return `Deleted ${subject}.`;
  };
}
