"""Sections 7, 10, 14, 18, 22, 23 and 26 in fractions, from the text. The model shares no code with `calc`."""

from fractions import Fraction as F

import calc

OIL_K = {
    ("heavy", "new"): "13 19.5 50",
    ("heavy", "third"): "13 19.5 100",
    ("heavy", "fourth"): "7.14 35.71 100",
    ("non-heavy", "old"): "26 32.5 50",
    ("non-heavy", "new"): "19.5 26 50",
    ("non-heavy", "third"): "19.5 26 100",
    ("non-heavy", "fourth"): "7.14 35.71 100",
    ("southwest", "new"): "16.25 29.25 50",
    ("southwest", "third"): "16.25 29.25 100",
    ("southwest", "fourth"): "7.14 35.71 100",
}
GAS_K = {"old": "26 32.5 0.95", "new": "19.5 26 0.95", "third": "19.5 26 1.35", "fourth": "6.75 33.73 1.35"}
TAX_FACTORS = {"old": F("6.9"), "new": 10, "third": 10, "fourth": F("12.5")}


def nearest(value, places):
    return F(int(F(value) * 10**places + F(1, 2)), 10**places)


def k_factor(formula, price):
    least, weight, base = map(F, formula.split())
    return nearest(least + (weight * (1 - base / price) if price > base else 0), 2)


def oil_factors(oil_type, tier, price):
    k = k_factor(OIL_K[oil_type, tier], nearest(price, 0))
    if tier == "fourth":
        return {
            "k": k,
            "x": nearest(k * 75, 0),
            "c": nearest(k / F("247.48"), 4),
            "d": nearest(k / F("9.9"), 2),
        }
    return {"k": k, "x": nearest(k * F("23.08"), 0)}


def gas_factors(tier, pgp):
    k = k_factor(GAS_K[tier], nearest(pgp, 2))
    if tier == "fourth":
        x, c = nearest(k * F("64.7"), 0), nearest(k / F("205.76"), 4)
        return {"k": k, "x": x, "c": c, "d": nearest(k / F("8.23"), 2)}
    return {"k": k, "x": nearest(k * F("57.69"), 0), "c": nearest(k / F("230.76"), 4)}


def credit(month, higher):
    if month < "2013-04":
        return F("2.5") if higher else F(1)
    return F("2.25") if higher else F("0.75")


def amounts(case, volume, table_rate, price):
    crown = nearest(max(table_rate, 0), 5)
    tax_factor = TAX_FACTORS[case["tier"]] if case["land"] == "freehold" else 0
    rate, capped = max(crown - tax_factor, 0), max(min(crown, F("2.5")) - tax_factor, 0)
    within = min(volume, max(F(case.get("incentive_volume", 0)) - F(case.get("cumulative_volume", 0)), 0))
    share = nearest(F(capped) * within / 100, 5) + nearest(F(rate) * (volume - within) / 100, 5)
    own = nearest(share * F(case["interest"]) / 100, 5)
    return {"rate": rate, "share": share, "payer_share": own, "payment": nearest(own * price, 2)}


def oil(case):
    f, mop = oil_factors(case["oil_type"], case["tier"], case["reference_price"]), nearest(case["volume"], 1)
    if case["tier"] != "fourth":
        rate = f["k"] - f["x"] / mop - credit(case["month"], case["src_class"] == "higher") if mop else 0
    elif mop > F("136.2"):
        rate = f["k"] - f["x"] / mop
    else:
        rate = f["c"] * mop - f["d"] if mop >= F("25.1") else 0
    return f | amounts(case, mop, rate, F(case["wellhead_price"]))


def gas(case):
    f, mgp = gas_factors(case["tier"], case["pgp"]), nearest(case["volume"], 1)
    if case["tier"] != "fourth":
        gross = f["k"] - f["x"] / mgp if mgp > F("115.4") else f["c"] * mgp
        rate = gross - credit(case["month"], case["tier"] == "third")
    elif case["well_type"] == "oil":
        rate = f["k"] - f["x"] / mgp if mgp > F("64.7") else 0
    elif mgp > F("115.4"):
        rate = f["k"] - f["x"] / mgp
    else:
        rate = f["c"] * mgp - f["d"] if mgp >= F("25.1") else 0
    price = max(nearest(case["pgp"], 2) * F(case["heating_value"]) - 10, 0)
    return f | amounts(case, mgp, rate, price) | {"wellhead_price": price}


def calculated(calculator, case):
    """What the product gives, in the same form as the model."""
    return {name: F(value) for name, value in calc.run(calculator, case).outputs.items()}


def factor_table(**prices):
    rows = calc.run("sk-factors", prices).outputs["factors"]
    return {
        (row["product"], row["tier"]): {name: F(row[name]) for name in "kxcd" if name in row} for row in rows
    }
