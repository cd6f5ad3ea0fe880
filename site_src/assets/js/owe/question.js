/**
 * One question's form.
 * @typedef {import("./memory.js").Answer} Answer
 */

import { all, one } from "../dom.js";

/** @param {HTMLElement} form @returns {HTMLInputElement | null} */
const boxOf = (form) => form.querySelector("input[name=text]");

/** @param {HTMLFormElement} form @returns {Answer} */
export function typedIn(form) {
  const data = new FormData(form);
  return { text: String(data.get("text") ?? ""), unit: String(data.get("unit") ?? "") };
}

/** @param {HTMLFormElement} form @param {Answer | undefined} answer @param {Answer | undefined} draft */
export function fill(form, answer, draft) {
  for (const option of all(form, "button[data-choice], [role=button]")) {
    option.setAttribute("aria-pressed", String(option.dataset.choice === answer?.choice));
  }
  const box = boxOf(form);
  if (box) box.value = draft?.text ?? "";
  for (const unit of /** @type {HTMLInputElement[]} */ (all(form, "[name=unit]"))) {
    unit.checked = unit.value === draft?.unit;
  }
}

/** @param {HTMLFormElement} form @param {string} problem */
export function showProblem(form, problem) {
  const box = boxOf(form);
  if (!box) return;
  one(form, ".owe-problem").textContent = problem;
  box.setAttribute("aria-invalid", String(Boolean(problem)));
  if (problem) box.focus();
}

/** Says which months “this” and “last” are. @param {HTMLElement} page */
export function nameMonths(page) {
  const now = new Date();
  for (const [back, name] of all(page, "[data-question=month] small").entries()) {
    const month = new Date(now.getFullYear(), now.getMonth() - back);
    name.textContent = month.toLocaleDateString("en-CA", { month: "long", year: "numeric" });
  }
}

export function today() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}
