// Run by the builder under Node: run-python.mjs PYODIDE_FOLDER WORK_FOLDER.
// Runs WORK_FOLDER/main.py in Pyodide's own Python, on WORK_FOLDER/stdlib.zip, with the folder at /job.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [pyodideFolder, work] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(pyodideFolder, "pyodide.mjs")).href);
try {
  const pyodide = await loadPyodide({
    stdLibURL: join(work, "stdlib.zip"),
    env: { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" },
  });
  pyodide.mountNodeFS("/job", work);
  pyodide.runPython("exec(compile(open('/job/main.py').read(), 'main.py', 'exec'))");
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
