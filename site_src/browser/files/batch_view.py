"""A batch as the page shows it."""

from collections.abc import Sequence
from functools import cache

from calc.amounts import plain
from calc.batch import Batch
from calc.calculator import Output
from calc.fields import Number
from site_src.browser.files.listing import FIX, Column, Entry, Finder, Fix, Listing, problem_listing
from site_src.browser.files.views import (
    PRINT_BUTTON,
    READINGS_BUTTON,
    READINGS_PLACE,
    View,
    actions_html,
    cautions_html,
    counted,
    export_button,
    place_for,
    remarks_html,
    verdict_html,
)


def batch_view(batch: Batch, cautions: Sequence[str]) -> View:
    refused = len({problem.row for problem in batch.problems})
    verdict = f"{batch.case_count - refused:,} of {counted(batch.case_count, 'case')} worked."
    listings = {"rows": _results(batch)}
    html = [
        verdict_html(verdict, batch.complete, f"{refused:,} refused, with no result." if refused else ""),
        cautions_html(batch.doubts, cautions),
        actions_html(
            export_button("Export the results (xlsx)", "results", "xlsx"),
            export_button("Export the results (CSV)", "results", "csv"),
            PRINT_BUTTON,
            READINGS_BUTTON,
        ),
    ]
    if refused:
        listings["problems"] = problem_listing("Rows refused", batch.problems)
        html += ["<h3>Refused</h3>", place_for("problems")]
        html.append(actions_html(export_button("Export these (CSV)", "problems", "csv")))
    html += [
        remarks_html(batch.skipped, batch.notes),
        '<h3>Every case</h3><p class="small screen-only">A row’s link opens it in the calculator, in a new tab.</p>',
        place_for("rows"),
        READINGS_PLACE,
    ]
    return View(verdict, "".join(html), listings, batch.export)


def _results(batch: Batch) -> Listing:
    """The figures that the user came for stand first, as the table may be very wide."""
    numbers = {field.name for field in batch.calculator.inputs if isinstance(field, Number)}
    first_output = len(batch.columns) - len(batch.outputs) - 2
    table = batch.readings[0]["table"]
    own = range(first_output)
    results = dict(enumerate(batch.outputs, first_output))
    places = [*(place for place in results if results[place].headline), *own]
    places += [place for place in results if not results[place].headline]
    years = {place for place in results if results[place].unit == "year"}

    def column(place: int) -> Column:
        if place in results:
            return _output_column(results[place])
        name = batch.columns[place]
        return Column(name, "figure" if name.removeprefix("input_") in numbers else "text")

    def entry(index: int) -> Entry:
        [row] = batch.rows(index, index + 1)
        notes, error = row[-2:]
        cells = (plain(row[place]) if place in years and row[place] else row[place] for place in places)
        label = f"Row {batch.row_number(index)}"
        status = "refused" if error else "see note" if notes else "ok"
        fix = Fix([(table, batch.row_number(index))], cause=error or "")
        shown = [label, "Fix" if error else "Change", status, *cells, error or notes]
        about = {"well": table, "subject": label.lower(), "amounts": ""}
        return Entry(shown, batch.case(index), "wrong" if error else "", fix, about)

    @cache
    def texts() -> list[str]:
        return [" ".join(plain(cell) for cell in row[:first_output] if cell).lower() for row in batch.rows()]

    def find(query: str) -> list[int]:
        wanted = query.lower()
        return [index for index, text in enumerate(texts()) if wanted in text]

    columns = [Column("In your table"), FIX, Column("Status"), *map(column, places), Column("Note", "prose")]
    return Listing(
        batch.calculator.title, columns, len(batch), entry, Finder("Filter by your own cells", find)
    )


def _output_column(output: Output) -> Column:
    if output.unit in ("", "year"):
        return Column(output.label)
    return Column(f"{output.label} ({output.unit})", "figure")
