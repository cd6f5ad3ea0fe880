"""The statement and the single calculators agree to the digit, on seeded random wells."""

import random
from decimal import ROUND_HALF_UP, Decimal

import pytest

import calc

MONTHS = ["2013-02", "2013-03", "2013-04", "2015-09", "2016-01"]
OIL_PRICES = {"heavy": "hop", "southwest": "sop", "non-heavy": "nop"}
EDGES = ["0", "25.0", "25.05", "64.7", "64.75", "115.4", "115.45", "136.2", "136.25"]


def table(rows):
    return "\n".join([",".join(rows[0]), *(",".join(row.values()) for row in rows)])


def random_well(chance, name):
    kind = chance.choice(["oil", "gas"])
    oil_tier, gas_tier = (chance.choice(["old", "new", "third", "fourth", "fourth"]) for _ in range(2))
    has_incentive = (oil_tier if kind == "oil" else gas_tier) == "fourth" and chance.random() < 0.7
    return {
        "well_id": name,
        "well_type": kind,
        "land": chance.choice(["crown", "freehold"]),
        "oil_type": "non-heavy" if oil_tier == "old" else chance.choice(list(OIL_PRICES)),
        "oil_tier": oil_tier,
        "gas_tier": gas_tier,
        "src_class": chance.choice(["", "standard", "higher"]),
        "gathered": chance.choice(["", "yes", "no"]),
        "concurrent_order": chance.choice(["", "yes", "no"]),
        "reactivated_month": chance.choice(["", "2008-04", "2012-11"]) if oil_tier == "new" else "",
        "incentive_volume": "4000" if has_incentive else "",
        "cumulative_volume": f"{chance.uniform(3200, 4100):.2f}" if has_incentive else "",
        "heating_value": f"{chance.uniform(30, 45):.2f}",
    }


def single_case(well, prices, produced, before):
    product = produced["product"]
    shared = ("oil_type", "src_class", "reactivated_month")
    own = {
        "reference_price": prices[OIL_PRICES[well["oil_type"]]],
        "wellhead_price": produced["wellhead_price"],
    }
    if product == "gas":
        shared, own = ("well_type", "gathered", "concurrent_order", "heating_value"), {"pgp": prices["pgp"]}
    if product == well["well_type"]:
        own |= {"incentive_volume": well["incentive_volume"], "cumulative_volume": before}
    basics = {"month": produced["month"], "volume": produced["volume"], "tier": well[f"{product}_tier"]}
    return basics | {name: well[name] for name in ("land", *shared)} | own


@pytest.mark.parametrize("seed", range(3))
def test_every_row_is_what_its_calculator_gives(make, seed):
    chance = random.Random(seed)
    prices = [
        {"month": month, "pgp": f"{chance.uniform(0.2, 6):.3f}"}
        | {name: f"{chance.uniform(40, 700):.1f}" for name in OIL_PRICES.values()}
        for month in MONTHS
    ]
    listed, production, cases = [], [], {}
    for number in range(40):
        well = random_well(chance, f"well {number}")
        owners = dict(zip("AB", chance.choice([["100"], ["62.5", "37.5"], ["33.3333"]]), strict=False))
        listed += [well | {"owner": owner, "interest": interest} for owner, interest in owners.items()]
        before = Decimal(well["cumulative_volume"] or 0)
        for month_prices in prices:
            for product in ("oil", "gas"):
                volume = chance.choice([chance.choice(EDGES), f"{chance.uniform(0, 400):.2f}"])
                produced = {"well_id": well["well_id"], "month": month_prices["month"], "product": product}
                produced |= {"volume": volume, "wellhead_price": f"{chance.uniform(0, 700):.2f}"}
                production.append(produced)
                for owner, interest in owners.items():
                    case = single_case(well, month_prices, produced, before) | {"interest": interest}
                    cases[well["well_id"], produced["month"], product, owner] = case
                if product == well["well_type"]:
                    before += Decimal(volume).quantize(Decimal("0.1"), ROUND_HALF_UP)
    chance.shuffle(production)

    statement = make(wells=table(listed), production=table(production), prices=table(prices))

    assert statement.problems == []
    assert len(statement) == len(cases)
    for index, row in enumerate(statement.rows()):
        for outputs in (
            calc.run(f"sk-{row.product}", cases[row[:4]]).outputs,
            calc.run(*statement.case(index)).outputs,
        ):
            for name in ("rate", "share", "payer_share", "payment"):
                assert str(getattr(row, name)) == str(outputs[name]), (row, name)
    assert any(0 < row.at_incentive_rate < row.volume for row in statement.rows())
    for by in ("all", "month", "owner", "product", "land"):
        totals = [total.payment for total in statement.totals if total.by == by]
        assert sum(totals) == sum(row.payment for row in statement.rows())
