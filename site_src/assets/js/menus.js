/** A fold that opens over the page closes as a menu does: on a choice, on Escape, or when it is left. */

import { all, one, within } from "./dom.js";

/** @param {AbortSignal} signal */
export function setUpMenus(signal) {
  /** @param {Event} event */
  const close = (event) => {
    const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
    if (event.type === "keydown" && !isEscape) return;
    for (const menu of /** @type {HTMLDetailsElement[]} */ (all(document, "details.menu[open]"))) {
      const isInside = within(event, "details.menu") === menu;
      if (isEscape && isInside) one(menu, "summary").focus();
      if (isEscape || !isInside || (event.type === "click" && within(event, "a"))) menu.open = false;
    }
  };
  for (const name of ["click", "focusin", "keydown"]) document.addEventListener(name, close, { signal });
}
