from dataclasses import replace

from calc.ab import inputs, prices, sulphur
from calc.ab.compensation import value_of
from calc.ab.gas_lines import read_interest
from calc.ab.inputs import quantity
from calc.ab.special_order import order_inputs, ordered_rate
from calc.amounts import round_to
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, grouped
from calc.trace import Trace

_DIRECTIONS = {"audit": "ab-gas:sched6:5(1)(b)(iii)", "late-report": "ab-gas:sched6:5(6)"}


def _why_default(case: Case, reports: str, trace: Trace) -> tuple[str, str] | None:
    """The clause that imposes the default price, and the reason."""
    if not sulphur.sold_enough_at_arms_length(case["arms_length_tonnes"], case["year_tonnes"], trace):
        return "ab-gas:sched6:5(1)(b)(i)", "Less than 10% was disposed of at arm's length"
    if reports == "none":
        return "ab-gas:sched6:5(1)(b)(ii)", "The client neither has to report nor chooses to"
    direction = case["direction"]
    if direction == "late-report" and reports == "yearly":
        case.refuse("direction", "applies only to a client that had to file the yearly report")
    return (_DIRECTIONS[direction], "The minister directed it") if direction in _DIRECTIONS else None


def _rule(case: Case, trace: Trace) -> Outputs:
    month, tonnes, interest = case["month"], case["tonnes"], read_interest(case)
    # Allocations are reported to a tenth of a tonne.
    if round_to(interest.of(tonnes), 1) > round_to(case["year_tonnes"], 1):
        case.refuse("year_tonnes", "is less than the client's part of this one month's sulphur")
    ordered = ordered_rate(case, "sulphur", sulphur.SHOWN_RATE, trace)
    share = sulphur.sulphur_share(tonnes, interest, ordered, trace)
    reports = "monthly" if sulphur.must_report(case["previous_tonnes"], trace) else case["reports"]
    if default := _why_default(case, reports, trace):
        basis, cite = trace.step("Price that applies", "Default price", *default), "ab-gas:sched6:5(1)(b)"
        price = case["sulphur_default_price"]
    else:
        cite = "ab-gas:sched6:5(1)(a)"
        basis = trace.step(
            "Price that applies", "Client's own price", cite, "No ground for the default price"
        )
        case.need("net_revenue", "tonnes_sold")
        price = sulphur.corporate_sulphur_price(case["net_revenue"], case["tonnes_sold"], trace)
    outputs = {
        "share": share,
        "basis": basis,
        "price": price,
        "compensation": value_of(share, price, cite, trace),
    }
    if reports == "monthly":
        outputs["monthly_report_due"] = sulphur.monthly_report_due(month, trace)
    if reports != "none":
        outputs["yearly_report_due"] = sulphur.yearly_report_due(month.year, reports == "yearly", trace)
    return outputs


CALCULATOR = Calculator(
    id="ab-sulphur",
    title="Royalty on sulphur for one month",
    summary="The Crown's one-sixth share, whether the client's own price or the default price applies, "
    "the compensation, and when reports are due.",
    task="royalty",
    pages=tuple(f"ab-gas:sched6:{section}" for section in (5, 2, 3, 4, 1)),
    inputs=(
        *grouped(
            "The month",
            *(inputs.MONTH, quantity("tonnes", "Sulphur obtained", "t")),
            *(inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        ),
        *grouped(
            "The client's year",
            replace(
                quantity("year_tonnes", "Sulphur allocated to the client in the year", "t"), positive=True
            ),
            quantity("arms_length_tonnes", "Disposed of at arm's length in the year", "t"),
            quantity("previous_tonnes", "Allocated to the client the year before", "t"),
            Choice(
                "reports",
                "Reports that the client chose to make",
                options={
                    "none": "None",
                    "yearly": "The yearly report",
                    "monthly": "Monthly and yearly reports",
                },
                conditional=True,
                help="It chooses by filing the year's first monthly report, or the yearly one, on time.",
            ),
            Choice(
                "direction",
                "Minister directed the default price",
                options={
                    "no": "No",
                    "audit": "Yes, over an audit",
                    "late-report": "Yes, for a late yearly report",
                },
                default="no",
                conditional=True,
                help="Answer no if the minister went back to the client's price once the late report came in.",
            ),
        ),
        *grouped(
            "The price",
            *inputs.when_needed(
                Number(
                    "net_revenue",
                    "Net revenue from the year's sales",
                    unit="$",
                    minimum=-(10**11),
                    maximum=10**11,
                ),
                replace(quantity("tonnes_sold", "Sulphur in those sales", "t"), positive=True),
                prices.SULPHUR_DEFAULT_PRICE,
            ),
        ),
        *order_inputs("sulphur"),
    ),
    outputs=(
        Output("compensation", "Royalty compensation", "$", headline=True),
        Output("share", "Royalty share", "t", headline=True),
        Output("basis", "Price that applies", headline=True),
        Output("price", "Price used", "$/tonne"),
        Output("monthly_report_due", "Monthly report due"),
        Output("yearly_report_due", "Yearly report due"),
    ),
    rule=_rule,
)
