"""The calls that the two pages make. The latest result stays here, and the page reads it a piece at a time."""

import gc
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from calc.errors import InputError
from calc.tables.choices import Choices
from calc.tables.edits import Edit, Editor
from calc.tables.source import BROWSER, FileError, Progress, Source
from site_src.browser.files.editing import choices_said, rows_to_correct, table_listing
from site_src.browser.files.listing import Listing
from site_src.browser.files.views import View

Reporter = Callable[[object], object]


@dataclass
class _Session:
    editor: Editor
    view: View | None = None  # none after a refusal, when the rows can still be corrected
    listings: dict[str, Listing] = field(default_factory=dict)


_latest: list[_Session] = []


def work(
    kinds: Sequence[str],
    names: Sequence[str],
    progress: Reporter,
    files: Sequence[bytes] = (),
    calculator: str = "",
    cautions: Sequence[str] = (),
    choices: Choices | None = None,
    edits: Sequence[Mapping[str, Any]] = (),
    answers: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """A batch where a calculator is named, or else a statement. Each file has a kind and a name.

    `cautions` are the page's own, about where the files came from. `answers` are arguments of `Statement`.
    """
    _latest.clear()
    gc.collect()
    sources: dict[str, list[Source]] = {}
    for kind, name, data in zip(kinds, names, files, strict=True):
        sources.setdefault(kind, []).append(Source(name, data))
    session = _Session(Editor([Edit(**each) for each in edits]))
    options = {
        "limits": BROWSER,
        "progress": _reporting(progress),
        "choices": choices,
        "editor": session.editor,
    }
    try:
        worked, show = _worked(calculator, sources, options | dict(answers or {}))
    except InputError as error:
        readings = error.readings if isinstance(error, FileError) else []
        answer: dict[str, Any] = {"refusals": list(map(str, error.problems))}
    else:
        readings = worked.readings
        worked.cautions[:0] = [*cautions, *choices_said(readings, choices or {})]
        # The page lists the edits itself, each with its button.
        edited = set(session.editor.applied.values())
        session.view = view = show(worked, [each for each in worked.cautions if each not in edited])
        session.listings = dict(view.listings)
        listings = {name: listing.describe() for name, listing in view.listings.items()}
        answer = {"verdict": view.verdict, "total": view.total, "html": view.html, "listings": listings}
    _latest.append(session)
    return answer | {
        "readings": readings,
        "tables": len(session.editor.tables),
        "edits": session.editor.applied,
    }


def rows(listing: str, query: str, start: int, stop: int) -> dict[str, Any]:
    return _listing(listing).window(query, start, stop)


def table(listing: str) -> dict[str, Any]:
    """One of the user's own tables, named by its place among the readings."""
    return _listing(listing).describe()


def written(places: Sequence[Sequence[Any]]) -> list[dict[str, Any]]:
    editor, view = _latest[0].editor, _latest[0].view
    return rows_to_correct(
        editor, [(name, row) for name, row in places], view.rows_of_well if view else _none
    )


def export(what: str, file_format: str, progress: Reporter) -> bytes | dict[str, str]:
    view = _latest[0].view
    assert view
    try:
        return view.export(what, file_format, _reporting(progress))
    except InputError as error:
        return {"refusal": str(error)}


def _listing(name: str) -> Listing:
    session = _latest[0]
    if name not in session.listings:
        session.listings[name] = table_listing(session.editor, session.editor.tables[int(name)])
    return session.listings[name]


def _worked(
    calculator: str, sources: Mapping[str, list[Source]], options: Mapping[str, Any]
) -> tuple[Any, Callable[[Any, Sequence[str]], View]]:
    if calculator:
        from calc.batch import Batch
        from site_src.browser.files.batch_view import batch_view

        [cases] = sources["cases"]
        return Batch(calculator, cases, **options), batch_view
    from calc.statement.result import Statement
    from site_src.browser.files.statement_view import statement_view

    return Statement(**{**sources, **options}), statement_view


def _none(well_id: str) -> list[tuple[str, int]]:
    return []


def _reporting(report: Reporter) -> Progress:
    return lambda stage, done, total: report({"stage": stage, "done": done, "total": total})
