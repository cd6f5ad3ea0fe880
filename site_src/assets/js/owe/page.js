/**
 * “What do I owe?”. Python chooses each question, and writes the answer. Until it has loaded, the opening
 * questions are put in their order, and what was typed is checked afterwards.
 *
 * @typedef {{path: string[], question?: string, problem?: string, answer?: any}} Progress
 */

import { caseFragment } from "../calculator/case-link.js";
import { all, messageOf, one, within } from "../dom.js";
import { hold, nothingHeld, readHeld, recordScreen, screenInHistory } from "./memory.js";
import { fill, nameMonths, showProblem, today, typedIn } from "./question.js";

const ANSWER = "";

/**
 * @param {HTMLElement} page @param {import("../python.js").Python} python
 * @param {typeof import("../wells/launch.js").myWells} myWells @param {AbortSignal} signal
 */
export function setUpOwe(page, python, myWells, signal) {
  const forms = new Map(
    /** @type {HTMLFormElement[]} */ (all(page, "form")).map((form) => [form.dataset.question ?? "", form]),
  );
  const [status, retry, result] = ["[data-status]", "[data-retry]", "[data-answer]"].map((each) => one(page, each));
  const { pathname } = location;
  let held = readHeld();
  /** @type {string | null} */
  let shown = null;
  /** @type {Progress | null} Python's latest word on these answers. */
  let progress = null;
  let isLoaded = false;
  let turn = 0;

  /** @returns {Promise<Progress>} */
  async function askPython() {
    const found = await python.call("owe.page.advance", { answers: held.answers, today: today() }, { packs: ["owe"] });
    isLoaded = true;
    return found;
  }

  function openingQuestions() {
    const applies = (/** @type {HTMLElement} */ { dataset }) =>
      dataset.opening === "" || (dataset.opening && dataset.opening === held.answers.product?.choice);
    return [...forms].filter(([, form]) => applies(form)).map(([name]) => name);
  }

  /** The questions that come before a screen. @param {string | null} screen */
  function before(screen) {
    const path = progress?.path ?? openingQuestions().filter((name) => name in held.answers);
    return path.includes(screen ?? "") ? path.slice(0, path.indexOf(screen ?? "")) : path;
  }

  /** @param {string} screen @param {boolean} isNewEntry */
  function show(screen, isNewEntry) {
    const form = forms.get(screen);
    const [isFirstShown, hasMoved, earlier] = [shown === null, shown !== screen, before(screen).length];
    shown = screen;
    recordScreen(screen, held, isNewEntry && hasMoved);
    for (const each of forms.values()) each.hidden = each !== form;
    result.hidden = Boolean(form);
    retry.hidden = true;
    status.textContent = "";
    one(page, "[data-lead]").hidden = earlier > 0;
    one(page, ".owe-bar").hidden = !Object.keys(held.answers).length;
    one(page, "[data-back]").hidden = !earlier;
    one(page, "[data-count]").textContent = form ? `Question ${earlier + 1}` : "";
    if (form) {
      fill(form, held.answers[screen], held.drafts[screen]);
      showProblem(form, "");
    }
    if (isFirstShown || !hasMoved) return;
    one(form ?? result, "h2").focus({ preventScroll: true });
    if (page.getBoundingClientRect().top < 0) page.scrollIntoView();
  }

  /** Goes to the first question that is open or wrongly answered, or else to the answer. @param {boolean} isNewEntry */
  async function advance(isNewEntry) {
    const mine = ++turn;
    const opening = openingQuestions().find((name) => !(name in held.answers));
    if (opening && !(isLoaded && python.isReady)) return show(opening, isNewEntry);
    if (!isLoaded) wait();
    try {
      const found = await askPython();
      if (mine !== turn || signal.aborted) return;
      progress = found;
      if (found.answer) fillAnswer(found.answer);
      show(found.question ?? ANSWER, isNewEntry);
      if (found.problem) showProblem(/** @type {HTMLFormElement} */ (forms.get(found.question ?? "")), found.problem);
    } catch (error) {
      if (mine !== turn) return;
      const isHopeless = error instanceof Error && error.name === "Unsupported";
      status.textContent = isHopeless
        ? messageOf(error)
        : `The calculator could not run: ${messageOf(error)}. Your answers are kept.`;
      retry.hidden = isHopeless;
    }
  }

  function wait() {
    for (const each of [...forms.values(), result, retry]) each.hidden = true;
    status.textContent = `Loading the calculator… ${python.progress}`;
  }

  /** @param {any} answer */
  function fillAnswer({ html, case: worked }) {
    for (const part of all(result, "[data-part]")) part.innerHTML = html[part.dataset.part ?? ""];
    one(result, "[data-kept]").textContent = "";
    const link = /** @type {HTMLAnchorElement} */ (one(result, "[data-calculator]"));
    link.hidden = !worked;
    if (!worked) return;
    link.href = `calculators/${worked.calculator}.html${caseFragment(worked.calculator, worked.values, worked.origins)}`;
  }

  /** @param {import("./memory.js").Answer} given */
  function answer(given) {
    held.answers[shown ?? ""] = given;
    hold(held);
    progress = null;
    // On a metered line nothing was fetched until now.
    if (!isLoaded) loadAhead();
    advance(true);
  }

  /** @param {string} screen @param {boolean} isNewEntry */
  function revisit(screen, isNewEntry) {
    turn += 1;
    const canShow = forms.has(screen) && "product" in held.answers;
    if (canShow) show(screen, isNewEntry);
    else advance(isNewEntry);
  }

  /** A failure is reported when Python is next needed. */
  async function loadAhead() {
    const mine = turn;
    const found = await askPython().catch(() => null);
    if (mine === turn) progress ??= found;
  }

  async function keep() {
    const kept = one(result, "[data-kept]");
    const { row, produced } = progress?.answer.well ?? {};
    kept.textContent = "Opening…";
    try {
      kept.textContent = (await (await myWells()).offerToKeep(row, produced)) ?? "";
    } catch (error) {
      kept.textContent = `The well was not kept: ${messageOf(error)}.`;
    }
  }

  /** @type {Record<string, (control: HTMLElement) => unknown>} */
  const actions = {
    "data-choice": ({ dataset }) => answer({ choice: dataset.choice }),
    "data-ask": ({ dataset }) => revisit(dataset.ask ?? "", true),
    "data-back": () => revisit(before(shown).pop() ?? "", true),
    "data-retry": () => advance(true),
    "data-keep": keep,
    "data-restart": () => {
      held = nothingHeld();
      progress = null;
      hold(held);
      advance(true);
    },
  };
  page.addEventListener("click", (event) => {
    // The second click of a double click would answer the next question.
    if (event.detail > 1 && within(event, "[data-choice]")) return;
    for (const [attribute, action] of Object.entries(actions)) {
      const control = within(event, `[${attribute}]`);
      if (control) return action(control);
    }
  });
  page.addEventListener("keydown", (event) => {
    const area = within(event, "[role=button]");
    if (!area || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    answer({ choice: area.dataset.choice });
  });
  page.addEventListener("submit", (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const typed = typedIn(form);
    if (typed.text?.trim()) answer(typed);
    else showProblem(form, "Type an answer, or choose “I don’t know”.");
  });
  page.addEventListener("input", (event) => {
    const form = /** @type {HTMLFormElement} */ (within(event, "form"));
    held.drafts[form.dataset.question ?? ""] = typedIn(form);
    hold(held);
  });
  const isWaiting = () => status.textContent?.startsWith("Loading");
  python.addEventListener("download", () => isWaiting() && wait(), { signal });
  addEventListener("popstate", () => location.pathname === pathname && revisit(screenInHistory(), false), { signal });
  // Prices may have been added meanwhile.
  addEventListener("pageshow", ({ persisted }) => persisted && revisit(screenInHistory(), false), { signal });

  nameMonths(page);
  revisit(screenInHistory(), false);
  if (python.isRunning || "product" in held.answers) loadAhead();
}
