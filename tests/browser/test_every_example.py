"""Every calculator in the trimmed runtime: the same digits as CPython, and its error path."""

import json
import re
from html import unescape

import pytest

import calc
from site_src.browser.result_html import result_html
from site_src.builder.examples import examples_of

# Loads each example through the form's own menu, then clears the form, as a reader would.
WORK_THE_FORM = """async (form) => {
    const settled = async () => {
        while (!["live", "error"].includes(form.dataset.state)) await new Promise((go) => setTimeout(go, 2));
        const outputs = [...form.querySelectorAll("output[data-value]")].map((each) => [each.name, each.dataset.value]);
        const steps = [...form.querySelectorAll(".steps li")].map((step) => step.textContent);
        const status = form.querySelector("[data-status]").textContent;
        return { state: form.dataset.state, status, outputs: Object.fromEntries(outputs), steps };
    };
    const menu = form.querySelector("[data-choose-example]");
    const seen = {};
    for (const option of [...menu.options].slice(1)) {
        option.selected = true;
        menu.dispatchEvent(new Event("change"));
        seen[option.text] = await settled();
    }
    form.querySelector("[data-clear]").click();
    return [seen, await settled()];
}"""


def in_cpython(calculator, example):
    result = calculator.run(example.inputs)
    outputs = result.as_json()["outputs"]
    items = re.findall(r'<li[^>]*>(<span class="step-label">.*?)</li>', result_html(calculator, result, ""))
    return {
        "state": "live",
        "status": "",
        "outputs": {
            name: json.dumps(v) if isinstance(v, list) else v for name, v in outputs.items() if v != []
        },
        "steps": [unescape(re.sub("<[^>]*>", "", item)) for item in items],
    }


def test_every_example_gives_the_same_digits_in_pyodide(page, host):
    page.goto(f"{host.url}calculators/index.html")
    for calculator in calc.calculators():
        page.locator(f'main a[href="{calculator.id}.html"]').dispatch_event("click")
        seen, cleared = page.locator(f'form[data-calculator="{calculator.id}"]').evaluate(WORK_THE_FORM)
        assert seen == {each.title: in_cpython(calculator, each) for each in examples_of(calculator.id)}
        assert (cleared["state"], cleared["status"]) == ("error", ""), calculator.id
        page.locator('.masthead a[href$="calculators/index.html"]').dispatch_event("click")


@pytest.mark.parametrize("name", ["sk-eor", "sk-due-date", "ab-invoice"])
def test_a_python_restored_from_the_snapshot_gives_the_same_digits(page, site, name):
    calculator = calc.calculator(name)
    page.goto((site / f"calculators/{name}.html").as_uri())
    seen, _ = page.locator(f'form[data-calculator="{name}"]').evaluate(WORK_THE_FORM)
    assert seen == {each.title: in_cpython(calculator, each) for each in examples_of(name)}
