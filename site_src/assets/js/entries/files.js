import { setUpFilePage } from "../files/page.js";

globalThis.crownshareFilePage = setUpFilePage;
