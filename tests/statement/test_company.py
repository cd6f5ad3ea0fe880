"""Whole companies against a separate working of the text: the samples, and seeded random ones."""

import itertools
import random
from collections import Counter
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

import calc
from calc.statement import Source, Statement
from tests.statement import reference

NOP = {"2015-09": 276, "2015-10": 312, "2015-11": 292}
SAMPLE, EXEMPLE = "Sample Energy", "Société Exemple"


@pytest.fixture(scope="module")
def statement(company):
    names = ("wells", "production", "prices", "invoice", "tracts", "sales", "previous")
    files = {name: Source(f"{name}.csv", (company / f"{name}.csv").read_bytes()) for name in names}
    return Statement(**files, as_of=date(2016, 1, 20))


def paid(statement, well):
    lines = (each for each in statement.lines() if each.well_id == well)
    return {(each.month, each.tract, each.owner, each.category): Fraction(each.payment) for each in lines}


def months(*volumes):
    return [(month, nop, volume) for (month, nop), volume in zip(NOP.items(), volumes, strict=True)]


def unit_payers(month):
    # (60 × 279.50 + 40 × 283.00 − 840) ÷ 100, and so on. The second owner sold nothing in October.
    ours = {"2015-09": "272.50", "2015-10": "306.80", "2015-11": "287.10"}[month]
    theirs = "269.25" if month == "2015-09" else "285.40"
    return [
        ("1", "crown", "48.25", SAMPLE, 100, ours),
        ("2", "crown", "21.5", SAMPLE, 60, ours),
        ("2", "crown", "21.5", EXEMPLE, 40, theirs),
        ("3", "freehold", "30.25", EXEMPLE, 100, theirs),
    ]


def split_payers(month):
    price = dict(zip(NOP, ("272.10", "305.60", "286.25"), strict=True))[month]
    return [
        (land, land, share, SAMPLE, 100, price) for land, share in (("crown", "62.5"), ("freehold", "37.5"))
    ]


def eor_payers(month):
    return [
        ("", "crown", 100, SAMPLE, 100, dict(zip(NOP, ("262.80", "298.15", "279.90"), strict=True))[month])
    ]


@pytest.mark.parametrize(
    ("well", "volumes", "payers", "facts"),
    [
        ("101/04-21-006-10W2/00", "118.3 121.9 114.0", unit_payers, {"tier": "new", "waterflood": 35}),
        ("101/10-21-006-10W2/00", "44.7 46.2 43.1", unit_payers, {"tier": "old", "waterflood": 35}),
        ("192/13-08-009-07W2/00", "212.4 198.7 181.0", split_payers, {"tier": "fourth", "left": 388}),
        (
            *("141/08-02-006-13W2/00", "240.5 251.2 236.8", eor_payers),
            {"tier": "old", "eor": 60, "eor_rates": {"crown": "4.5"}},
        ),
    ],
)
def test_the_sample_company_agrees_with_the_text(statement, well, volumes, payers, facts):
    assert paid(statement, well) == reference.payments(months(*volumes.split()), payers, **facts)
    assert statement.complete


def test_the_samples_restated_month_moves_the_next_through_the_incentive(statement):
    was, now = (
        reference.payments(months(first, "198.7", "181.0"), split_payers, "fourth", 388)
        for first in ("200.4", "212.4")
    )
    changes = Counter()
    for key in now:
        changes[key[0]] += now[key] - was[key]
    found = [each for each in statement.adjustments if each.well_id.startswith("192")]
    assert {each.month: Fraction(each.difference) for each in found} == dict(+changes)
    assert [each.cause.split()[:2] for each in found] == [["Volume", "from"], ["The", "incentive"]]


def test_the_sample_invoices_mistakes_are_named(statement):
    causes = " ".join(each.likely_cause for each in statement.differences())
    for cause in (
        "EOR factor of 55% in place of 60%",
        "tract 3 as Crown land",
        "share of 75% for the Crown part",
    ):
        assert cause in causes
    assert (
        statement.net_difference
        == Decimal(statement.summary()["invoice"]["total"]) - statement.totals[0].payment
    )


def test_every_line_opens_in_a_calculator_that_gives_its_payment(statement):
    for index, line in enumerate(statement.lines()):
        assert calc.run(*statement.case(index)).outputs["payment"] == line.payment, line


def test_a_line_carries_what_it_takes_to_work_it_again(statement):
    index, line = next((i, each) for i, each in enumerate(statement.lines()) if each.tier == "old")
    # 26.0 + 32.5 × 226 ÷ 276 = 52.61, and × 23.08 = 1,214
    assert (line.reference_name, line.reference_price, line.k, line.x) == ("NOP", 276, Decimal("52.61"), 1214)
    assert (line.credit, line.tax_factor) == (Decimal("0.75"), Decimal("6.9"))
    assert (line.clauses, line.source) == (("sk-crown:10(a)", "sk-formulas:oil(3)"), "production.csv, row 10")
    assert "(52.61 − 1,214 ÷ 61.8 − 0.75, less 6.9 on freehold)" in statement.working(index)


def test_inputs_carry_their_checksums(make):
    [prices] = (each for each in make(prices="month,sop\n2015-09,210").inputs if each.kind == "prices")
    # printf 'month,sop\n2015-09,210' | sha256sum
    assert prices.sha256 == "c27d8e4add668736c1fd3659a6fd0a0284b13ce1aea4c342f460a8f52efeaae1"


def percentages(chance, count):
    cuts = [0, *sorted(chance.sample(range(1, 10**6), count - 1)), 10**6]
    return [Decimal(high - low) / 10**4 for low, high in itertools.pairwise(cuts)]


class RandomCompany:
    def __init__(self, seed):
        chance = self.chance = random.Random(seed)
        self.wells, self.tracts = {}, {}
        for number in range(12):
            tier, project = (
                chance.choice(list(reference.CURVES)),
                chance.choice(["", "waterflood", "eor", "both"]),
            )
            self.wells[f"well {number}"] = {
                "tier": tier,
                "left": chance.randrange(1, 500) if tier == "fourth" else 0,
                "waterflood": chance.randrange(1, 50) if project in ("waterflood", "both") else 0,
                "eor": chance.randrange(1, 50) if project in ("eor", "both") else 0,
                "eor_rates": {"crown": "7.25", "freehold": "1.5"},
            }
            self.tracts[f"well {number}"] = [
                (f"T{tract}", land, share, owner, interest, 270)
                for tract, share in enumerate(percentages(chance, chance.randint(1, 4)))
                for land in [chance.choice(["crown", "freehold"])]
                for owner, interest in zip("ABC", percentages(chance, chance.randint(1, 3)), strict=False)
            ]

    def volumes(self):
        return {well: [f"{self.chance.uniform(1, 300):.1f}" for _ in NOP] for well in self.wells}

    def files(self, volumes):
        wells = [
            "well_id,well_type,oil_type,oil_tier,incentive_volume,cumulative_volume,waterflood_factor,eor_factor"
        ]
        wells[0] += ",eor_rate,eor_freehold_rate,waterflood_tier,waterflood_southwest,drilled_into_waterflood"
        for well, facts in self.wells.items():
            balance = f"4000,{4000 - facts['left']}" if facts["left"] else ","
            factors = (
                f"{facts['waterflood'] or ''},{facts['eor'] or ''},{'7.25,1.5' if facts['eor'] else ','}"
            )
            wells.append(f"{well},oil,non-heavy,{facts['tier']},{balance},{factors},fourth,no,no")
        tracts = (",".join(map(str, (well, *row[:5]))) for well, rows in self.tracts.items() for row in rows)
        rows = (f"{well},{month},oil,{v},270" for well in volumes for month, _, v in months(*volumes[well]))
        return {
            "wells": "\n".join(wells),
            "tracts": "\n".join(["well_id,tract,land,tract_share,owner,interest", *tracts]),
            "production": "\n".join(["well_id,month,product,volume,wellhead_price", *rows]),
            "prices": "\n".join(["month,nop", *(f"{month},{nop}" for month, nop in NOP.items())]),
        }


@pytest.mark.parametrize("seed", range(5))
def test_tracts_and_categories_add_up_to_the_whole_well(make, seed):
    company = RandomCompany(seed)
    volumes = company.volumes()
    statement = make(**company.files(volumes))
    assert statement.complete
    for well, facts in company.wells.items():
        expected = reference.payments(
            months(*volumes[well]), lambda _, well=well: company.tracts[well], **facts
        )
        assert paid(statement, well) == expected
    groups = {}
    for line in statement.lines():
        groups.setdefault((line.well_id, line.month), []).append(line)
    for lines in groups.values():
        portions = [each.tract_share * each.interest / 10**4 for each in lines]
        assert (
            sum(each.category_volume * part for each, part in zip(lines, portions, strict=True))
            == lines[0].volume
        )
        by_land = {(each.tract, each.category): each.share * each.tract_share / 100 for each in lines}
        assert abs(sum(each.payer_share for each in lines) - sum(by_land.values())) <= Decimal(
            "0.000005"
        ) * len(lines)


@pytest.mark.parametrize(("seed", "file_format"), [(0, "csv"), (1, "csv"), (2, "xlsx")])
def test_adjustments_are_the_difference_of_two_runs(make, seed, file_format):
    company = RandomCompany(seed)
    volumes, others = company.volumes(), company.volumes()
    before = make(**company.files(volumes))
    restated = {well: [others[well][0], *own[1:]] for well, own in volumes.items()}
    previous = before.export("statement", file_format)
    after = make(**company.files(restated), previous=previous, whole_months=True)  # some fall steeply
    changes = Counter()
    for sign, statement in ((1, after), (-1, before)):
        for row in statement.rows():
            changes[row[:4]] += sign * row.payment
    assert {each[:4]: each.difference for each in after.adjustments} == {
        k: v for k, v in changes.items() if v
    }
    assert after.net_adjustment == after.totals[0].payment - before.totals[0].payment
    assert after.complete


def test_the_report_explains_a_restatement_as_the_exported_rows_do(make):
    company = RandomCompany(3)
    volumes, others = company.volumes(), company.volumes()
    before = make(**company.files(volumes))
    restated = {well: [others[well][0], *own[1:]] for well, own in volumes.items()}
    by_rows, by_report = (
        make(**company.files(restated), previous=previous) for previous in (before.export(), before.report())
    )
    assert any(each.cause.startswith("Volume from") for each in by_report.adjustments)
    assert (by_report.adjustments, by_report.doubts) == (by_rows.adjustments, by_rows.doubts)
