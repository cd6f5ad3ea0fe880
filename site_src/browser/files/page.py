"""The calls that the two pages make. The latest result stays here, and the page reads it a piece at a time."""

import gc
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from calc.errors import InputError
from calc.tables.source import BROWSER, Progress, Source
from site_src.browser.files.views import View

Reporter = Callable[[object], object]
FIRST_ROWS = 100

_latest: list[View] = []


def work(
    kinds: Sequence[str],
    names: Sequence[str],
    progress: Reporter,
    files: Sequence[bytes] = (),
    calculator: str = "",
) -> dict[str, Any]:
    """A batch where a calculator is named, or else a statement. Each file has a kind and a name."""
    _latest.clear()
    gc.collect()
    sources: dict[str, list[Source]] = {}
    for kind, name, data in zip(kinds, names, files, strict=True):
        sources.setdefault(kind, []).append(Source(name, data))
    try:
        view = _view(calculator, sources, _reporting(progress))
    except InputError as error:
        return {"refusals": list(map(str, error.problems))}
    _latest.append(view)
    listings = {
        name: listing.describe() | {"first": listing.window("", 0, FIRST_ROWS)}
        for name, listing in view.listings.items()
    }
    return {"verdict": view.verdict, "html": view.html, "listings": listings}


def rows(listing: str, query: str, start: int, stop: int) -> dict[str, Any]:
    return _latest[0].listings[listing].window(query, start, stop)


def export(what: str, file_format: str, progress: Reporter) -> bytes:
    return _latest[0].export(what, file_format, _reporting(progress))


def _view(calculator: str, sources: Mapping[str, list[Source]], progress: Progress) -> View:
    if calculator:
        from calc.batch import Batch
        from site_src.browser.files.batch_view import batch_view

        [cases] = sources["cases"]
        return batch_view(Batch(calculator, cases, limits=BROWSER, progress=progress))
    from calc.statement.result import Statement
    from site_src.browser.files.statement_view import statement_view

    return statement_view(Statement(**sources, limits=BROWSER, progress=progress))


def _reporting(report: Reporter) -> Progress:
    return lambda stage, done, total: report({"stage": stage, "done": done, "total": total})
