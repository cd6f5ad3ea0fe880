from calc.ab import inputs
from calc.ab.compensation import other_product_share
from calc.ab.gas_lines import read_interest
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, YesNo
from calc.trace import Trace

# Each product's name, what sets the Crown's share of it, and the clauses for its share and its compensation.
_PRODUCTS = {
    "raw": ("Natural gas, unprocessed", "Schedule 1", "10(1)", "17(3)(a)"),
    "residue": ("Residue gas", "Schedule 1", "10(5)(a)", "17(3)(a)"),
    "ethane": ("Ethane", "Schedule 2", "10(5)(b)", "17(3)(b)"),
    "propane": ("Propane", "Schedule 3", "10(5)(c)", "17(3)(c)"),
    "butanes": ("Butanes", "Schedule 4", "10(5)(d)", "17(3)(d)"),
    "pentanes": ("Pentanes plus from a plant", "Schedule 5", "10(5)(e)", "17(3)(e)"),
    "gathered-pentanes": ("Pentanes plus from a gathering system", "Schedule 5", "10(2)", "17(3)(e)"),
    "sulphur": ("Sulphur", "Schedule 6", "10(5)(f)", "17(3)(f)"),
    "condensate": ("Field condensate", "The Petroleum Royalty Regulation (AR 248/90)", "10(6)", "17(5)(b)"),
    "other": ("Any other gas product", "A flat 30%", "10(5)(g)", "17(4)(a)"),
}
_NOT_FROM_A_PLANT = ("raw", "gathered-pentanes", "condensate")


def _point(case: Case, product: str) -> tuple[str, str, str]:
    """Section 11: the place, its clause, and the facts that lead there."""
    if product == "raw":
        if case["sold_upstream"]:
            return "The point of delivery to the buyer", "(a)(ii)", "Delivered before the last measurement"
        return "The last measurement before it leaves the gathering system", "(a)(i)", "Not delivered earlier"
    if product == "gathered-pentanes":
        return (
            "The first measurement after it leaves the gathering system",
            "(b)",
            "Taken out before any plant",
        )
    if product == "condensate":
        return "The first measurement after it is obtained", "(f)", "Taken out before any gathering system"
    if case["reprocessed"] == "straddle":
        return (
            "The gate of the plant that sent the gas to the straddle plant",
            "(c)",
            "A straddle plant does not move the point",
        )
    if case["reprocessed"] == "no":
        return "The gate of the processing plant where it is obtained", "(c)", "Not obtained by reprocessing"
    if product == "residue":
        return "The gate of the last reprocessing plant", "(d)", "Reprocessed other than at a straddle plant"
    return "The gate of the reprocessing plant where it is obtained", "(e)", "Obtained by reprocessing"


def _transfer(case: Case, product: str) -> tuple[str, str, str]:
    """Sections 17(1) and 17(5)(a)."""
    if product != "sulphur":
        clause = "(5)(a)" if product == "condensate" else "(1)(a)"
        return "Just downstream of the calculation point", clause, "To the owner of the lessee's share"
    if case["solidified"]:
        return "Where it is solidified at the plant site", "(1)(b)(i)", "Solidified before it leaves"
    return "Where it leaves the plant", "(1)(b)(ii)", "It leaves as a liquid"


def _from_a_straddle_plant(trace: Trace) -> Outputs:
    """Royalty was calculated on the gas that entered the plant, so what is taken out bears none again."""
    cite, facts = "ab-gas:10(4)(a)(i)", "It bore royalty as part of the gas sent to the straddle plant"
    return {
        "point": trace.step("Royalty calculation point", "None of its own", cite, facts),
        "payable": trace.step("Compensation is payable", False, cite, "It is owed on that gas instead"),
    }


def _rule(case: Case, trace: Trace) -> Outputs:
    product = case["product"]
    if product not in ("residue", *_NOT_FROM_A_PLANT) and case["reprocessed"] == "straddle":
        return _from_a_straddle_plant(trace)
    name, schedule, share_clause, pay_clause = _PRODUCTS[product]
    trace.step("Share is set by", schedule, f"ab-gas:{share_clause}", name)
    point, clause, facts = _point(case, product)
    trace.step("Royalty calculation point", point, f"ab-gas:11{clause}", facts)
    trace.note("The minister may set another calculation point in a particular case.", "ab-gas:11")
    transfer, clause, facts = _transfer(case, product)
    trace.step("Crown's title passes", transfer, f"ab-gas:17{clause}", facts)
    payable = product != "other"
    if payable and product not in _NOT_FROM_A_PLANT and case["light_ends"]:
        payable, pay_clause, name = False, "17(4)(b)", "Light-ends"
    trace.step("Compensation is payable", payable, f"ab-gas:{pay_clause}", name)
    outputs = {"point": point, "payable": payable, "schedule": schedule, "transfer": transfer}
    if product == "other":
        case.need("quantity", "crown_percent")
        outputs["share"] = other_product_share(case["quantity"], read_interest(case), trace)
    return outputs


CALCULATOR = Calculator(
    id="ab-calculation-point",
    title="Where and how a product bears royalty",
    summary="The schedule and the calculation point for a product, where the Crown's title passes, "
    "whether money is owed, and the 30% share of other products.",
    task="classify",
    pages=("ab-gas:11", "ab-gas:10", "ab-gas:17"),
    inputs=(
        Choice("product", "Product", options={key: name for key, (name, *_) in _PRODUCTS.items()}),
        *inputs.when_needed(
            YesNo("sold_upstream", "Delivered to a buyer before the gathering system's last measurement"),
            Choice(
                "reprocessed",
                "Obtained by reprocessing residue gas",
                options={
                    "no": "No",
                    "yes": "Yes, at a plant that is not a straddle plant",
                    "straddle": "Yes, at a field or mainline straddle plant",
                },
                synonyms={"n": "no", "false": "no", "y": "yes", "true": "yes"},
            ),
            YesNo("solidified", "Solidified at the plant site"),
            YesNo(
                "light_ends",
                "Light-ends",
                default="no",
                help="Given away at the plant, and in the minister's opinion not saleable.",
            ),
            inputs.quantity(
                "quantity", "Quantity obtained", "", "In any unit: the share is in the same one."
            ),
            inputs.CROWN_PERCENT,
            inputs.CLIENT_PERCENT,
        ),
    ),
    outputs=(
        Output("point", "Royalty calculation point", headline=True),
        Output("payable", "Compensation is payable", headline=True),
        Output("schedule", "Share is set by"),
        Output("transfer", "Crown's title passes"),
        Output("share", "Royalty share"),
    ),
    rule=_rule,
)
