/**
 * What the user keeps on this device. Storage is read at each use, so every tab sees the same.
 *
 * @typedef {import("./format.js").Saved} Saved
 * @typedef {import("./local-storage.js").Outcome} Outcome
 */

import { messageOf } from "../dom.js";
import { isFromFolder, siteRoot } from "../site.js";
import { MAX_BYTES, nothingSaved, savedAsText, savedFromText } from "./format.js";
import { KEY, useLocalStorage } from "./local-storage.js";

const FRAME_TIME_LIMIT_MS = 5000;
const MAX_ATTEMPTS = 8;
const MAKE_ROOM = "On the Saved page, export everything, then delete some cases, wells or old months";
const FAILURES = {
  blocked: "this browser is blocking storage for this site. Allow site data in its settings",
  full: `this browser’s storage is full. ${MAKE_ROOM}`,
  changed: "another tab changed what you keep at the same moment. Try again",
};

/** Years of wells' months are too slow to parse at each keystroke. @type {{text: string, saved: Saved} | undefined} */
let lastRead;

/**
 * From a folder, Firefox gives each file its own storage. So all pages use that of one file, in a frame.
 * A page's scripts share one frame, because a second would see the first's write only a moment later.
 */
function storageFrame() {
  globalThis.crownshareStorageFrame ??= new Promise((resolve) => {
    const element = Object.assign(document.createElement("iframe"), { src: `${siteRoot}storage.html`, hidden: true });
    element.onload = () => resolve(element.contentWindow);
    document.head.append(element);
  });
  return globalThis.crownshareStorageFrame;
}

/** @param {import("./local-storage.js").Write | null} write @returns {Promise<Outcome>} */
function useStorage(write) {
  if (!isFromFolder) return Promise.resolve(useLocalStorage(write));
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
    storageFrame().then((shared) => shared?.postMessage(write, "*", [port2]));
    const silence = "storage.html did not answer. Check that the whole zip was extracted";
    setTimeout(() => reject(new Error(silence)), FRAME_TIME_LIMIT_MS);
  });
}

/**
 * Never fails. Where there is a `problem`, `saved` is empty, and `text` is whatever could not be read.
 * Callers share `saved`, and must not change it.
 * @returns {Promise<{saved: Saved, text: string | null, problem: string}>}
 */
export async function readSaved() {
  let text = null;
  try {
    const outcome = await useStorage(null);
    if (outcome.failure) throw new Error(FAILURES[outcome.failure]);
    text = outcome.text;
    if (text === null) return { saved: nothingSaved(), text, problem: "" };
    if (lastRead?.text !== text) lastRead = { text, saved: savedFromText(text) };
    return { saved: lastRead.saved, text, problem: "" };
  } catch (error) {
    const unreadable = `what this browser has stored cannot be read, as ${messageOf(error)}. The Saved page lets you download or erase it`;
    return { saved: nothingSaved(), text, problem: text === null ? messageOf(error) : unreadable };
  }
}

/** @param {string | null} expected @param {string | null} text */
export async function replaceStored(expected, text) {
  const { failure } = await useStorage({ expected, text });
  if (failure) throw new Error(FAILURES[failure]);
  dispatchEvent(new Event(KEY));
}

/**
 * Applies a change to what is stored at this moment, and again if another tab wrote first.
 * What cannot be read is never written over.
 * @template T @param {(saved: Saved) => T} change @returns {Promise<T>}
 */
export async function changeSaved(change) {
  for (let attempt = 1; ; attempt++) {
    const { text, problem } = await readSaved();
    if (problem) throw new Error(problem);
    const saved = text === null ? nothingSaved() : savedFromText(text);
    const result = change(saved);
    const changed = savedAsText(saved);
    if (new Blob([changed]).size > MAX_BYTES) throw new Error(`what you keep would pass 2 MB. ${MAKE_ROOM}`);
    try {
      await replaceStored(text, changed);
      return result;
    } catch (error) {
      if (messageOf(error) !== FAILURES.changed || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

/** Follows changes made in this tab or any other. @param {() => void} listener @param {AbortSignal} signal */
export function onSavedChange(listener, signal) {
  addEventListener(KEY, listener, { signal });
  addEventListener("pageshow", ({ persisted }) => persisted && listener(), { signal });
  if (isFromFolder) addEventListener("message", ({ data }) => data === KEY && listener(), { signal });
  else addEventListener("storage", ({ key }) => (key === KEY || key === null) && listener(), { signal });
}
