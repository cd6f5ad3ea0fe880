import { addPaperCopies, removePaperCopies } from "./calculator/paper.js";
import { all, within } from "./dom.js";

/** On paper, folded steps and inputs must show. @param {AbortSignal} signal */
export function setUpPrinting(signal) {
  /** @type {HTMLDetailsElement[]} */
  let opened = [];
  const before = () => {
    opened = all(document, ".calculator details:not([open])");
    for (const fold of opened) fold.open = true;
    addPaperCopies();
  };
  const after = () => {
    for (const fold of opened) fold.open = false;
    removePaperCopies();
    for (const element of all(document, ".print-omitted")) element.classList.remove("print-omitted");
  };
  addEventListener("beforeprint", before, { signal });
  addEventListener("afterprint", after, { signal });
  document.addEventListener("click", (event) => within(event, "[data-print-page]") && print(), { signal });
}

/** Prints one part of the page, under the page's title and edition. @param {HTMLElement} part */
export function printOnly(part) {
  for (let kept = part; kept.parentElement && kept.tagName !== "MAIN"; kept = kept.parentElement) {
    for (const sibling of kept.parentElement.children) {
      const isTitle = sibling.matches("h1, summary, :has(> h1)");
      if (sibling !== kept && !isTitle) sibling.classList.add("print-omitted");
    }
  }
  print();
}
