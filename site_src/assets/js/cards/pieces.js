/** What the build wrote about each section, loaded one section at a time, and its wording as elements. */

import { all } from "../dom.js";
import { element } from "../element.js";
import { config, loadScript, siteRoot } from "../site.js";

/**
 * @typedef {object} Piece As builder/previews.py writes it. Its HTML links from the top of the site.
 * @property {string} document
 * @property {string} source The document as a lawyer cites it.
 * @property {string} title
 * @property {string} [summary]
 * @property {string[]} [contents]
 * @property {Record<string, {label: string, pinpoint: string, url: string}>} provisions
 * @property {Record<string, {name: string, meaning: string}[]>} [terms]
 * @property {string} [official]
 * @property {{cites: string[], html: string}[]} [blocks]
 */

/** @param {string} cite @returns {Promise<Piece>} */
export async function pieceFor(cite) {
  const [unit] = cite.split("(");
  await loadScript(`${config.assets}previews/${unit.replaceAll(":", "-")}.js`);
  return crownsharePreviews[unit];
}

/** @param {Piece} piece @param {string} cite */
export function placeOf(piece, cite) {
  return [piece.document, piece.provisions[cite].label].filter(Boolean).join(", ");
}

/** The build's own HTML, made fit to stand on any page. @param {string} html */
export function fromHtml(html) {
  const holder = element("div");
  holder.innerHTML = html;
  for (const each of all(holder, ".amendment, .cross-heading, details.raw")) each.remove();
  for (const each of all(holder, "[id]")) each.removeAttribute("id");
  for (const each of all(holder, "[role=region]")) each.setAttribute("role", "group");
  for (const marker of all(holder, "a.marker"))
    marker.replaceWith(element("b", { class: "marker" }, ...marker.childNodes));
  for (const heading of all(holder, "h3, h4, h5, h6")) {
    heading.replaceWith(element("p", { class: "official-heading" }, ...heading.childNodes));
  }
  for (const link of all(holder, "a[data-cite], a:not([rel])")) {
    link.setAttribute("href", siteRoot + link.getAttribute("href"));
  }
  return holder;
}

/** A provision under the words that lead into it, without the clauses beside it. @param {string} html @param {string} cite */
export function wordingOf(html, cite) {
  const section = fromHtml(html);
  const provisions = all(section, ".provision");
  const target = provisions.find((each) => each.dataset.cite === cite) ?? provisions[0];
  if (target !== provisions[0]) {
    target.classList.add("cited");
    const heading = section.querySelector(":scope > .provision > .official-heading:first-child");
    if (!heading?.querySelector(".marker")) heading?.remove();
  }
  for (const other of provisions.filter((each) => !each.contains(target) && !target.contains(each))) {
    if (other.previousElementSibling?.matches(".omitted")) other.remove();
    else other.replaceWith(element("p", { class: "omitted", "data-editorial": "" }, "…"));
  }
  return element("div", { class: "official", "data-official": "" }, ...section.childNodes);
}

/** @param {string} text */
export function caption(text) {
  return element("p", { class: "card-caption" }, text);
}
