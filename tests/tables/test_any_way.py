"""One statement, written in random shapes, units and formats, always gives the same result."""

import random
from datetime import date
from decimal import Decimal

import pytest

from calc.statement import Source
from tests.tables.saving import FORMATS, HEAD, Styled, as_csv, statement, zipped

MONTHS = {date(2015, 9, 1): 30, date(2015, 10, 1): 31}
# How many of each are in the law's unit, and whether it is for a day.
UNITS = {
    "oil": {
        "m3": 1,
        "m³": 1,
        "bbl": "6.292",
        "STB": "6.292",
        "Mbbl": "0.006292",
        "bbl/d": "6.292",
        "m3/d": 1,
    },
    "gas": {"e3m3": 1, "10³m³": 1, "Mcf": "35.49", "MMcf": "0.03549", "scf": 35490, "Mcf/d": "35.49"},
}
SPELLINGS = (
    lambda day: day,
    "{:%Y-%m}".format,
    "{:%b-%y}".format,
    "{:%B %Y}".format,
    "{0.month}/1/{0.year}".format,
)


class Writer:
    def __init__(self, chance, truth):
        self.chance, self.truth = chance, truth
        self.units = {product: chance.choice(list(units)) for product, units in UNITS.items()}
        self.place = chance.choice(["heading", "above", "below", "title", "cell", "column"])
        self.spell = chance.choice(SPELLINGS)
        self.well = chance.choice(["well_id", "UWI", "Well"])

    def figure(self, well, month, product):
        unit = self.units[product]
        number = self.truth[well, month, product] * Decimal(UNITS[product][unit])
        number = round(number / (MONTHS[month] if unit.endswith("/d") else 1), 8)
        return Styled(number, unit) if self.place == "cell" else number

    def table(self):
        """Headings with their units, and rows."""
        both = " or ".join(self.units.values())
        shape = self.chance.choice(["long", "by product", "by month", "by both"])
        if shape == "long":
            columns = [(self.well, ""), ("Month", ""), ("Product", ""), ("Volume", both)]
            rows = [
                [well, self.spell(month), product, self.figure(well, month, product)]
                for well, month, product in self.truth
            ]
        elif shape == "by product":
            columns = [
                (self.well, ""),
                ("Month", ""),
                *((each.title(), unit) for each, unit in self.units.items()),
            ]
            rows = [
                [well, self.spell(month), *(self.figure(well, month, each) for each in UNITS)]
                for well in "AB"
                for month in MONTHS
            ]
        elif shape == "by month":
            columns = [(self.well, ""), ("Product", ""), *((self.spell(month), both) for month in MONTHS)]
            rows = [
                [well, each, *(self.figure(well, month, each) for month in MONTHS)]
                for well in "AB"
                for each in UNITS
            ]
        else:
            pairs = [(month, each) for month in MONTHS for each in UNITS]
            columns = [
                (self.well, ""),
                *((f"{each} {self.spell(month)}", self.units[each]) for month, each in pairs),
            ]
            rows = [[well, *(self.figure(well, *pair) for pair in pairs)] for well in "AB"]
        if self.place == "column" and ("Product", "") in columns:
            rows = [[*row, self.units[row[columns.index(("Product", ""))]]] for row in rows]
            return [*((name, "") for name, _ in columns), ("UOM", "")], rows
        self.place = "heading" if self.place == "column" else self.place
        return columns, rows

    def laid_out(self, columns, rows):
        order = self.chance.sample(range(len(columns)), len(columns))
        names, units = zip(*(columns[place] for place in order), strict=True)
        if self.place == "heading":
            names = [f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True)]
        top = {
            "above": [units, names],
            "below": [names, units],
            "title": [["Oil in {oil}, gas in {gas}".format(**self.units)], names],
        }.get(self.place, [names])
        title = self.chance.choice([[], [["Illustrative production"], []]])
        return [*title, *top, *([row[place] for place in order] for row in rows)]

    def files(self):
        columns, rows = self.table()
        # Each well's rows stay together, so that no table gives another's month again.
        halves = [[row for row in rows if row[0] == well] for well in "AB"]
        first, second = (self.laid_out(columns, half) for half in halves)
        sheets = self.chance.choice(
            [[self.laid_out(columns, rows)], [[*first, [], *second]], [first, second]]
        )
        saved = {
            f"{place}.xls": self.chance.choice(list(FORMATS.values()))(sheet)
            for place, sheet in enumerate(sheets)
        }
        self.sheets = sheets
        return [Source(*each) for each in saved.items()] if self.chance.random() < 0.7 else zipped(saved)


@pytest.mark.parametrize("seed", range(5))
def test_a_statement_is_the_same_however_it_is_written(seed):
    chance = random.Random(seed)
    keys = [(well, month, product) for well in "AB" for month in MONTHS for product in UNITS]
    truth = {key: Decimal(chance.randrange(300, 9000)) / 10 for key in keys}
    clean = statement(as_csv([HEAD, *([*key, volume] for key, volume in truth.items())])).rows()
    assert sorted(row.volume for row in clean) == sorted(truth.values())
    for _ in range(25):
        writer = Writer(chance, truth)
        result = statement(writer.files())
        assert result.complete, writer.sheets
        assert [(*row[:3], row.volume, row.payment) for row in result.rows()] == [
            (*row[:3], row.volume, row.payment) for row in clean
        ], writer.sheets
