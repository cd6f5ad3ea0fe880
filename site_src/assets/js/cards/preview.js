/** Shows what a reference points to while it is hovered over or focused, as WCAG 1.4.13 asks. */

import { all, within } from "../dom.js";
import { element } from "../element.js";
import { float } from "./floating.js";
import { caption, fromHtml, pieceFor, placeOf, wordingOf } from "./pieces.js";

const REFERENCE = "a.ref[data-cite]";
const PAUSE_BEFORE_SHOWING_MS = 300;
// Long enough for the pointer to cross from the link to the card.
const PAUSE_BEFORE_HIDING_MS = 300;
/** @type {Record<string, number>} */
const SCROLL_BY_KEY = { ArrowDown: 60, ArrowUp: -60 };

/** @param {AbortSignal} signal */
export function setUpPreviews(signal) {
  const card = element("div", { id: "preview", class: "floating", role: "tooltip", tabindex: "0" });
  /** @type {Record<"hovered" | "focused" | "wanted" | "shown", HTMLElement | null>} */
  const links = { hovered: null, focused: null, wanted: null, shown: null };
  let timer = 0;

  function hide() {
    links.shown?.removeAttribute("aria-describedby");
    links.shown = null;
    card.remove();
  }

  /** @param {HTMLElement} link */
  async function show(link) {
    // Without its preview a link still works, so a failure needs no message.
    const cite = link.dataset.cite ?? "";
    const piece = await pieceFor(cite).catch(() => null);
    if (links.wanted !== link) return;
    hide();
    if (!piece?.provisions[cite] || !link.isConnected) return;
    card.replaceChildren(previewOf(piece, cite));
    float(card, link);
    const cited = card.querySelector(".cited");
    if (cited instanceof HTMLElement && cited.offsetTop > card.clientHeight * 0.75)
      card.scrollTop = cited.offsetTop - 60;
    link.setAttribute("aria-describedby", card.id);
    links.shown = link;
  }

  /** @param {HTMLElement | null} link */
  function want(link) {
    if (link === links.wanted) return;
    links.wanted = link;
    clearTimeout(timer);
    if (!link) timer = setTimeout(hide, PAUSE_BEFORE_HIDING_MS);
    else if (link !== links.shown) timer = setTimeout(show, PAUSE_BEFORE_SHOWING_MS, link);
  }

  function dismiss() {
    links.focused = null;
    want(null);
    hide();
  }

  /** @param {HTMLElement | null} link */
  function hover(link) {
    if (link === links.hovered) return;
    links.hovered = link;
    want(link ?? links.focused);
  }

  /** @type {{[Name in keyof DocumentEventMap]?: (event: DocumentEventMap[Name]) => void}} */
  const listeners = {
    pointerover(event) {
      if (event.pointerType !== "touch") hover(within(event, "#preview") ? links.shown : within(event, REFERENCE));
    },
    pointerout: (event) => event.relatedTarget ?? hover(null),
    focusin(event) {
      if (within(event, "#preview")) return;
      links.focused = within(event, `${REFERENCE}:focus-visible`);
      // It must not cover whatever has the focus now.
      if (links.focused !== links.shown) hide();
      want(links.focused);
    },
    focusout(event) {
      if (event.target !== links.focused) return;
      links.focused = null;
      want(links.hovered);
    },
    click: (event) => within(event, "#preview") ?? dismiss(),
    keydown(event) {
      if (!links.shown) return;
      if (event.key === "Escape") {
        event.stopPropagation();
        dismiss();
      } else if (event.key in SCROLL_BY_KEY && links.shown === links.focused) {
        const before = card.scrollTop;
        card.scrollTop += SCROLL_BY_KEY[event.key];
        if (card.scrollTop !== before) event.preventDefault();
      }
    },
  };
  for (const [name, listener] of Object.entries(listeners)) {
    document.addEventListener(name, /** @type {EventListener} */ (listener), { signal, capture: true });
  }
  addEventListener("resize", dismiss, { signal });
  signal.addEventListener("abort", dismiss);
}

/** @param {import("./pieces.js").Piece} piece @param {string} cite */
function previewOf(piece, cite) {
  const preview = element(
    "div",
    {},
    element("p", { class: "small" }, placeOf(piece, cite)),
    element("p", { class: "card-title" }, piece.title),
  );
  const block = piece.blocks?.find(({ cites }) => cites.includes(cite));
  if (piece.official) {
    preview.append(caption("Official text"), wordingOf(piece.official, cite));
  } else if (piece.contents) {
    preview.append(element("ul", {}, ...piece.contents.map((line) => element("li", {}, line))));
  } else {
    const words = block ? fromHtml(block.html) : element("p", {}, piece.summary ?? "");
    preview.append(caption("Our explanation, not the law"), words);
  }
  // A preview is only for reading: a link in it would be out of the keyboard's reach.
  for (const link of all(preview, "a")) link.replaceWith(...link.childNodes);
  return preview;
}
