import { setUpOwe } from "../owe/page.js";

globalThis.crownshareOwe = setUpOwe;
