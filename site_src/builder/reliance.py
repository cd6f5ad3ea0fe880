"""Which provisions each calculator rests on, found by running it and collecting what its steps cite."""

import json
import re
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
from site_src.builder.law.model import Definition, Document, Provision

Inputs = Mapping[str, Any]
_MOST_CASES = 1500  # For each calculator.
_MOST_HIDDEN_STEPS = 100  # For each varied case.
_YEARS_AWAY = (-40, -20, -12, -8, -4, -2, -1, 1, 2, 4, 8, 12)
_MULTIPLES = ("0", "0.1", "2", "20")


def calculators_resting_on(provision: Provision) -> list[str]:
    """Those that cite it or, as no case may have reached it, those that use its neighbours."""
    lineage = _lineage(provision)
    if not lineage:
        return []
    if found := calculators_citing(provision):
        return found
    calculators = _of_province(provision)
    found = next(filter(None, (_citing(calculators, cite) for cite in lineage[1:-1])), [])
    on_page = [each for each in calculators if lineage[-1] in each.pages]
    at_home = [each for each in on_page if each.pages[0] == lineage[-1]]
    return found or sorted(each.id for each in at_home or on_page)


def calculators_citing(provision: Provision) -> list[str]:
    """Those that cite it, a part of it, or a provision that holds it."""
    lineage = _lineage(provision)
    return _citing(_of_province(provision), provision.cite, lineage) if lineage else []


def calculators_using(terms: Sequence[Definition], document: Document) -> list[str]:
    """Those that cite wording in which a term is used, or failing that a term whose definition uses it."""
    seen = set(terms)
    while terms:
        uses = [provision for term in terms for provision in _uses_of(term, document)]
        if found := {calculator for each in uses for calculator in calculators_citing(each)}:
            return sorted(found)
        holders = {above.cite for each in uses for above in each.lineage()}
        terms = [each for each in document.definitions if each.cite in holders and each not in seen]
        seen.update(terms)
    return []


def _uses_of(definition: Definition, document: Document) -> Iterator[Provision]:
    term = re.compile(rf"(?<![\w-]){re.escape(definition.term)}s?(?![\w-])", re.IGNORECASE)
    for provision in document.root.walk():
        above = {each.cite for each in provision.lineage()}
        if definition.scope in above and definition.cite not in above and term.search(provision.text):
            yield provision


def _lineage(provision: Provision) -> list[str]:
    return [each.cite for each in provision.lineage() if each.kind in ("section", "provision")]


def _citing(calculators: Sequence[Calculator], cite: str, above: Sequence[str] = ()) -> list[str]:
    return sorted(
        calculator.id
        for calculator in calculators
        if any(each in (cite, *above) or each.startswith(f"{cite}(") for each in cites_of(calculator.id))
    )


@cache
def cites_of(calculator_id: str) -> frozenset[str]:
    def explore(folder: Path) -> None:
        _announce()
        calculator = next(each for each in calc.calculators() if each.id == calculator_id)
        (folder / "cites.json").write_text(json.dumps(sorted(_explore(calculator))), encoding="utf-8")

    folder = cached(f"cites-{_rules()}/{calculator_id}", explore)
    return frozenset(json.loads((folder / "cites.json").read_bytes()))


@cache
def _announce() -> None:
    print("Finding the clauses that each calculator rests on (first run only)...", flush=True)


@cache
def _rules() -> str:
    recipe = {"recipe": Path(__file__).read_bytes()}
    return fingerprint(files_under(Path(calc.__file__).parent, "*.py") | files_under(EXAMPLES) | recipe)


def _of_province(provision: Provision) -> list[Calculator]:
    province = provision.cite.partition("-")[0]
    return [each for each in calc.calculators() if each.id.partition("-")[0] == province]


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
