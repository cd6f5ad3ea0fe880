"""The options of `python -m calc statement`, apart from its work so that other commands start quickly."""

import argparse

from calc.tables.terminal import add_reading_options

INPUTS = {
    "wells": "well_id, well_type, land, oil_type, oil_tier, gas_tier",
    "production": "well_id, month, product, volume; or a Petrinex volumetric file",
    "prices": "month, hop, sop, nop, pgp; or the ministry's factor history. Without it, the built-in prices",
    "invoice": "well_id, month, product, amount",
    "tracts": "well_id or unit_id, tract, land, tract_share, owner, interest, from, to",
    "sales": "well_id, month, owner; then wellhead_price, or volume, price and trucking",
    "previous": "an earlier --out file, to list what restated months change",
}
EXTRAS = {
    "totals": "the totals and due dates",
    "differences": "the differences from the invoice",
    "problems": "the rows that were set aside",
    "closing": "next month's well list, with closing incentive balances",
    "adjustments": "what changed since --previous, for each well, month and owner",
}


def add_statement_options(parser: argparse.ArgumentParser) -> None:
    for name, holds in INPUTS.items():
        is_required = name in ("wells", "production")
        parser.add_argument(
            f"--{name}", nargs="+", action="extend", required=is_required, metavar="FILE", help=holds
        )
    parser.add_argument("--out", metavar="FILE", help="write the rows, as .csv or .xlsx")
    parser.add_argument(
        "--report", metavar="FILE", help="write a workbook for people to read and print, as .xlsx"
    )
    for name, holds in EXTRAS.items():
        parser.add_argument(f"--{name}", metavar="FILE", help=f"also write {holds}")
    parser.add_argument("--json", action="store_true", help="print the totals and findings as JSON")
    answers = parser.add_argument_group("answers to the statement's questions")
    answers.add_argument(
        "--repeated",
        action="append",
        metavar="[FILE=]replace|add",
        help="where a later file or sheet gives a well's month again: a correction, or more production",
    )
    answers.add_argument(
        "--whole-months",
        action="store_true",
        help="rows that look like adjustments are whole months' volumes",
    )
    answers.add_argument(
        "--as-of", metavar="DATE", help="the day for the four-year limit on refunds; today by default"
    )
    add_reading_options(parser)
