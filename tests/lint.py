"""`python3 build.py lint`: ruff, mypy and import-linter on the Python, Biome and tsc on the JavaScript."""

import subprocess
import sys
from pathlib import Path

from importlinter.cli import lint_imports

from site_src.builder.errors import BuildError
from site_src.builder.node import find_node, run_npm
from site_src.builder.npm import PACKAGES

JS_TOOLS = ["@biomejs/biome@2.6.11", "typescript@7.1.2", f"minisearch@{PACKAGES['minisearch'][0]}"]
PYTHON_CHECKS = [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]]
JS_CHECKS = [
    ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings", "--colors=off"],
    ["node_modules/typescript/bin/tsc", "--project", "tsconfig.json"],
]

if __name__ == "__main__":
    install = ["install", "--prefix=.", "--no-save", "--no-package-lock", "--no-audit", "--no-fund"]
    try:
        run_npm([*install, *JS_TOOLS], "install the JavaScript checkers", Path.cwd())
    except BuildError as error:
        sys.exit(str(error))
    codes = [subprocess.run([sys.executable, "-m", *check]).returncode for check in PYTHON_CHECKS]
    codes.append(lint_imports(no_cache=True))
    codes += [subprocess.run([find_node().node, *check]).returncode for check in JS_CHECKS]
    sys.exit(1 if any(codes) else 0)
