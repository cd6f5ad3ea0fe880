import { one } from "../dom.js";
import { element } from "../element.js";

// A text box becomes very slow with more than this, so a longer paste is listed as a file.
const LONGEST_SHOWN_PASTE = 100_000;

/** One of the user's tables, given as dropped or chosen files or as pasted cells. Sends "edit" events. */
export class TableInput extends EventTarget {
  /** @type {File[]} */
  #files = [];
  /** @type {File | null} */
  #sample = null;
  #longPastes = 0;
  #maxBytes;
  #chooser;
  #pasted;

  /** @param {HTMLElement} box @param {number} maxBytes */
  constructor(box, maxBytes) {
    super();
    this.box = box;
    this.kind = box.dataset.table ?? "";
    this.isRequired = box.hasAttribute("data-required");
    this.#maxBytes = maxBytes;
    this.#chooser = /** @type {HTMLInputElement} */ (one(box, "input[type=file]"));
    this.#pasted = /** @type {HTMLTextAreaElement} */ (one(box, "textarea"));
    const takeChosen = () => {
      this.#add([...(this.#chooser.files ?? [])]);
      this.#chooser.value = "";
    };
    this.#chooser.addEventListener("change", takeChosen);
    this.#pasted.addEventListener("input", () => this.#edited());
    box.addEventListener("paste", (event) => this.#paste(event));
    box.addEventListener("dragover", () => box.classList.add("dragged-over"));
    box.addEventListener("dragleave", () => box.classList.remove("dragged-over"));
    box.addEventListener("drop", (event) => {
      box.classList.remove("dragged-over");
      this.#add([...(event.dataTransfer?.files ?? [])]);
    });
    // Someone may have chosen or pasted before this script arrived.
    takeChosen();
    this.#draw();
  }

  /** What would be read now. */
  get files() {
    return this.#sample ? [this.#sample] : this.ownFiles;
  }

  get ownFiles() {
    const text = this.#pasted.value;
    return text.trim() ? [...this.#files, new File([text], `Pasted ${this.kind}`)] : this.#files;
  }

  /** Stands in for the user's own files, which come back when it is null or they are changed. */
  get sample() {
    return this.#sample;
  }

  /** @param {File | null} file */
  set sample(file) {
    this.#sample = file;
    this.#draw();
  }

  clear() {
    this.#files = [];
    this.#pasted.value = "";
    this.#edited();
  }

  /** @param {string} text */
  complain(text) {
    one(this.box, ".field-error").textContent = text;
  }

  focus() {
    this.#chooser.focus();
  }

  /** @param {File[]} files */
  #add(files) {
    if (!files.length) return;
    const fitting = files.filter((file) => file.size <= this.#maxBytes);
    const isReplaced = (/** @type {File} */ old) =>
      !this.#chooser.multiple || fitting.some((file) => file.name === old.name);
    if (fitting.length) {
      const replaced = this.#files.filter(isReplaced).map((file) => file.name);
      this.#files = [...this.#files.filter((file) => !isReplaced(file)), ...fitting];
      this.#edited(replaced.length ? `Replaced the earlier ${replaced.join(", ")}.` : "");
    }
    const huge = files.filter((file) => !fitting.includes(file)).map((file) => file.name);
    const limit = `more than the limit of ${this.#maxBytes / 1e6} MB; split it, or use the command line`;
    if (huge.length) this.complain(`${huge.join(", ")}: not added, as it is ${limit}.`);
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    // A spreadsheet copies a picture of the cells along with their text.
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target === this.#pasted && text && text.length <= LONGEST_SHOWN_PASTE) return;
    event.preventDefault();
    if (text) this.#add([new File([text], `Pasted ${this.kind} ${++this.#longPastes}`)]);
    else this.#add([...(event.clipboardData?.files ?? [])]);
  }

  #edited(remark = "") {
    this.#sample = null;
    this.complain("");
    one(this.box, "[data-remark]").textContent = remark;
    this.dispatchEvent(new Event("edit"));
    this.#draw();
  }

  #draw() {
    const fold = /** @type {HTMLDetailsElement} */ (one(this.box, "details"));
    if (this.#sample) fold.open = false;
    else if (this.#pasted.value) fold.open = true;
    const items = (this.#sample ? [this.#sample] : this.#files).map((file) => this.#item(file));
    one(this.box, ".chosen").replaceChildren(...items);
  }

  /** @param {File} file */
  #item(file) {
    const label = `Remove ${file.name}`;
    const remove = element("button", { type: "button", class: "quiet", "aria-label": label }, "Remove");
    remove.addEventListener("click", () => {
      this.#files = this.#files.filter((other) => other !== file);
      this.#edited();
      this.focus();
    });
    const size = element("span", { class: "small" }, `${Math.ceil(file.size / 1000).toLocaleString("en-CA")}\u00a0kB`);
    return element("li", {}, element("span", {}, file.name, " ", size), remove);
  }
}
