"""A statement: made from the user's files, then read a piece at a time."""

from collections.abc import Sequence
from datetime import date
from itertools import filterfalse
from operator import itemgetter
from typing import Any

from calc.amounts import plain
from calc.runner import NotesOnly
from calc.sk.gas import GAS_COST_ALLOWANCE
from calc.statement import layouts
from calc.statement.invoice import Difference, InvoiceCheck
from calc.statement.prices import read_prices
from calc.statement.production import Production
from calc.statement.royalties import Row, Royalties, working_of
from calc.statement.totals import Total, totals_and_chart
from calc.statement.wells import WellList
from calc.tables.cells import typed
from calc.tables.export import Report, file_bytes
from calc.tables.reader import Reader
from calc.tables.source import (
    COMMAND_LINE,
    ROWS_PER_REPORT,
    FileError,
    Limits,
    Progress,
    SetAside,
    Source,
    bulk_work,
    no_progress,
)

Sources = Source | Sequence[Source]

EXPORTS = ("statement", "totals", "differences", "problems", "closing")
UNOFFICIAL = "Unofficial: the regulation and the ministry's invoice govern."


class Statement:
    """Raises `calc.InputError` where a whole file cannot be read. A bad row goes to `problems` instead."""

    def __init__(
        self,
        wells: Sources,
        production: Sources,
        prices: Sources,
        invoice: Sources | None = None,
        *,
        limits: Limits = COMMAND_LINE,
        progress: Progress = no_progress,
    ) -> None:
        reader = Reader(limits, progress)
        findings = reader.findings
        with bulk_work():
            price_sheets = reader.tables(prices, layouts.PRICES)
            well_sheets = reader.tables(wells, layouts.WELLS)
            sheets = reader.tables(production, layouts.PRODUCTION, layouts.PETRINEX)
            invoice_sheets = reader.tables(invoice or (), layouts.INVOICE)
            progress("Matching wells", 0, 0)
            self.prices = read_prices(price_sheets)
            self._wells = WellList(well_sheets)
            if not sheets:
                raise FileError("production", "is missing")
            entries = Production(sheets, self._wells)
            if not any(map(len, sheets)):
                cause = "has no oil or gas production for any well in the well list"
                raise FileError(sheets[0].name, cause)
            royalties = Royalties(self._wells, entries, self.prices, reader)
            self._lines, self._balances = royalties.lines, royalties.balances
            self.complete = not findings.problems and not royalties.has_incomplete_rows
            trace = NotesOnly()
            self.totals, self.chart = totals_and_chart(self._lines, self.complete, trace)
            self._invoice = None
            if invoice_sheets:
                progress("Checking the invoice", 0, 0)
                self._invoice = InvoiceCheck(invoice_sheets, self._wells, self._lines, self.prices)
            active = set(map(itemgetter(0), entries.entries))
            for well in filterfalse(active.__contains__, self._wells.by_key.values()):
                if not well.gaps and not well.set_aside_at:
                    findings.note_about(well.name, "In the well list, but with no production.")
        files = [sheet.name for sheet in (*well_sheets, *price_sheets, *sheets, *invoice_sheets)]
        self.problems = sorted(findings.problems, key=lambda each: (files.index(each.file), each.row))
        self.skipped = dict(findings.skipped)
        self.notes = [*findings.notes, *map(str, trace.notes)]

    def __len__(self) -> int:
        return len(self._lines)

    def rows(self, start: int = 0, stop: int | None = None) -> list[Row]:
        """In the well list's order, then by month, product and owner's row."""
        return [Row._make(line[: len(Row._fields)]) for line in self._lines[start:stop]]

    def row_wells(self) -> list[str]:
        """The well of each row, for finding rows without making them all."""
        return list(map(itemgetter(0), self._lines))

    def case(self, index: int) -> tuple[str, dict[str, str]]:
        """The calculator and the typed inputs that give this row, with all its steps."""
        row = Row._make(self._lines[index][: len(Row._fields)])
        plan, (well, _, _, volume, *_), before, heating_value = working_of(self._lines[index])
        _, _, classes, price, allowance = plan.basis
        values: dict[str, object] = {"month": row.month, "land": row.land, "tier": row.tier, "volume": volume}
        if before is not None and well.figures.incentive_volume:
            values |= {"incentive_volume": well.figures.incentive_volume, "cumulative_volume": before}
        if row.product == "oil":
            names = ("oil_type", "src_class", "reactivated_month")
            values |= {"reference_price": price, "wellhead_price": row.wellhead_price}
        else:
            names = ("well_type", "gathered", "concurrent_order")
            values |= {"pgp": price, "heating_value": heating_value}
            values["gas_cost_allowance"] = None if allowance == GAS_COST_ALLOWANCE else allowance
        values |= {name: getattr(classes, name) for name in names} | {"interest": row.interest}
        return f"sk-{row.product}", {name: typed(each) for name, each in values.items() if each is not None}

    @property
    def due_dates(self) -> dict[str, date]:
        return {total.name: total.due_date for total in self.totals if total.due_date}

    @property
    def difference_count(self) -> int:
        return len(self._invoice or ())

    def difference_wells(self) -> list[str]:
        return self._invoice.wells() if self._invoice else []

    def differences(self, start: int = 0, stop: int | None = None) -> list[Difference]:
        with bulk_work():
            return self._invoice.differences(start, stop) if self._invoice else []

    def closing_balances(self) -> Report:
        from calc.statement.closing import closing_wells

        with bulk_work():
            return closing_wells(self._wells, self._balances)

    @property
    def verdict(self) -> str:
        """Whether the totals can be relied on, in one sentence."""
        rows = len({problem[:2] for problem in self.problems})
        set_aside = f"{rows:,} row was set aside" if rows == 1 else f"{rows:,} rows were set aside"
        if self.complete:
            return f"The totals are complete, but in the invoice {set_aside}." if rows else "Complete."
        return f"The totals are INCOMPLETE: {set_aside if rows else 'an opening balance is not complete'}."

    def summary(self) -> dict[str, Any]:
        """All but the long lists, as JSON. Figures are strings, so that no digit is lost."""
        check = self._invoice
        invoice = None
        if check is not None:
            invoice = {"total": plain(check.total), "matched": check.matched, "differences": len(check)}
        return {
            "rows": len(self),
            "complete": self.complete,
            "verdict": self.verdict,
            "totals": list(map(as_json, self.totals)),
            "problem_count": len(self.problems),
            "skipped": self.skipped,
            "notes": self.notes,
            "invoice": invoice,
        }

    def export(
        self, what: str = "statement", file_format: str = "csv", progress: Progress = no_progress
    ) -> bytes:
        """One of EXPORTS. The statement as xlsx holds the others too, each on its own sheet."""
        if what not in EXPORTS:
            raise FileError(what, f"is not one of: {', '.join(EXPORTS)}")
        with bulk_work():
            if (what, file_format) != ("statement", "xlsx"):
                return file_bytes([self._report(what, progress)], file_format, progress)
            wanted = [each for each in EXPORTS if each != "differences" or self._invoice is not None]
            skipped = [f"Skipped {reason}: {rows:,}." for reason, rows in self.skipped.items()]
            notes = Report(
                "Notes", ["note"], [[each] for each in (self.verdict, *skipped, *self.notes, UNOFFICIAL)]
            )
            return file_bytes([*(self._report(each, progress) for each in wanted), notes], "xlsx", progress)

    def _report(self, what: str, progress: Progress) -> Report:
        match what:
            case "statement":
                return Report("Statement", Row._fields, self._lines)
            case "totals":
                return Report("Totals", Total._fields, self.totals)
            case "problems":
                return Report("Set aside", SetAside._fields, self.problems)
            case "closing":
                return self.closing_balances()
        found: list[Difference] = []
        for start in range(0, self.difference_count, ROWS_PER_REPORT):
            progress("Looking for causes", start, self.difference_count)
            found += self.differences(start, start + ROWS_PER_REPORT)
        return Report("Differences", Difference._fields[:-1], found)


def as_json(record: Row | Total | Difference | SetAside) -> dict[str, Any]:
    return {
        name: value if value is None or isinstance(value, int) else plain(value)
        for name, value in record._asdict().items()
    }
