import { setUpCalculators } from "../calculator/page.js";
import { startPages } from "../navigation.js";
import { setUpKeepControl } from "../offline/control.js";
import { setUpEditionNotice } from "../offline/editions.js";
import { setUpPrinting } from "../printing.js";

startPages([setUpCalculators, setUpPrinting, setUpEditionNotice, setUpKeepControl]);
