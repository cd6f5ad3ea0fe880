"""The figures that the ministry printed on October 15, 2015, and sheets made from them in many shapes.

printed-oil.csv and printed-gas.csv were taken from the two PDFs with pdftotext, not with our reader.
"""

import calendar
import csv
import io
from decimal import Decimal
from pathlib import Path

from openpyxl import Workbook
from reportlab.pdfgen.canvas import Canvas

from tests.sk import royalty_model as model

OIL_TYPES = {"hop": "heavy", "sop": "southwest", "nop": "non-heavy"}
PLACES = {"c": 4, "d": 2, "k": 2, "x": 0}
TIER_HEADINGS = {"fourth": "Fourth Tier", "third": "Third Tier", "new": "New", "old": "Old"}
TYPE_HEADINGS = {
    "hop": "Heavy Oil",
    "sop": "Southwest Oil",
    "nop": "Non-Heavy Oil other than Southwest",
    "pgp": "",
}


def printed(product):
    with (Path(__file__).parent / f"printed-{product}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


OIL, GAS = printed("oil"), printed("gas")


def made_up(month, **prices):
    """A month at illustrative prices, with the factors that the independent model gives."""
    row = {"month": month} | prices
    for key in (GAS if "pgp" in prices else OIL)[0]:
        if " " in key:
            name, tier, letter = key.split()
            factors = (
                model.gas_factors(tier, prices[name])
                if name == "pgp"
                else model.oil_factors(OIL_TYPES[name], tier, prices[name])
            )
            figure = Decimal(factors[letter].numerator) / factors[letter].denominator
            row[key] = f"{figure:.{PLACES[letter]}f}"
    return row


LATER_OIL = [
    made_up("2026-10", hop="471", sop="502", nop="548"),
    made_up("2026-09", hop="455", sop="490", nop="533"),
]
LATER_GAS = [made_up("2026-10", pgp="2.35"), made_up("2026-09", pgp="1.10")]


def cells(rows, keys=None):
    """Three rows of headings, each written over the first of its columns, and then the months."""
    keys = keys or list(rows[0])[1:]
    top, middle, bottom, last = ["", ""], ["Date", ""], ["Month", "Year"], ("", "")
    for key in keys:
        name, tier, letter = [*key.split(), "", ""][:3]
        top.append(TYPE_HEADINGS[name] if tier and name != last[0] else "")
        product = "Gas" if name == "pgp" else "Oil"
        middle.append(
            name.upper() if not tier else f"{TIER_HEADINGS[tier]} {product}" * ((name, tier) != last)
        )
        bottom.append(
            letter.upper() + "g" * (name == "pgp") if tier else "($/GJ)" if name == "pgp" else "($/m3)"
        )
        last = (name, tier) if tier else ("", "")
    months = [
        [
            f"{calendar.month_abbr[int(row['month'][5:])]}.",
            row["month"][:4],
            *(row[key] or "-" for key in keys),
        ]
        for row in rows
    ]
    return [["Illustrative sheet"], ["November 16, 2026"], top, middle, bottom, *months]


def text(rows, keys=None):
    """As a PDF gives it: the headings of the groups come last, and out of order."""
    title, date, top, middle, bottom, *months = cells(rows, keys)
    names = [cell for cell in middle if len(cell) in (3, 4)]
    lines = [title, names, bottom, *months, date, sorted(set(middle) - set(names)), top[::-1]]
    return "\n".join(" ".join(filter(None, line)) for line in lines)


def delimited(grid, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(grid)
    return out.getvalue()


def workbook(*grids):
    book, out = Workbook(), io.BytesIO()
    for grid in grids:
        sheet = book.create_sheet()
        for row in grid:
            sheet.append([float(cell) if cell[:1].isdigit() else cell or None for cell in row])
    book.save(out)
    return out.getvalue()


def pdf(*pages):
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=(1100, 800))
    for page in pages:
        for number, line in enumerate(page.splitlines()):
            canvas.drawString(20, 780 - 14 * number, line)
        canvas.showPage()
    canvas.save()
    return out.getvalue()
