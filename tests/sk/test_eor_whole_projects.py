"""One made-up project through payout, a second loss and its sale, under each case of clause 32(a).

The expected figures were worked from sections 30 to 32 in exact fractions, with nothing rounded on the way and
without sight of the calculator's code.
"""

from decimal import Decimal

import pytest

import calc

# Revenues, direct costs, investment, and anything else. The first and third years are short.
HISTORY = [
    (412_300, 655_000, 7_350_000, {"days": 122, "other_revenue": 8_200}),
    (
        2_140_500,
        2_318_000,
        1_265_000,
        {"other_revenue": 31_400, "non_eor_oil": 1_840, "non_eor_cost_factor": "42.50"},
    ),
    (7_935_250, 3_104_700, 640_000, {"other_revenue": 45_750, "proceeds": 215_000, "days": 300}),
    (11_480_900, 3_877_400, 385_000, {"other_revenue": 52_100}),
    (10_266_400, 4_015_300, 120_000, {"proceeds": 1_475_000}),
    (3_120_800, 3_390_600, 95_000, {}),
    (6_874_100, 3_542_900, 60_000, {"proceeds": 18_500_000}),
]


def project(first_year, crown_percent, per_thousand_of_revenue=(), **facts):
    years = [
        {"year": year, "gross_revenue": revenue, "total_direct_costs": costs, "investment": investment}
        | more
        | {name: int(revenue * Decimal(part) / 1000) for name, part in dict(per_thousand_of_revenue).items()}
        for year, (revenue, costs, investment, more) in enumerate(HISTORY, first_year)
    ]
    return {"commenced": f"{first_year}-09-01", "crown_percent": crown_percent, "years": years} | facts


# Each year's rate, royalty, recovered investment, and all that is left to recover.
CASES = {
    "(i)": (
        project(2012, "91.3", arrangement="exempt", src="2.25"),
        [
            ("2.75000", "10351.82", "0.00", "7656189.10"),
            ("2.75000", "53742.60", "0.00", "9629127.06"),
            ("2.75000", "199234.29", "0.00", "6014338.86"),
            ("2.75000", "288256.70", "0.00", "0.00"),
            ("2.75000", "257763.64", "1355000.00", "0.00"),
            ("2.75000", "78355.49", "0.00", "756913.60"),
            ("2.75000", "172591.47", "8487330.35", "0.00"),
        ],
    ),
    "(ii)": (
        project(2003, "72.5", {"freehold_royalties": "40", "net_royalty_payments": "12.5"}, src="2.5"),
        [
            ("0.00000", "0.00", "0.00", "7670825.00"),
            ("0.00000", "0.00", "0.00", "10104023.50"),
            ("2.50000", "143826.41", "0.00", "7349512.59"),
            ("2.50000", "208091.31", "0.00", "2007232.16"),
            ("12.26787", "913114.56", "0.00", "0.00"),
            ("0.00000", "0.00", "0.00", "867702.00"),
            ("55.98104", "2789939.92", "10509167.63", "0.00"),
        ],
    ),
    "(iii)": (
        project(2012, "83.4"),
        [
            ("1.00000", "3438.58", "0.00", "7656189.10"),
            ("1.00000", "17851.77", "0.00", "9629127.06"),
            ("1.00000", "66179.99", "0.00", "6014338.86"),
            ("1.60482", "153662.78", "0.00", "0.00"),
            ("13.69524", "1172610.87", "1355000.00", "0.00"),
            ("1.00000", "26027.47", "0.00", "756913.60"),
            ("33.01488", "1892743.09", "8487330.35", "0.00"),
        ],
    ),
    "(iv)": (
        project(2012, "64.25", {"fourth_tier_royalty": "93"}, arrangement="fourth-tier"),
        [
            ("1.00000", "2649.03", "0.00", "7656189.10"),
            ("1.00000", "13752.71", "0.00", "9629127.06"),
            ("1.00000", "50983.98", "0.00", "6014338.86"),
            ("1.71932", "126825.20", "0.00", "0.00"),
            ("17.11438", "1128892.50", "1355000.00", "0.00"),
            ("1.00000", "20051.14", "0.00", "756913.60"),
            ("39.16835", "1729912.95", "8487330.35", "0.00"),
        ],
    ),
}
BALANCES = ("closing_unrecovered_costs", "closing_investment_balance", "closing_loss_balance")
CENT = Decimal("0.01")


@pytest.mark.parametrize("subclause", CASES)
def test_every_year_agrees_with_exact_arithmetic(subclause):
    inputs, expected = CASES[subclause]
    result = calc.run("sk-eor", inputs)
    assert {step.cite for step in result.steps if step.label == "Crown royalty rate"} == {
        f"sk-crown:32(a){subclause}"
    }
    for found, figures in zip(result.outputs["years"], expected, strict=True):
        rate, royalty, recovered, balance = map(Decimal, figures)
        assert found["rate"] == rate
        # The calculator charges the rate as rounded to five decimals of a percent.
        assert abs(found["royalty"] - royalty) <= found["crown_revenue"] * Decimal("5e-8") + CENT
        assert abs(found["recovered_investment"] - recovered) <= CENT
        assert abs(sum(found.get(name, 0) for name in BALANCES) - balance) <= CENT
