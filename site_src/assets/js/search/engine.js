/** Finds and ranks the places that match some words. */

import MiniSearch from "minisearch";
import { Answers, isQuestion } from "./questions.js";
import { isLikelySlip, mostEdits, withNeighboursSwapped } from "./slips.js";
import { keyOf, keysOf, wordsOf } from "./words.js";

/**
 * @typedef {[kind: string, text: string, heading: string, url: string, label: string, weight: number]} PassageRow
 * @typedef {object} Index As builder/search.py writes it.
 * @property {Record<string, string>} kinds
 * @property {Record<string, {name: string, province: string, source: string}>} documents
 * @property {[url: string, title: string, label: string, documents: string[], passages: PassageRow[]][]} places
 * @property {import("./questions.js").Questions} questions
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
const MATCHES_BEFORE_ANSWERS = 4;
const SHORTEST_PREFIX_OF_KNOWN_WORD = 6;

export class Engine {
  /** @type {Passage[]} */
  #passages = [];
  /** @type {Map<string, {word: string, count: number}>} By key: one way that it is written, and how often it occurs. */
  #vocabulary = new Map();
  #answers = new Answers({ words: {}, pages: {} });
  #index = new MiniSearch({
    fields: Object.keys(BOOSTS),
    tokenize: (text) => this.#learn(wordsOf(text)),
    processTerm: keyOf,
    searchOptions: { boost: BOOSTS, tokenize: (key) => [key], processTerm: (key) => key },
  });

  /** Indexes in short bursts, so that typing is not held up. @param {Index} index */
  async load(index) {
    this.#answers = new Answers(index.questions);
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
    const typed = wordsOf(query.replace(/\b(?:means?|stands? for)\W*$/i, "") || query).map((word) => ({
      word,
      ...this.#resolve(word),
    }));
    const words = typed.filter(({ key }) => key);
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
    const matches = this.#rank(complete.length ? complete : find("OR"), spaced(keys));
    const urls = quoted.length ? [] : this.#answers.find(typed.map(({ word, meant }) => meant ?? word));
    const answers = urls.flatMap((url) => {
      const passage = this.#passages.find((each) => each.place.url === url && isWanted(each));
      return passage ? { place: passage.place, passages: [passage], keys: new Set(keys), score: 0 } : [];
    });
    // Terms that the site itself uses keep their best matches first.
    const isTerms = !isQuestion(query) && complete.length && !keys.some((key) => this.#answers.isEveryday(key));
    /** @param {Result} result */
    const definesIt = ({ passages: [{ kind, heading }] }) => kind === "term" && `${keysOf(heading)}` === `${keys}`;
    const lead = isTerms ? matches.slice(0, MATCHES_BEFORE_ANSWERS) : matches.filter(definesIt).slice(0, 2);
    const results = [...lead, ...answers, ...matches];
    const places = results.map(({ place }) => place);
    return {
      results: results.filter(({ place }, at) => places.indexOf(place) === at),
      corrections: words.flatMap(({ word, meant }) => (meant ? `“${meant}” for “${word}”` : [])),
      isPartial: !complete.length && !answers.length,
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
   * @returns {{key: string, prefix: boolean, meant?: string}}
   */
  #resolve(word) {
    const key = keyOf(word);
    if (!key || /\d/.test(key)) return { key, prefix: false };
    if (this.#vocabulary.has(key)) return { key, prefix: key.length >= SHORTEST_PREFIX_OF_KNOWN_WORD };
    if (this.#answers.knows(word)) return { key, prefix: false };
    if (this.#index.search(key, { prefix: true }).length) return { key, prefix: true };
    for (let fuzzy = 1; fuzzy <= mostEdits(word); fuzzy++) {
      const near = this.#index.search(key, { fuzzy }).flatMap(({ terms }) => terms);
      const [best] = [
        ...near.filter((each) => isLikelySlip(word, key, each)),
        ...withNeighboursSwapped(word).map(keyOf),
      ]
        .flatMap((each) => (each && this.#vocabulary.get(each)) || [])
        .sort((a, b) => b.count - a.count);
      if (best) return { key: keyOf(best.word), prefix: false, meant: best.word.toLowerCase() };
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
