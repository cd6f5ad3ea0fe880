"""Calculator forms, each with a worked example already computed, and which pages they stand on."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

import calc
from calc.calculator import TASKS, Calculator
from calc.fields import Choice, Field
from calc.prices import MINISTRY_PAGE
from calc.table import Table
from site_src.browser.origins import Origins, example_cells
from site_src.browser.result_html import brief_html, result_html
from site_src.builder.citations import document_of, page_of
from site_src.builder.errors import BuildError
from site_src.builder.examples import Example, examples_of
from site_src.builder.form_layout import layout_of
from site_src.builder.law import Provision
from site_src.builder.site import Site

# Where a section has several calculators that are at home on it, one of these is the one that stands open.
MOST_USED = {
    *("sk-oil", "sk-gas", "sk-factors", "sk-classify", "sk-eor", "sk-due-date", "sk-provisional-oil"),
    *("ab-gas-rate", "ab-deep-gas-value"),
}


class Forms:
    def __init__(self, site: Site) -> None:
        self._site = site
        # Keyed by an example's content, as titles repeat: every step of every walkthrough has the same one.
        self._results: dict[tuple[str, str], calc.Result] = {}
        self._rendered: dict[tuple[str, str, str], Markup] = {}
        self.calculators = sorted(calc.calculators(), key=lambda each: list(TASKS).index(each.task))
        site.config["calculators"] = [each.id for each in self.calculators]
        self._by_page: dict[str, list[Calculator]] = defaultdict(list)
        for calculator in self.calculators:
            for page in calculator.pages:
                site.url_of(page)
                self._by_page[page].append(calculator)

    def on_page(self, page: str) -> list[Calculator]:
        """The calculators that a section computes or feeds, those most at home there first."""

        def distance(calculator: Calculator) -> tuple[bool, bool, int]:
            has_own_example = any(page in example.pages for example in examples_of(calculator.id))
            place = calculator.pages.index(page)
            return not has_own_example and place > 0, calculator.id not in MOST_USED, place

        return sorted(self._by_page.get(page, ()), key=distance)

    def in_opening_order(self, page: str) -> list[Calculator]:
        """Last come those from other sections that would leave this one's margin empty."""
        return sorted(
            self.on_page(page),
            key=lambda each: each.pages[0] != page and not self._cites(each, self._opening(each, page), page),
        )

    def nearest_to(self, section: Provision) -> Calculator | None:
        """For a section that has none: from a section that it refers to, else its closest neighbour."""
        if not self._site.library.baseline(document_of(section.cite)).is_followed:
            return None
        pages = self._site.library.documents[document_of(section.cite)].pages
        referred = {page_of(cite) for provision in section.walk() for cite in provision.links}
        explained = {page_of(cite) for cite in self._site.library.explains.get(section.cite, ())}
        if served := [cite for cite in sorted(explained) if cite in self._by_page]:
            return self.on_page(served[0])[0]

        def distance(page: Provision) -> tuple[bool, bool, int]:
            gap = abs(pages.index(page) - pages.index(section))
            return page.cite not in referred, page.parent is not section.parent, gap

        return self.on_page(min((page for page in pages if page.cite in self._by_page), key=distance).cite)[0]

    def citing(self) -> dict[str, list[Calculator]]:
        """By section, the calculators that belong to it or whose worked examples cite it."""
        found = defaultdict(list)
        for calculator in self.calculators:
            results = (self._result(calculator, example) for example in examples_of(calculator.id))
            cites = {step.cite for result in results for step in result.steps}
            for page in {*calculator.pages, *map(page_of, cites)}:
                found[page].append(calculator)
        return found

    def for_page(self, calculator: Calculator, page: str, root: str) -> Markup:
        return self.render(calculator, self._opening(calculator, page), root)

    def _opening(self, calculator: Calculator, page: str) -> Example:
        """One that puts a figure in the section's margin, and was written for it, where there is one."""
        return max(
            examples_of(calculator.id),
            key=lambda each: (self._cites(calculator, each, page), page in each.pages),
        )

    def _cites(self, calculator: Calculator, example: Example, page: str) -> bool:
        return any(
            step.cite and page_of(step.cite) == page for step in self._result(calculator, example).steps
        )

    def render(self, calculator: Calculator, example: Example, root: str) -> Markup:
        key = (calculator.id, repr(example), root)
        if key not in self._rendered:
            result = self._result(calculator, example)
            others = [each for each in examples_of(calculator.id) if each is not example]
            values = _as_on_form(calculator.inputs, example.inputs)
            origins = Origins(calculator, values, result, example_cells(calculator, values))
            html = self._site.templates.get_template("calculator_form.html").render(
                calculator=calculator,
                example=example,
                examples=[_example_data(calculator, each) for each in (example, *others)],
                values=values,
                layout=layout_of(calculator, values),
                ministry_page=MINISTRY_PAGE,
                asked=result.asked,
                result=Markup(result_html(calculator, result, root, origins)),
                brief=Markup(brief_html(calculator, result, origins)),
                root=root,
            )
            self._rendered[key] = Markup(html)
        return self._rendered[key]

    def _result(self, calculator: Calculator, example: Example) -> calc.Result:
        """Run once for the whole build, which stops if a step or note cites no provision."""
        key = (calculator.id, repr(example))
        if key not in self._results:
            self._results[key] = result = _run(calculator, example)
            for cite in [step.cite for step in result.steps] + [n.cite for n in result.notes if n.cite]:
                self._site.url_of(cite)
        return self._results[key]


def _run(calculator: Calculator, example: Example) -> calc.Result:
    try:
        return calculator.run(example.inputs, with_charts=True)
    except calc.InputError as error:
        raise BuildError(f"The example “{example.title}” of {calculator.id} is refused: {error}") from error


def _example_data(calculator: Calculator, example: Example) -> dict[str, Any]:
    caption = {"title": example.title, "source": example.source, "illustrative": example.illustrative}
    return caption | {"inputs": _as_on_form(calculator.inputs, example.inputs)}


def _as_on_form(fields: Sequence[Field], inputs: dict[str, Any]) -> dict[str, Any]:
    """Text for every control, and a choice by its own value, which is what a menu holds."""
    values: dict[str, Any] = {}
    for field in fields:
        typed = inputs.get(field.name, "")
        if isinstance(field, Table):
            rows = field.rows_from_text(typed) if isinstance(typed, str) else typed
            values[field.name] = [_as_on_form(field.columns, row) for row in rows]
        elif isinstance(field, Choice) and (chosen := typed or field.default):
            values[field.name] = Choice.parse(field, chosen)
        else:
            values[field.name] = str(typed)
    return values
