/** Once Python is running or on its way, links swap the page's content in place, so that it stays alive. */

import { all, one, within } from "./dom.js";
import { python } from "./python.js";
import { hasFetchedAhead } from "./runtime-files.js";
import { config, configOf, isFromFolder, siteRoot } from "./site.js";

/** @typedef {(signal: AbortSignal) => void} Feature Sets up one page. The signal fires when that page is left. */

/** @type {Feature[]} */
let features = [];
let page = new AbortController();
let shownPath = location.pathname;
let latestRequest = 0;

/** @param {Feature[]} pageFeatures */
export function startPages(pageFeatures) {
  features = pageFeatures;
  // These were relative to the first page.
  for (const link of /** @type {HTMLLinkElement[]} */ (all(document.head, "link[rel$=icon], link[rel=manifest]"))) {
    link.setAttribute("href", link.href);
  }
  setUpPage();
  if (isFromFolder) return;
  document.addEventListener("click", followLink);
  addEventListener("popstate", () => {
    if (location.pathname !== shownPath) show(new URL(location.href), false);
  });
}

/** Keeps values with this entry of the browser's history, on this device only. @param {object} values */
export function remember(values) {
  try {
    if (location.pathname === shownPath) history.replaceState({ ...history.state, ...values }, "");
  } catch {
    // Safari limits how often a page may do this. The next change tries again.
  }
}

/** Goes to a page of the site, keeping Python alive where it can. @param {string} address */
export function visit(address) {
  const url = new URL(address, location.href);
  if (canSwapTo(url)) show(url, true);
  else location.assign(url);
}

function setUpPage() {
  page = new AbortController();
  for (const feature of features) feature(page.signal);
}

/** @param {URL} url */
function canSwapTo(url) {
  // Some hosts take ".html" off every link.
  const isOurPage = url.href.startsWith(siteRoot) && !/\.(?!html$)[a-z]\w*$/i.test(url.pathname);
  const hasPython = python.isRunning || hasFetchedAhead();
  return !isFromFolder && hasPython && isOurPage && url.pathname !== location.pathname;
}

/** @param {MouseEvent} event */
function followLink(event) {
  const link = /** @type {HTMLAnchorElement | null} */ (within(event, "a[href]:not([download], [target])"));
  const isPlainClick = !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (link && isPlainClick && !event.defaultPrevented && canSwapTo(new URL(link.href))) {
    event.preventDefault();
    visit(link.href);
  }
}

/** Null unless it is a page of this same build. @param {URL} url It follows any redirect, as links are relative. */
async function fetchPage(url) {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(8000) });
    const next = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!response.ok || configOf(next).build !== config.build) return null;
    if (response.redirected) url.pathname = new URL(response.url).pathname;
    return next;
  } catch {
    return null;
  }
}

/** @param {URL} url @param {boolean} isNewEntry */
async function show(url, isNewEntry) {
  const request = ++latestRequest;
  const next = await fetchPage(url);
  if (request !== latestRequest) return;
  if (!next) return isNewEntry ? location.assign(url) : location.reload();
  page.abort();
  if (isNewEntry) {
    remember({ scroll: scrollY });
    history.pushState(null, "", url);
  }
  shownPath = url.pathname;
  // A parsed document runs no scripts, so its fallbacks became real elements.
  for (const fallback of all(next, "noscript")) fallback.remove();
  const described = "link[rel=canonical], meta[name=description]";
  for (const old of all(document.head, described)) old.remove();
  document.head.append(...all(next.head, described));
  document.title = next.title;
  document.body.replaceWith(next.body);
  one(document, "main").focus({ preventScroll: true });
  const scroll = isNewEntry ? undefined : history.state?.scroll;
  scrollTo(0, 0);
  setUpPage();
  if (scroll !== undefined) scrollTo(0, scroll);
  // Only a real fragment navigation scrolls to the target and makes it :target.
  else if (url.hash && document.getElementById(url.hash.slice(1))) location.replace(url);
}
