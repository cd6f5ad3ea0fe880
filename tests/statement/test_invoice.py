from decimal import Decimal

import pytest

from calc.statement import Source, Statement

HEAD = "well_id,month,product,amount,owner\n"
OWNERS = """well_id,well_type,land,oil_type,oil_tier,src_class,owner,interest
B,oil,crown,southwest,third,higher,X,62.5
B,,,,,,Y,37.5"""


def test_the_sample_invoice_shows_each_kind_of_difference_largest_first(samples):
    names = ("wells", "production", "prices", "invoice")
    statement = Statement(*(Source(name, (samples / f"{name}.csv").read_bytes()) for name in names))
    found = statement.differences()
    expected = [
        ("6098.82", "differs", "a missed incentive"),
        ("912.44", "missing from the statement", "not in the well list"),
        ("-558.41", "missing from the invoice", ""),
        ("267.38", "differs", "credit of 0.75% in place of 2.25%"),
        ("207.35", "differs", "another tier: new gas"),
        ("66.09", "differs", "no well-head price"),
    ]
    for each, (amount, kind, cause) in zip(found, expected, strict=True):
        assert (each.difference, each.kind) == (Decimal(amount), kind)
        assert cause in each.likely_cause
    assert statement.differences(3, 4) == [found[3]]
    assert statement.rows()[found[0].row].payment == found[0].statement
    assert statement.complete


@pytest.mark.parametrize(
    ("amount", "cause"),
    [
        # 38.54 − 890/87.3 − 2.25 = 26.09527%; × 87.3 = 22.78117; × 62.5% = 14.23823; × 204.18
        ("2907.16", "The invoice matches another tier: new oil."),
        # 18.30636 × 204.18
        ("3737.79", "The invoice matches a 100% interest."),
        # 11.44148 × 210
        ("2402.71", "The invoice matches the reference price as the well-head price."),
        ("2336.13", "Rounding."),
        ("2500.00", ""),
    ],
)
def test_a_cause_is_named_only_where_one_change_gives_the_amount(make, amount, cause):
    [found] = make(invoice=f"{HEAD}B,2015-09,oil,{amount},").differences()
    assert found.likely_cause == cause


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["3737.79,"], []),
        (["2336.12,x", "1401.67,Y"], []),
        (["2336.12,", "1401.67,"], []),
        (["2336.12,X"], [("Y", "missing from the invoice")]),
        (
            ["2336.12,X", "1401.67,Z"],
            [("Y", "missing from the invoice"), ("Z", "missing from the statement")],
        ),
    ],
)
def test_lines_are_matched_by_owner_where_they_name_one(make, lines, expected):
    statement = make(wells=OWNERS, invoice=HEAD + "\n".join(f"B,2015-09,oil,{line}" for line in lines))
    assert [(each.owner, each.kind) for each in statement.differences()] == expected


def test_a_bad_invoice_line_leaves_the_totals_complete(make):
    statement = make(invoice=f"{HEAD}B,2015-09,oil,***,")
    assert (statement.problems[0][:3], statement.complete) == (("invoice", 2, "amount"), True)
