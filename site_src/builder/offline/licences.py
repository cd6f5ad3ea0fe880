"""The software of others that the site ships. Licence texts are read from the pinned packages."""

import json
import tomllib
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from site_src.builder.errors import BuildError
from site_src.builder.npm import PACKAGES, package_folder

_PSF_NOTICE = "Copyright (c) 2001"


@dataclass(frozen=True)
class Component:
    name: str
    role: str
    licence: str
    source: str  # Where its source code is, with its licence.
    version: str = ""
    text: str = ""  # Where a package that the build installs has it.


def components() -> list[Component]:
    python = json.loads((package_folder("pyodide") / "pyodide-lock.json").read_bytes())["info"]["python"]
    python_licence = _installed_file("et_xmlfile", "LICENCE.python")
    from_packages = {
        "Pyodide": {"version": PACKAGES["pyodide"][0]},
        # Pyodide's package has no licence files. This copy is pinned, as the building Python's is not.
        "CPython": {"version": python, "text": python_licence[python_licence.index(_PSF_NOTICE) :]},
        "MiniSearch": {
            "version": PACKAGES["minisearch"][0],
            "text": (package_folder("minisearch") / "LICENSE.txt").read_text(encoding="utf-8"),
        },
        "openpyxl": {
            "version": distribution("openpyxl").version,
            "text": _installed_file("openpyxl", "LICENCE.rst"),
        },
        "et_xmlfile": {
            "version": distribution("et_xmlfile").version,
            "text": _installed_file("et_xmlfile", "LICENCE.rst") + "\n" + python_licence,
        },
    }
    listed = tomllib.loads(Path(__file__).with_name("components.toml").read_text(encoding="utf-8"))
    return [Component(name, **facts, **from_packages.get(name, {})) for name, facts in listed.items()]


def _installed_file(package: str, name: str) -> str:
    for file in distribution(package).files or []:
        if file.name == name:
            return file.read_text(encoding="utf-8")
    raise BuildError(f"The installed {package} has no {name}, which must ship with it. Install it with pip.")
