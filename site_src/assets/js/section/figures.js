/** Keeps the law's margin in step with the calculator in use, and leads from a step to its clause and back. */

import { holdingStill } from "../calculator/holding-still.js";
import { one, unfold, within } from "../dom.js";
import { remember } from "../navigation.js";
import { Margin } from "./margin.js";
import { carriedTo, carry, sectionOf, stepItems, workedIn } from "./steps.js";
import { isSideBySide } from "./views.js";

const FORM = "form[data-calculator]";

/** @param {HTMLElement} page @param {AbortSignal} signal */
export function setUpFigures(page, signal) {
  const side = page.querySelector("#calculator");
  if (!side) return;
  const section = page.dataset.page ?? "";
  const margin = new Margin(page);
  let form = side.querySelector(`${FORM}.own-case`) ?? one(side, FORM);
  let carried = carriedTo(section);
  /** Entries of the browser's history since the page on which the carried case was worked. */
  let depth = history.state?.carriedDepth ?? 1;
  /** @type {number | undefined} */
  let chosen;

  function draw() {
    const isStale = !carried && form.hasAttribute("data-stale");
    page.classList.toggle("stale-figures", isStale);
    if (!carried && !isStale && form.matches("[data-state=pending]")) return;
    const worked = carried ?? workedIn(form);
    const blank = (/** @type {import("./steps.js").Step} */ step) => ({ ...step, value: "…", working: "", row: 0 });
    const change = () => margin.draw(isStale ? { ...worked, steps: worked.steps.map(blank) } : worked, chosen);
    // On a phone the law stands above the calculator, which must not move as figures come and go.
    if (isSideBySide()) change();
    else holdingStill(/** @type {HTMLElement} */ (form), change);
  }

  /** @param {Element | null | undefined} next */
  function use(next) {
    if (!next || (next === form && !carried)) return;
    if (carried) remember({ carried: null });
    [form, carried, chosen] = [next, null, undefined];
    draw();
  }

  /** @param {MouseEvent} event @param {HTMLElement} item */
  function goToClause(event, item) {
    const link = /** @type {HTMLAnchorElement} */ (one(item, "a[data-cite]"));
    const cite = link.dataset.cite ?? "";
    if (!within(event, "a, button")) return getSelection()?.isCollapsed && link.click();
    if (within(event, "a") !== link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    use(item.closest(FORM));
    const from = page.dataset.label;
    if (sectionOf(cite) !== section) return carry({ ...workedIn(form), from }, cite);
    chosen = stepItems(form).indexOf(item);
    markChosen(page, item);
    draw();
    // A step that cites the whole section has no fragment, and would load the page again.
    if (!link.hash) {
      event.preventDefault();
      page.querySelector(`[data-figure="${cite}"]`)?.scrollIntoView({ block: "center" });
    }
  }

  /** @param {number} place */
  function goToStep(place) {
    if (carried) return history.go(-depth);
    const item = stepItems(form)[place];
    unfold(item);
    markChosen(page, item);
    item.tabIndex = -1;
    item.focus({ preventScroll: true });
    // In its own column it scrolls alone, so that the clause stays where it is.
    const column = one(page, ".pane-calculate");
    if (!isSideBySide()) return item.scrollIntoView({ block: "center" });
    column.scrollBy(0, item.getBoundingClientRect().top - innerHeight * 0.55);
    item.scrollIntoView({ block: "nearest" });
  }

  page.addEventListener("click", (event) => {
    const [item, figure] = [within(event, ".steps > li"), within(event, "[data-figure] [data-step]")];
    if (item) goToClause(event, item);
    if (figure) goToStep(Number(figure.dataset.step));
  });
  side.addEventListener("input", (event) => use(within(event, FORM)));
  const onToggle = (/** @type {Event} */ { target }) => {
    if (!(target instanceof HTMLDetailsElement && target.matches(".calculator-fold"))) return;
    // The first fold also reports that it is open as the page loads.
    const isNews = target.contains(form) !== target.open;
    if (isNews) use(target.open ? target.querySelector(FORM) : side.querySelector(`[open] > ${FORM}`));
  };
  side.addEventListener("toggle", onToggle, { capture: true });
  const keepCarried = () => {
    depth = history.state?.carriedDepth ?? depth + 1;
    if (carried) remember({ carried, carriedDepth: depth });
  };
  addEventListener("hashchange", keepCarried, { signal });
  if (carried) remember({ carriedDepth: depth });

  const observer = new MutationObserver((changes) => {
    // A link, or Back, may bring the reader's case into any of the forms.
    const own = changes.map(({ target }) => /** @type {Element} */ (target)).find((each) => each.matches(".own-case"));
    if (own && !form.matches(".own-case") && !carried) form = own;
    if (changes.some(({ target }) => target === form)) draw();
  });
  observer.observe(side, { subtree: true, attributeFilter: ["data-state", "data-stale"] });
  const widths = new ResizeObserver(() => margin.fit());
  widths.observe(one(page, ".section-bar"));
  for (const each of [observer, widths]) signal.addEventListener("abort", () => each.disconnect());
  draw();
}

/** @param {HTMLElement} page @param {HTMLElement} item */
function markChosen(page, item) {
  page.querySelector(".steps > .chosen")?.classList.remove("chosen");
  item.classList.add("chosen");
}
