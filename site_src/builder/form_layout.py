"""How a calculator's fields are arranged on its form, so that a long one asks little at first."""

from collections.abc import Collection, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from calc.calculator import Calculator
from calc.fields import Field

# This many prices in a group are worth folding.
MANY_PRICES = 5


class Question(NamedTuple):
    """Asked first. Each answer shows its inputs, or its columns as `table.column`, which must all be optional."""

    text: str
    topics: Mapping[str, str]
    before: str  # the input whose group it leads


_UNUSUAL_COSTS = {
    "Assets disposed of": "proceeds",
    "Other revenues": "other_revenue",
    "Oil that is not EOR oil": "non_eor_oil non_eor_cost_factor",
    "Net or freehold royalties paid": "net_royalty_payments freehold_royalties",
    "Fourth tier oil, under section 39": "fourth_tier_royalty eor_oil",
    "A short year": "days",
    "A Crown share, credit or arrangement of its own": "crown_percent src arrangement",
    "Figures that the minister ordered": "escalation admin_allowance surcharge",
}
QUESTIONS = {
    "ab-invoice": Question(
        "Which products are there?",
        {
            "Gas": "methane_gj ethane_gj propane_gj butanes_gj pentanes_gj other_gj",
            "Ethane": "ethane_quantity",
            "Propane": "propane_volume",
            "Butanes": "butanes_volume",
            "Pentanes plus": "pentanes_volume",
            "Sulphur": "sulphur_tonnes",
            "Field condensate": "condensate_share",
            "Other products": "other_quantity",
        },
        before="month",
    ),
    "sk-eor": Question(
        "Does any year have one of these?",
        {
            label: " ".join(f"years.{name}" for name in names.split())
            for label, names in _UNUSUAL_COSTS.items()
        },
        before="years",
    ),
}


class FieldGroup(NamedTuple):
    heading: str
    fields: list[Field]
    folded: bool = False


class Layout(NamedTuple):
    groups: list[FieldGroup]
    price_groups: list[FieldGroup]  # all in one fold, after the rest
    question: Question | None
    topic_of: Mapping[str, int]  # counting from 1, by input or `table.column`
    ticked: Collection[int]
    question_at: int  # the group that it stands before


def layout_of(calculator: Calculator, values: Mapping[str, Any]) -> Layout:
    """`values` are the example's, as the controls hold them."""
    question = QUESTIONS.get(calculator.id)
    topics = question.topics.values() if question else ()
    topic_of = {name: number for number, names in enumerate(topics, 1) for name in names.split()}
    groups, price_groups = [], []
    for heading, run in groupby(calculator.inputs, key=lambda field: field.group):
        fields = list(run)
        prices = [field for field in fields if field.price]
        if len(prices) >= MANY_PRICES:
            price_groups.append(FieldGroup(heading if prices == fields else "", prices))
            fields = [field for field in fields if not field.price]
        if fields:
            in_use = any(_is_wanted(field, values) or field.name in topic_of for field in fields)
            groups.append(FieldGroup(heading, fields, folded=bool(heading) and not in_use))
    ticked = {number for name, number in topic_of.items() if _holds(values, name)}
    leads = (
        [any(each.name == question.before for each in group.fields) for group in groups] if question else []
    )
    return Layout(groups, price_groups, question, topic_of, ticked, leads.index(True) if leads else 0)


def _is_wanted(field: Field, values: Mapping[str, Any]) -> bool:
    """Whether the field keeps its group from being folded away as optional."""
    may_be_blank = field.optional or field.default is not None
    return not may_be_blank or values[field.name] not in ("", [], field.default)


def _holds(values: Mapping[str, Any], name: str) -> bool:
    table, _, column = name.partition(".")
    return any(row[column] for row in values[table]) if column else bool(values[name])
