import { addPaperCopies, removePaperCopies } from "./calculator/paper.js";
import { all, within } from "./dom.js";

/** On paper, folded steps and inputs must show. @param {AbortSignal} signal */
export function setUpPrinting(signal) {
  /** @type {HTMLDetailsElement[]} */
  let opened = [];
  const before = () => {
    opened = all(document, ":is(.calculator, .owe) details:not([open])");
    for (const fold of opened) fold.open = true;
    addPaperCopies();
  };
  const after = () => {
    for (const fold of opened) fold.open = false;
    removePaperCopies();
    forgetChoice();
  };
  addEventListener("beforeprint", before, { signal });
  addEventListener("afterprint", after, { signal });
  document.addEventListener("click", (event) => within(event, "[data-print-page]") && print(), { signal });
}

/** Prints one part of the page, under the page's title and edition. @param {HTMLElement} part */
export function printOnly(part) {
  forgetChoice();
  for (let kept = part; kept.parentElement && kept.tagName !== "MAIN"; kept = kept.parentElement) {
    kept.classList.add("print-chosen");
    for (const sibling of kept.parentElement.children) {
      const isTitle = sibling.matches("h1, summary") || sibling.querySelector(":scope > h1");
      if (sibling !== kept && !isTitle) sibling.classList.add("print-omitted");
    }
  }
  print();
}

function forgetChoice() {
  for (const each of all(document, ".print-omitted, .print-chosen")) {
    each.classList.remove("print-omitted", "print-chosen");
  }
}
