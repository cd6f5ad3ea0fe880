/** MathML does not wrap, so a formula that is wider than its column is broken into lines at its operators. */

import { all } from "./dom.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";
const BREAKS_BEFORE = /^[=+−×·÷-]$/;
/** What the lines' own table, and the brackets or bar around them, take. */
const SLACK = 12;

/** @param {AbortSignal} signal */
export function setUpFormulas(signal) {
  /** @type {Map<Element, Node>} Each formula that has been broken, as it was. */
  const whole = new Map();
  /** @type {Map<Element, number>} */
  const widths = new Map();
  /** @param {Element} box */
  const fit = (box) => {
    const original = whole.get(box);
    if (original) box.replaceChildren(original.cloneNode(true));
    const math = box.querySelector("math");
    if (!math || box.scrollWidth <= box.clientWidth + 1) return;
    whole.set(box, original ?? math.cloneNode(true));
    narrow(math, box.clientWidth - SLACK);
  };
  const observer = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const isChanged = widths.get(target) !== contentRect.width;
      widths.set(target, contentRect.width);
      // Changing a box's height while its size is being reported is an error.
      if (isChanged) requestAnimationFrame(() => fit(target));
    }
  });
  for (const box of all(document, ".formula")) observer.observe(box);
  signal.addEventListener("abort", () => observer.disconnect());
}

/** @param {Element[]} run Side by side. */
function widthOf(run) {
  return run[run.length - 1].getBoundingClientRect().right - run[0].getBoundingClientRect().left;
}

/** @param {Element} part @param {number} room */
function narrow(part, room) {
  for (const phrase of all(part, ":scope > mtext")) {
    if (widthOf([phrase]) < room / 2) continue;
    phrase.replaceWith(
      ...((phrase.textContent ?? "").match(/\s*\S+\s*/g)?.map((word) => mathElement("mtext", word)) ?? []),
    );
  }
  const children = [...part.children];
  for (const child of children) if (widthOf([child]) > room - SLACK) narrow(child, room - SLACK);
  if (!part.matches("math, mrow") || children.length < 2 || widthOf(children) <= room) return;
  /** @type {Element[][]} */
  const lines = [];
  for (const term of termsOf(children, room, 0)) {
    const line = lines.at(-1);
    if (line && widthOf([...line, ...term]) <= room) line.push(...term);
    else lines.push(term);
  }
  if (lines.length < 2) return;
  const table = mathElement(
    "mtable",
    ...lines.map((line) => mathElement("mtr", mathElement("mtd", mathElement("mrow", ...line)))),
  );
  table.setAttribute("displaystyle", "true");
  part.append(table);
}

/** Splits outside brackets first, and inside them only what still does not fit. @param {Element[]} run @param {number} room @param {number} level @returns {Element[][]} */
function termsOf(run, room, level) {
  /** @type {Element[][]} */
  const terms = [[]];
  let depth = 0;
  for (const each of run) {
    const sign = each.matches("mo") ? (each.textContent ?? "") : "";
    depth += Number(/^[([{]$/.test(sign)) - Number(/^[)\]}]$/.test(sign));
    const canBreak = (BREAKS_BEFORE.test(sign) && depth <= level) || (level > 1 && each.matches("mtext"));
    if (canBreak && terms[terms.length - 1].length) terms.push([]);
    terms[terms.length - 1].push(each);
  }
  return terms.flatMap((term) => (level < 3 && widthOf(term) > room ? termsOf(term, room, level + 1) : [term]));
}

/** @param {string} name @param {...(Element | string)} children */
function mathElement(name, ...children) {
  const made = document.createElementNS(MATHML, name);
  made.append(...children);
  return made;
}
