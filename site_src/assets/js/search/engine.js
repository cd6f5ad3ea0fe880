/** Finds and ranks the places that match some words. */

import MiniSearch from "minisearch";
import { keyOf, keysOf, wordsOf } from "./words.js";

/**
 * @typedef {[kind: string, text: string, heading: string, url: string, label: string, weight: number]} PassageRow
 * @typedef {object} Index As builder/search.py writes it.
 * @property {Record<string, string>} kinds
 * @property {Record<string, {name: string, province: string, source: string}>} documents
 * @property {[url: string, title: string, label: string, documents: string[], passages: PassageRow[]][]} places
 * @property {[cite: string, url: string, label: string, title: string][]} provisions
 *
 * @typedef {{url: string, title: string, label: string, documents: string[]}} Place
 * @typedef {{place: Place, kind: string, text: string, heading: string, url: string, label: string, weight: number}} Passage
 * @typedef {{place: Place, passages: Passage[], keys: Set<string>, score: number}} Result
 * @typedef {{results: Result[], corrections: string[], isPartial: boolean}} Found
 * @typedef {{query: string, document: string, kind: string}} Request
 */

const BOOSTS = { heading: 2.5, text: 1, around: 0.35 };
const PHRASE_IN_TEXT = 1.7;
const PHRASE_IN_HEADING = 2;
const WHOLE_HEADING = 3;
const SHARE_OF_FURTHER_PASSAGES = [1, 0.25, 0.1];
const SHORTEST_PREFIX_OF_KNOWN_WORD = 6;

export class Engine {
  /** @type {Passage[]} */
  #passages = [];
  /** @type {Map<string, {word: string, count: number}>} By key: one way that it is written, and how often it occurs. */
  #vocabulary = new Map();
  #index = new MiniSearch({
    fields: Object.keys(BOOSTS),
    tokenize: (text) => this.#learn(wordsOf(text)),
    processTerm: keyOf,
    searchOptions: { boost: BOOSTS, tokenize: (key) => [key], processTerm: (key) => key },
  });

  /** Indexes in short bursts, so that typing is not held up. @param {Index} index */
  async load(index) {
    for (const [url, title, label, documents, rows] of index.places) {
      const place = { url, title, label, documents };
      for (const [kind, text, heading, own, ownLabel, weight] of rows) {
        this.#passages.push({ place, kind, text, heading, url: own || url, label: ownLabel, weight });
      }
    }
    const records = this.#passages.map(({ place, heading, text }, id) => {
      const provinces = new Set(place.documents.map((each) => index.documents[each].province));
      return { id, heading, text, around: [place.title, ...provinces].join(" ") };
    });
    await this.#index.addAllAsync(records, { chunkSize: 250 });
  }

  /** @param {Request} request @returns {Found} */
  search({ query, document, kind }) {
    const words = wordsOf(query)
      .filter(keyOf)
      .map((word) => this.#resolve(word));
    const keys = words.map(({ key }) => key);
    const quoted = [...query.matchAll(/["“]([^"“”]+)["”]/g)].map(([, phrase]) => spaced(keysOf(phrase)));
    /** @param {Passage} passage */
    const isWanted = ({ place, kind: ownKind, heading, text }) =>
      (!document || place.documents.includes(document)) &&
      (!kind || ownKind === kind) &&
      quoted.every((phrase) => [heading, text].some((each) => spaced(keysOf(each)).includes(phrase)));
    const queries = words.map(({ key, prefix }) => ({ queries: [key], prefix }));
    /** @param {"AND" | "OR"} combineWith */
    const find = (combineWith) =>
      this.#index.search({ queries, combineWith }).filter(({ id }) => isWanted(this.#passages[id]));
    const complete = find("AND");
    return {
      results: this.#rank(complete.length ? complete : find("OR"), spaced(keys)),
      corrections: words.flatMap(({ correction }) => correction ?? []),
      isPartial: !complete.length,
    };
  }

  /** @param {string[]} words */
  #learn(words) {
    for (const word of words) {
      const known = this.#vocabulary.get(keyOf(word));
      if (!known) this.#vocabulary.set(keyOf(word), { word, count: 1 });
      else Object.assign(known, { word: word.length < known.word.length ? word : known.word, count: known.count + 1 });
    }
    return words;
  }

  /**
   * A word that the site uses is taken as typed, then as the start of a word, and only then as a slip.
   * A figure is never corrected.
   * @param {string} word
   * @returns {{key: string, prefix: boolean, correction?: string}}
   */
  #resolve(word) {
    const key = keyOf(word);
    if (/\d/.test(key)) return { key, prefix: false };
    if (this.#vocabulary.has(key)) return { key, prefix: key.length >= SHORTEST_PREFIX_OF_KNOWN_WORD };
    if (this.#index.search(key, { prefix: true }).length) return { key, prefix: true };
    for (let fuzzy = 1; fuzzy <= Math.min(2, word.length - 3); fuzzy++) {
      const near = new Set(this.#index.search(key, { fuzzy }).flatMap(({ terms }) => terms));
      for (const swapped of withNeighboursSwapped(word)) near.add(keyOf(swapped));
      const [best] = [...near]
        .flatMap((each) => (each && this.#vocabulary.get(each)) || [])
        .sort((a, b) => b.count - a.count);
      if (best)
        return { key: keyOf(best.word), prefix: false, correction: `“${best.word.toLowerCase()}” for “${word}”` };
    }
    return { key, prefix: false };
  }

  /** @param {import("minisearch").SearchResult[]} hits @param {string} phrase */
  #rank(hits, phrase) {
    const scored = hits
      // A passage is no match merely because its section's title is.
      .filter(({ match }) => Object.values(match).some((fields) => fields.some((field) => field !== "around")))
      .map(({ id, score, terms }) => {
        const passage = this.#passages[id];
        return { passage, terms, score: score * passage.weight * closeness(passage, phrase) };
      })
      .sort((a, b) => b.score - a.score);
    /** @type {Map<Place, Result>} */
    const results = new Map();
    for (const { passage, terms, score } of scored) {
      const { place } = passage;
      const result = results.get(place) ?? { place, passages: [], keys: new Set(), score: 0 };
      results.set(place, result);
      result.score += score * (SHARE_OF_FURTHER_PASSAGES[result.passages.length] ?? 0);
      result.passages.push(passage);
      for (const term of terms) result.keys.add(term);
    }
    return [...results.values()].sort((a, b) => b.score - a.score);
  }
}

/** @param {string[]} keys */
function spaced(keys) {
  return ` ${keys.join(" ")} `;
}

/** Words count for more when they stand together, and most when they are the whole heading. @param {Passage} passage @param {string} phrase */
function closeness({ heading, text }, phrase) {
  const inHeading = spaced(keysOf(heading));
  if (inHeading === phrase) return WHOLE_HEADING;
  if (!phrase.trim().includes(" ")) return 1;
  if (inHeading.includes(phrase)) return PHRASE_IN_HEADING;
  return spaced(keysOf(text)).includes(phrase) ? PHRASE_IN_TEXT : 1;
}

/** The commonest slip, which edit distance counts as two. @param {string} word */
function withNeighboursSwapped(word) {
  return [...word.slice(1)].map((letter, at) => word.slice(0, at) + letter + word[at] + word.slice(at + 2));
}
