"""One fourth tier well, for tests of what surrounds the rule. The month is September 2015, at $270."""

from decimal import Decimal

UWI = "101/05-12-009-08W2/00"
HEAD = "well_id,well_type,land,oil_type,oil_tier,gas_tier,owner,interest"
WELL = f"{UWI},oil,crown,non-heavy,fourth,fourth"
WELLS = f"{HEAD}\n{WELL},Alder,100"
COLUMNS = "well_id,month,product,volume,wellhead_price"
# 29.91 − 2,243 ÷ 150 = 14.95667%; × 150 = 22.43501; × 270
ON_150 = Decimal("6057.45")
# 29.91 − 2,243 ÷ 162 = 16.06432%; × 162 = 26.02420; × 270
ON_162 = Decimal("7026.53")


def production(*volumes, more="", well=UWI, month="2015-09"):
    """A volume may be followed by the cells of `more` columns."""
    rows = ((f"{each},".split(",", 1)) for each in volumes)
    lines = (f"{well},{month},oil,{volume},270,{rest}".rstrip(",") for volume, rest in rows)
    return "\n".join([f"{COLUMNS},{more}".rstrip(","), *lines])


def total(statement):
    return statement.totals[0].payment


def said(statement):
    causes = (each.cause for each in statement.problems)
    return " ".join([*causes, *statement.doubts, *statement.cautions, *statement.notes])
