"""What a result says of where its inputs came from, and the origins that its handoffs carry."""

import json
import re
from html import unescape

import pytest

import calc
from calc.table import Table
from site_src.browser.calculator import run
from site_src.builder.examples import examples_of
from site_src.builder.form_layout import QUESTIONS

OIL = {
    **{"month": "2015-09", "land": "crown", "oil_type": "non-heavy", "tier": "fourth"},
    **{"reference_price": "276", "volume": "150.2", "wellhead_price": "240"},
}


def of_kind(kind, *names):
    return [{"field": name, "origin": {"kind": kind}} for name in names]


def caveats(answer):
    found = re.findall(r'data-caveat="(\w+)">(.*?)</p>', answer["html"])
    return {kind: unescape(re.sub("<[^>]*>", "", text)) for kind, text in found}


def handed_on(answer, calculator):
    pattern = f'data-handoff="{calculator}" data-inputs="(.*?)" data-origins="(.*?)"'
    inputs, groups = (json.loads(unescape(each)) for each in re.search(pattern, answer["html"]).groups())
    return dict.fromkeys(inputs, "typed") | {name: each["kind"] for each in groups for name in each["inputs"]}


def test_only_an_example_value_that_the_rule_read_is_named():
    assert caveats(run("sk-oil", OIL, "")) == {}
    answer = run("sk-oil", OIL, "", origins=of_kind("example", "wellhead_price"))
    label = next(each.label for each in calc.calculator("sk-oil").inputs if each.name == "wellhead_price")
    assert caveats(answer) == {"example": f"Rests on an example’s value: {label}."}
    assert "example’s figures" in answer["brief"] and "example’s figures" in answer["spoken"]

    gas = examples_of("ab-gas-rate")[0].inputs | {"old_pentanes_factor": "50"}
    assert "old_pentanes_factor" in calc.run("ab-gas-rate", gas).unused
    assert caveats(run("ab-gas-rate", gas, "", origins=of_kind("example", "old_pentanes_factor"))) == {}


@pytest.mark.parametrize(("price", "is_named"), [("276", False), ("242", True)])
def test_an_examples_price_that_is_the_published_one_is_not_held_against_the_result(price, is_named):
    origin = {"kind": "example", "for": {"month": "2015-09", "oil_type": "non-heavy"}}
    cells = [{"field": "reference_price", "origin": origin}]
    prices = {"table": {}, "cells": cells, "doubted": []}
    answer = run("sk-oil", OIL | {"reference_price": price}, "", prices, origins=cells)
    assert ("example" in caveats(answer)) == is_named


def test_every_handoff_of_every_example_is_the_examples():
    checked = 0
    for calculator in calc.calculators():
        example = examples_of(calculator.id)[0].inputs
        for handoff in calculator.run(example).handoffs:
            answer = run(calculator.id, example, "", origins=of_kind("example", *example))
            defaults = {each.name: each.default for each in calculator.inputs}
            for name, kind in handed_on(answer, handoff.calculator).items():
                assert kind == "example" or defaults.get(name), (calculator.id, name)
                checked += 1
    assert checked > 60


def test_a_value_passed_on_keeps_its_own_origin():
    gas = examples_of("ab-gas-rate")[0].inputs
    cells = of_kind("example", "methane_par") + of_kind("table", "ethane_par") + of_kind("well", "vintage")
    kinds = handed_on(run("ab-gas-rate", gas, "", origins=cells), "ab-gas-royalty")
    expected = {"methane_par": "example", "ethane_par": "table", "vintage": "well", "methane_gj": "typed"}
    assert expected.items() <= kinds.items()


@pytest.mark.parametrize(
    ("volume", "cells", "kind"),
    [("100", [], "carried"), ("629.2 bbl", [], "converted"), ("100", of_kind("example", "sales"), "example")],
)
def test_a_value_that_was_worked_out_takes_the_weakest_origin_behind_it(volume, cells, kind):
    example = examples_of("sk-wellhead-price")[0].inputs
    inputs = example | {
        "sales": [{"month": example["month"], "volume": volume, "price": "300", "trucking": "5"}]
    }
    answer = run("sk-wellhead-price", inputs, "", origins=cells)
    assert handed_on(answer, "sk-oil")["wellhead_price"] == kind


def test_a_converted_figure_that_was_handed_on_still_makes_an_estimate():
    assert list(caveats(run("sk-oil", OIL, "", origins=of_kind("converted", "volume")))) == ["estimate"]


def test_no_input_has_a_name_that_links_use_and_no_topic_hides_a_required_one():
    for calculator in calc.calculators():
        fields = {each.name: each for each in calculator.inputs}
        assert not fields.keys() & {"case", "calculator", "origins", "end"}
        for table in [each for each in calculator.inputs if isinstance(each, Table)]:
            fields |= {f"{table.name}.{each.name}": each for each in table.columns}
        topics = QUESTIONS[calculator.id].topics.values() if calculator.id in QUESTIONS else ()
        for field in (fields[name] for names in topics for name in names.split()):
            assert not field.required and not field.conditional, field.name


def test_a_menu_left_at_its_default_is_stated_as_an_assumption():
    gas = examples_of("sk-gas")[0].inputs
    menus = [each for each in calc.calculator("sk-gas").inputs if each.kind == "choice" and each.assumes]
    gas = gas | {"well_type": "oil"} | {each.name: each.default for each in menus}
    assert "Assumed" not in " ".join(calc.run("sk-gas", gas).notes)
    assert "Assumed" in run("sk-gas", gas, "")["html"]
