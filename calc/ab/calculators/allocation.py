import re
from collections.abc import Sequence
from decimal import Decimal

from calc.ab.account_inputs import one_of
from calc.ab.allocation import FACILITIES, RECIPIENTS, allocation_factor
from calc.amounts import HUNDRED, ZERO, shown, trimmed
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, Percent, Text, folded
from calc.table import Table
from calc.trace import Trace

_MOST = 10**10


def _key(name: str) -> str:
    """Folded, but with its numbers kept apart: 1-11 and 11-1 are different wells."""
    return folded(re.sub(r"(?<=\d)[-–‑](?=\d)", "|", name))


def _streams(case: Case) -> dict[str, Case]:
    facility = FACILITIES[case["facility"]]
    streams: dict[str, Case] = {}
    for row in case["streams"]:
        if row["kind"] not in facility.recipients:
            row.refuse(
                "kind", f"a {facility.label.lower()} cannot allocate to a {RECIPIENTS[row['kind']].lower()}"
            )
        if streams.setdefault(_key(row["name"]), row) is not row:
            row.refuse("name", "is already in an earlier row")
    return streams


def _owners_by_group(case: Case, streams: dict[str, Case]) -> dict[str, list[Case]]:
    owners: dict[str, list[Case]] = {}
    for row in case.get("owners") or ():
        key = _key(row["well_group"])
        if key not in streams:
            # Spacing and hyphens may differ where only one stream can be meant.
            alike = [each for each in streams if folded(streams[each]["name"]) == folded(row["well_group"])]
            key = alike[0] if len(alike) == 1 else key
        if key not in streams or streams[key]["kind"] != "well-group":
            row.refuse("well_group", "is not a well group in the table of streams")
        owners.setdefault(key, []).append(row)
    return owners


def _client_quantities(rows: Sequence[Case], whole: Decimal, trace: Trace) -> dict[str, Decimal]:
    """A client in several tracts has a row for each, and they are added."""
    names: dict[str, str] = {}
    quantities: dict[str, Decimal] = {}
    for row in rows:
        name, quantity = names.setdefault(_key(row["client"]), row["client"]), row.get("quantity")
        if one_of(row, "quantity", "percent") == "percent":
            quantity = trimmed(whole * row["percent"] / HUNDRED)
            trace.step(f"Quantity of {name}", quantity, "ab-gas:25(1)(e)", "{} × {}%", whole, row["percent"])
        quantities[name] = quantities.get(name, ZERO) + quantity
    if (total := sum(quantities.values())) > whole:
        rows[-1].refuse("well_group", f"its clients have {shown(total)}, more than its {shown(whole)}")
    return quantities


def _owners(stream: Case, rows: Sequence[Case], trace: Trace) -> list[Outputs]:
    group, whole = stream["name"], stream["quantity"]
    trace.group(group)
    return [
        {
            "well_group": group,
            "client": name,
            "quantity": quantity,
            "factor": allocation_factor("Owner", name, quantity, whole, trace),
        }
        for name, quantity in _client_quantities(rows, whole, trace).items()
    ]


def _rule(case: Case, trace: Trace) -> Outputs:
    required, streams = case["quantity"], _streams(case)
    if (allocated := sum(row["quantity"] for row in streams.values())) > required:
        case.refuse("streams", f"add up to {shown(allocated)}, more than the {shown(required)} to allocate")
    factors = [
        {
            "name": row["name"],
            "quantity": row["quantity"],
            "factor": allocation_factor("Stream", row["name"], row["quantity"], required, trace),
        }
        for row in streams.values()
    ]
    groups = _owners_by_group(case, streams)
    owners = [owner for key, rows in groups.items() for owner in _owners(streams[key], rows, trace)]
    ownerless = sum((streams[key]["quantity"] for key in groups), ZERO) - sum(
        each["quantity"] for each in owners
    )
    trace.group("In all")
    working = "{} − {} allocated to streams" + (" + {} left without a client" if ownerless else "")
    unallocated = trace.step(
        "Unallocated",
        trimmed(required - allocated + ownerless),
        "ab-gas:26(1)",
        working,
        required,
        allocated,
        ownerless,
    )
    if waiting := [
        row["name"] for key, row in streams.items() if row["kind"] == "well-group" and key not in groups
    ]:
        trace.note(
            f"Still to be allocated to royalty clients: {', '.join(waiting)}.",
            "ab-gas:25(1)(e)",
        )
    if unallocated:
        trace.note(
            "The operator owes provisional compensation on what is left unallocated.", "ab-gas:26(1)(d)"
        )
        trace.handoff("Work out provisional compensation", "ab-provisional", {"quantity": unallocated})
    if unallocated and 1 in map(len, (streams, *groups.values())):
        trace.note("A sole recipient's factor is 1.0 only if it takes everything.", "ab-gas:25(3)")
    return {"unallocated": unallocated, "streams": factors, "owners": owners or None}


CALCULATOR = Calculator(
    id="ab-allocation",
    title="Stream and owner allocation factors",
    summary="The factors that split a facility's month among streams and royalty clients.",
    task="price",
    pages=("ab-gas:25",),
    inputs=(
        Choice(
            "facility",
            "Facility that allocates",
            options={key: each.label for key, each in FACILITIES.items()},
        ),
        Number(
            "quantity",
            "Quantity to allocate",
            positive=True,
            maximum=_MOST,
            help="One product for one month. Use the same unit throughout.",
        ),
        Table(
            "streams",
            "Streams",
            max_rows=200,
            columns=(
                Text("name", "Well group or facility", max_length=60),
                Choice("kind", "Kind", default="well-group", options=RECIPIENTS),
                Number("quantity", "Quantity", positive=True, maximum=_MOST),
            ),
        ),
        Table(
            "owners",
            "Royalty clients",
            optional=True,
            help="Give each client's quantity or its percentage. In a unit, follow the tract factors.",
            columns=(
                Text("well_group", "Well group", max_length=60),
                Text("client", "Client", max_length=60),
                Number("quantity", "Quantity", optional=True, maximum=_MOST),
                Percent("percent", "Percentage", optional=True),
            ),
        ),
    ),
    outputs=(
        Output("unallocated", "Left unallocated", headline=True),
        Output(
            "streams",
            "Stream factors",
            columns=(Output("name", "Stream"), Output("quantity", "Quantity"), Output("factor", "Factor")),
        ),
        Output(
            "owners",
            "Owner factors",
            columns=(
                Output("well_group", "Well group"),
                Output("client", "Client"),
                Output("quantity", "Quantity"),
                Output("factor", "Factor"),
            ),
        ),
    ),
    rule=_rule,
)
