"""The answer carried elsewhere: into its calculator, or into My wells. No assumption travels as a fact."""

from typing import Any

from calc.amounts import plain
from site_src.browser.origins import CARRIED, STAND_IN
from site_src.browser.owe.answers import Figure
from site_src.browser.owe.interview import Interview

_CLASSES = ("oil_type", "oil_tier", "src_class", "gas_tier")


def calculator_case(interview: Interview) -> dict[str, Any] | None:
    if not interview.has_amount:
        return None
    case, answers = interview.assumed, interview.answers
    stand_ins = {
        "reference_price": "your price, standing in for the minister’s",
        "pgp": "your price, standing in for the minister’s",
    }
    if case.product == "oil" and answers["oil_price"] is None:
        stand_ins["wellhead_price"] = "the minister’s price, standing in for yours"
    if case.facts.get(f"{case.product}_incentive") == "estimate":
        stand_ins["cumulative_volume"] = "an estimate, at this month’s pace since the well was drilled"
    origins = [
        {"kind": CARRIED, "from": "“What do I owe?”, with its assumptions", "inputs": list(case.inputs)}
    ]
    origins += [
        {"kind": STAND_IN, "from": source, "inputs": [name]}
        for name, source in stand_ins.items()
        if name in case.inputs
    ]
    return {"calculator": case.calculator.id, "values": case.inputs, "origins": origins}


def well_to_keep(interview: Interview) -> dict[str, dict[str, str]]:
    """What is left out here, the user is asked for when the well is kept."""
    case, answers = interview.assumed, interview.answers
    possible = interview.scenarios
    row = {"well_type": case.well_type} if "well_type" not in case.unknowns else {}
    if answers["land"]:
        row["land"] = case.land
    for name in _CLASSES:
        if len(found := {each.classified.outputs.get(name) for each in possible}) == 1 and (
            value := found.pop()
        ):
            row[name] = "old" if value == "none" else value  # as a well list writes gas that has no tier
    if case.product == "oil" and not isinstance(answers["place"], str | None):
        row["location"] = answers.typed("place")
    for name, column in (("share", "interest"), ("heating_value", "heating_value")):
        if name in interview.path and isinstance(figure := answers[name], Figure):
            row[column] = figure.typed
    if "gathered" in interview.path and answers["gathered"]:
        row["gathered"] = answers["gathered"]
    standing = case.facts.get(f"{case.product}_incentive")
    if isinstance(standing, Figure):
        row["cumulative_volume"] = plain(standing.value)
    if any(step.label == "Incentive volume left" and step.value for step in case.result.steps):
        row["incentive_volume"] = case.inputs["incentive_volume"]
    produced = {}
    if answers["month"] and not interview.lacks_volume:
        produced = {"month": str(case.month), "volume": case.volume.typed}
        if case.product == "oil" and (price := answers["oil_price"]):
            produced["wellhead_price"] = price.typed
    return {"row": row, "produced": produced}
