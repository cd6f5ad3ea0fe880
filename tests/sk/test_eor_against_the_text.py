"""Sections 30 to 32 worked a second time, in exact fractions with no rounding, and compared with `sk-eor`.

The second working shares no code with `calc`. Its variables are named for the clauses.
"""

import random
from collections import defaultdict
from fractions import Fraction as F

import pytest

import calc
from site_src.builder.examples import examples_of

PERCENT = F(1, 100)


def over(first, second):
    return max(first - second, F(0))


def older_year(row, past, cents):
    """30(2)."""
    factor = row.get("escalation", 10) * PERCENT * min(row.get("days", 365), 365) / 365
    g, h = cents(past["investment"] * (1 + factor)), cents(past["losses"] * (1 + factor))
    s = min(over(row["proceeds"], g + row["investment"]), over(past["allowances"], past["recovered"]))
    f = over(row["gross_revenue"] + s, row["costs"])
    c = over(cents(f * row["crown"]), cents(row["net_royalty_payments"] * row["crown"]))
    middle = sorted([row["G"] / 100, row["G"] / 20, c / 10])[1]
    t = (
        cents(over(middle, row["src"] * PERCENT * row["G"]))
        + row["net_royalty_payments"]
        + row["freehold_royalties"]
    )
    d, e = over(row["costs"] + t, row["gross_revenue"] + s), over(row["gross_revenue"] + s, row["costs"] + t)
    v = h + d
    q = min(v, e)
    net = over(e, q)
    u = over(g + row["investment"], row["proceeds"])
    k = min(u, net)
    r = k / net if net > 0 else F(1)
    past.update(
        investment=over(u, k),
        losses=over(v, q),
        allowances=past["allowances"] + k,
        recovered=past["recovered"] + s,
    )
    numerator = r * middle + (1 - r) * max(row["G"] / 20, c * 30 * PERCENT)
    rate = over(100 * numerator / row["G"], row["src"])
    shown = {
        "closing_investment_balance": past["investment"],
        "closing_loss_balance": past["losses"],
        "royalty_deduction": t,
    }
    return r, s, rate, shown


def newer_year(row, past, cents):
    """30(3)."""
    e = row.get("escalation", 5) * PERCENT * min(row.get("days", 365), 365) / 365
    d = cents(past["costs"] * (e if row["literal"] else 1 + e))
    charges = row["costs"] + cents(row["gross_revenue"] * row.get("surcharge", F(17, 10)) * PERCENT)
    h, i = over(charges, row["gross_revenue"]), over(row["gross_revenue"], charges)
    k = min(
        over(row["proceeds"], d + h + row["investment"]),
        over(past["allowances"], past["recovered"] + past["losses"]),
    )
    m = over(d + h + row["investment"], row["proceeds"])
    c = i + k
    b = min(m, c)
    a = over(m, b)
    j = F(1) if a > 0 or c == 0 else b / c
    past.update(
        costs=a, allowances=past["allowances"] + b, recovered=past["recovered"] + k, losses=past["losses"] + h
    )
    rate = 100 * (j * row["G"] / 100 + (1 - j) * cents(c * row["crown"]) / 5) / row["G"]
    return j, k, rate, {"closing_unrecovered_costs": a, "operating_income": c}


def from_the_text(inputs, cents=lambda amount: amount):
    past = defaultdict(F)
    for typed in inputs["years"]:
        row = defaultdict(F, {name: F(value) for name, value in typed.items() if name != "arrangement"})
        row["literal"] = inputs.get("escalation_reading") == "literal"
        row["src"] = row.get("src", F(inputs.get("src", 0)))
        row["crown"] = row.get("crown_percent", F(inputs["crown_percent"])) * PERCENT
        row["G"] = cents(row["gross_revenue"] * row["crown"])
        direct = over(
            row["total_direct_costs"],
            cents(row["non_eor_oil"] * row["non_eor_cost_factor"]) + row["other_revenue"],
        )
        row["costs"] = direct + row.get("admin_allowance", cents(direct / 10))
        work = older_year if inputs["commenced"] < "2005-04-01" else newer_year
        ratio, recovered, rate, shown = work(row, past, cents)
        arrangement = typed.get("arrangement", inputs.get("arrangement"))
        if arrangement == "exempt":
            rate = over(5, row["src"])
        elif arrangement == "fourth-tier":
            parts = (
                ratio * row["G"] / 100,
                (1 - ratio) * row["fourth_tier_royalty"],
                cents(recovered * row["crown"]) / 5,
            )
            rate = 100 * sum(parts) / row["G"]
        yield {"rate": rate, "pre_payout_ratio": ratio, "recovered_investment": recovered, **shown}


def assert_agreement(inputs):
    """Rounding to the cent as we go may move a balance by cents, and a rate in its last place."""
    years = calc.run("sk-eor", inputs).outputs["years"]
    for found, expected in zip(years, from_the_text(inputs), strict=True):
        for name, value in expected.items():
            tolerance = {"rate": F(1, 100_000), "pre_payout_ratio": F(1, 1_000_000)}.get(name, F(1, 4))
            assert abs(F(found[name]) - value) <= tolerance, (name, found["year"], inputs)
    return years


def random_project(rng, commenced, arrangement):
    def amount(low, high):
        return f"{rng.uniform(low, high):.2f}"

    years = []
    for n in range(10):
        row = {
            "year": str(int(commenced[:4]) + n),
            "gross_revenue": amount(4e6, 3e7),
            "total_direct_costs": amount(2e6, 1.2e7),
            "investment": amount(1e7, 4e7) if n == 0 else amount(0, 3e6),
            "fourth_tier_royalty": amount(1e5, 9e5),
        }
        extras = [
            {"proceeds": amount(0, 2.5e7)},
            {"days": str(rng.randint(1, 371))},
            {"other_revenue": amount(0, 3e6)},
            {"non_eor_oil": amount(0, 3e4), "non_eor_cost_factor": amount(20, 90)},
            {"net_royalty_payments": amount(0, 2e6), "freehold_royalties": amount(0, 1e6)},
            {"escalation": amount(0, 12), "surcharge": amount(0, 4), "admin_allowance": amount(0, 1e6)},
            {"crown_percent": amount(40, 100), "src": amount(0.75, 2.5)},
        ]
        years.append(
            row | {name: value for extra in extras if rng.random() < 0.25 for name, value in extra.items()}
        )
    project = {
        "commenced": commenced,
        "crown_percent": amount(40, 100),
        "src": amount(0.75, 2.5),
        "arrangement": arrangement,
    }
    return project | {"escalation_reading": rng.choice(["increase", "increase", "literal"]), "years": years}


@pytest.mark.parametrize("arrangement", ["none", "exempt", "fourth-tier"])
@pytest.mark.parametrize("commenced", ["2005-03-31", "2005-04-01"])
def test_random_projects_agree_with_the_second_working(commenced, arrangement):
    rng = random.Random(commenced + arrangement)
    years = [
        year for _ in range(30) for year in assert_agreement(random_project(rng, commenced, arrangement))
    ]
    assert sum(0 < year["pre_payout_ratio"] < 1 for year in years) > 30
    assert sum(year["recovered_investment"] > 0 for year in years) > 5
    assert sum(bool(year.get("operating_loss") or year.get("closing_loss_balance")) for year in years) > 5


@pytest.mark.parametrize("example", examples_of("sk-eor"), ids=lambda example: example.title)
def test_each_example_runs_through_payout_and_agrees(example):
    ratios = [year["pre_payout_ratio"] for year in assert_agreement(example.inputs)]
    assert ratios[0] == 1
    assert ratios[-1] < 1


def test_the_examples_cover_all_four_rates():
    results = [calc.run("sk-eor", example.inputs) for example in examples_of("sk-eor")]
    cites = {step.cite for result in results for step in result.steps if step.label == "Crown royalty rate"}
    assert cites == {f"sk-crown:32(a)({case})" for case in ("i", "ii", "iii", "iv")}
