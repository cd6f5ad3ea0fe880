"""A forecast from its definition, on the model of the text. It shares no code with `calc`."""

from fractions import Fraction as F

from tests.sk import royalty_model
from tests.sk.royalty_model import nearest


def volume(first, decline, b, number):
    kept, years = 1 - float(decline) / 100, number / 12
    part = kept**years if not float(b) else (1 + (kept ** -float(b) - 1) * years) ** (-1 / float(b))
    return nearest(F(f"{float(first) * part:.9f}"), 1)


def forecast(case):
    case = {"b": 0, "discount_rate": 10, "interest": 100, "src_class": "standard", "well_type": "gas"} | case
    year, first = map(int, case["first_month"].split("-"))
    rule = royalty_model.gas if "pgp" in case else royalty_model.oil
    produced, present, months = F(case.get("cumulative_volume", 0)), 0, []
    for number in range(int(case["months"])):
        month = f"{year + (first - 1 + number) // 12}-{(first - 1 + number) % 12 + 1:02}"
        made = volume(case["first_volume"], case["decline"], case["b"], number)
        found = rule(case | {"month": month, "volume": made, "cumulative_volume": produced})
        months.append({"month": month, "volume": made, "rate": found["rate"], "payment": found["payment"]})
        present += float(found["payment"]) / (1 + float(case["discount_rate"]) / 100) ** (number / 12)
        produced += made
    return {
        "total_volume": sum(each["volume"] for each in months),
        "total_payment": sum(each["payment"] for each in months),
        "present_value": nearest(F(present), 2),
        "months": months,
    }
