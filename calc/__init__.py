"""Crown oil and gas royalty rules that explain themselves: `calc.run("sk-oil", {...})`."""

from collections.abc import Mapping

from calc.calculator import Calculator, Result
from calc.errors import InputError, Problem
from calc.registry import calculator, calculators

__version__ = "1.1.0"
__all__ = ["Calculator", "InputError", "Problem", "Result", "calculator", "calculators", "run"]


def run(calculator_id: str, inputs: Mapping[str, object]) -> Result:
    """Work one case from values as a person types them. Bad input raises `InputError`."""
    return calculator(calculator_id).run(inputs)
