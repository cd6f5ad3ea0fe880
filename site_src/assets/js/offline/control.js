/** The "keep offline" control. */

import { one, setText } from "../dom.js";
import { isFromFolder } from "../site.js";
import { lackOfSupport } from "../support.js";
import { keep, lookForEdition, onReport, ourRegistration, remove, serviceWorkers, takesSpace } from "./copy.js";

/** @typedef {import("./protocol.js").Report} Report */

const REPORT_DELAY_MS = 500;
const BLOCKED =
  "This browser will not store the site. Leave any private window, or allow site data for this address. " +
  "The site still works online, and the zip needs no storage in the browser.";

/** @param {Pick<Report, "cause" | "path">} failure */
function explain({ cause, path }) {
  const explanations = {
    network: "The download was interrupted. Try again with a better signal: it takes up where it stopped.",
    missing: `The host did not send ${path}. Try again later, and tell the publisher if it lasts.`,
    altered: `${path} is not as it was published. A new edition may be going up, or this network or the host may be changing pages. Try again later, or on another network. If it lasts, the publisher must turn off the host’s minifying, snippet injection or other post-processing of pages.`,
    full: "There is not enough storage space. Free some, or leave any private window, and try again. The site still works online.",
    blocked: BLOCKED,
    stopped: "The download was stopped.",
  };
  return explanations[cause ?? "network"] ?? explanations.network;
}

class KeepControl {
  /** The build that is stored whole, if any. */
  #kept = "";
  #isRemoving = false;
  #percent = 0;
  /** How far it had come when the browser last ended the worker. */
  #percentWhenEnded = 0;

  /** @param {HTMLElement} section */
  constructor(section) {
    this.section = section;
    this.status = one(section, "[role=status]");
    this.progress = /** @type {HTMLProgressElement} */ (one(section, "progress"));
    this.keepButton = one(section, "[data-keep]");
    this.removeButton = one(section, "[data-remove]");
  }

  /** @param {AbortSignal} signal */
  async start(signal) {
    if (isFromFolder) return this.#show("unavailable", "You opened this from a folder, so it already works offline.");
    if (!isSecureContext) return this.#show("unavailable", "Only a site whose address starts with https can be kept.");
    if (!serviceWorkers()) return this.#show("unavailable", BLOCKED);
    const lack = lackOfSupport();
    if (lack) return this.#show("unavailable", `The site cannot be kept, as ${lack.message}.`);
    this.keepButton.onclick = () => this.#keep();
    this.removeButton.onclick = () => this.#remove();
    onReport((report) => this.#hear(report), signal);
    try {
      const registration = await ourRegistration();
      if (registration?.installing) this.#follow(registration.installing);
      if (registration?.active) lookForEdition();
      else if (registration?.installing) this.#hear({ build: "", state: "storing" });
      else if (await takesSpace()) this.#hear({ build: "", state: "incomplete" });
      else this.#show("absent", "");
    } catch {
      this.#show("unavailable", BLOCKED);
    }
  }

  async #keep() {
    this.#isRemoving = false;
    this.#hear({ build: "", state: "storing" });
    try {
      const registration = await keep();
      if (!registration) this.#fail({ cause: "blocked" });
      else if (registration.installing) this.#follow(registration.installing);
    } catch (error) {
      // A worker's script that cannot be fetched gives a TypeError.
      const unfetched = navigator.onLine ? "missing" : "network";
      this.#fail({ cause: error instanceof TypeError ? unfetched : "blocked", path: "service-worker.js" });
    }
  }

  async #remove() {
    this.#isRemoving = true;
    try {
      await remove();
      this.#kept = "";
      this.#show("absent", "The offline copy is removed. The site now needs a connection.");
    } catch {
      this.#show("failed", "The copy could not be removed. Clear this site’s data in the browser’s settings.");
    }
  }

  /** A worker that the browser ends cannot report it. Another follows for as long as each gets further. @param {ServiceWorker} worker */
  #follow(worker) {
    worker.onstatechange = () => {
      const isUnexplained = this.section.dataset.state === "storing" && !this.#isRemoving;
      if (worker.state === "activated") worker.onstatechange = null;
      if (worker.state !== "redundant" || !isUnexplained) return;
      // Its own report of a failure may be just behind.
      setTimeout(() => this.section.dataset.state === "storing" && this.#carryOn(), REPORT_DELAY_MS);
    };
  }

  #carryOn() {
    if (this.#percent <= this.#percentWhenEnded) return this.#fail({ cause: "network" });
    this.#percentWhenEnded = this.#percent;
    this.#keep();
  }

  /** @param {Report} report */
  #hear(report) {
    if (this.#isRemoving) return;
    if (report.state === "storing") {
      this.#percent = report.percent ?? this.#percent;
      if (report.percent) this.progress.value = report.percent;
      else this.progress.removeAttribute("value");
      this.#show("storing", `Storing ${this.#kept ? "a new edition" : "the site"}. Stay online until it is done.`);
    } else if (report.state === "kept") {
      this.#kept = report.build;
      this.#show("kept", `Ready to use offline. The whole site is kept on this device (build ${report.build}).`);
    } else if (report.state === "incomplete") {
      this.#kept = "";
      this.#show("failed", "Only part of the site is stored, so do not rely on it offline. Try again to finish.");
    } else this.#fail(report);
  }

  /** @param {Pick<Report, "cause" | "path">} failure */
  #fail(failure) {
    const outcome = this.#kept
      ? "The new edition is not stored. Your older copy still works; remove it to read the new one online."
      : "Not kept offline.";
    this.#show("failed", `${outcome} ${explain(failure)}`);
  }

  /** @param {"unavailable" | "absent" | "storing" | "kept" | "failed"} state @param {string} message */
  #show(state, message) {
    const hadFocus = this.section.contains(document.activeElement);
    this.section.dataset.state = state;
    setText(this.status, message);
    this.progress.hidden = state !== "storing";
    this.keepButton.hidden = state !== "absent" && state !== "failed";
    this.keepButton.textContent = state === "failed" ? "Try again" : "Keep offline";
    this.removeButton.hidden = state === "absent" || state === "unavailable";
    this.removeButton.textContent = state === "storing" && !this.#kept ? "Cancel" : "Remove the offline copy";
    // The button that was pressed may now be hidden.
    if (hadFocus && !this.section.querySelector(":focus:not([hidden])")) this.status.focus({ preventScroll: true });
  }
}

/** @param {AbortSignal} signal */
export function setUpKeepControl(signal) {
  const section = document.querySelector("[data-keep-offline]");
  if (section instanceof HTMLElement) new KeepControl(section).start(signal);
}
