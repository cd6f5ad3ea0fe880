from dataclasses import replace
from datetime import date
from decimal import Decimal

from calc.ab import revocation as law
from calc.ab.deep_well_inputs import DEPTH
from calc.ab.deep_wells import ADJUSTMENT_BEGINS, DEEP
from calc.ab.inputs import LAST_MONTH, MONTH
from calc.amounts import HUNDRED
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Number, Percent, YesNo
from calc.table import Table
from calc.trace import Trace

_MONTH = replace(
    MONTH,
    earliest=Month.of(ADJUSTMENT_BEGINS),
    reach="the adjustment ran from September 2006 to December 2008",
)


def _limit(number: int, row: Case, trace: Trace) -> Decimal:
    if depth := row.get("depth"):
        if depth <= DEEP:
            row.refuse("depth", "must be more than 2,500 m")
        law.qpr_clause(depth, trace)
    if row["h2s"] + row["co2"] > HUNDRED:
        row.refuse("co2", "with the H₂S, is more than 100%")
    limit = law.period_limit(number, row["qpr"], trace)
    if not law.is_acid_gas(row["h2s"], row["co2"], trace):
        if row.get("aqpr"):
            trace.note("AQPR is not used where acid gas is 15% or less.", "ab-gas:sched8:14(9)")
        return limit
    row.need("aqpr", why=f"is needed because acid gas is over 15%; work it from a QPR of {limit:,}")
    adjusted: Decimal = row["aqpr"]
    return trace.step("Adjusted rate", adjusted, "ab-gas:sched8:14(9)", "AQPR, as entered", unit="m³/day")


def _period(number: int, first: Month, row: Case, trace: Trace) -> Outputs:
    last, days = first.plus(law.PERIOD_MONTHS - 1), law.days_in_period(first)
    if first > LAST_MONTH:
        row.refuse("gas", f"this period would begin in {first.name}, after the adjustment ended")
    if last > LAST_MONTH:
        trace.note(
            "A period runs past December 2008. We apply the test to all 12 of its months.",
            "ab-gas:sched8:14(1)",
        )
    trace.group(f"{first.name} to {last.name}")
    total = law.total_as_gas(row["gas"], row["condensate"], trace)
    average, limit = law.daily_average(total, days, trace), _limit(number, row, trace)
    return {
        "first": first,
        "last": last,
        "average": average,
        "limit": limit,
        "over": law.exceeds(total, days, limit, trace),
    }


def _effective(case: Case, failed: Outputs, trace: Trace) -> date:
    trace.group("Revocation")
    commenced: Month = case.get("commenced") or case["first_month"]
    if commenced > case["first_month"]:
        case.refuse("commenced", "is after the first month at the reduced rate")
    if not case["deepened"]:
        return trace.step(
            "Revoked from", commenced.day(1), "ab-gas:sched8:14(3)(b)", "the start of the adjustment"
        )
    increased: Month = case["increased"]
    if not commenced <= increased <= failed["last"]:
        case.refuse("increased", f"must be from {commenced.name} to {failed['last'].name}")
    return trace.step(
        "Revoked from",
        increased.day(1),
        "ab-gas:sched8:14(3)(a)",
        "the first of the month in which production rose",
    )


def _rule(case: Case, trace: Trace) -> Outputs:
    periods = [
        _period(number, case["first_month"].plus(number * law.PERIOD_MONTHS), row, trace)
        for number, row in enumerate(case["periods"])
    ]
    trace.note(
        "The formulas for QPR and AQPR are missing from our text. The result rests on your figures.",
        "ab-gas:sched8:14(6)",
    )
    if not (failed := next((period for period in periods if period["over"]), None)):
        if (untested := periods[-1]["last"].plus(1)) <= LAST_MONTH:
            trace.note(
                f"The period from {untested.name} is not tested yet. "
                "An excess in it can still revoke the adjustment from the start.",
                "ab-gas:sched8:14(1)(b)",
            )
        return {"revoked": False, "periods": periods}
    trace.note(
        "Royalty from that date is recalculated as if there had been no adjustment.", "ab-gas:sched8:14(4)"
    )
    effective = _effective(case, failed, trace)
    trace.handoff(
        "Recalculate the royalty",
        "ab-deep-gas-drawdown",
        {"relief": "adjustment", "revoked": Month.of(effective)},
    )
    return {"revoked": True, "effective": effective, "periods": periods}


CALCULATOR = Calculator(
    id="ab-tight-gas-revocation",
    title="Is the tight gas adjustment revoked?",
    summary="Tests each 12 months of production against the well's limit, and dates any revocation.",
    task="incentive",
    pages=("ab-gas:sched8:14",),
    inputs=(
        replace(_MONTH, name="first_month", label="First month of production at the reduced rate"),
        Table(
            "periods",
            "Each 12-month period, in order",
            max_rows=3,
            help="Take QPR from an official copy of section 14(6), before the cut to 80% or 68%. "
            "Acid gas is for the period's last month. AQPR is needed only when that is over 15%.",
            columns=(
                Number("gas", "Gas", unit="thousand m³", maximum=10**7),
                Number("condensate", "Field condensate", unit="m³", maximum=10**7),
                Number("qpr", "QPR", unit="m³/day", positive=True, maximum=10**8),
                Percent("h2s", "H₂S"),
                Percent("co2", "CO₂"),
                Number("aqpr", "AQPR", unit="m³/day", optional=True, positive=True, maximum=10**8),
                replace(DEPTH, optional=True, help="Shows which formula for QPR applies."),
            ),
        ),
        YesNo("deepened", "The Minister accepts that a later deepening caused the excess", conditional=True),
        replace(
            _MONTH, name="increased", label="Month in which production rose", conditional=True, latest=None
        ),
        replace(
            _MONTH,
            name="commenced",
            label="Month the adjustment commenced, if earlier",
            conditional=True,
            optional=True,
        ),
    ),
    outputs=(
        Output("revoked", "Revoked", headline=True),
        Output("effective", "Revoked from", headline=True),
        Output(
            "periods",
            "Periods",
            columns=(
                Output("first", "From"),
                Output("last", "To"),
                Output("average", "Average day", "m³"),
                Output("limit", "Limit", "m³"),
                Output("over", "Over the limit"),
            ),
        ),
    ),
    rule=_rule,
)
