/** Search results as elements, and the sentence that announces them. */

import { element } from "../element.js";
import { locateWords } from "./words.js";

/** @import { Found, Index, Passage, Result } from "./engine.js" */
/** @import { Jump } from "./citations.js" */

const SNIPPET_WORDS = 32;
const WORDS_BEFORE_MATCH = 6;
const MOST_SNIPPETS = 3;

/** @param {Result} result @param {Index} index */
export function resultItem({ place, passages, keys }, index) {
  const [best] = passages;
  const isSection = best.kind === "guide" || best.kind === "official";
  const where = [index.documents[place.documents[0]]?.name, place.label].filter(Boolean).join(", ");
  const url = best.kind === "official" && !best.heading ? best.url : place.url;
  const quoted = isSection ? varied(passages) : [best];
  return element(
    "li",
    {},
    element("h2", {}, element("a", { href: url }, ...highlighted(place.title, keys))),
    element(
      "p",
      { class: "small" },
      isSection ? "" : element("span", { class: "tag" }, index.kinds[best.kind]),
      ` ${where}`,
    ),
    ...quoted.map((passage) => {
      const text = passage.text || (passage.heading === place.title ? "" : passage.heading);
      const words = element("span", passage.kind === "official" ? { "data-official": "" } : {}, ...snippet(text, keys));
      const name = [index.kinds[passage.kind], passage.label].filter(Boolean).join(", ");
      const source = isSection && place.label ? element("a", { href: passage.url }, name) : "";
      return text && element("p", { class: "snippet" }, source, " ", words);
    }),
  );
}

/** The best passages, with at most one from the guide. @param {Passage[]} passages */
function varied(passages) {
  const guide = passages.find(({ kind }) => kind === "guide");
  return passages.filter((each) => each === guide || each.kind !== "guide").slice(0, MOST_SNIPPETS);
}

/** @param {Jump} jump @param {Index} index */
export function jumpList({ targets }, index) {
  const items = targets.map(({ url, label, title, document }) =>
    element(
      "li",
      {},
      element("a", { href: url }, `${index.documents[document].name}, ${label}`),
      element("p", {}, title),
    ),
  );
  return element("ul", { class: "cards", "aria-label": "Provisions with this citation" }, ...items);
}

/** @param {Jump | null} jump @param {Found | null} found @param {boolean} isFiltered */
export function announcement(jump, found, isFiltered) {
  const sentences = [];
  if (jump?.isNearest) sentences.push("There is no such clause. The nearest provision is below.");
  else if (jump && !jump.targets.length)
    sentences.push(`No provision ${isFiltered ? "within these filters" : "on this site"} has this citation.`);
  else if (jump && jump.targets.length > 1)
    sentences.push(`${jump.targets.length} provisions have this citation. Choose one.`);
  else if (jump) sentences.push(`1 provision has this citation.${jump.isCertain ? " Press Enter to go to it." : ""}`);
  const count = found?.results.length;
  if (found && count) {
    const results = `${count} result${count === 1 ? "" : "s"}`;
    sentences.push(found.isPartial ? `Nothing has all of these words. ${results} with some of them.` : `${results}.`);
    if (found.corrections.length) sentences.push(`Reading ${found.corrections.join(" and ")}.`);
  } else if (!jump) {
    sentences.push(`No results. Try other words${isFiltered ? ", or widen the filters" : ""}.`);
  }
  return sentences.join(" ");
}

/** The run of words that holds the most different matches. @param {string} text @param {Set<string>} keys */
function snippet(text, keys) {
  const words = locateWords(text);
  let [first, most] = [0, 0];
  for (const [at, { key }] of words.entries()) {
    if (!keys.has(key)) continue;
    const from = Math.max(0, Math.min(at - WORDS_BEFORE_MATCH, words.length - SNIPPET_WORDS));
    const matched = new Set(
      words.slice(from, from + SNIPPET_WORDS).flatMap((word) => (keys.has(word.key) ? word.key : [])),
    );
    if (matched.size > most) [first, most] = [from, matched.size];
  }
  const isCut = first + SNIPPET_WORDS < words.length;
  const shown = text.slice(first && words[first].start, isCut ? words[first + SNIPPET_WORDS].start : undefined);
  return [first ? "… " : "", ...highlighted(shown, keys), isCut ? "…" : ""];
}

/** @param {string} text @param {Set<string>} keys */
function highlighted(text, keys) {
  const pieces = [];
  let done = 0;
  for (const { key, start, end } of locateWords(text)) {
    if (!keys.has(key)) continue;
    pieces.push(text.slice(done, start), element("mark", {}, text.slice(start, end)));
    done = end;
  }
  return [...pieces, text.slice(done)];
}
