/** Copies a citation or a link: from a clause's number, or from a section's Cite button. */

import { copyText } from "../dom.js";
import { element } from "../element.js";
import { config, isFromFolder, siteRoot } from "../site.js";
import { opensCard } from "./dialog.js";

/** @import { Piece } from "./pieces.js" */

/** @param {AbortSignal} signal */
export function setUpCiting(signal) {
  opensCard(
    ".provision[data-cite] a.marker",
    (marker) => {
      const cite = marker.closest(".provision")?.getAttribute("data-cite") ?? "";
      return { cite, content: (piece) => citingCard(piece, cite) };
    },
    signal,
  );
  const section = document.querySelector("article[data-page]")?.getAttribute("data-page");
  if (!section) return;
  opensCard(
    "[data-cite-section]",
    () => ({ cite: section, content: (piece) => citingCard(piece, citedByFragment(piece) ?? section) }),
    signal,
  );
  offerAtLanding(signal);
}

/** @param {Piece} piece */
function citedByFragment({ provisions }) {
  return Object.keys(provisions).find((cite) => location.hash && provisions[cite].url.endsWith(location.hash));
}

/** Without the official text there are no clause numbers, so a link's landing in the guide gets a button. @param {AbortSignal} signal */
function offerAtLanding(signal) {
  const button = element(
    "button",
    { type: "button", class: "quiet cite-here", "data-cite-section": "", "aria-haspopup": "dialog" },
    "Cite",
    element("span", { class: "unseen" }, " this clause"),
  );
  const place = () => {
    button.remove();
    const landing = document.getElementById(location.hash.slice(1));
    if (landing?.matches("#guide .anchor")) landing.parentElement?.append(button);
  };
  addEventListener("hashchange", place, { signal });
  place();
}

/** @param {Piece} piece @param {string} cite */
function citingCard({ provisions, source }, cite) {
  const options = Object.entries(provisions).map(
    ([each, { pinpoint }]) => new Option(pinpoint, each, false, each === cite),
  );
  const choice = /** @type {HTMLSelectElement} */ (element("select", { "aria-label": "Provision" }, ...options));
  const citation = element("p", { "data-citation": "" });
  const status = element("p", { class: "small card-status", role: "status" });
  const update = () => {
    citation.textContent = `${source}, ${provisions[choice.value].pinpoint}`;
    status.textContent = "";
  };
  choice.addEventListener("change", update);
  update();

  const root = (isFromFolder && config.baseUrl) || siteRoot;
  const linkCopied = root.startsWith("file:") ? "Link copied. It works only on this computer." : "Link copied.";
  const copyCitation = element("button", { type: "button" }, "Copy citation");
  copyCitation.addEventListener("click", () => copyText(citation.textContent ?? "", status, "Citation copied."));
  const copyLink = element("button", { type: "button" }, "Copy link");
  copyLink.addEventListener("click", () => copyText(root + provisions[choice.value].url, status, linkCopied));
  const actions = element("p", { class: "card-actions" }, copyCitation, copyLink, options.length > 1 ? choice : "");
  return { title: "Cite this provision", body: [citation, actions, status] };
}
