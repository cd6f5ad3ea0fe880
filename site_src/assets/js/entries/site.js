import { setUpCalculators } from "../calculator/page.js";
import { startPages } from "../navigation.js";
import { setUpPrinting } from "../printing.js";

startPages([setUpCalculators, setUpPrinting]);
