/** Answers a request with what the search page should show. This is the part that loads on first use. */

import { citationFinder } from "./citations.js";
import { Engine } from "./engine.js";
import { announcement, jumpList, resultItem } from "./results.js";

/**
 * @typedef {object} Answer
 * @property {string} status
 * @property {string} [destination] The one provision that the query cites.
 * @property {HTMLElement} [choices]
 * @property {(() => HTMLElement)[]} items Each makes one result, best first.
 */

/** @param {import("./engine.js").Index} index */
export function searcher(index) {
  const findCitation = citationFinder(index);
  const engine = new Engine();
  /** @type {Promise<void> | undefined} A citation needs no index of words. */
  let indexed;

  /** @param {import("./engine.js").Request} request @returns {Promise<Answer>} */
  return async (request) => {
    const jump = findCitation(request.query, request.document);
    let found = null;
    if (!jump?.isCertain && !jump?.isNearest) {
      indexed ??= engine.load(index);
      await indexed;
      found = engine.search(request);
    }
    return {
      status: announcement(jump, found, Boolean(request.document || request.kind)),
      destination: jump?.isCertain && jump.targets.length === 1 ? jump.targets[0].url : undefined,
      choices: jump?.targets.length ? jumpList(jump, index) : undefined,
      items: (found?.results ?? []).map((result) => () => resultItem(result, index)),
    };
  };
}
