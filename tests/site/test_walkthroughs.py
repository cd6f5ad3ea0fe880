import re

import pytest

from site_src.builder.pages.walkthroughs import walkthroughs


@pytest.mark.parametrize("walkthrough", walkthroughs(), ids=lambda each: each.path)
def test_each_step_gives_the_figures_that_its_text_was_written_from(walkthrough):
    for stage in walkthrough.stages:
        outputs = stage.calculator.run(stage.example.inputs).as_json()["outputs"]
        assert {name: outputs[name] for name in stage.example.expected} == stage.example.expected
    assert any("due_date" in stage.example.expected for stage in walkthrough.stages)


@pytest.mark.parametrize("walkthrough", walkthroughs(), ids=lambda each: each.path)
def test_each_form_shows_its_own_step_though_another_walkthrough_has_the_same_calculator(site, walkthrough):
    forms = (site / walkthrough.path).read_text(encoding="utf-8").split("data-calculator=")[1:]
    for stage, form in zip(walkthrough.stages, forms, strict=True):
        shown = dict(re.findall(r'<output name="(\w+)" data-value="([^"]*)"', form))
        assert {name: shown.get(name) for name in stage.example.expected} == stage.example.expected
