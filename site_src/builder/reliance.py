"""Which provisions each calculator rests on, found by running it and collecting what its steps cite."""

import json
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from decimal import Decimal, InvalidOperation
from functools import cache
from pathlib import Path
from typing import Any

import calc
from calc.calculator import Calculator
from calc.fields import Choice, Field
from calc.table import Table
from calc.trace import SILENT
from site_src.builder.cache import cached, files_under, fingerprint
from site_src.builder.examples import EXAMPLES, examples_of
from site_src.builder.law import Provision

Inputs = Mapping[str, Any]
_MOST_CASES = 1500  # For each calculator.
_MOST_HIDDEN_STEPS = 100  # For each varied case.
_YEARS_AWAY = (-40, -20, -12, -8, -4, -2, -1, 1, 2, 4, 8, 12)
_MULTIPLES = ("0", "0.1", "2", "20")


def calculators_resting_on(provision: Provision, *, is_definition: bool = False) -> list[str]:
    """Those that cite it, a part of it, or a provision that holds it."""
    calculators = [each for each in calc.calculators() if _could_cite(each, provision)]
    lineage = [each.cite for each in provision.lineage() if each.kind in ("section", "provision")]
    if not lineage:
        return []

    def citing(cite: str, above: Sequence[str] = ()) -> list[str]:
        return [
            calculator.id
            for calculator in calculators
            if any(each in (cite, *above) or each.startswith(f"{cite}(") for each in cites_of(calculator.id))
        ]

    if found := citing(provision.cite, lineage):
        return sorted(found)
    # No case reached it, so warn wherever its neighbours are used. One definition says nothing of the next.
    if is_definition:
        return []
    found = next(filter(None, map(citing, lineage[1:-1])), [])
    on_page = [each for each in calculators if lineage[-1] in each.pages]
    at_home = [each for each in on_page if each.pages[0] == lineage[-1]]
    return sorted(found or [each.id for each in at_home or on_page])


@cache
def cites_of(calculator_id: str) -> frozenset[str]:
    def explore(folder: Path) -> None:
        calculator = next(each for each in calc.calculators() if each.id == calculator_id)
        (folder / "cites.json").write_text(json.dumps(sorted(_explore(calculator))), encoding="utf-8")

    folder = cached(f"cites-{_rules()}/{calculator_id}", explore)
    return frozenset(json.loads((folder / "cites.json").read_bytes()))


@cache
def _rules() -> str:
    recipe = {"recipe": Path(__file__).read_bytes()}
    return fingerprint(files_under(Path(calc.__file__).parent, "*.py") | files_under(EXAMPLES) | recipe)


def _could_cite(calculator: Calculator, provision: Provision) -> bool:
    return calculator.id.partition("-")[0] == provision.cite.partition("-")[0]


def _explore(calculator: Calculator) -> set[str]:
    """From the worked examples, varies one input at a time, and goes on from each case that cites something new."""
    examples: list[Inputs] = [example.inputs for example in examples_of(calculator.id)]
    spare = {name: value for inputs in reversed(examples) for name, value in inputs.items()}
    found = {cite for inputs in examples for cite in _cited_by(calculator, inputs, sys.maxsize)}
    queue, tried = list(examples), 0
    while queue and tried < _MOST_CASES:
        for varied in _variations(calculator.inputs, queue.pop(0)):
            tried += 1
            # Another branch may need an input that this example lacks.
            cites = _cited_by(calculator, varied) or _cited_by(calculator, varied := {**spare, **varied})
            if cites - found:
                found |= cites
                queue.append(varied)
    return found - {""}


def _cited_by(calculator: Calculator, inputs: Inputs, most_steps: int = _MOST_HIDDEN_STEPS) -> set[str]:
    """Nothing for a case that is refused, as many of the varied ones are."""
    with _overhearing(most_steps) as cites:
        try:
            result = calculator.run(inputs)
        except _HeardEnoughError:
            return set(cites)
        except (calc.InputError, ArithmeticError, ValueError):
            return set()
    return {*cites, *(step.cite for step in result.steps)}


class _HeardEnoughError(Exception):
    """A forecast's later months cite what its first ones do."""


@contextmanager
def _overhearing(most_steps: int) -> Iterator[list[str]]:
    """A ledger works each month's rate without showing the steps, and rests on their clauses all the same."""
    cites: list[str] = []

    def noting(method: Callable[..., object], place_of_cite: int) -> Callable[..., object]:
        def noted(*arguments: Any, **named: Any) -> object:
            cites.append(named.get("cite") or arguments[place_of_cite])
            if len(cites) > most_steps:
                raise _HeardEnoughError
            return method(*arguments, **named)

        return noted

    vars(SILENT).update(step=noting(SILENT.step, 2), rounded=noting(SILENT.rounded, 3))
    try:
        yield cites
    finally:
        del vars(SILENT)["step"], vars(SILENT)["rounded"]


def _variations(fields: Sequence[Field], inputs: Inputs) -> Iterator[Inputs]:
    for field in fields:
        typed = inputs.get(field.name, "")
        if not isinstance(field, Table):
            yield from ({**inputs, field.name: value} for value in _other_values(field, str(typed)))
        elif rows := field.rows_from_text(typed) if typed and isinstance(typed, str) else typed:
            for row in _variations(field.columns, rows[0]):
                yield {**inputs, field.name: [row, *rows[1:]]}


def _other_values(field: Field, typed: str) -> list[str]:
    if isinstance(field, Choice):
        return [option for option in field.options if option != typed]
    if field.kind in ("date", "month"):
        return (
            [f"{int(typed[:4]) + years}{typed[4:]}" for years in _YEARS_AWAY] if typed[:4].isdigit() else []
        )
    with suppress(InvalidOperation):
        return [f"{Decimal(typed or 1) * Decimal(multiple):f}" for multiple in _MULTIPLES]
    return []
