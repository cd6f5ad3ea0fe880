/** Keeps in view the leading words, or the guide's headings, of whatever stands at the top of the window. */

import { all, one } from "../dom.js";
import { element } from "../element.js";

const GAP = 12;

/** @param {HTMLElement} page @param {AbortSignal} signal */
export function setUpTrail(page, signal) {
  const [bar, trail, clauses] = [".section-bar", "[data-trail]", "[data-clauses]"].map((part) => one(page, part));
  const isOfficial = clauses.matches("[data-official]");
  const places = all(clauses, isOfficial ? ".provision .provision" : ":scope > :is(h3, h4)");
  const title = page.dataset.label ?? "";
  /** @type {Element[] | null} */
  let shown = null;
  let landedAt = -1;

  /** @param {Element[] | null} leads */
  function show(leads) {
    if (leads?.length === shown?.length && (leads ?? []).every((lead, place) => lead === shown?.[place])) return;
    shown = leads;
    trail.replaceChildren(
      ...(leads?.length ? [element("b", {}, title), element("div", {}, ...leads.map(lineFor))] : []),
    );
  }

  /** The words that lead into a clause, outermost first. @param {Element} inner */
  function leadsOf(inner) {
    if (!isOfficial) {
      const above = places.filter((each) => each.compareDocumentPosition(inner) & Node.DOCUMENT_POSITION_FOLLOWING);
      const main = above.filter((each) => each.matches("h3")).slice(-1);
      return [...new Set([...main, ...above.slice(-1)])];
    }
    const leads = [];
    for (let clause = inner.parentElement; clause?.matches(".provision"); clause = clause.parentElement) {
      const lead = clause.querySelector(":scope > p > .marker")?.parentElement;
      const isBareNumber = lead?.matches(".lone-marker") && clause.parentElement === clauses;
      if (lead && !isBareNumber) leads.unshift(lead);
    }
    return leads;
  }

  function follow() {
    if (scrollY === landedAt) return;
    trail.classList.remove("in-full");
    for (const figure of all(clauses, ".behind-bar")) figure.classList.remove("behind-bar");
    const top = bar.getBoundingClientRect().bottom;
    const box = clauses.getBoundingClientRect();
    if (box.top > top || box.bottom < top + 120) return show(null);
    // The line is fixed: were it the trail's own edge, a change of height would change what it shows.
    const line = top + 48;
    const candidates = isOfficial ? places : [...clauses.children];
    const first = candidates.find((each) => !each.querySelector(".provision") && bottomOf(each) > line);
    show(first ? leadsOf(first).filter((lead) => lead.getBoundingClientRect().top < top) : null);
  }

  /** Puts the clause that the address names just under the words that lead into it. */
  function land() {
    const target = document.getElementById(location.hash.slice(1));
    if (!target || !clauses.contains(target)) return;
    const block = target.matches(".anchor") ? (target.closest("table, dt, li, p, h3, h4") ?? target) : target;
    const holder = block.matches("dt") ? block.nextElementSibling : block;
    for (const reading of all(holder ?? block, ":scope > details.reading")) reading.toggleAttribute("open", true);
    trail.classList.add("in-full");
    show(block.matches("h3") ? null : leadsOf(block));
    const row = target.closest("tr");
    const isFarDown = row && bottomOf(row) - block.getBoundingClientRect().top > innerHeight / 2;
    scrollBy(0, (isFarDown ? row : block).getBoundingClientRect().top - bar.offsetHeight - trail.offsetHeight - GAP);
    // Near either end of the page the leading words may be in view themselves.
    if (shown?.[0] && shown[0].getBoundingClientRect().top >= bottomOf(bar)) show(null);
    landedAt = scrollY;
    // Figures that have come to rest out of sight behind the bar are no target until the reader scrolls.
    for (const figure of all(clauses, "[data-figure]")) {
      const { top, bottom } = figure.getBoundingClientRect();
      figure.classList.toggle("behind-bar", top < bottomOf(bar) && bottom > 0 && bottom <= bottomOf(trail) + GAP);
    }
  }

  addEventListener("scroll", follow, { signal, passive: true });
  addEventListener("hashchange", land, { signal });
  // A link to the clause that the address already names changes nothing in it.
  page.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (link?.href === location.href && !event.defaultPrevented) setTimeout(land);
  });
  // Whatever takes the focus must not come to rest under the trail.
  clauses.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof Element && target.matches(":focus-visible"))) return;
    const hidden = bottomOf(trail) - target.getBoundingClientRect().top;
    if (hidden > 0) scrollBy(0, -hidden - GAP);
  });
  // The browser lands, or restores the reader's place, only once the page is laid out.
  const landIfNear = () => {
    const top = document.getElementById(location.hash.slice(1))?.getBoundingClientRect().top ?? -1;
    if (top >= 0 && top < innerHeight) land();
    else follow();
  };
  if (document.readyState === "complete") requestAnimationFrame(landIfNear);
  else addEventListener("load", () => requestAnimationFrame(landIfNear), { signal });
}

/** @param {Element} each */
function bottomOf(each) {
  return each.getBoundingClientRect().bottom;
}

/** @param {Element} lead */
function lineFor(lead) {
  const words = /** @type {Element} */ (lead.cloneNode(true));
  // The trail's title already gives the section's number.
  const isSection = lead.parentElement?.parentElement?.matches("[data-official]");
  for (const extra of all(words, `[data-editorial], button${isSection ? ", .marker" : ""}`)) extra.remove();
  return element("p", {}, words.textContent ?? "");
}
