/** Which control the user is typing in, so that a half-typed date is not yet called wrong. */

/**
 * @param {HTMLFormElement} form
 * @param {() => void} onFinish Called when the user leaves that control, or presses Enter.
 * @returns {() => {field: string, row: number | null, column: string | null} | null} Its place, as a problem gives it.
 */
export function followTyping(form, onFinish) {
  /** @type {HTMLInputElement | null} */
  let control = null;
  const start = (/** @type {Event} */ { target }) => {
    control = target instanceof HTMLInputElement && target === document.activeElement ? target : null;
  };
  const finish = () => {
    if (!control) return;
    control = null;
    onFinish();
  };
  // Ahead of the listeners that calculate.
  form.addEventListener("input", start, { capture: true });
  form.addEventListener("submit", finish, { capture: true });
  // A look at another window leaves the control active.
  form.addEventListener("focusout", () => control === document.activeElement || finish());
  return () => {
    const field = /** @type {HTMLElement | null | undefined} */ (control?.closest("[data-field]"))?.dataset.field;
    if (!control || !field) return null;
    const row = control.closest("tr");
    return { field, row: row && row.sectionRowIndex + 1, column: control.dataset.column ?? null };
  };
}
