/**
 * The element that the page's own markup guarantees.
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {T}
 */
export function one(parent, selector) {
  const found = parent.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {T[]}
 */
export function all(parent, selector) {
  return /** @type {T[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * The element of this kind in which an event happened.
 * @template {Element} [T=HTMLElement]
 * @param {Event} event
 * @param {string} selector
 * @returns {T | null}
 */
export function within(event, selector) {
  return event.target instanceof Element ? /** @type {T | null} */ (event.target.closest(selector)) : null;
}

/** Opens every fold that hides an element. @param {Element} element */
export function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
}

/**
 * Copies text, or where the browser refuses, shows it ready to be copied.
 * @param {string} text
 * @param {HTMLElement} status A live region.
 * @param {string} confirmation
 */
export async function copyText(text, status, confirmation) {
  status.classList.remove("failed");
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = confirmation;
  } catch {
    const box = Object.assign(document.createElement("input"), { value: text, readOnly: true });
    box.setAttribute("aria-label", "Text to copy");
    status.replaceChildren("Copy it from here: ", box);
    box.select();
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** Writing the same text again would cost a layout, and may be read out again. @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
