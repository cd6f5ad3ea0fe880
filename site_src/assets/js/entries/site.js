import { setUpCalculators } from "../calculator/page.js";
import { setUpCiting } from "../cards/citing.js";
import { setUpPreviews } from "../cards/preview.js";
import { setUpTerms } from "../cards/terms.js";
import { setUpFilePages } from "../files/start.js";
import { setUpFilters } from "../filters.js";
import { setUpFormulas } from "../formulas.js";
import { setUpMenus } from "../menus.js";
import { startPages } from "../navigation.js";
import { setUpKeepControl } from "../offline/control.js";
import { setUpEditionNotice } from "../offline/editions.js";
import { setUpOwePage } from "../owe/launch.js";
import { setUpPricesPage } from "../prices/launch.js";
import { setUpPrinting } from "../printing.js";
import { dataIsFree, python } from "../python.js";
import { fetchAhead } from "../runtime-files.js";
import { setUpSavedPage } from "../saved/launch.js";
import { setUpSearch } from "../search/page.js";
import { setUpSection } from "../section/page.js";
import { isFromFolder } from "../site.js";
import { lackOfSupport } from "../support.js";
import { setUpWellsPage } from "../wells/launch.js";

document.documentElement.classList.toggle("old-browser", Boolean(lackOfSupport()));
// This script runs before the page is read and laid out, so that Python can load meanwhile.
if ("calculates" in document.documentElement.dataset && dataIsFree()) python.start();

const features = [
  setUpCalculators,
  setUpSection,
  setUpMenus,
  setUpFormulas,
  setUpFilters,
  setUpFilePages,
  setUpOwePage,
  setUpPricesPage,
  setUpPrinting,
  setUpSavedPage,
  setUpWellsPage,
  setUpSearch,
  setUpPreviews,
  setUpTerms,
  setUpCiting,
  setUpEditionNotice,
  setUpKeepControl,
];
// Nearly all of the wait is the download, so whichever page comes first begins it. Keep offline fetches its own.
addEventListener("load", () => {
  const isWanted = !isFromFolder && !python.isRunning && !document.querySelector("[data-keep-offline]");
  if (isWanted && dataIsFree() && !lackOfSupport()) fetchAhead();
});
addEventListener("DOMContentLoaded", () => startPages(features));
