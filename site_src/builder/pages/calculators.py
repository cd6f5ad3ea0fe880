"""The index of calculators by task, a page and reference for each, and calculators.json."""

from calc.calculator import TASKS
from calc.plain_text import when_blank
from calc.registry import PROVINCES
from site_src.builder.citations import url_of
from site_src.builder.forms import MOST_USED, Forms
from site_src.builder.site import Site

LEADING = ("sk-oil", "sk-gas", "sk-classify", "sk-oil-incentive", "sk-due-date", "sk-forecast")
# Whose edition a calculator's own page shows.
REGULATIONS = {"sk": "sk-crown", "ab": "ab-gas"}


def add_calculator_pages(site: Site, forms: Forms) -> None:
    place = {name: number for number, name in enumerate(LEADING)}
    most_needed_first = sorted(
        forms.calculators, key=lambda each: (place.get(each.id, len(place)), each.id not in MOST_USED)
    )
    by_province = {
        province: {
            title: chosen
            for task, title in TASKS.items()
            if (
                chosen := [
                    each for each in most_needed_first if each.task == task and each.id.startswith(prefix)
                ]
            )
        }
        for prefix, province in PROVINCES.items()
    }
    site.add_page(
        "calculators/index.html",
        "calculators.html",
        "Calculators",
        "Every calculator, by province and task. Each shows its steps and the clause behind them.",
        by_province=by_province,
        leading=most_needed_first[: len(LEADING)],
        provinces=PROVINCES,
        tasks=TASKS,
    )
    for calculator in forms.calculators:
        site.add_page(
            f"calculators/{calculator.id}.html",
            "calculator.html",
            calculator.title,
            calculator.summary,
            calculator=calculator,
            has_own_calculator=True,
            document=site.library.baseline(REGULATIONS[calculator.id.partition("-")[0]]),
            form=forms.for_page(calculator, calculator.pages[0], "../"),
            when_blank=when_blank,
        )
    site.add_json(
        "calculators.json",
        [
            each.describe()
            | {"url": f"calculators/{each.id}.html", "page_urls": list(map(url_of, each.pages))}
            for each in forms.calculators
        ],
    )
