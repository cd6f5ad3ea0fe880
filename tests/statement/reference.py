"""Sections 5, 7, 10, 11, 14 and 32 in plain fractions, with no code from `calc`. Oil from April 2013 only."""

from fractions import Fraction as F

# Clause 7(d), for non-heavy oil: K's floor, slope and base price.
CURVES = {
    "old": ("26.0", "32.5", 50),
    "new": ("19.5", "26.0", 50),
    "third": ("19.5", "26.0", 100),
    "fourth": ("7.14", "35.71", 100),
}
TAX_FACTORS = {"old": F("6.9"), "new": 10, "third": 10, "fourth": F("12.5")}


def rounded(value, places):
    return F(int(value * 10**places + F(1, 2)), 10**places)


def crown_rate(tier, nop, mop):
    floor, slope, base = map(F, CURVES[tier])
    k = rounded(floor + slope * max(nop - base, 0) / nop, 2)
    if tier != "fourth":
        rate = k - rounded(k * F("23.08"), 0) / mop - F("0.75")
    elif mop <= 25:
        rate = 0
    elif mop <= F("136.2"):
        rate = rounded(k / F("247.48"), 4) * mop - rounded(k / F("9.90"), 2)
    else:
        rate = k - rounded(k * 75, 0) / mop
    return rounded(max(rate, 0), 5)


def share(tier, land, nop, mop, volume, left=0):
    def at(rate, part):
        return rounded((rate if land == "crown" else max(rate - TAX_FACTORS[tier], 0)) * part / 100, 5)

    rate, within = crown_rate(tier, nop, mop), min(volume, left)
    return at(min(rate, F("2.5")), within) + at(rate, volume - within)


def payments(months, payers, tier, left=0, waterflood=0, eor=0, eor_rates=None):
    """By month, tract, owner and category. Waterflood oil is fourth tier.

    Each month is its name, NOP and volume. `payers(month)` gives each one's tract, land, tract share, name,
    interest and price.
    """
    found, left = {}, F(left)
    for month, nop, volume in months:
        mop = rounded(F(volume), 1)
        flooded, enhanced = (rounded(mop * F(factor) / 100, 5) for factor in (waterflood, eor))
        other = mop - flooded - enhanced
        for tract, land, tract_share, owner, interest, price in payers(month):
            shares = {"other" if waterflood or eor else "": share(tier, land, nop, mop, other, left)}
            if flooded:
                shares["waterflood"] = share("fourth", land, nop, mop, flooded)
            if enhanced:
                shares["eor"] = rounded(F(eor_rates[land]) * enhanced / 100, 5)
            for category, whole in shares.items():
                own = rounded(whole * F(tract_share) * F(interest) / 10000, 5)
                found[month, tract, owner, category] = rounded(own * F(price), 2)
        left = max(left - other, 0)
    return found
