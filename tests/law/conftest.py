from types import SimpleNamespace

import pytest

from site_src.builder.law import load_library
from site_src.builder.law.formats.text import decode, lines_of
from site_src.builder.law.model import Provision
from site_src.builder.law.nesting import Nester
from site_src.builder.law.readers import alberta
from site_src.builder.law.sources import find_sources


@pytest.fixture(scope="session")
def sources(texts_folder):
    sources = {
        each.listed.id: SimpleNamespace(path=each.path, text=decode(each.data))
        for each in find_sources(texts_folder)
    }
    if len(sources) < 4:
        pytest.skip("these tests need all four official texts")
    return sources


@pytest.fixture(scope="session")
def full(texts_folder, sources):
    return load_library(texts_folder)


@pytest.fixture(scope="session")
def wordless():
    return load_library(None)


@pytest.fixture
def invent():
    """Builds a made-up regulation from {"part1": {"1": "its lines"}, "sched1": {...}}."""

    def build(groups):
        root = Provision("toy", "document")
        for name, sections in groups.items():
            is_schedule = name.startswith("sched")
            group = root.adopt(Provision(f"toy:{name}", "schedule" if is_schedule else "part"))
            for number, wording in sections.items():
                cite = f"{group.cite if is_schedule else 'toy'}:{number}"
                items = alberta.STYLE.items(lines_of(wording), False)
                Nester().fill(group.adopt(Provision(cite, "section", number)), items)
        return root

    return build
