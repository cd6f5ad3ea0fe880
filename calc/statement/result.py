"""A statement: made from the user's files, then read a piece at a time."""

from datetime import date
from decimal import Decimal
from operator import attrgetter
from typing import Any, BinaryIO

from calc.amounts import CENTS, ZERO, plain, round_to
from calc.runner import NotesOnly
from calc.statement import layouts
from calc.statement.corrections import Corrections, Question, Repeated
from calc.statement.files import Files, Sources
from calc.statement.lines import OUT_COLUMNS, Line, OutRows, Row, calculator_case, lines_of, rows_of, working
from calc.statement.records import Adjustment, Billed, Difference
from calc.statement.royalties import BOTH, INCOMPLETE
from calc.statement.stages import note_freehold_doubt, work
from calc.statement.totals import Total, sums_of, totals_and_chart
from calc.statement.wording import UNOFFICIAL
from calc.tables.choices import Choices
from calc.tables.edits import Editor
from calc.tables.export import Report, file_bytes, write_file
from calc.tables.reader import Reader
from calc.tables.source import (
    COMMAND_LINE,
    ROWS_PER_REPORT,
    FileError,
    Limits,
    Progress,
    SetAside,
    bulk_work,
    no_progress,
)

EXPORTS = ("statement", "totals", "differences", "problems", "closing", "adjustments")


class Statement:
    """Raises `calc.InputError` where a whole file cannot be read. A bad row goes to `problems` instead."""

    def __init__(
        self,
        wells: Sources,
        production: Sources,
        prices: Sources | None = None,
        invoice: Sources | None = None,
        *,
        limits: Limits = COMMAND_LINE,
        progress: Progress = no_progress,
        tracts: Sources | None = None,
        sales: Sources | None = None,
        previous: Sources | None = None,
        repeated: Repeated = None,
        whole_months: bool = False,
        as_of: date | None = None,
        choices: Choices | None = None,
        editor: Editor | None = None,
    ) -> None:
        files = Files(
            wells=wells,
            tracts=tracts,
            production=production,
            sales=sales,
            prices=prices,
            invoice=invoice,
            previous=previous,
        )
        reader = Reader(limits, progress, choices, layouts.EVERY_LAYOUT, editor)
        findings, trace = reader.findings, NotesOnly()
        corrections = Corrections(findings, repeated, whole_months)
        with bulk_work():
            try:
                self._worked = worked = work(files, reader, corrections, as_of)
            except FileError as error:
                error.readings = error.readings or reader.readings()
                raise
            self._charges, self._invoice = worked.charges, worked.invoice
            sums = sums_of(worked.charges)
            statuses = {each.status for each in sums}
            self.complete = not (worked.has_problems or findings.doubts or statuses & {INCOMPLETE, BOTH})
            self.totals, self.chart = totals_and_chart(sums, self.complete, trace)
            note_freehold_doubt(worked.charges, trace)
        self.inputs = files.inputs
        self.prices = worked.prices.given
        self.problems = sorted(
            dict.fromkeys(findings.problems), key=lambda each: (worked.tables.index(each.file), each.row)
        )
        self.skipped = dict(findings.skipped)
        self.notes = [*findings.notes, *map(str, trace.notes)]
        self.cautions, self.doubts = findings.cautions, findings.doubts
        self.questions = corrections.questions
        self.readings = reader.readings()
        self.adjustments = worked.adjustments or []

    def __len__(self) -> int:
        return len(self._charges)

    def rows(self, start: int = 0, stop: int | None = None) -> list[Row]:
        """In the well list's order, then by month, product, tract, owner and category."""
        return rows_of(self._charges[start:stop])

    def lines(self, start: int = 0, stop: int | None = None) -> list[Line]:
        """The same rows, each with its tract, category, factors, clauses and source."""
        with bulk_work():
            return lines_of(self._charges[start:stop])

    def row_wells(self) -> list[str]:
        """The well of each row, for finding rows without making them all."""
        return list(map(attrgetter("well.name"), self._charges.columns.produced))

    def case(self, index: int) -> tuple[str, dict[str, str]]:
        """The calculator and the typed inputs that give this row, with all its steps."""
        return calculator_case(self._charges[index])

    def working(self, index: int) -> str:
        with bulk_work():
            return working(self._charges[index])

    def source_rows(self, index: int) -> list[tuple[str, int]]:
        """The table and number of each row of production, and of the well list, that this row was worked from."""
        produced = self._charges[index].produced
        rows = [*((each.sheet, each.index_in_sheet) for each in produced.rows), *produced.well.rows]
        return [(sheet.name, sheet.numbers[place]) for sheet, place in rows]

    def well_rows(self, well_id: str) -> list[tuple[str, int]]:
        """Likewise for a well's rows in the well list; none if it is not there."""
        [well] = self._worked.wells.find([well_id])
        return [(sheet.name, sheet.numbers[place]) for sheet, place in (well.rows if well else ())]

    def billed(self, index: int) -> Billed | None:
        """What the invoice asks for this row; None without an invoice."""
        with bulk_work():
            return None if self._invoice is None else self._invoice.billed(index)

    @property
    def due_dates(self) -> dict[str, date]:
        return {total.name: total.due_date for total in self.totals if total.due_date}

    @property
    def difference_count(self) -> int:
        return len(self._invoice or ())

    @property
    def net_difference(self) -> Decimal | None:
        """The invoice less the statement; None without an invoice."""
        with bulk_work():
            return None if self._invoice is None else self._invoice.net

    @property
    def net_adjustment(self) -> Decimal | None:
        """More to pay, or less if negative; None without an earlier statement."""
        if self._worked.adjustments is None:
            return None
        with bulk_work():
            return round_to(sum((each.difference for each in self.adjustments), ZERO), CENTS)

    def difference_wells(self) -> list[str]:
        return self._invoice.wells() if self._invoice else []

    def differences(self, start: int = 0, stop: int | None = None) -> list[Difference]:
        with bulk_work():
            return self._invoice.differences(start, stop) if self._invoice else []

    def difference_working(self, difference: Difference) -> str:
        """Our arithmetic, to stand beside the invoice's line."""
        with bulk_work():
            return self._invoice.working(difference) if self._invoice else ""

    def closing_balances(self) -> Report:
        from calc.statement.closing import closing_wells

        with bulk_work():
            return closing_wells(self._worked.wells, self._worked.balances)

    def tracts_as_read(self) -> Report:
        """To keep beside the closing list: under our own headings, and with any cells corrected."""
        from calc.statement.closing import tidy_records

        with bulk_work():
            records = [record for sheet in self._worked.tracts for record in tidy_records(sheet)]
        columns = list(dict.fromkeys(name for record in records for name in record))
        return Report("Tracts", columns, [list(map(record.get, columns)) for record in records])

    @property
    def verdict(self) -> str:
        """Whether the totals can be relied on, in one sentence."""
        rows = len({problem[:2] for problem in self.problems})
        set_aside = f"{rows:,} row was set aside" if rows == 1 else f"{rows:,} rows were set aside"
        if self.complete:
            return f"The totals are complete, but in the invoice {set_aside}." if rows else "Complete."
        if self._worked.has_problems:
            return f"The totals are INCOMPLETE: {set_aside}."
        why = "something in the files is in doubt" if self.doubts else "an opening balance is not complete"
        return f"The totals are INCOMPLETE: {why}."

    def summary(self) -> dict[str, Any]:
        """All but the long lists, as JSON. Figures are strings, so that no digit is lost."""
        check, invoice, adjustments = self._invoice, None, None
        if check is not None:
            invoice = {"total": plain(check.total), "matched": check.matched, "differences": len(check)}
            invoice["net"] = plain(self.net_difference)
        if self.net_adjustment is not None:
            adjustments = {"count": len(self.adjustments), "net": plain(self.net_adjustment)}
        return {
            "rows": len(self),
            "complete": self.complete,
            "verdict": self.verdict,
            "totals": list(map(as_json, self.totals)),
            "problem_count": len(self.problems),
            "skipped": self.skipped,
            "notes": self.notes,
            "invoice": invoice,
            "cautions": self.cautions,
            "doubts": self.doubts,
            "questions": list(map(as_json, self.questions)),
            "restated": adjustments,
        }

    def export(
        self, what: str = "statement", file_format: str = "csv", progress: Progress = no_progress
    ) -> bytes:
        """One of EXPORTS. The statement as xlsx holds the others too, each on its own sheet."""
        with bulk_work():
            return file_bytes(self._reports(what, file_format, progress), file_format, progress)

    def write(self, what: str, file_format: str, stream: BinaryIO) -> None:
        """As `export`, into an empty file that is open for reading and writing."""
        with bulk_work():
            write_file(self._reports(what, file_format, no_progress), file_format, no_progress, stream)

    def _reports(self, what: str, file_format: str, progress: Progress) -> list[Report]:
        if what not in EXPORTS:
            raise FileError(what, f"is not one of: {', '.join(EXPORTS)}")
        if (what, file_format) != ("statement", "xlsx"):
            return [self._report(what, progress)]
        wanted = [each for each in EXPORTS[:-1] if each != "differences" or self._invoice is not None]
        skipped = [f"Skipped {reason}: {rows:,}." for reason, rows in self.skipped.items()]
        remarks = (self.verdict, *self.doubts, *self.cautions, *skipped, *self.notes, UNOFFICIAL)
        reports = [self._report(each, progress) for each in wanted]
        reports.append(Report("Notes", ["note"], [[each] for each in remarks]))
        if self.net_adjustment is not None:
            reports.append(self._report("adjustments", progress))
        return reports

    def report(self, progress: Progress = no_progress, made_on: date | None = None) -> bytes:
        """The workbook for people."""
        from calc.statement.audit_report import audit_report

        with bulk_work():
            return audit_report(self, made_on or date.today(), progress)

    def _report(self, what: str, progress: Progress) -> Report:
        match what:
            case "statement":
                return Report("Statement", OUT_COLUMNS, OutRows(self._charges))
            case "totals":
                return Report("Totals", Total._fields, self.totals)
            case "problems":
                return Report("Set aside", SetAside._fields, self.problems)
            case "closing":
                return self.closing_balances()
            case "adjustments":
                return Report("Adjustments", Adjustment._fields, self.adjustments)
        found: list[tuple[object, ...]] = []
        for start in range(0, self.difference_count, ROWS_PER_REPORT):
            progress("Looking for causes", start, self.difference_count)
            assert self._invoice
            differences = self.differences(start, start + ROWS_PER_REPORT)
            found += ((*each[:-1], self._invoice.working(each)) for each in differences)
        return Report("Differences", (*Difference._fields[:-1], "working"), found)


def as_json(record: Row | Total | Difference | SetAside | Adjustment | Question) -> dict[str, Any]:
    return {
        name: value if value is None or isinstance(value, int) else plain(value)
        for name, value in record._asdict().items()
    }
