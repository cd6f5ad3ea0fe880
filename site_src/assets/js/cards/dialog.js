/** The card that a click opens beside a term or a clause number. It takes the focus, and gives it back. */

import { all, messageOf, within } from "../dom.js";
import { element } from "../element.js";
import { float } from "./floating.js";
import { pieceFor } from "./pieces.js";

/** @typedef {(piece: import("./pieces.js").Piece) => {title: string, body: Node[]}} Content */

/** @type {{card: HTMLElement, opener: HTMLElement, listening: AbortController} | null} */
let shown = null;
let latestRequest = 0;

/**
 * Makes each match of a selector, now or later, open a card. With a modifier key a link stays a link.
 * @param {string} selector
 * @param {(opener: HTMLElement) => {cite: string, content: Content}} describe
 * @param {AbortSignal} signal
 */
export function opensCard(selector, describe, signal) {
  for (const opener of all(document, selector)) opener.setAttribute("aria-haspopup", "dialog");
  /** @param {MouseEvent} event */
  const onClick = (event) => {
    const opener = within(event, selector);
    if (!opener || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (opener === shown?.opener) close(true);
    else open(opener, describe(opener), signal);
  };
  // Ahead of the listener that follows links.
  document.addEventListener("click", onClick, { signal, capture: true });
  signal.addEventListener("abort", () => close(false));
}

/** @param {HTMLElement} clicked @param {{cite: string, content: Content}} wanted @param {AbortSignal} signal */
async function open(clicked, { cite, content }, signal) {
  const request = ++latestRequest;
  const { title, body } = await pieceFor(cite)
    .then(content)
    .catch((error) => failure(clicked, error));
  if (request !== latestRequest || signal.aborted) return;
  // A term within a definition takes that definition's place.
  const opener = shown?.card.contains(clicked) ? shown.opener : clicked;
  close(false);
  const closer = element("button", { type: "button", class: "quiet card-close" }, "Close");
  closer.addEventListener("click", () => close(true));
  const card = element(
    "div",
    { class: "floating", role: "dialog", "aria-label": title, tabindex: "-1" },
    closer,
    element("p", { class: "card-title" }, title),
    ...body,
  );
  shown = { card, opener, listening: new AbortController() };
  opener.setAttribute("aria-expanded", "true");
  float(card, opener);
  card.focus({ preventScroll: true });
  listen(card, opener, shown.listening.signal);
}

/** @param {HTMLElement} clicked @param {unknown} error */
function failure(clicked, error) {
  const href = clicked instanceof HTMLAnchorElement && clicked.href;
  const onward = href ? element("a", { href }, "Go to the provision") : "Try again.";
  return { title: "This could not be loaded", body: [element("p", {}, `${messageOf(error)}. `, onward)] };
}

/** @param {HTMLElement} card @param {HTMLElement} opener @param {AbortSignal} signal */
function listen(card, opener, signal) {
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const stops = all(card, "a, button, input, select, [tabindex]");
    const ends = event.shiftKey ? [card, stops[0]] : [stops.at(-1)];
    // The card stands at the end of the page, so the way out of it is back to its opener.
    if (event.key === "Escape" || (event.key === "Tab" && ends.some((end) => end === event.target))) {
      event.preventDefault();
      close(true);
    }
  };
  /** @param {Event} event */
  const closeIfOutside = (event) => {
    if (!within(event, ".floating") && !event.composedPath().includes(opener)) close(false);
  };
  document.addEventListener("keydown", onKey, { signal });
  for (const name of ["pointerdown", "focusin"]) document.addEventListener(name, closeIfOutside, { signal });
  card.addEventListener("click", (event) => within(event, "a:not(.term)") && setTimeout(close, 0, false));
  addEventListener("resize", () => float(card, opener), { signal });
}

/** @param {boolean} returnFocus */
function close(returnFocus) {
  if (!shown) return;
  const { card, opener, listening } = shown;
  shown = null;
  listening.abort();
  opener.setAttribute("aria-expanded", "false");
  if (returnFocus) opener.focus();
  card.remove();
}
