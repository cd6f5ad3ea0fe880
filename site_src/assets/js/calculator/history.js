/** Each entry of the browser's history holds its own case, whether typed or opened from a link. */

import { one, unfold } from "../dom.js";
import { remember } from "../navigation.js";
import { config, siteRoot } from "../site.js";
import { linkedCalculator, readCase } from "./case-link.js";

/** @typedef {import("./form.js").CalculatorForm} CalculatorForm */

const PAUSE_BEFORE_KEEPING_MS = 300;

/** @param {CalculatorForm} form */
const keyOf = (form) => form.element.getAttribute("id") ?? "";

/**
 * So that following a step to its clause and coming back, or reloading, loses nothing.
 * @param {CalculatorForm[]} forms
 * @param {AbortSignal} signal
 * @returns {(form: CalculatorForm) => void} Takes in a form that joins the page later.
 */
export function keepCasesInHistory(forms, signal) {
  const { pathname } = location;
  /** @type {Record<string, import("./fields.js").Values>} */
  const cases = {};
  /** @type {Record<string, import("./origins.js").Origins>} */
  const origins = {};
  /** @type {{link: string, at: number} | undefined} How the case on show began. One link may be opened twice. */
  let opened;
  let timer = 0;
  const keep = () => {
    clearTimeout(timer);
    if (Object.keys(cases).length) remember({ cases, origins, opened });
  };
  const restore = () => {
    const kept = history.state ?? {};
    opened = kept.opened;
    for (const form of forms) {
      const key = keyOf(form);
      if (kept.cases?.[key]) {
        unfold(form.element);
        form.replace(kept.cases[key], kept.origins?.[key] ?? null);
      } else if (cases[key]) form.loadExample(0);
    }
  };
  const followLink = () => {
    // Once opened, the history entry holds the case, with any edits made since.
    if (history.state?.opened?.link === location.hash || !openLinkedCase(forms)) return;
    opened = { link: location.hash, at: Date.now() };
    keep();
  };
  const watch = (/** @type {CalculatorForm} */ form) => {
    let wasHeld = false;
    const onEdit = () => {
      // A damaged link counts as opened once the user has vouched for its values.
      if (wasHeld && !form.isHeld) opened = { link: location.hash, at: Date.now() };
      wasHeld = form.isHeld;
      if (form.isHeld) return;
      cases[keyOf(form)] = form.values;
      origins[keyOf(form)] = form.origins;
      clearTimeout(timer);
      timer = setTimeout(keep, PAUSE_BEFORE_KEEPING_MS);
    };
    // An answer can arrive after the page is left, when the entry is another page's.
    form.addEventListener("edit", onEdit, { signal });
  };
  forms.forEach(watch);
  const onMove = () => {
    if (location.pathname !== pathname) return;
    // Between two clauses of this page the case stays as it is; between two links it does not.
    if (history.state?.cases && history.state.opened?.at !== opened?.at) restore();
    followLink();
  };
  addEventListener("popstate", onMove, { signal });
  signal.addEventListener("abort", keep);
  for (const name of ["click", "hashchange", "beforeunload", "pagehide"]) {
    addEventListener(name, keep, { signal, capture: true });
  }
  restore();
  followLink();
  return (form) => {
    forms.push(form);
    watch(form);
  };
}

/** @param {CalculatorForm[]} forms @returns {boolean} Whether a whole case was opened. */
function openLinkedCase(forms) {
  const { hash } = location;
  const id = linkedCalculator(hash);
  if (id === null) return false;
  const named = forms.find((form) => form.id === id);
  // The section no longer shows this calculator, but every calculator keeps a page of its own.
  if (!named && config.calculators.includes(id)) {
    location.replace(`${siteRoot}calculators/${id}.html${hash}`);
    return false;
  }
  const form = named ?? forms[0];
  const unknown = { values: {}, origins: [], damage: "it names no known calculator" };
  const { values, origins, damage } = named ? readCase(hash, form.values) : unknown;
  if (damage) {
    const why = `This link cannot be read whole: ${damage}. Check every field, or ask for the link again.`;
    form.hold(values, origins, why);
  } else form.replace(values, origins);
  unfold(form.element);
  (damage ? one(form.element, ".case-status") : form.element).scrollIntoView();
  return !damage;
}
