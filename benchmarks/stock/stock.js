// The baseline: Pyodide as published, given calc as source, working the circular's example.
import { loadPyodide } from "./pyodide.mjs";

const [pyodide, archive] = await Promise.all([loadPyodide(), fetch("calc.zip").then((file) => file.arrayBuffer())]);
pyodide.unpackArchive(archive, "zip");
const share = pyodide.runPython(`
import calc
case = dict(month="2013-06", land="crown", oil_type="non-heavy", tier="fourth", reference_price="242",
    volume="150.2", wellhead_price="238.75", incentive_volume="4000", cumulative_volume="3925.3")
str(calc.run("sk-oil", case).outputs["share"])
`);
document.forms[0].dataset.state = share === "12.48434" ? "live" : "error";
