/** The search boxes, and the search page, whose fragment holds the query: search.html#q=due+date&in=sk-crown. */

import { all, messageOf, one } from "../dom.js";
import { element } from "../element.js";
import { remember, visit } from "../navigation.js";
import { config, loadScript, siteRoot } from "../site.js";

/** @import { Answer } from "./searcher.js" */

const LONGEST_QUERY = 300;
const PAUSE_IN_TYPING_MS = 180;
const RESULTS_AT_A_TIME = 20;

/** @type {ReturnType<typeof crownshareSearcher> | undefined} */
let search;

/** @param {AbortSignal} signal */
export function setUpSearch(signal) {
  for (const box of all(document, "form[data-search-box]")) {
    box.addEventListener("submit", (event) => {
      event.preventDefault();
      visit(`${siteRoot}search.html${fragmentOf({ q: /** @type {HTMLInputElement} */ (one(box, "input")).value })}`);
    });
  }
  if (document.querySelector("form[data-search]")) setUpSearchPage(signal);
}

/** @param {Record<string, string>} values */
function fragmentOf(values) {
  const filled = Object.entries(values).filter(([, value]) => value.trim());
  return filled.length ? `#${new URLSearchParams(filled)}` : "";
}

/** @param {import("./engine.js").Request} request @param {HTMLElement} status @returns {Promise<Answer>} */
async function answerTo(request, status) {
  if (!request.query) return { status: "", items: [] };
  if (request.query.length > LONGEST_QUERY) {
    return { status: `That is too long to search for. Use at most ${LONGEST_QUERY} characters.`, items: [] };
  }
  if (!search) status.textContent = "Loading the index…";
  try {
    await Promise.all(["search.js", "search-index.js"].map((name) => loadScript(config.assets + name)));
    search ??= crownshareSearcher(crownshareIndex);
  } catch (error) {
    return { status: `Search could not start: ${messageOf(error)}. Press Search to try again.`, items: [] };
  }
  return search(request);
}

/** @param {AbortSignal} signal */
function setUpSearchPage(signal) {
  const [form, status, results, tips] = ["", "-status", "-results", "-tips"].map((part) =>
    one(document, `[data-search${part}]`),
  );
  const [query, within, kind] = /** @type {HTMLInputElement[]} */ (all(form, "input, select"));
  let [timer, latest] = [0, 0];

  /** @param {((address: string) => void) | null} jump How to go to a cited provision, if at all. */
  async function run(jump) {
    clearTimeout(timer);
    const turn = ++latest;
    const answer = await answerTo({ query: query.value.trim(), document: within.value, kind: kind.value }, status);
    if (turn !== latest || signal.aborted) return;
    status.textContent = answer.status;
    tips.hidden = Boolean(answer.choices || answer.items.length);
    results.replaceChildren(answer.choices ?? "", ...resultList(answer.items));
    if (answer.destination) jump?.(siteRoot + answer.destination);
  }

  /** @param {boolean} mayJump */
  function edited(mayJump) {
    const fragment = fragmentOf({ q: query.value, in: within.value, kind: kind.value });
    try {
      history.replaceState({ searched: true }, "", fragment || location.pathname);
    } catch {
      // Safari limits how often a page may do this. The search still runs.
    }
    run(mayJump ? visit : null);
  }

  async function readFragment() {
    const values = new URLSearchParams(location.hash.slice(1));
    query.value = values.get("q") ?? "";
    for (const filter of [within, kind]) {
      filter.value = values.get(filter.id) ?? "";
      filter.value ||= ""; // An unknown choice leaves nothing selected.
    }
    const { searched, resultsScroll } = history.state ?? {};
    // Back must never lead to a page that jumps forward again.
    await run(searched ? null : (address) => location.replace(address));
    if (resultsScroll && !signal.aborted) scrollTo(0, resultsScroll);
  }

  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => edited(false), PAUSE_IN_TYPING_MS);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    edited(true);
  });
  results.addEventListener("click", () => remember({ resultsScroll: scrollY }));
  signal.addEventListener("abort", () => clearTimeout(timer));
  // The skip link changes the fragment too.
  addEventListener("hashchange", () => location.hash !== "#main" && readFragment(), { signal });
  if (!location.hash) query.focus();
  // Someone may have typed before this script arrived.
  if (!location.hash && query.value) edited(false);
  else readFragment();
}

/** @param {Answer["items"]} items */
function resultList(items) {
  if (!items.length) return [];
  const list = element("ol", { class: "search-results", "aria-label": "Results" });
  const more = element("button", { type: "button" }, "Show more results");
  /** @param {number} count */
  const show = (count) => {
    list.append(...items.slice(list.children.length, count).map((make) => make()));
    more.hidden = count >= items.length;
  };
  more.addEventListener("click", () => {
    const shown = list.children.length;
    show(shown + RESULTS_AT_A_TIME);
    one(list.children[shown], "a").focus();
    remember({ resultsShown: list.children.length });
  });
  show(history.state?.resultsShown ?? RESULTS_AT_A_TIME);
  return [list, more];
}
