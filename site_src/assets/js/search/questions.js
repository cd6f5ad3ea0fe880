/** Matches a question, in the reader's own words, to the pages that are known to answer one like it. */

import { keyOf, wordsOf } from "./words.js";

/**
 * @typedef {object} Questions As builder/questions.py writes them.
 * @property {Record<string, string>} words By everyday word, the one that the questions use.
 * @property {Record<string, string[]>} pages By address.
 */

// Too common to search the law for, but they tell "when do I pay" from "who pays".
const ASKING = new Set(["when", "who", "why", "much", "where"]);
const FILLER = new Set(
  `about am any been did get got had has have he her his im just know ll m need our please re she should so some t tell us
   their them there they want were would you your`.split(/\s+/),
);
const WEIGHT_OF_UNKNOWN_WORD = 1.5;
const SHARE_OF_BEST_QUESTION = 0.6;
const LEAST_SCORE = 0.3;
const LEAST_SHARE_OF_BEST = 0.7;
const MOST_ANSWERS = 3;

export class Answers {
  /** @type {Map<string, string>} */
  #synonyms;
  /** @type {{url: string, questions: Set<string>[], keys: Set<string>}[]} */
  #pages;
  /** @type {Map<string, number>} A word tells more, the fewer pages it leads to. */
  #weights = new Map();

  /** @param {Questions} questions */
  constructor({ words, pages }) {
    this.#synonyms = new Map(Object.entries(words).map(([word, usual]) => [keyOf(word), keyOf(usual)]));
    this.#pages = Object.entries(pages).map(([url, texts]) => {
      const questions = texts.map((text) => this.#keysOf(wordsOf(text)));
      return { url, questions, keys: new Set(questions.flatMap((each) => [...each])) };
    });
    for (const key of new Set(this.#pages.flatMap(({ keys }) => [...keys]))) {
      const count = this.#pages.filter(({ keys }) => keys.has(key)).length;
      this.#weights.set(key, Math.log(1 + this.#pages.length / count) * (ASKING.has(key) ? 0.7 : 1));
    }
  }

  /** @param {string} word */
  knows(word) {
    return [...this.#keysOf([word])].every((key) => this.#weights.has(key));
  }

  /** Whether it stands for another word, as "holiday" does. @param {string} key */
  isEveryday(key) {
    return this.#synonyms.has(key);
  }

  /** The addresses that answer it, best first. @param {string[]} words */
  find(words) {
    const asked = this.#keysOf(words);
    const whole = this.#sum(asked);
    /** @param {Set<string>} keys */
    const shared = (keys) => this.#sum([...asked].filter((key) => keys.has(key)));
    const scored = this.#pages
      .map(({ url, questions, keys }) => {
        const likeness = Math.max(...questions.map((each) => shared(each) / Math.sqrt(whole * this.#sum(each))));
        return {
          url,
          score: SHARE_OF_BEST_QUESTION * likeness + ((1 - SHARE_OF_BEST_QUESTION) * shared(keys)) / whole,
        };
      })
      .filter(({ score }) => score >= LEAST_SCORE)
      .sort((a, b) => b.score - a.score);
    return scored
      .filter(({ score }) => score >= LEAST_SHARE_OF_BEST * scored[0].score)
      .slice(0, MOST_ANSWERS)
      .map(({ url }) => url);
  }

  /** @param {Iterable<string>} keys */
  #sum(keys) {
    return [...keys].reduce((sum, key) => sum + (this.#weights.get(key) ?? WEIGHT_OF_UNKNOWN_WORD), 0);
  }

  /** @param {string[]} words */
  #keysOf(words) {
    const keys = words
      .map((word) => word.toLowerCase())
      .filter((word) => !FILLER.has(word))
      .map((word) => (ASKING.has(word) ? word : keyOf(word)));
    return new Set(keys.filter(Boolean).map((key) => this.#synonyms.get(key) ?? key));
  }
}

/** Whether it reads as a sentence, where a few terms would be meant exactly. @param {string} query */
export function isQuestion(query) {
  return /\?|\b(?:how|what|whats|when|who|why|where|which|can|do|does|is|are|should|will|i|my|we|our|me)\b/i.test(
    query,
  );
}
