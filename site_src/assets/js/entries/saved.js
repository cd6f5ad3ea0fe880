import { setUpSaved } from "../saved/page.js";

globalThis.crownshareSaved = setUpSaved;
