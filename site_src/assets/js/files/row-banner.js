/**
 * On a calculator that was opened from a row of a statement or batch: whose row it is, and the way back.
 *
 * The link carries this among its origins, as one with no inputs. So it stays in the fragment, which no server sees.
 */

import { areOrigins } from "../calculator/origins.js";
import { element } from "../element.js";
import { siteRoot } from "../site.js";

const KIND = "row";
/** @type {Record<string, string>} */
const PAGES = { statement: "the statement", batch: "the table of cases" };

/** @param {string} page @param {Record<string, string>} about @returns {import("../calculator/origins.js").Origins} */
export const rowOrigin = (page, about) => [{ kind: KIND, for: { ...about, page }, inputs: [] }];

/** @param {AbortSignal} signal */
export function setUpRowBanner(signal) {
  const form = document.querySelector("form[data-calculator]");
  const { page = "", well, subject, amounts = "" } = (form && linkedRow()) ?? {};
  if (!form || !Object.hasOwn(PAGES, page)) return;
  const back = element("a", { href: `${siteRoot}${page}.html`, class: "button screen-only" }, `Back to ${PAGES[page]}`);
  back.addEventListener("click", (event) => {
    // The user's files are in the tab that opened this one. Once that is gone, the link opens the page afresh.
    if (!opener || opener.closed) return;
    event.preventDefault();
    opener.focus();
    close();
  });
  const text = element("p", {}, element("strong", {}, `${well}, ${subject}.`), ` ${amounts}`);
  const banner = element("div", { class: "notice row-banner", "data-row-banner": "" }, text, back);
  form.before(banner);
  banner.scrollIntoView();
  addEventListener("hashchange", () => location.hash.startsWith("#case=") && !linkedRow() && banner.remove(), {
    signal,
  });
}

function linkedRow() {
  try {
    const origins = JSON.parse(new URLSearchParams(location.hash.slice(1)).get("origins") ?? "[]");
    return areOrigins(origins) ? origins.find(({ kind }) => kind === KIND)?.for : undefined;
  } catch {
    return undefined;
  }
}
