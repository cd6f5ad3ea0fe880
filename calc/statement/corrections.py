"""A well's rows for one month: which are more production, and which correct or repeat the others."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import ZERO, plain
from calc.dates import Month
from calc.errors import quoted
from calc.statement.adding import (
    added,
    net_of_reversals,
    set_aside_as_duplicate,
    signature,
    without_duplicates,
)
from calc.statement.layouts import INVOICE, PETRINEX
from calc.statement.produced import Produced
from calc.statement.queries import adjusting_rows, amending_rows, booking_lags
from calc.statement.submissions import Submissions
from calc.statement.wording import some
from calc.tables.findings import Findings
from calc.tables.source import FileError, Unworkable
from calc.tables.typed_table import TypedTable

REPLACE, ADD = ANSWERS = ("replace", "add")
ANY_TABLE = "*"
_SMALL_PART = Decimal("0.25")

Repeated = str | Mapping[str, str] | None
_Rows = list[Produced]


class Question(NamedTuple):
    table: str
    earlier: str  # the table that gave those months first
    months: int  # how many wells' months wait on the answer
    text: str
    option: str = "repeated"  # the argument of `Statement` that answers it


class Corrections:
    def __init__(self, findings: Findings, repeated: Repeated, whole_months: bool) -> None:
        self._answers = {ANY_TABLE: repeated} if isinstance(repeated, str) else dict(repeated or {})
        for answer in set(self._answers.values()).difference(ANSWERS):
            raise FileError("repeated", f"{quoted(answer)} is not one of: {', '.join(ANSWERS)}")
        self.submissions = Submissions()
        self._findings = findings
        self._whole_months = whole_months
        self._adjusting: dict[TypedTable, dict[int, str]] = {}
        self._amending: dict[TypedTable, set[int]] = {}
        self._submitted: dict[TypedTable, list[date | None]] = {}
        self._invoices: set[TypedTable] = set()
        self._unanswered: Counter[tuple[str, str]] = Counter()
        self._queried: Counter[str] = Counter()
        self._replaced: dict[str, list[str]] = {}

    @property
    def has_queries(self) -> bool:
        return any(self._adjusting.values()) or self.submissions.has_amendments

    @property
    def questions(self) -> list[Question]:
        repeats = [
            Question(
                later,
                earlier,
                count,
                f"{later} gives {_months(count)} again, after {earlier}: replace or add?",
            )
            for (later, earlier), count in self._unanswered.items()
        ]
        return repeats + [
            Question(
                table,
                "",
                count,
                f"{table} has rows that look like adjustments to an earlier month: are they whole months?",
                "whole_months",
            )
            for table, count in self._queried.items()
        ]

    def look_over(self, sheet: TypedTable, months: Sequence[Month | None]) -> None:
        """What a table's other columns say of its rows."""
        lags = booking_lags(sheet, months)
        self._amending[sheet] = amending_rows(sheet)
        self._adjusting[sheet] = {} if self._whole_months else adjusting_rows(sheet, lags)
        known = set(lags) - {None}
        if len(known) == 1 and (lag := known.pop()) and lag > 0 and not self._whole_months:
            self._queried[sheet.name] += len(sheet)
            self._findings.doubt(
                f"{sheet.name}: every row was booked in a later accounting month than its production. Each was "
                "taken as the month’s whole volume. If it is an adjustment, give the month’s other rows with it."
            )
        if sheet.has("submitted"):
            self._submitted[sheet] = sheet.values("submitted")
            for faults in sheet.faults.values():
                faults.pop("submitted", None)  # without a date, a repeat is asked about
        # An invoice that shows volumes has all the columns of a production file.
        if sheet.heading.also_fits(INVOICE):
            self._invoices.add(sheet)

    def answer_for(self, sheet: TypedTable) -> str | None:
        """Whether a table that gives a month again replaces it or adds to it."""
        return next(filter(None, map(self._answers.get, (sheet.name, sheet.file, ANY_TABLE))), None)

    def ask_about(self, later: TypedTable, earlier: TypedTable) -> None:
        self._unanswered[later.name, earlier.name] += 1

    def query_restated(self, produced: Produced, was: Decimal) -> None:
        """A small part of the earlier statement's volume is more likely the change than the new month."""
        if ZERO < produced.volume <= was * _SMALL_PART and not self._whole_months:
            self._queried[produced.sheet.name] += 1
            self._findings.doubt(
                f"{produced.well.name} {produced.month} {produced.product}: {plain(produced.volume)} looks like an "
                f"adjustment to the earlier statement’s {plain(was)}, but was taken as the month’s whole volume. If "
                "it is an adjustment, give the month’s other rows with it."
            )

    def report(self) -> None:
        for text, months in self._replaced.items():
            self._findings.caution(f"{text}: {some(months)}.")

    def whole_month(self, rows: _Rows) -> Produced:
        """The rate is set by the well's whole month, wherever its production was reported."""
        self._query(rows)
        whole = rows[0]
        notes: list[str] = []
        kept = self._latest_submissions(rows, notes) if len(rows) > 1 else rows
        if self.submissions.has_amendments:
            kept = self._still_reported(kept, notes)
        if len(rows) > 1 or notes:
            kept = self._across_tables(kept, notes)
            net = without_duplicates(net_of_reversals(kept, notes))
            whole = added(net or [kept[0]._replace(volume=ZERO)], notes, net or kept)
        if whole.volume < ZERO:
            raise Unworkable(
                "volume",
                f"the month comes to {plain(whole.volume)}, and cannot be negative; if this is an adjustment, "
                "give the month’s other rows with it",
            )
        return whole

    def _query(self, rows: _Rows) -> None:
        why = [self._adjusting[row.sheet].get(row.index_in_sheet) for row in rows]
        volume = sum(row.volume for row in rows)
        is_mostly_reversed = rows[0].volume < -volume <= ZERO and not self._whole_months
        if is_mostly_reversed and all(row.volume != -rows[0].volume for row in rows):
            why = ["it opens by reversing a row that is not here"]
        if all(why):
            self._queried[rows[0].sheet.name] += 1
            raise Unworkable(
                "volume",
                f"looks like an adjustment and not the month’s volume, as {why[0]}; the whole month sets the rate, "
                "so give the month’s other rows with it",
            )

    def _latest_submissions(self, rows: _Rows, notes: list[str]) -> _Rows:
        """In Petrinex, a facility's later submission for a month stands in place of its earlier one."""
        dated = [
            (row.cell("facility").upper(), day, row)
            for row in rows
            if row.sheet in self._submitted and (day := self._submitted[row.sheet][row.index_in_sheet])
        ]
        dropped = []
        for place, (facility, day, row) in enumerate(dated):
            latest = max(when for where, when, _ in dated if where == facility)
            if day < latest:
                notes.append(f"The Petrinex submission of {latest} replaced that of {day}.")
                self._note_replaced("A later Petrinex submission replaced an earlier one", row)
                dropped.append(id(row))
            elif any(
                (where, when, other.volume) == (facility, day, row.volume) and other.sheet is not row.sheet
                for where, when, other in dated[:place]
            ):
                self._findings.note("A Petrinex submission that is in two files was counted once.")
                dropped.append(id(row))
        return [row for row in rows if id(row) not in dropped]

    def _still_reported(self, rows: _Rows, notes: list[str]) -> _Rows:
        """A facility's later submission may leave a well out, or the user may have kept only part of it."""
        stale = [row for row in rows if self.submissions.later_than(row)]
        if not stale:
            return rows
        current = [row for row in rows if not self.submissions.later_than(row)]
        days = {self.submissions.later_than(row) or date.max for row in stale}
        moved = any(row.sheet is not stale[0].sheet and self._day_of(row) >= min(days) for row in current)
        if moved or all(map(self.submissions.shuts_in, stale)):
            notes.append(f"The Petrinex submission of {max(days)} replaced an earlier one.")
            self._note_replaced("A later Petrinex submission replaced an earlier one", rows[0])
            return current or [stale[0]._replace(volume=ZERO)]
        self._note_replaced(
            "Kept from an earlier Petrinex submission, though its facility’s later one lacks it", rows[0]
        )
        return rows

    def _day_of(self, row: Produced) -> date:
        days = self._submitted.get(row.sheet)
        return (days and days[row.index_in_sheet]) or date.min

    def _across_tables(self, rows: _Rows, notes: list[str]) -> _Rows:
        batches: dict[tuple[TypedTable, bool], _Rows] = {}
        for row in rows:
            batches.setdefault((row.sheet, row.index_in_sheet in self._amending[row.sheet]), []).append(row)
        in_order = list(dict.fromkeys(row.sheet for row in rows))
        kept, *others = (
            batches[key] for key in sorted(batches, key=lambda key: (in_order.index(key[0]), key[1]))
        )
        for later in others:
            kept = self._joined(kept, later, notes)
        return kept

    def _joined(self, earlier: _Rows, later: _Rows, notes: list[str]) -> _Rows:
        first, sheet = earlier[0].sheet, later[0].sheet
        if (first in self._invoices) != (sheet in self._invoices):
            invoice, other = (first, sheet) if first in self._invoices else (sheet, first)
            raise Unworkable(
                "volume",
                f"{invoice.name} has an invoice's columns, and this month is also in {other.name}; if it is not "
                "production, rename its volume column",
            )
        answer = self.answer_for(sheet)
        rivals = [row for row in earlier if not _is_apart(row, later)]
        if answer == ADD or not rivals or _is_a_change(rivals, later):
            check = "" if answer == ADD else " Check that they do not overlap."
            self._findings.note_about(
                later[0].well.name, f"Rows from more than one table were added for one month.{check}"
            )
            return earlier + later
        if answer == REPLACE:
            notes.append(f"This replaces {some(row.source for row in rivals)}.")
            self._note_replaced(f"As you asked, {sheet.name} replaced what {first.name} gave", later[0])
            return [row for row in earlier if _is_apart(row, later)] + later
        self.ask_about(sheet, first)
        originals = {signature(row): row for row in earlier}
        if all(signature(row) in originals for row in later):
            for row in later:
                set_aside_as_duplicate(row, originals[signature(row)], "replace or add?")
            return earlier
        raise Unworkable(
            "volume",
            f"{sheet.name} gives this month again, after {first.name}, so it could be counted twice: replace or add?",
        )

    def _note_replaced(self, text: str, row: Produced) -> None:
        self._replaced.setdefault(text, []).append(f"{row.well.name} {row.month} {row.product}")


def _months(count: int) -> str:
    return "a well’s month" if count == 1 else f"{count:,} wells’ months"


def _is_apart(row: Produced, later: _Rows) -> bool:
    """Whether a row is plainly other production than the later ones: from another facility, or other days."""
    # Petrinex names facilities otherwise than a company does.
    if (row.sheet.heading.layout is PETRINEX) != (later[0].sheet.heading.layout is PETRINEX):
        return False
    facility, facilities = row.cell("facility").upper(), {each.cell("facility").upper() for each in later}
    if facility and all(facilities) and facility not in facilities:
        return True
    day, days = row.sheet.day(row.index_in_sheet), {each.sheet.day(each.index_in_sheet) for each in later}
    return len(days) > 1 and all(days) and day is not None and day not in days and _is_daily(row)


def _is_daily(row: Produced) -> bool:
    """A table of months may date each by its first or last day, but never by any other."""
    cells = row.sheet.cells("month")
    days = (row.sheet.day(cells.index(cell)) for cell in list(row.sheet.distinct("month"))[:3])
    return any(day and 1 < day.day < 28 for day in days)


def _is_a_change(earlier: _Rows, later: _Rows) -> bool:
    """Rows that reverse an earlier one, or come to less than nothing, cannot be a month of their own."""
    reversals = {-row.volume for row in earlier if row.volume > ZERO} | {-sum(row.volume for row in earlier)}
    return sum(row.volume for row in later) < ZERO or any(row.volume in reversals - {ZERO} for row in later)
