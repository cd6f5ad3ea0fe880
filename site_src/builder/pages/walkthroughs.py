"""Walkthroughs: one well followed through several calculators, from site_src/guide/walkthroughs/."""

import tomllib
from typing import Any, NamedTuple

import calc
from site_src.builder import prose
from site_src.builder.citations import document_of
from site_src.builder.examples import Example, examples_of
from site_src.builder.forms import Forms
from site_src.builder.guide import GUIDE
from site_src.builder.site import Site


class Stage(NamedTuple):
    heading: str
    text: str
    calculator: calc.Calculator
    example: Example


class Walkthrough(NamedTuple):
    path: str
    title: str
    summary: str
    stages: list[Stage]


def walkthroughs() -> list[Walkthrough]:
    found = []
    for path in sorted((GUIDE / "walkthroughs").glob("*.toml"), reverse=True):
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        stages = list(map(_stage, data["step"]))
        found.append(Walkthrough(f"walkthroughs/{path.stem}.html", data["title"], data["summary"], stages))
    return found


def add_walkthroughs(site: Site, forms: Forms) -> None:
    site.templates.globals["walkthroughs"] = every = walkthroughs()
    for path, title, summary, stages in every:
        site.add_page(
            path,
            "walkthrough.html",
            title,
            summary,
            document=site.library.baseline(document_of(stages[0].calculator.pages[0])),
            stages=[
                (stage, prose.render(prose.parse(stage.text), site, "../"), _form(forms, stage))
                for stage in stages
            ],
        )


def _form(forms: Forms, stage: Stage) -> str:
    return forms.render(stage.calculator, stage.example, "../")


def _stage(step: dict[str, Any]) -> Stage:
    """A step gives its own inputs, or the title of one of its calculator's examples."""
    borrowed = {example.title: example.inputs for example in examples_of(step["calculator"])}
    inputs = step["inputs"] if "inputs" in step else borrowed[step["example"]]
    example = Example("The well in this walkthrough", "The well is made up.", inputs, step["expected"])
    return Stage(step["heading"], step["text"], calc.calculator(step["calculator"]), example)
