"""Finds calculators by name, and imports only the one that is asked for: start-up time matters."""

import re
from importlib import import_module

from calc.calculator import Calculator
from calc.errors import InputError, Problem, quoted

PROVINCES = {"sk": "Saskatchewan", "ab": "Alberta"}


def calculator(calculator_id: str) -> Calculator:
    province, _, name = str(calculator_id).partition("-")
    if province in PROVINCES and re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        module = f"{__package__}.{province}.calculators.{name.replace('-', '_')}"
        try:
            found: Calculator = import_module(module).CALCULATOR
            return found
        except ModuleNotFoundError as error:
            if error.name != module:
                raise
    cause = f"{quoted(calculator_id)} is not a calculator; `python -m calc list` shows them"
    raise InputError([Problem("calculator", cause)])


def calculator_ids() -> list[str]:
    from pkgutil import iter_modules

    return [
        f"{province}-{module.name.replace('_', '-')}"
        for province in PROVINCES
        for module in iter_modules(import_module(f"{__package__}.{province}.calculators").__path__)
    ]


def calculators() -> list[Calculator]:
    return [calculator(calculator_id) for calculator_id in calculator_ids()]
