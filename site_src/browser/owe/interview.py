"""Which question comes next, and what each unknown fact could do to the amount."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cached_property

from calc.amounts import plain
from calc.case import Case
from calc.dates import Month, Span
from calc.fields import Number
from calc.prices import known_prices
from calc.sk import inputs
from site_src.browser.owe.answers import Answers, Figure, Unreadable
from site_src.browser.owe.questions import OPENING, QUESTIONS
from site_src.browser.owe.scenario import Runs, Scenario, Trial

# After this many the answer is given. Whatever is still open is listed with it, and can be answered there.
MOST_QUESTIONS = 10

# Round figures to show in a table when the real one is not known. They never make the answer's sentence.
_SAMPLES: Mapping[str, tuple[Number, str, tuple[int, ...]]] = {
    "oil_volume": (inputs.OIL_VOLUME, "bbl/day", (5, 10, 20, 40, 80)),
    "gas_volume": (inputs.GAS_VOLUME, "Mcf/day", (25, 50, 100, 250, 500)),
    "oil_price": (inputs.WELLHEAD_PRICE, "$/bbl", (50, 75, 100)),
    "gas_price": (inputs.PGP, "$/GJ", (1, 2, 4)),
}


def samples(name: str, month: Month) -> list[Figure]:
    field, unit, figures = _SAMPLES[name]
    typed = (f"{plain(figure)} {unit}" for figure in figures)
    return [
        Figure(text, Case([inputs.MONTH, field], {"month": month, field.name: text})[field.name], field.unit)
        for text in typed
    ]


class Interview:
    def __init__(self, answers: Answers) -> None:
        self.answers = answers
        self.path: list[str] = []  # the questions that have been answered and still apply, in order
        self._runs: Runs = {}

    def next_question(self) -> str | None:
        """None when it is time for the answer. Raises `Unreadable` for the first answer that is wrong."""
        for name in self._needed():
            if not self.answers.has(name):
                return name
            self._pass(name)
        self._check_dates()
        following = [name for name in self.assumed.facts if name not in self.path]
        for name in filter(self.answers.has, following):
            self._pass(name)
        if len(self.path) >= MOST_QUESTIONS:
            return None
        unasked = (name for name in following if name not in self.path and not QUESTIONS[name].is_quiet)
        return next((name for name in unasked if any(self.otherwise(name))), None)

    def _needed(self) -> Iterator[str]:
        yield from (each.id for each in OPENING if each.product in ("", self.answers["product"]))
        if self.answers["product"] == "gas" and not known_prices().price(self.answers.month, "pgp"):
            yield "gas_price"

    def _pass(self, name: str) -> None:
        self.path.append(name)
        self.answers[name]

    def _check_dates(self) -> None:
        drilled, month = self.answers["drilled"], self.answers.month
        if isinstance(drilled, Span) and drilled.first > month.last_day:
            raise Unreadable(
                "month",
                f"{month.name} is before the well was drilled ({drilled.name}); change one or the other",
            )

    @cached_property
    def lacks_volume(self) -> bool:
        return self.answers[f"{self.answers['product']}_volume"] is None

    @cached_property
    def _trial(self) -> Trial:
        """The largest samples, at which most facts matter."""
        product, month = self.answers["product"], self.answers.month
        volume = samples(f"{product}_volume", month)[-1] if self.lacks_volume else None
        return Trial(volume, samples(f"{product}_price", month)[-1])

    def work(self, supposed: Mapping[str, str] | None = None, trial: Trial | None = None) -> Scenario:
        return Scenario(self.answers, supposed or {}, trial or self._trial, self._runs)

    @cached_property
    def assumed(self) -> Scenario:
        return self.work()

    @property
    def has_amount(self) -> bool:
        return not self.lacks_volume and not self.assumed.lacks_price

    @cached_property
    def _possible(self) -> list[tuple[dict[str, str], Scenario]]:
        """Every way that the unknown facts could be, by its departures from the assumptions, the fewest first."""
        found = []
        waiting: list[tuple[dict[str, str], frozenset[str]]] = [({}, frozenset())]
        while waiting:
            departures, settled = waiting.pop()
            scenario = self.work(departures)
            found.append((departures, scenario))
            for name in scenario.unknowns:
                if name not in settled:
                    settled |= {name}
                    waiting += [
                        (departures | {name: each}, settled) for each in QUESTIONS[name].suppositions[1:]
                    ]
        return sorted(found, key=lambda each: len(each[0]))

    @property
    def scenarios(self) -> list[Scenario]:
        return [scenario for _, scenario in self._possible]

    def otherwise(self, name: str) -> Iterator[tuple[dict[str, str], Scenario]]:
        """For each other answer that can change the amount, the nearest case in which it does."""
        for value in QUESTIONS[name].suppositions[1:]:
            for departures, scenario in self._possible:
                rest = {other: each for other, each in departures.items() if other != name}
                if departures.get(name) == value and self.work(rest).payment != scenario.payment:
                    yield {name: value} | rest, scenario
                    break

    @property
    def span(self) -> tuple[Decimal, Decimal]:
        """The least and the most that the amount could be, leaving aside the facts that are never asked."""
        payments = [
            scenario.payment
            for departures, scenario in self._possible
            if not scenario.lacks_price and not any(QUESTIONS[name].is_quiet for name in departures)
        ]
        return min(payments), max(payments)
