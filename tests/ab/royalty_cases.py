"""Round figures for the royalty calculators, and a runner that checks every citation that it meets."""

import pytest

import calc
from tests.ab.cited_runs import provisions

COMPONENTS = ("methane", "ethane", "propane", "butanes", "pentanes")


def typed(text):
    """Inputs written as on the command line."""
    return dict(pair.split("=") for pair in text.split())


def only(component, gj="1000"):
    return {f"{each}_gj": gj if each == component else "0" for each in COMPONENTS}


# New methane at twice its select price: (15 × 2 + 40 × 2) ÷ 4 = 27.5%.
METHANE = typed("month=2007-06 vintage=new methane_par=4 methane_select=2") | only("methane")
# The net price is 5 − (1.2 − 1) × 0.5 = 4.90.
NET_PRICE = typed("meter_stations=one station_factor=1.2 methane_isc_reference=5 methane_isc_deduction=0.5")


def result_of(calculator_id, inputs, changes=""):
    result = calc.calculator(calculator_id).run(inputs | typed(changes), with_charts=True)
    cites = {step.cite for step in result.steps} | {note.cite for note in result.notes}
    assert not cites - provisions().keys()
    return result


def outputs_of(calculator_id, inputs, changes=""):
    return result_of(calculator_id, inputs, changes).outputs


def refused(calculator_id, inputs, changes=""):
    """The fields that the refusal names."""
    with pytest.raises(calc.InputError) as caught:
        calc.run(calculator_id, inputs | typed(changes))
    return [problem.field for problem in caught.value.problems]


def noted(result, words):
    return any(words in note for note in result.notes)
