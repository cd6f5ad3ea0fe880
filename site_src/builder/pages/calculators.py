"""The index of calculators by task, a page and reference for each, and calculators.json."""

from calc.calculator import TASKS, Calculator
from calc.plain_text import when_blank
from calc.registry import PROVINCES
from site_src.builder.citations import url_of
from site_src.builder.forms import MOST_USED, Forms
from site_src.builder.site import Site

LEADING = (
    "sk-oil",
    "sk-gas",
    "sk-classify",
    "sk-oil-incentive",
    "sk-due-date",
    "sk-forecast",
    "ab-invoice",
    "ab-gas-rate",
    "ab-gas-royalty",
)
# One task in four forms. The navigation leads to only one of them, so each leads to the others.
FORECASTS = ("sk-compare", "sk-gas-compare", "sk-forecast", "sk-gas-forecast")
# Whose edition a calculator's own page shows.
REGULATIONS = {"sk": "sk-crown", "ab": "ab-gas"}


def _groups(calculators: list[Calculator]) -> dict[str, list[Calculator]]:
    """The few that most people need, then the rest by task."""
    groups = {
        "Most people need one of these": [each for name in LEADING for each in calculators if each.id == name]
    }
    rest = sorted(
        (each for each in calculators if each.id not in LEADING), key=lambda each: each.id not in MOST_USED
    )
    groups |= {title: [each for each in rest if each.task == task] for task, title in TASKS.items()}
    return {title: chosen for title, chosen in groups.items() if chosen}


def add_calculator_pages(site: Site, forms: Forms) -> None:
    by_province = {
        province: _groups([each for each in forms.calculators if each.id.startswith(prefix)])
        for prefix, province in PROVINCES.items()
    }
    site.add_page(
        "calculators/index.html",
        "calculators.html",
        "Calculators",
        "Every calculator, by province and task. Each shows its steps and the clause behind them.",
        by_province=by_province,
        leading=LEADING,
        provinces=PROVINCES,
        tasks=TASKS,
    )
    forecasts = [each for each in forms.calculators if each.id in FORECASTS]
    for calculator in forms.calculators:
        site.add_page(
            f"calculators/{calculator.id}.html",
            "calculator.html",
            calculator.title,
            calculator.summary,
            calculator=calculator,
            has_own_calculator=True,
            akin=[each for each in forecasts if each is not calculator and calculator.id in FORECASTS],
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
