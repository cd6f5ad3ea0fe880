import { setUpPrices } from "../prices/page.js";

globalThis.crownsharePrices = setUpPrices;
