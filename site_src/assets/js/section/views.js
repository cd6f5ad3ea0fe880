/** Law, Guide and Calculate stand one after another. The bar moves between them, and each keeps its place. */

import { all, one, within } from "../dom.js";

/** Whether the calculator has a column of its own, as 5-section.css decides. */
export function isSideBySide() {
  return matchMedia("(min-width: 64rem)").matches;
}

/** @param {HTMLElement} page @param {AbortSignal} signal */
export function setUpViews(page, signal) {
  const bar = one(page, ".section-bar");
  const views = /** @type {HTMLAnchorElement[]} */ (all(bar, ".views a")).map((tab) => ({
    tab,
    pane: one(page, tab.hash),
    /** How far below its top the reader left it. */
    place: 0,
  }));
  /** @typedef {(typeof views)[number]} View */
  let current = views[0];
  let chosenAt = -1;
  const depthIn = (/** @type {View} */ { pane }) => bar.offsetHeight - pane.getBoundingClientRect().top;

  /** @param {View} view */
  function mark(view) {
    current = view;
    for (const { tab } of views) tab.ariaCurrent = tab === view.tab ? "true" : null;
  }

  function follow() {
    // A short last pane cannot reach the top of the window, and is still the one that was chosen.
    if (scrollY === chosenAt) return;
    const inColumn = views.filter(({ pane }) => pane.id !== "calculator" || !isSideBySide());
    const reached = inColumn.filter((view) => depthIn(view) > -innerHeight / 4);
    mark((scrollY && reached.at(-1)) || views[0]);
  }

  /** @param {View} view */
  function go(view) {
    view.pane.tabIndex = -1;
    view.pane.focus({ preventScroll: true });
    if (view.pane.id === "calculator" && isSideBySide()) return;
    scrollBy(0, (view === current ? 0 : view.place) - depthIn(view));
    chosenAt = scrollY;
    mark(view);
  }

  /** Any click may lead out of a pane: a tab, a step or a figure. @param {MouseEvent} event */
  function onClick(event) {
    current.place = depthIn(current);
    const chosen = views.find(({ tab }) => tab === within(event, "a"));
    if (!chosen || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(chosen);
  }

  page.addEventListener("click", onClick, { capture: true });
  addEventListener("scroll", follow, { signal, passive: true });
  follow();
}
