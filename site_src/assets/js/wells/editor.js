/**
 * The dialog in which a well is named, classified and given its owners.
 *
 * @typedef {import("./features.js").Call} Call
 * @typedef {import("../saved/well-format.js").Well} Well
 * @typedef {import("../saved/well-format.js").Row} Row
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 *
 * @typedef {object} Field As editor.py describes it.
 * @property {string} name
 * @property {string} label
 * @property {string} kind
 * @property {string} unit
 * @property {string} help
 * @property {Row | null} options
 * @property {string} value
 * @property {boolean} is_fixed
 */

import { all, messageOf, one, unfold } from "../dom.js";
import { element } from "../element.js";
import { nameOf } from "../saved/well-format.js";
import { openRouteAt } from "./month-menu.js";
import { changeWells, putWell, readWells, setEntry } from "./store.js";

/** Fields that only some wells need, with the choice that calls for each. One that holds a value is always shown. */
const NEEDED_WITH = {
  oil_type: ["well_type", "oil"],
  oil_tier: ["well_type", "oil"],
  src_class: ["well_type", "oil"],
  crown_percent: ["land", "mixed"],
};

/** @param {Call} call @param {Row} row @param {{month?: string, volume?: string, wellhead_price?: string}} produced */
export async function offerToKeep(call, row, { month = "", volume = "", wellhead_price: price = "" }) {
  const form = await call("editor.offered", { row, month });
  const well = await showEditor(call, "Keep this well", form, null, (well) => {
    const entry = well.rows[0].well_type === "gas" ? ["", volume] : [volume, "", price];
    if (form.month && volume) setEntry(well, form.month, entry);
  });
  if (well && form.month && volume) openRouteAt(form.month);
  return well && `“${nameOf(well)}” is kept in My wells.`;
}

/** @param {Call} call @param {Well | null} kept @returns {Promise<Well | null>} Null if the user cancelled. */
export async function editWell(call, kept) {
  const form = await call("editor.form", { rows: kept?.rows ?? [] });
  return showEditor(call, kept ? `Edit ${nameOf(kept)}` : "Add a well", form, kept);
}

/** @param {Field} field @param {string} value */
function labelled({ name, label, kind, unit, help, options, is_fixed: isFixed }, value) {
  const choices = Object.entries({ "": "", ...options }).map(([value, text]) => element("option", { value }, text));
  const hints = { number: { inputmode: "decimal" }, month: { placeholder: "YYYY-MM" } }[kind];
  const control = /** @type {Control} */ (
    options ? element("select", { name }, ...choices) : element("input", { name, .../** @type {{}} */ (hints) })
  );
  Object.assign(control, { value, disabled: isFixed });
  const words = element("span", {}, label, unit ? element("span", { class: "unit" }, ` (${unit})`) : "");
  return element("div", {}, element("label", {}, words, control), help ? element("p", { class: "help" }, help) : "");
}

/** @param {Field[]} fields @param {Record<string, any>} owner */
function ownerRow(fields, owner) {
  const remove = element("button", { type: "button", class: "quiet" }, "Remove this owner");
  const row = element("div", { class: "well-owner" }, ...fields.map((each) => labelled(each, owner[each.name] ?? "")));
  one(row, "[name=interest]").setAttribute("placeholder", "100");
  if ("row" in owner) row.dataset.row = owner.row;
  row.append(remove);
  remove.addEventListener("click", () => row.remove());
  return row;
}

/** @param {ParentNode} scope @returns {Row} */
const valuesIn = (scope) =>
  Object.fromEntries(/** @type {Control[]} */ (all(scope, "[name]:enabled")).map(({ name, value }) => [name, value]));

/** @param {string} title @param {any} described */
function build(title, described) {
  const [main, incentive, special] = Object.entries(described.groups).map(([heading, fields]) => {
    const grid = element("div", { class: "well-fields", "data-own": "" });
    grid.append(.../** @type {Field[]} */ (fields).map((field) => labelled(field, field.value)));
    if (!heading) return grid;
    const isUsed = Object.values(valuesIn(grid)).some(Boolean);
    return element("details", isUsed ? { open: "" } : {}, element("summary", {}, heading), grid);
  });
  const rowOf = (/** @type {object} */ owner) => ownerRow(described.owner_fields, owner);
  const owners = element("div", {}, ...(described.owners.length ? described.owners : [{}]).map(rowOf));
  const addOwner = element("button", { type: "button" }, "Add an owner");
  addOwner.addEventListener("click", () => one(owners.appendChild(rowOf({})), "input").focus());
  const form = element(
    "form",
    { method: "dialog", autocomplete: "off", novalidate: "" },
    element("h2", {}, title),
    main,
    incentive,
    element(
      "details",
      described.owners.length > 1 ? { open: "" } : {},
      element("summary", {}, "Owners"),
      owners,
      addOwner,
    ),
    special,
    element("div", { role: "alert", class: "well-problems" }),
    element(
      "p",
      { class: "buttons" },
      element("button", { class: "primary" }, "Keep the well"),
      element("button", { type: "button", "data-cancel": "" }, "Cancel"),
    ),
  );
  const control = (/** @type {string} */ name) => /** @type {Control} */ (one(form, `[name=${name}]`));
  const showNeeded = () => {
    for (const [name, [decider, choice]] of Object.entries(NEEDED_WITH)) {
      const field = control(name).closest("div");
      if (field) field.hidden = control(decider).value !== choice && !control(name).value;
    }
    if (control("oil_tier").value === "fourth" || control("gas_tier").value === "fourth")
      unfold(control("incentive_volume"));
  };
  form.addEventListener("change", showNeeded);
  showNeeded();
  return form;
}

/** @param {HTMLElement} form @param {{field: string, text: string}[]} problems */
function showProblems(form, problems) {
  for (const control of all(form, "[name]")) {
    const isWrong = problems.some(({ field }) => field === control.getAttribute("name"));
    control.setAttribute("aria-invalid", String(isWrong));
    if (isWrong) unfold(control);
    if (isWrong) control.closest("div")?.removeAttribute("hidden");
  }
  const alert = one(form, "[role=alert]");
  alert.replaceChildren(...problems.map(({ text }) => element("p", {}, text)));
  alert.scrollIntoView({ block: "nearest" });
}

/**
 * It stays open, with all that was typed, until the well is stored.
 * @param {Call} call @param {string} title @param {any} described @param {Well | null} kept
 * @param {(well: Well) => void} [complete]
 * @returns {Promise<Well | null>}
 */
function showEditor(call, title, described, kept, complete) {
  const form = build(title, described);
  const dialog = /** @type {HTMLDialogElement} */ (
    element("dialog", { class: "question well-editor", "aria-label": title }, form)
  );
  /** @type {Well | null} */
  let stored = null;
  let isBusy = false;

  async function store() {
    const { wells, tracts } = await readWells();
    const others = wells.filter(({ key }) => key !== kept?.key).map((well) => [well.key, nameOf(well)]);
    const { problems, well } = await call("editor.checked", {
      rows: described.rows,
      values: Object.assign({}, ...all(form, "[data-own]").map(valuesIn)),
      owners: all(form, ".well-owner").map((row) => ({ ...valuesIn(row), row: row.dataset.row && +row.dataset.row })),
      kept,
      others: Object.fromEntries(others),
      tracts,
    });
    showProblems(form, problems);
    if (!well || !dialog.open) return;
    complete?.(well);
    await changeWells((saved) => putWell(saved, well, kept ?? undefined));
    stored = well;
    dialog.close();
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    await store().catch((error) => showProblems(form, [{ field: "", text: `It was not kept: ${messageOf(error)}.` }]));
    isBusy = false;
  });
  one(form, "[data-cancel]").addEventListener("click", () => dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(stored);
    });
  });
}
