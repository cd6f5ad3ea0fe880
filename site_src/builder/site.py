"""The site while it is being built: its files, held in memory until every one is ready."""

import json
import re
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined

from site_src.builder.amendments import Amendments
from site_src.builder.cache import cached, fingerprint
from site_src.builder.citations import comparison_url_of, edition_url_of, label_of, url_of
from site_src.builder.errors import BuildError
from site_src.builder.law import Library

SITE_SOURCE = Path(__file__).parents[1]

# Stands for the build's id, which is a hash of all the files and so is known last.
BUILD_ID = "@BUILD-ID@"
# Named by build, so that a page can never load the scripts or rules of another edition.
ASSET_FOLDER = f"assets/{BUILD_ID}/"


class Page(NamedTuple):
    path: str
    title: str
    description: str


def root_from(path: str) -> str:
    """The relative way back to the top of the site."""
    return "../" * path.count("/")


def _compiled_templates() -> FileSystemBytecodeCache:
    """Jinja notices a changed template, but not a change to its own version or to the settings in this file."""
    recipe = fingerprint({version("jinja2"): Path(__file__).read_bytes()})
    return FileSystemBytecodeCache(str(cached(f"templates-{recipe}", lambda folder: None)))


class Site:
    def __init__(self, library: Library, base_url: str) -> None:
        self.library = library
        self.amendments = Amendments(library)
        self.base_url = base_url
        self.files: dict[str, bytes] = {}
        self.pages: list[Page] = []
        self.config: dict[str, Any] = {
            "build": BUILD_ID,
            "assets": ASSET_FOLDER,
        }  # read by every page's script
        self.templates = Environment(
            loader=FileSystemLoader(SITE_SOURCE / "templates"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_compiled_templates(),
        )
        self.templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
        self.templates.globals.update(
            library=library, config=self.config, base_url=base_url, url_of=self.url_of, label_of=label_of
        )
        self.templates.globals.update(
            amendments=self.amendments, edition_url_of=edition_url_of, comparison_url_of=comparison_url_of
        )

    def url_of(self, cite: str) -> str:
        if cite not in self.library.provisions:
            raise BuildError(f"{cite} is cited, but there is no such provision.")
        return url_of(cite)

    def add(self, path: str, content: str | bytes) -> None:
        if path in self.files:
            raise BuildError(f"Two parts of the build both write {path}.")
        self.files[path] = content.encode() if isinstance(content, str) else content

    def add_json(self, path: str, data: object) -> None:
        self.add(path, json.dumps(data, ensure_ascii=False, separators=(",", ":")))

    def add_page(self, path: str, template: str, title: str, description: str, **context: Any) -> None:
        page = Page(path, title, description or title)
        self.pages.append(page)
        self.add(
            path, self.templates.get_template(template).render(page=page, root=root_from(path), **context)
        )

    def finished(self) -> dict[str, bytes]:
        """Every file, with the build's id in place."""
        build_id = fingerprint(self.files)
        is_text = re.compile(r"\.(html|js|json|webmanifest|txt)$").search
        return {
            path.replace(BUILD_ID, build_id): (
                content.replace(BUILD_ID.encode(), build_id.encode()) if is_text(path) else content
            )
            for path, content in sorted(self.files.items())
        }
