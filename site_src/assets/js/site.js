/**
 * What the build told this page, and where the site's files are.
 *
 * @typedef {object} SiteConfig
 * @property {string} build
 * @property {string} assets
 * @property {string} baseUrl Where the site is published, or empty.
 * @property {string[]} calculators
 * @property {import("./runtime-files.js").Runtime} runtime
 */

/** @param {Document} page @returns {SiteConfig} */
export function configOf(page) {
  return JSON.parse(page.getElementById("site-config")?.textContent ?? "{}");
}

export const config = configOf(document);

/** The absolute address of the top of the site, which is two folders above every script. */
export const siteRoot = new URL("../../", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

export const isFromFolder = location.protocol === "file:";

/** @type {Map<string, Promise<void>>} */
const scripts = new Map();

/**
 * Loads a classic script once, which is the only way to read a file from a folder. A failure can be tried again.
 * @param {string} path From the top of the site.
 * @returns {Promise<void>}
 */
export function loadScript(path) {
  const loading =
    scripts.get(path) ??
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: siteRoot + path });
      script.onload = () => resolve();
      script.onerror = () => {
        forgetScript(path);
        reject(new Error(`${path.split("/").pop()} is missing or could not be read`));
      };
      document.head.append(script);
    });
  scripts.set(path, loading);
  return loading;
}

/** @param {string} path */
export function forgetScript(path) {
  scripts.delete(path);
}
