from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.proportionment import lease_royalty, proportion, split_at_unit_boundary
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number
from calc.trace import Trace

_PART_AND_WHOLE = {
    "area": ("lease_area", "whole_area"),
    "order": ("lease_production", "whole_production"),
    "unit": ("inside_area", "whole_area"),
}


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    basis = case["basis"]
    part_name, whole_name = _PART_AND_WHOLE[basis]
    case.need(part_name, whole_name)
    part, whole = case[part_name], case[whole_name]
    if part > whole:
        case.refuse(part_name, "is more than the whole")
    found = {"proportion": proportion(basis, part, whole, trace)}
    if basis == "unit":
        if (gas := case.get("gas")) is not None:
            found["inside"], found["outside"] = split_at_unit_boundary(gas, part, whole, trace)
    elif (royalty := case.get("whole_royalty")) is not None:
        found["royalty"] = lease_royalty(basis, royalty, part, whole, trace)
    return found


CALCULATOR = Calculator(
    id="ab-proportionment",
    title="A lease's share of a spacing unit or project",
    summary="The part of a well's royalty that falls on a Crown lease covering only some of its area.",
    task="royalty",
    pages=("ab-gas:14",),
    inputs=(
        Choice(
            "basis",
            "Situation",
            default="area",
            options={
                "area": "The lease is part of a spacing unit or project",
                "order": "A pooling order allocates the spacing unit's production",
                "unit": "The spacing unit is partly inside a unit area",
            },
            help="A pooling order is one under section 80 or 81 of the Oil and Gas Conservation Act.",
        ),
        Number("lease_area", "Lease area inside it", unit="ha", conditional=True, maximum=10**7),
        Number("inside_area", "Area inside the unit area", unit="ha", conditional=True, maximum=10**7),
        Number(
            "whole_area",
            "Whole spacing unit or project",
            unit="ha",
            conditional=True,
            positive=True,
            maximum=10**7,
        ),
        Number(
            "lease_production",
            "Production allocated to the lease",
            conditional=True,
            maximum=10**10,
            help="In any unit, or as a percentage of 100.",
        ),
        Number(
            "whole_production",
            "Production of the whole spacing unit",
            conditional=True,
            positive=True,
            maximum=10**10,
        ),
        Dollars(
            "whole_royalty", "Royalty if all production were the Crown's", conditional=True, optional=True
        ),
        Number(
            "gas", "Gas from the spacing unit", unit="GJ", conditional=True, optional=True, maximum=10**10
        ),
    ),
    outputs=(
        Output("proportion", "Proportion", "%", headline=True),
        Output("royalty", "Royalty payable", "$", headline=True),
        Output("inside", "Gas inside the unit area", "GJ"),
        Output("outside", "Gas outside the unit area", "GJ"),
    ),
    rule=_rule,
)
