/** Brings a page's calculators to life: their buttons, the case in the link, and what was typed before. */

import { all, copyText, one, unfold, within } from "../dom.js";
import { remember } from "../navigation.js";
import { printOnly } from "../printing.js";
import { dataIsFree, python } from "../python.js";
import { config, siteRoot } from "../site.js";
import { caseFragment, linkedCalculator, readCase } from "./case-link.js";
import { controlsIn, focusProblem } from "./fields.js";
import { CalculatorForm } from "./form.js";
import { setUpKeeping } from "./keeping.js";
import { setUpTable } from "./table-editing.js";

const PAUSE_BEFORE_KEEPING_MS = 300;

/** @param {AbortSignal} signal */
export function setUpCalculators(signal) {
  const elements = /** @type {HTMLFormElement[]} */ (all(document, "form[data-calculator]"));
  const forms = elements.map((element) => new CalculatorForm(element, signal));
  if (!forms.length) return;
  for (const form of forms) {
    setUpControls(form);
    setUpKeeping(form, signal);
  }
  keepCasesInHistory(forms, signal);
  addEventListener("hashchange", () => openLinkedCase(forms), { signal });
  openLinkedCase(forms);
  for (const form of forms) startWhenWanted(form);
}

/** @param {CalculatorForm} form */
function setUpControls(form) {
  const { element } = form;
  one(element, ".inputs").addEventListener("input", () => form.edited());
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    await form.calculate();
    form.result.reveal();
  });
  const menu = /** @type {HTMLSelectElement} */ (one(element, "[data-choose-example]"));
  menu.addEventListener(
    "change",
    () => menu.value && form.replace(form.examples[Number(menu.value)].inputs, "example"),
  );
  form.addEventListener("edit", () => {
    if (document.activeElement !== menu) menu.value = "";
  });
  /** @type {Record<string, (button: HTMLElement) => unknown>} */
  const actions = {
    "data-clear": () => form.replace({}),
    "data-undo": () => form.undo(),
    "data-retry": () => form.calculate(),
    "data-print-case": () => printOnly(element),
    "data-problem": (button) => focusProblem(element, form.problems[Number(button.dataset.problem)]),
    "data-preset": (button) => {
      controlsIn(button.closest(".field") ?? element)[0].value = button.dataset.preset ?? "";
      form.edited();
    },
    "data-copy-link": () => {
      const link = location.href.split("#")[0] + caseFragment(form.id, form.values);
      return copyText(link, one(element, "[data-action-status]"), "Copied. The link holds your figures.");
    },
  };
  element.addEventListener("click", (event) => {
    const button = within(event, "button");
    for (const [name, action] of Object.entries(actions)) if (button?.hasAttribute(name)) action(button);
  });
  for (const table of all(element, ".field.kind-table")) setUpTable(form, table);
}

/** Python starts by itself only where that costs the reader nothing. @param {CalculatorForm} form */
function startWhenWanted(form) {
  const { element } = form;
  const start = () => element.dataset.state === "example" && form.calculate();
  const startIfFree = () => !element.closest("details:not([open])") && (python.isRunning || dataIsFree()) && start();
  // Someone may have typed before this script arrived.
  if (element.dataset.state === "example" && form.example !== form.examples[0]) form.edited();
  one(element, ".inputs").addEventListener("focusin", start);
  element.closest("details")?.addEventListener("toggle", startIfFree);
  startIfFree();
}

/** So that following a step to its clause and coming back, or reloading, loses nothing. @param {CalculatorForm[]} forms @param {AbortSignal} signal */
function keepCasesInHistory(forms, signal) {
  /** @type {Record<string, import("./fields.js").Values>} */
  const cases = { ...history.state?.cases };
  /** @type {Record<string, import("./form.js").Provenances>} */
  const provenances = { ...history.state?.provenances };
  let timer = 0;
  const keep = () => {
    clearTimeout(timer);
    if (Object.keys(cases).length) remember({ cases, provenances });
  };
  for (const form of forms) {
    const key = form.element.getAttribute("id") ?? "";
    if (cases[key]) {
      unfold(form.element);
      form.replace(cases[key], provenances[key]);
    }
    form.addEventListener("edit", () => {
      if (form.isHeld) return;
      cases[key] = form.values;
      provenances[key] = form.provenances;
      clearTimeout(timer);
      timer = setTimeout(keep, PAUSE_BEFORE_KEEPING_MS);
    });
  }
  signal.addEventListener("abort", keep);
  for (const name of ["click", "hashchange", "beforeunload", "pagehide"]) {
    addEventListener(name, keep, { signal, capture: true });
  }
}

/** @param {CalculatorForm[]} forms */
function openLinkedCase(forms) {
  const { hash } = location;
  const id = linkedCalculator(hash);
  // Once opened, the history entry holds the case, with any edits made since.
  if (id === null || history.state?.openedLink === hash) return;
  const named = forms.find((form) => form.id === id);
  // The section no longer shows this calculator, but every calculator keeps a page of its own.
  if (!named && config.calculators.includes(id)) return location.replace(`${siteRoot}calculators/${id}.html${hash}`);
  const form = named ?? forms[0];
  const { values, damage } = named
    ? readCase(hash, form.values)
    : { values: {}, damage: "it names no known calculator" };
  if (damage) {
    form.hold(values, `This link cannot be read whole: ${damage}. Check every field, or ask for the link again.`);
  } else {
    form.replace(values);
    const key = form.element.getAttribute("id") ?? "";
    remember({
      openedLink: hash,
      cases: { ...history.state?.cases, [key]: form.values },
      provenances: { ...history.state?.provenances, [key]: form.provenances },
    });
  }
  unfold(form.element);
  (damage ? one(form.element, ".case-status") : form.element).scrollIntoView();
}
