"""What a result says of the way its inputs were typed: conversions, doubtful figures, and what was left blank."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from calc.case import Case
from calc.fields import Field, Number, Share, Usual, is_blank
from calc.trace import Note, Question, Step, Trace

if TYPE_CHECKING:
    from calc.units import Unit

_ESTIMATE = (
    "This is an estimate, because {} converted. The law works on the month's metric figures as reported, and "
    "published factors for barrels and cubic feet differ in the fourth figure."
)


class ConversionStep(NamedTuple):
    field: str
    step: Step
    is_estimate: bool


def conversion_steps(fields: Sequence[Field], case: Case, cite: str) -> list[ConversionStep]:
    """No clause sets the factors, so each step cites the section whose units it converts to."""
    steps = []
    for field in fields:
        value = case.get(field.name)
        if isinstance(value, list):
            columns = getattr(field, "columns", ())
            cells = [(row, column) for row in value if row.converted for column in columns]
        else:
            cells = [(case, field)]
        for row, each in cells:
            if (converted := row.converted.get(each.name)) and converted.conversion:
                unit = each.unit or _unit_for_product(each, row, converted.conversion.given, case)
                label = f"{each.label}{f', row {row.row},' if row.row else ''} in {unit}"
                is_estimate = converted.conversion.is_estimate
                working = converted.working + (", an estimate" if is_estimate else "")
                step = Step(label, working, converted.value, cite, unit)
                steps.append(ConversionStep(field.name, step, is_estimate))
    return steps


def _unit_for_product(field: Field, row: Case, given: "Unit", case: Case) -> str:
    assert isinstance(field, Number) and field.by_product
    if given.only_for != case["product"]:
        row.refuse(
            field.name, f"is in {given.name}, which measures {given.only_for}; this is {case['product']}"
        )
    return field.by_product[given.only_for]


def remarks_on(fields: Sequence[Field], case: Case, conversions: Sequence[ConversionStep]) -> Iterator[Note]:
    """`fields` are those that the rule read."""
    yield from _questions(fields, case.typed, case)
    for field in fields:
        yield from _questions_in_table(field, case)
    for field in fields:
        if field.name in case.lacking:
            yield Note(f"{field.label} was left blank, so what depends on it is not shown.")
        given = case.typed.get(field.name)
        if isinstance(field, Share) and not is_blank(given) and (caution := field.caution(given)):
            yield Note(caution)
    if count := sum(each.is_estimate for each in conversions):
        yield Note(_ESTIMATE.format("a figure was" if count == 1 else "figures were"))


def note_assumptions(fields: Sequence[Field], case: Case, cite: str, trace: Trace) -> None:
    found = [field.assumes for field in fields if field.assumes and case.is_left_blank(field.name)]
    for table in fields:
        for column in filter(lambda each: each.assumes, getattr(table, "columns", ())):
            rows = case.get(table.name) or ()
            if any(column.name in row.asked and row.is_left_blank(column.name) for row in rows):
                found.append(column.assumes)
    if found:
        trace.note(f"Assumed, as nothing else was entered: {'; '.join(found)}.", cite)


def _questions(fields: Sequence[Field], typed: Mapping[str, object], case: Case) -> list[Question]:
    bare = [
        (field, field.usual, case.get(field.name))
        for field in fields
        if isinstance(field, Number) and field.usual and _is_bare(case.typed.get(field.name))
    ]
    odd = [field for field, usual, figure in bare if not _is_usual(usual, figure, typed)]
    priced_by_barrel = any(
        each.conversion and each.conversion.given.name == "$/bbl" for each in case.converted.values()
    )
    if not odd and not priced_by_barrel:
        return []
    from calc.typed_units import question_about  # a usual case does without it

    asked = {field: question_about(field, usual, figure) for field, usual, figure in bare}
    # Whoever prices oil by the barrel is likely to count it so too.
    priced_by_barrel |= any(asked[field] and field.unit == "$/m³" for field in odd)
    return [
        question
        for field, question in asked.items()
        if question and (field in odd or (priced_by_barrel and field.unit == "m³"))
    ]


def _questions_in_table(table: Field, case: Case) -> list[Question]:
    """For each column, the first row that is in doubt. The answer is typed in the cell."""
    columns = [each for each in getattr(table, "columns", ()) if getattr(each, "usual", None)]
    first: dict[str, Question] = {}
    for row in (case.get(table.name) or ()) if columns else ():
        for question in _questions(columns, {**case.typed, **row.typed}, row):
            in_row = Question(f"{table.label}, row {row.row}: {question}")
            in_row.field, in_row.answers = table.name, {}
            first.setdefault(question.field, in_row)
    return list(first.values())


def _is_bare(typed: object) -> bool:
    return not is_blank(typed) and not any(map(str.isalpha, str(typed)))


def _is_usual(usual: Usual, figure: Decimal, typed: Mapping[str, object]) -> bool:
    if not figure or usual.low <= figure <= usual.high:
        return True
    return usual.is_vouched_for is not None and usual.is_vouched_for(figure, typed)
