/** A defined term opens its meaning in place: ours, then the official one. */

import { element } from "../element.js";
import { siteRoot } from "../site.js";
import { opensCard } from "./dialog.js";
import { caption, fromHtml, placeOf, wordingOf } from "./pieces.js";

/** @param {AbortSignal} signal */
export function setUpTerms(signal) {
  opensCard(
    "a.term[data-cite]",
    ({ dataset: { cite = "" }, textContent }) => ({
      cite,
      content: (piece) => definition(piece, cite, textContent ?? ""),
    }),
    signal,
  );
}

/** @param {import("./pieces.js").Piece} piece @param {string} cite @param {string} words As they stand in the text. */
function definition(piece, cite, words) {
  const terms = piece.terms?.[cite] ?? [];
  // Where one provision defines several terms, the longest that these words begin with.
  const [term = terms[0]] = terms
    .filter(({ name }) => lettersOf(words).startsWith(lettersOf(name)))
    .sort((a, b) => b.name.length - a.name.length);
  const link = element("a", { href: siteRoot + piece.provisions[cite].url }, placeOf(piece, cite));
  return {
    title: term?.name ?? words,
    body: [
      element("p", { class: "small" }, "Defined in ", link),
      ...(term ? [caption("In our words, not the law"), fromHtml(term.meaning)] : []),
      ...(piece.official ? [caption("Official definition"), wordingOf(piece.official, cite)] : []),
    ],
  };
}

/** @param {string} text */
function lettersOf(text) {
  return text.toLowerCase().replace(/[^a-z]/g, "");
}
