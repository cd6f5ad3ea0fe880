import { download } from "../files/download.js";

const BYTE_ORDER_MARK = "\uFEFF"; // so that Excel reads m³ as written

/** Text that a spreadsheet would run as a formula is kept as text. @param {string} value */
function cell(value) {
  const text = /^\s*[=+\-@]/.test(value) && !/^-[\d.]+$/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Saves the exact figures of a result's table. A stale result has none. @param {HTMLFormElement} form @param {HTMLElement} button */
export function downloadTable(form, button) {
  const name = button.dataset.downloadTable;
  const exact = form.querySelector(`output[name="${name}"]`)?.getAttribute("data-value");
  if (!exact) return;
  /** @type {[Record<string, string>, Record<string, string>[]]} */
  const [headings, rows] = [JSON.parse(button.dataset.headings ?? "{}"), JSON.parse(exact)];
  const lines = [headings, ...rows].map((row) => Object.keys(headings).map((column) => cell(row[column] ?? "")));
  const prefix = form.dataset.state === "example" || form.querySelector("[data-origin=example]") ? "example-" : "";
  download(`${prefix}${form.dataset.calculator}-${name}.csv`, `${BYTE_ORDER_MARK}${lines.join("\r\n")}\r\n`);
}
