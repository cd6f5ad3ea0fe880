/**
 * What pages and the service worker agree on. A page of one edition may hear the worker of the next, so only add to it.
 *
 * @typedef {"network" | "missing" | "altered" | "full" | "blocked" | "stopped"} Cause
 * @typedef {object} Report Sent by a worker to every page of its site.
 * @property {string} build
 * @property {"storing" | "kept" | "incomplete" | "failed"} state
 * @property {number} [percent]
 * @property {Cause} [cause]
 * @property {string} [path] The file that failed.
 * @typedef {"check" | "repair" | "stop" | "stay"} Order Sent by a page to a worker. "stay" only keeps it awake.
 */

/** Names the channel and starts each cache's name. No address holds a space, so none starts another's. @param {string} scope */
export const nameFor = (scope) => `crownshare ${scope} `;

/** This site's caches, and not those of another copy on the same origin. @param {string} scope */
export async function cacheNames(scope) {
  return (await caches.keys()).filter((name) => name.startsWith(nameFor(scope)));
}
