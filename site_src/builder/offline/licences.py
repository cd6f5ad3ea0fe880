"""The software of others that the site ships. Licence texts are read from the pinned packages."""

import json
import re
import tomllib
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from site_src.builder.errors import BuildError
from site_src.builder.npm import PACKAGES, package_folder
from site_src.builder.runtime.packs import PACKS

_HERE = Path(__file__).parent
_LICENCE_FILE = re.compile(r"\.dist-info/(licenses/)?LICEN[CS]E")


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
    from_packages = {
        "Pyodide": {"version": PACKAGES["pyodide"][0]},
        # Pyodide's package has no licence files, so we keep this one.
        "CPython": {"version": python, "text": (_HERE / "cpython-licence.txt").read_text(encoding="utf-8")},
        "MiniSearch": {
            "version": PACKAGES["minisearch"][0],
            "text": (package_folder("minisearch") / "LICENSE.txt").read_text(encoding="utf-8"),
        },
    }
    listed = tomllib.loads((_HERE / "components.toml").read_text(encoding="utf-8"))
    fixed = [Component(name, **facts, **from_packages.get(name, {})) for name, facts in listed.items()]
    libraries = [_library(name, role) for pack in PACKS.values() for name, role in pack.libraries.items()]
    return sorted(fixed + libraries, key=lambda component: not component.version)


def _library(name: str, role: str) -> Component:
    """All but its role is what the installed package says of itself."""
    installed = distribution(name)
    facts = installed.metadata.json
    files = sorted(file for file in installed.files or [] if _LICENCE_FILE.search(file.as_posix()))
    addresses = dict(each.split(", ", 1) for each in installed.metadata.get_all("Project-URL", []))
    source = addresses.get("Source") or addresses.get("Repository") or facts.get("home_page")
    classifiers = installed.metadata.get_all("Classifier", [])
    classified = (each.rpartition(":: ")[2] for each in classifiers if each.startswith("License ::"))
    licence = facts.get("license_expression") or facts.get("license") or ", ".join(classified)
    if not (files and source and licence):
        raise BuildError(
            f"The installed {name} lacks its licence or its source's address, which must ship with it."
        )
    text = "\n".join(file.read_text(encoding="utf-8") for file in files)
    return Component(installed.name, role, str(licence), str(source), installed.version, text)
