/** Runs in storage.html, the frame through which pages opened from a folder share one store. */

import { KEY, useLocalStorage } from "../saved/local-storage.js";

// On the web any other site could frame this page, so there it answers no one.
if (location.protocol === "file:") {
  addEventListener("message", ({ data, ports, source }) => {
    if (source === top) ports[0]?.postMessage(useLocalStorage(data));
  });
  addEventListener("storage", () => parent.postMessage(KEY, "*"));
}
