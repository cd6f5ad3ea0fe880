/** Puts a card beside what opened it, inside the window and never over it. */

import { one } from "../dom.js";

const GAP = 6;
const TALLEST = 420;

/** @param {HTMLElement} card @param {HTMLElement} opener */
export function float(card, opener) {
  if (!card.isConnected) one(document, "main").append(card);
  const { clientWidth, clientHeight } = document.documentElement;
  const box = opener.getBoundingClientRect();
  const [above, below] = [box.top - 2 * GAP, clientHeight - box.bottom - 2 * GAP];
  Object.assign(card.style, { left: "0", maxHeight: `${TALLEST}px` });
  const isBelow = card.offsetHeight <= below || below >= above;
  card.style.maxHeight = `${Math.min(TALLEST, isBelow ? below : above)}px`;
  const left = Math.max(GAP, Math.min(box.left, clientWidth - card.offsetWidth - GAP));
  const top = isBelow ? box.bottom + GAP : box.top - GAP - card.offsetHeight;
  Object.assign(card.style, { left: `${left + scrollX}px`, top: `${top + scrollY}px` });
}
