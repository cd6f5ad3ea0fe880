from decimal import Decimal

from calc.amounts import HUNDRED, VOLUME_PLACES, ZERO, round_to, shown, with_unit
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.sk import cautions, inputs
from calc.sk.later_programs import note_oil_programs
from calc.sk.mixed import (
    CATEGORIES,
    Part,
    category_share,
    conventional_parts,
    eor_part,
    payer_totals,
    portion,
)
from calc.sk.mixed_inputs import MIXED_WELL_INPUTS
from calc.sk.month_price import month_price
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL, last_reactivated_month, oil_terms, why_no_such_oil
from calc.sk.royalty import Terms, incentive_left, monthly_volume, note_edition, workbook_terms
from calc.sk.totals import total
from calc.trace import SILENT, Trace

_NEWEST_FIRST = list(inputs.TIER.options)


def _is_all_eor(case: Case) -> bool:
    return bool(case["project"] in ("eor", "both") and case["oil_type"] == "heavy")


def _reference_price(case: Case, trace: Trace) -> Decimal:
    return month_price(
        case, "reference_price", inputs.OIL_PRICE_NAMES[case["oil_type"]], case["month"], trace
    )


def _check_well(case: Case, trace: Trace) -> None:
    case.need("tier", why="is missing")
    _reference_price(case, trace)
    if cause := why_no_such_oil(case["oil_type"], case["tier"]):
        case.refuse("tier", cause)
    granted = case["incentive_volume"]
    if granted and case["tier"] != "fourth":
        case.refuse("incentive_volume", "is only for a fourth tier well; clear it or change the tier")
    if granted > LARGEST_INCENTIVE_VOLUME:
        trace.note("No incentive volume is above 16,000 m³. Check this one.", "sk-crown:14")
    cautions.note_incentive_balance(granted, case["cumulative_volume"], OIL.incentive_cite, trace)
    cautions.note_credit_class(case["oil_type"], case["tier"], case["src_class"], trace)


def _is_reactivated(case: Case, trace: Trace) -> bool:
    first = case.get("reactivated_month")
    if first is None:
        return False
    if case["tier"] != "new":
        case.refuse("reactivated_month", "is only for a well of new oil; clear it or change the tier")
    if first > case["month"]:
        case.refuse("reactivated_month", "is after the production month")
    return bool(case["month"] <= last_reactivated_month(first, trace))


def _factors(case: Case, trace: Trace) -> dict[str, tuple[Decimal, str]]:
    """The percentage of the well's oil in each project's category, and the clause that puts it there."""
    factors: dict[str, tuple[Decimal, str]] = {}
    if _is_all_eor(case):
        trace.note(
            "All heavy oil within an EOR project is EOR oil, and gets no incentive.", "sk-crown:2(g)(ii)"
        )
        return {"eor": (HUNDRED, "sk-crown:2(g)(ii)")}
    if case["project"] in ("eor", "both"):
        factors["eor"] = (case["eor_factor"], "sk-crown:2(g)(i)")
    if case["project"] in ("waterflood", "both"):
        if case["incentive_volume"] and case["drilled_into_waterflood"]:
            trace.note(
                "Under the circular, none of this well's oil is incremental waterflood oil, so all of it "
                "that is not EOR oil counts toward the incentive. The regulations do not say so themselves.",
                "sk-circular:IV(A)(i)",
            )
        else:
            factors["waterflood"] = (case["waterflood_factor"], "sk-crown:2(s)")
    if len(factors) > 1:
        if sum(factor for factor, _ in factors.values()) > HUNDRED:
            case.refuse("waterflood_factor", "and the EOR factor add up to more than 100%")
        trace.note("Each project's factor was applied to the well's whole volume.", "sk-crown:2(s)")
    return factors


def category_volumes(case: Case, mop: Decimal, trace: Trace) -> dict[str, Decimal]:
    volumes = {
        category: portion(CATEGORIES[category], mop, factor, cite, trace)
        for category, (factor, cite) in _factors(case, trace).items()
    }
    # Two portions that make up 100% can both round upward.
    rest = round_to(max(mop - sum(volumes.values()), ZERO), VOLUME_PLACES)
    working = " − ".join(["{}"] * (len(volumes) + 1))
    trace.step(CATEGORIES["other"], rest, "sk-crown:10(b)", working, mop, *volumes.values(), unit="m³")
    return {"other": rest} | volumes


def waterflood_terms(case: Case, trace: Trace) -> Terms:
    oil_type, price = case["oil_type"], _reference_price(case, SILENT)
    tier = "fourth" if case["tier"] == "fourth" else case["waterflood_tier"]
    if _NEWEST_FIRST.index(tier) > _NEWEST_FIRST.index(case["tier"]):
        case.refuse("waterflood_tier", "cannot be older than the tier of the well's own oil")
    # Southwest-area oil is never old, so an old well is outside that area.
    may_differ = oil_type == "non-heavy" and case["tier"] in ("new", "third") and tier != "new"
    if may_differ and case["waterflood_southwest"]:
        oil_type, price = "southwest", month_price(case, "sop", "sop", case["month"], trace)
    if tier == case["tier"] and case["src_class"] == "higher":
        src_class = "higher"
    elif tier == "third" or (tier == "new" and case["src_class"] == "higher"):
        src_class = case["waterflood_src_class"]
    else:
        src_class = "standard"
    if oil_type == "southwest":
        cautions.note_credit_class(oil_type, tier, src_class, trace)
    return oil_terms(case["month"], case["land"], oil_type, tier, price, src_class, trace)


def _parts(
    case: Case,
    category: str,
    mop: Decimal,
    volume: Decimal,
    reactivated: bool,
    trace: Trace,
    *,
    as_workbook: bool = False,
) -> list[Part]:
    if category == "eor":
        return [eor_part(volume, case.get("eor_rate"), trace)]
    if category == "waterflood":
        terms, left = waterflood_terms(case, trace), ZERO
    else:
        well = (case["month"], case["land"], case["oil_type"], case["tier"])
        terms = oil_terms(*well, _reference_price(case, SILENT), case["src_class"], trace)
        left = incentive_left(OIL, case["incentive_volume"], case["cumulative_volume"], trace)
    terms = (as_workbook and workbook_terms(terms)) or terms
    return conventional_parts(CATEGORIES[category], terms, mop, volume, left, reactivated, trace)


def _interests(owner: Case) -> dict[str, Decimal]:
    own = {"waterflood": owner.get("waterflood_interest"), "eor": owner.get("eor_interest")}
    return dict.fromkeys(CATEGORIES, owner["interest"]) | {
        category: interest for category, interest in own.items() if interest is not None
    }


def _owners(case: Case, shares: dict[str, Decimal], trace: Trace) -> list[Outputs]:
    if case.lacks("owners"):
        return []
    for category in shares:
        held = sum(_interests(owner)[category] for owner in case["owners"])
        if held > HUNDRED:
            case.refuse("owners", f"the interests add up to {shown(held)}%, which is more than 100%")
        if held < HUNDRED:
            trace.note(
                f"The interests listed add up to {shown(held)}%, so the payment is not the whole well's."
            )
    rows: list[Outputs] = []
    for owner in case["owners"]:
        trace.group(owner["owner"])
        share, payment = payer_totals(shares, _interests(owner), owner["wellhead_price"], trace)
        rows.append({"owner": owner["owner"], "share": share, "payment": payment})
    return rows


def _note_freehold_credit(
    case: Case,
    mop: Decimal,
    volumes: dict[str, Decimal],
    shares: dict[str, Decimal],
    reactivated: bool,
    trace: Trace,
) -> None:
    theirs = {
        category: category_share(
            _parts(case, category, mop, volumes[category], reactivated, SILENT, as_workbook=True), SILENT
        )
        or ZERO
        for category in shares
    }
    if theirs != shares:
        share = with_unit(round_to(sum(theirs.values(), ZERO), VOLUME_PLACES), "m³")
        payments = [row["payment"] for row in _owners(case, theirs, SILENT)]
        paid = f" and a payment of {with_unit(sum(payments), '$')}" if payments else ""
        cautions.note_workbook_figures(f"a share of {share}{paid}", OIL.tax_cite, trace)


def _rule(case: Case, trace: Trace) -> Outputs:
    if has_tier := not _is_all_eor(case):
        _check_well(case, trace)
        note_edition(case["month"], trace, inputs.OIL_PRICE_NAMES[case["oil_type"]])
    else:
        note_edition(case["month"], trace)
    reactivated = has_tier and _is_reactivated(case, trace)
    mop = monthly_volume(OIL, case["volume"], trace)
    volumes = category_volumes(case, mop, trace)
    rows, shares = [], {}
    for category in (category for category in CATEGORIES if volumes.get(category)):
        trace.group(CATEGORIES[category])
        parts = _parts(case, category, mop, volumes[category], reactivated, trace)
        rows += [{"category": p.label, "volume": p.volume, "rate": p.rate, "share": p.share} for p in parts]
        if (share := category_share(parts, trace)) is not None:
            shares[category] = share
    if volumes.get("eor") and not shares:
        case.need("eor_rate", why="is needed, as all of this well's oil is EOR oil")
    owners = _owners(case, shares, trace)
    if case["land"] == "freehold":
        _note_freehold_credit(case, mop, volumes, shares, reactivated, trace)
    if has_tier and any(shares.values()):
        left = incentive_left(OIL, case["incentive_volume"], case["cumulative_volume"], SILENT)
        in_waterflood = case["project"] in ("waterflood", "both")
        note_oil_programs(
            case["month"], case["tier"], case["incentive_volume"], left, trace, in_waterflood=in_waterflood
        )
    trace.group("The whole well")
    share = total("Share of the whole well", list(shares.values()), OIL.share_cite, "m³", trace)
    payments = [row["payment"] for row in owners]
    payment = total("Payment by all", payments, OIL.payment_cite, "$", trace) if owners else None
    counted = None
    if case["incentive_volume"]:
        both = [case["cumulative_volume"], volumes["other"]]
        counted = total("Counted toward the incentive", both, "sk-circular:IV", "m³", trace)
    trace.handoff("Find when this is due", "sk-due-date", {"month": case["month"]})
    tables = {"categories": rows or None, "owners": owners or None}
    return {"payment": payment, "share": round_to(share, VOLUME_PLACES), "cumulative_after": counted} | tables


CALCULATOR = Calculator(
    id="sk-mixed-well",
    title="A well with waterflood or EOR oil, or several owners",
    summary="A month's oil by category, each at its own rate, and each owner's payment at its own price.",
    task="royalty",
    pages=("sk-circular:IV", "sk-crown:10", "sk-crown:14", "sk-circular:VI"),
    inputs=MIXED_WELL_INPUTS,
    outputs=(
        Output("payment", "Payment by the owners listed", "$", headline=True),
        Output("share", "Share of the whole well", "m³", headline=True),
        Output("cumulative_after", "Counted toward the incentive so far", "m³"),
        Output(
            "categories",
            "By category",
            columns=(
                *(Output("category", "Category"), Output("volume", "Volume", "m³")),
                *(Output("rate", "Rate", "%"), Output("share", "Share", "m³")),
            ),
        ),
        Output(
            "owners",
            "By owner",
            columns=(
                Output("owner", "Owner"),
                Output("share", "Share", "m³"),
                Output("payment", "Payment", "$"),
            ),
        ),
    ),
    rule=_rule,
)
