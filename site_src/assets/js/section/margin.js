/** Draws a case into the law: a figure beside each clause that it used, and the rows and definitions that applied. */

import { patch } from "../calculator/patch.js";
import { all, one } from "../dom.js";
import { element } from "../element.js";
import { sectionOf } from "./steps.js";

/** @import { Step, Worked } from "./steps.js" */

const MOST_FIGURES_AT_A_CLAUSE = 5;
const MOST_CLAUSES_LISTED = 8;

/** As builder/citations.py makes it. @param {string} cite */
function anchorOf(cite) {
  return cite
    .replace(/^[^:]*:/, "")
    .replace(/[:(]/g, "-")
    .replaceAll(")", "");
}

export class Margin {
  #page;
  #clauses;
  /** @type {Map<string, {note: HTMLElement, drawn: string}>} */
  #notes = new Map();
  /** @type {Set<Element>} */
  #lit = new Set();
  #drawnPath = "";
  #hasMargin = false;

  /** @param {HTMLElement} page */
  constructor(page) {
    this.#page = page;
    this.#clauses = one(page, "[data-clauses]");
    this.fit();
  }

  /** Call when the column's width may have changed. The stylesheet decides whether there is room for a margin. */
  fit() {
    const hasMargin = getComputedStyle(this.#clauses).paddingRight !== "0px";
    if (hasMargin === this.#hasMargin) return;
    this.#hasMargin = hasMargin;
    for (const { note } of this.#notes.values()) this.#place(note);
  }

  /** @param {Worked} worked @param {number} [chosen] The place of a step that must be among those shown. */
  draw(worked, chosen) {
    /** @type {Map<string, Step[]>} */
    const byClause = new Map();
    for (const step of worked.steps.filter(({ cite }) => sectionOf(cite) === this.#page.dataset.page)) {
      byClause.set(step.cite, [...(byClause.get(step.cite) ?? []), step]);
    }
    for (const [cite, { note }] of this.#notes) {
      if (byClause.has(cite)) continue;
      note.remove();
      this.#notes.delete(cite);
    }
    for (const [cite, steps] of byClause) this.#drawNote(cite, steps, worked, chosen);
    // Most keystrokes change figures, and not which clauses and rows were used.
    const path = JSON.stringify([worked.whose, worked.from, worked.steps.map(({ cite, row }) => [cite, row])]);
    if (path === this.#drawnPath) return;
    this.#drawnPath = path;
    this.#light([...[...byClause.keys()].flatMap((cite) => this.#litBy(cite)), ...this.#rowsUsed(worked)]);
    this.#drawKey(worked);
  }

  /** @param {string} cite @param {Step[]} steps @param {Worked} worked @param {number} [chosen] */
  #drawNote(cite, steps, worked, chosen) {
    const attributes = { class: "figure-note", "data-figure": cite, "data-editorial": "" };
    const held = this.#notes.get(cite) ?? { note: this.#place(element("div", attributes)), drawn: "" };
    this.#notes.set(cite, held);
    const wanted = JSON.stringify([steps, worked.whose, chosen]);
    // Patching keeps the focus on a figure.
    if (wanted !== held.drawn) patch(held.note, element("div", {}, ...noteContent(steps, worked, chosen)).innerHTML);
    held.drawn = wanted;
  }

  /** In a margin a figure starts level with its clause. Without one, it follows the clause's words. @param {HTMLElement} note */
  #place(note) {
    const landing = this.#landing(note.dataset.figure ?? "");
    if (!landing) this.#clauses.prepend(note);
    else if (this.#hasMargin) placeBeside(note, landing);
    else placeBelow(note, landing);
    return note;
  }

  /** The clause itself, or the block of the guide that explains it. @param {string} cite */
  #landing(cite) {
    const target = document.getElementById(anchorOf(cite));
    if (!target || !this.#clauses.contains(target)) return null;
    return target.matches(".anchor") ? target.closest("tr, dt, li, p, h3, h4") : target;
  }

  /** A clause, and the term of the definition that it is part of. @param {string} cite */
  #litBy(cite) {
    const lineage = [...cite.matchAll(/\)/g)].map(({ index }) => cite.slice(0, index + 1));
    return lineage.flatMap((each) => {
      const landing = this.#landing(each);
      const isDefinition = landing?.matches("dt") || landing?.querySelector(":scope > p dfn");
      return landing && (isDefinition || (each === cite && landing.matches(".provision, tr"))) ? [landing] : [];
    });
  }

  /** @param {Worked} worked */
  #rowsUsed({ steps }) {
    const rows = this.#clauses.querySelector("tbody")?.rows;
    return steps
      .filter(({ cite, row }) => row && sectionOf(cite) === this.#page.dataset.rowsOf)
      .flatMap(({ row }) => rows?.[row - 1] ?? []);
  }

  /** @param {Element[]} used */
  #light(used) {
    const lit = new Set(used);
    for (const each of new Set([...this.#lit, ...lit])) {
      if (lit.has(each) === this.#lit.has(each)) continue;
      each.toggleAttribute("data-used", lit.has(each));
      if (each.matches("tr")) each.ariaCurrent = lit.has(each) ? "true" : null;
    }
    this.#lit = lit;
  }

  /** Says whose figures these are, and lists their clauses, which may be far down. @param {Worked} worked */
  #drawKey(worked) {
    const section = this.#page.dataset.page ?? "";
    const inOrder = all(this.#clauses, "[data-figure]").map((note) => note.dataset.figure ?? "");
    const clauses = inOrder.filter((cite) => cite !== section);
    const links = clauses
      .slice(0, MOST_CLAUSES_LISTED)
      .flatMap((cite) => [" ", element("a", { href: `#${anchorOf(cite)}` }, cite.slice(section.length))]);
    const more = clauses.length > MOST_CLAUSES_LISTED ? ` and ${clauses.length - MOST_CLAUSES_LISTED} more` : "";
    const whose = `${worked.whose}${worked.from ? ` (from ${worked.from})` : ""}`;
    const words = inOrder.length
      ? `Shaded figures are ours, worked for ${whose}${links.length ? ", at" : "."}`
      : `We have shaded the row that applies to ${whose}.`;
    const content = inOrder.length || this.#lit.size ? [words, ...links, more] : [];
    one(this.#page, "[data-figures-key]").replaceChildren(...content);
  }
}

/** @param {Step[]} steps @param {Worked} worked @param {number} [chosen] */
function noteContent(steps, worked, chosen) {
  const isAlike = (/** @type {Step} */ a, /** @type {Step} */ b) => a.label === b.label && a.value === b.value;
  const isUniform = steps.every((step) => isAlike(step, steps[0]));
  const distinct = steps.filter(
    (step) => step === steps.find((other) => isAlike(step, other) && (isUniform || other.group === step.group)),
  );
  const shown = distinct.filter((step, place) => place < MOST_FIGURES_AT_A_CLAUSE || step.place === chosen);
  const hasGroups = new Set(distinct.map((step) => step.group)).size > 1;
  const groupName = withoutCommonWords(distinct);
  const button = (/** @type {Step} */ step, /** @type {(Node | string)[]} */ ...content) =>
    element("button", { type: "button", "data-step": String(step.place), title: step.working }, ...content);
  const lines = shown.flatMap((step, place) => {
    if (!hasGroups) return button(step, element("span", {}, step.label), " ", element("b", {}, step.value));
    const heading = step.label === shown[place - 1]?.label ? [] : [element("span", {}, step.label)];
    return [...heading, button(step, element("span", {}, groupName(step)), " ", element("b", {}, step.value))];
  });
  const left = distinct.filter((step) => !shown.includes(step));
  return [
    element("small", {}, `Ours, for ${worked.whose}`),
    ...lines,
    ...(left.length ? [button(left[0], `${left.length} more in the working`)] : []),
  ];
}

/** "Royalty year 2012" and "Royalty year 2013" are told apart by their years. @param {Step[]} steps */
function withoutCommonWords(steps) {
  const names = steps.map(({ group }) => group.split(" "));
  const common = names[0].findIndex((word, at) => names.some((name) => name[at] !== word || name.length === at + 1));
  return (/** @type {Step} */ { group }) => group.split(" ").slice(Math.max(common, 0)).join(" ");
}

/** @param {Element} note @param {Element} landing */
function placeBeside(note, landing) {
  const lead = landing.querySelector(":scope > :not(.lone-marker) > .marker")?.parentElement;
  if (lead) lead.before(note);
  else if (landing.matches(".provision, dt, li")) landing.prepend(note);
  else (landing.closest(".scroll") ?? landing).before(note);
}

/** @param {Element} note @param {Element} landing */
function placeBelow(note, landing) {
  if (landing.matches(".provision, dt, li")) {
    const holder = (landing.matches("dt") && landing.nextElementSibling) || landing;
    const isLeadIn = !holder.querySelector(":scope > .lone-marker");
    holder.insertBefore(
      note,
      holder.querySelector(`:scope > :is(.reading, .amendment${isLeadIn ? ", .provision" : ""})`),
    );
  } else {
    const block = landing.closest(".scroll") ?? landing;
    (block.nextElementSibling?.matches(".formula") ? block.nextElementSibling : block).after(note);
  }
}
