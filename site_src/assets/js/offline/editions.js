/** Tells the reader of a kept copy when a new edition is coming, has come, or could not be stored. */

import { config, isFromFolder, siteRoot } from "../site.js";
import { isServedFromCopy, lookForEdition, noteBuildSeen, onReport, serviceWorkers } from "./copy.js";

const NOTICES = {
  storing: "A new edition is downloading. Until it is done, you are reading the older one.",
  kept: "A new edition has replaced your offline copy. This page is of the older one: reload it.",
  failed: "There is a new edition, but it could not be stored. You are reading the older one.",
  arrived: "Your offline copy has been updated. This is the new edition.",
};

/** @type {HTMLElement | null} It outlives a swap of the page's content. */
let notice = null;
let announced = "";
let isWatching = false;

/** Call for every page shown. */
export function setUpEditionNotice() {
  // From a folder, a browser that tried to read the manifest would log an error.
  if (isFromFolder) document.querySelector("link[rel=manifest]")?.remove();
  if (notice) document.body.prepend(notice);
  serviceWorkers()?.addEventListener("controllerchange", watch);
  watch();
}

function watch() {
  if (isWatching || !isServedFromCopy()) return;
  isWatching = true;
  const seen = noteBuildSeen(config.build);
  if (seen && seen !== config.build) announce("arrived");
  onReport(({ build, state, cause }) => {
    if (build === config.build || state === "incomplete") return;
    if (cause === "stopped") dismiss();
    else announce(state);
  });
  // The next edition may have taken over while this page was loading.
  serviceWorkers()?.controller?.postMessage("check");
  // An installed site can stay open for weeks without loading a page, which is when a browser looks for itself.
  addEventListener("online", lookForEdition);
  document.addEventListener("visibilitychange", () => document.hidden || lookForEdition());
}

/** @param {keyof typeof NOTICES} kind */
function announce(kind) {
  if (kind === announced || !NOTICES[kind]) return;
  announced = kind;
  dismiss();
  const text = Object.assign(document.createElement("p"), { role: "alert", textContent: NOTICES[kind] });
  notice = Object.assign(document.createElement("aside"), { className: "edition-notice", ariaLabel: "New edition" });
  notice.append(text);
  if (kind === "kept") notice.append(button("Reload", () => location.reload()));
  if (kind === "failed") text.append(" ", link("See why", "offline.html"));
  if (kind === "arrived") text.append(" ", link("See what it covers", "editions.html"));
  notice.append(button("Dismiss", dismiss));
  document.body.prepend(notice);
}

function dismiss() {
  notice?.remove();
  notice = null;
}

/** @param {string} textContent @param {() => void} onclick */
function button(textContent, onclick) {
  return Object.assign(document.createElement("button"), { type: "button", textContent, onclick });
}

/** @param {string} textContent @param {string} path */
function link(textContent, path) {
  return Object.assign(document.createElement("a"), { textContent, href: siteRoot + path });
}
