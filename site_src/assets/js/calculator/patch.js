/**
 * Makes an element hold this HTML by changing only what differs. That is quicker to lay out than replacing it,
 * and keeps the reader's focus, scrolling and open folds.
 * @param {Element} element
 * @param {string} html
 */
export function patch(element, html) {
  patchChildren(element, Object.assign(document.createElement("template"), { innerHTML: html }).content);
}

/** @param {Node} old @param {Node} fresh */
function patchChildren(old, fresh) {
  // Stepping from sibling to sibling is several times quicker than listing `childNodes`.
  let [present, wanted] = [old.firstChild, fresh.firstChild];
  while (present || wanted) {
    const following = [present?.nextSibling ?? null, wanted?.nextSibling ?? null];
    if (!wanted) present?.remove();
    else if (!present) old.appendChild(wanted);
    else if (!present.isEqualNode(wanted)) patchNode(present, wanted);
    [present, wanted] = following;
  }
}

/** @param {ChildNode} old @param {ChildNode} fresh */
function patchNode(old, fresh) {
  if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh);
  else if (old instanceof Element && fresh instanceof Element) {
    const isSameFold = old.nodeName === "DETAILS" && old.firstChild?.textContent === fresh.firstChild?.textContent;
    if (!isSameFold) patchAttributes(old, fresh);
    patchChildren(old, fresh);
  } else old.nodeValue = fresh.nodeValue;
}

/** @param {Element} old @param {Element} fresh */
function patchAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name) ?? "";
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}
