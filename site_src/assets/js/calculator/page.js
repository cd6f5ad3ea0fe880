/** Brings a page's calculators to life: their buttons, the case in the link, and what was typed before. */

import { all, copyText, one, unfold, within } from "../dom.js";
import { printOnly } from "../printing.js";
import { dataIsFree, python } from "../python.js";
import { caseFragment } from "./case-link.js";
import { controlsIn, fieldsOf, focusProblem, setControl } from "./fields.js";
import { CalculatorForm } from "./form.js";
import { keepCasesInHistory } from "./history.js";
import { setUpKeeping } from "./keeping.js";
import { mark, markTyped, originOf } from "./marks.js";
import { downloadTable } from "./table-download.js";
import { setUpTable } from "./table-editing.js";
import { revealTopic } from "./topics.js";
import { setUpWellTools } from "./well-tools.js";

/** @param {AbortSignal} signal */
export function setUpCalculators(signal) {
  const setUp = (/** @type {Element} */ element) => {
    const form = new CalculatorForm(/** @type {HTMLFormElement} */ (element), signal);
    setUpControls(form);
    setUpKeeping(form, signal);
    setUpWellTools(form, signal);
    return form;
  };
  const isStarting = python.isRunning && !python.isReady;
  if (!isStarting || location.hash || history.state?.cases) buildLaterForms();
  const forms = all(document, "form[data-calculator]").map(setUp);
  if (!forms.length) return;
  const addLaterForms = () => {
    for (const form of signal.aborted ? [] : buildLaterForms().map(setUp)) {
      keepCase(form);
      startWhenWanted(form);
    }
  };
  // A fold that is opened, or a linked case, needs its form at once. Else they wait for the first result.
  for (const name of ["toggle", "popstate"]) addEventListener(name, addLaterFormsIfWanted, { signal, capture: true });
  const keepCase = keepCasesInHistory(forms, signal);
  for (const form of forms) startWhenWanted(form);
  forms[0].settled.then(() => setTimeout(addLaterForms));

  /** @param {Event} event */
  function addLaterFormsIfWanted(event) {
    const isWanted = within(event, "details")?.querySelector(":scope > [data-later-form]");
    if (isWanted || event.type === "popstate") addLaterForms();
  }
}

/** A page's further calculators arrive as templates. @returns {Element[]} Their forms, now on the page. */
function buildLaterForms() {
  return /** @type {HTMLTemplateElement[]} */ (all(document, "template[data-later-form]")).map((template) => {
    const form = one(template.content, "form");
    template.replaceWith(form);
    return form;
  });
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
  menu.addEventListener("change", () => menu.value && form.loadExample(Number(menu.value)));
  form.addEventListener("edit", () => {
    if (document.activeElement !== menu) menu.value = "";
  });
  const controlsOf = (/** @type {string} */ name) => controlsIn(fieldsOf(element).get(name) ?? element);
  /** @type {Record<string, (button: HTMLElement) => unknown>} */
  const actions = {
    "data-clear": () => form.replace({}),
    "data-undo": () => form.undo(),
    "data-retry": () => form.calculate(),
    "data-print-case": () => printOnly(element),
    "data-download-table": (button) => downloadTable(element, button),
    "data-problem": (button) => {
      const problem = form.problems[Number(button.dataset.problem)];
      revealTopic(element, fieldsOf(element).get(problem.field));
      focusProblem(element, problem);
    },
    "data-go-to": (button) => {
      const [control] = controlsOf(button.dataset.goTo ?? "");
      unfold(control);
      control.focus();
    },
    "data-preset": (button) => {
      setControl(controlsIn(button.closest(".field") ?? element)[0], button.dataset.preset ?? "");
      form.edited();
    },
    "data-answer": async ({ dataset: { answer = "", about = "" } }) => {
      const [control] = controlsOf(about);
      // Naming its unit does not change whose figure it is.
      const origin = originOf(control);
      setControl(control, answer);
      if (origin) mark(control, origin);
      form.edited();
      await form.settled;
      form.result.reveal();
    },
    "data-adopt": async (button) => {
      const controls = (button.dataset.adopt ?? "").split(" ").flatMap(controlsOf);
      for (const control of controls) markTyped(control);
      form.edited();
      await form.settled;
      form.result.reveal();
    },
    "data-copy-link": async () => {
      // Until Python answers, a retyped month still stands beside the last month's prices.
      await form.settled;
      const link = location.href.split("#")[0] + caseFragment(form.id, form.values, form.origins);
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
  const isWorthLoading = () => python.isRunning || (dataIsFree() && !element.closest("[data-related]"));
  const startIfFree = () => !element.closest("details:not([open])") && isWorthLoading() && start();
  // Someone may have typed before this script arrived.
  if (element.dataset.state === "example" && form.example !== form.examples[0]) form.edited();
  one(element, ".inputs").addEventListener("focusin", start);
  if (element.contains(document.activeElement)) start();
  element.closest("details")?.addEventListener("toggle", startIfFree);
  startIfFree();
}
