"""One way the facts could be, worked through the calculators. A fact is read only when one of them needs it."""

from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import ZERO, plain, round_to
from calc.calculator import Calculator, Result
from calc.dates import Month, Span, long_date, parse_span
from calc.errors import InputError
from calc.prices import known_prices
from calc.sk.calculators import classify, gas, gas_incentive, oil, oil_incentive
from calc.sk.classification import GAS_WELL_RATIO
from calc.sk.inputs import OIL_PRICE_NAMES
from calc.sk.later_programs import moratorium_covers
from site_src.browser.owe.answers import Answers, Figure, area_and_location
from site_src.browser.owe.questions import QUESTIONS, TURNING_DAYS

# The incentive calculators want a well's particulars. These are the least that put it in each class.
_SHALLOW, _DEEP = {"zone": "cretaceous"}, {"zone": "devonian"}
_NOT_EXPLORATORY = {"wellbore_use": "since-1984", "approved_as": "none"}
_GRANTED = {
    "exploratory": {"approved_as": "exploratory"} | _SHALLOW,
    "deep-exploratory": {"approved_as": "exploratory"} | _DEEP,
    "deep-development": _NOT_EXPLORATORY | {"approved_as": "deep-development"},
}

Runs = dict[object, Result | InputError]


class Trial(NamedTuple):
    """Figures to use in place of the user's."""

    volume: Figure | None = None
    price: Figure | None = None
    stand_in_factor: Decimal = Decimal(1)  # moves whichever price stands in for the other
    whole_well: bool = False


class Scenario:
    """`supposed` answers questions whose answers are not known. Any other takes its assumption."""

    def __init__(self, answers: Answers, supposed: Mapping[str, str], trial: Trial, runs: Runs) -> None:
        self._answers, self._supposed, self._trial, self._runs = answers, supposed, trial, runs
        self.facts: dict[str, Any] = {}  # those that were read, in order
        self.product: str = self._fact("product")
        self.land = "crown" if self._fact("land") == "crown" else "freehold"
        self.month = answers.month
        self.volume: Figure = trial.volume or answers[f"{self.product}_volume"]
        self.drilled = self._drilled()
        self.well_type: str = "oil" if self.product == "oil" else self._fact("well_type")
        self.classified = self._classify()
        self.granted: Result | None = None
        self.months_producing = 0
        self.inputs: dict[str, str] = {"land": self.land, "month": str(self.month)}
        self.inputs["volume"] = self.volume.typed
        share = answers["share"]
        if isinstance(share, Figure) and not trial.whole_well:
            self.inputs["interest"] = share.typed
        self.price_name = OIL_PRICE_NAMES.get(self.classified.outputs.get("oil_type", ""), "pgp")
        self.reference = known_prices().price(self.month, self.price_name)
        self.calculator = oil.CALCULATOR if self.product == "oil" else gas.CALCULATOR
        self.lacks_price = False
        self.inputs |= self._oil() if self.product == "oil" else self._gas()
        self.result = self._run(self.calculator, self.inputs)

    @property
    def payment(self) -> Decimal:
        payment: Decimal = self.result.outputs["payment"]
        return payment

    @property
    def unknowns(self) -> dict[str, str]:
        """What was taken for each fact that was read and is not known."""
        return {name: value for name, value in self.facts.items() if self._answers[name] is None}

    def _fact(self, name: str) -> Any:
        if (value := self._answers[name]) is None:
            value = self._supposed.get(name) or QUESTIONS[name].suppositions[0]
        self.facts[name] = value
        return value

    def _run(self, calculator: Calculator, inputs: Mapping[str, object]) -> Result:
        key = (calculator.id, *inputs.items())
        if key not in self._runs:
            try:
                self._runs[key] = calculator.run(inputs)
            except InputError as error:
                self._runs[key] = error
        if isinstance(found := self._runs[key], InputError):
            raise found
        return found

    def _drilled(self) -> Span:
        """Days that the rules all treat alike, named so as to follow "finished drilling"."""
        drilled = self._fact("drilled")
        if isinstance(drilled, str):
            year = parse_span(drilled)
            assert year
            return year._replace(name=f"about {drilled} (assumed)")
        _, first, last = drilled
        for day in TURNING_DAYS:
            if first < day <= last:
                if self._fact(f"before_{day.year}") == "no":
                    return Span(f"in {day.year}, not before {long_date(day)}", day, last)
                return Span(f"in {day.year}, before {long_date(day)}", first, day - timedelta(days=1))
        return Span(f"{'on' if first == last else 'in'} {drilled.name}", first, last)

    def _classify(self) -> Result:
        inputs: dict[str, object] = {
            "product": self.product,
            "well_type": self.well_type,
            "drilled": self.drilled.first,
            "project": "none",
        }
        if self.product == "oil":
            inputs["location"] = "{}-{}W{}".format(*area_and_location(self._fact("place"))[1])
        while True:
            try:
                return self._run(classify.CALCULATOR, inputs)
            except InputError as error:
                if (name := error.problems[0].field) in inputs:
                    raise
                inputs[name] = self._classifying_fact(name)

    def _classifying_fact(self, name: str) -> object:
        if name == "approved_gas_tier":
            return "none"
        if name == "gas_oil_ratio":
            return GAS_WELL_RATIO if self._fact(name) == "yes" else ZERO
        return self._fact(name)

    def _price(self) -> Figure | None:
        price: Figure | None = self._answers[f"{self.product}_price"]
        self.lacks_price = price is None and self.reference is None
        return self._trial.price if self.lacks_price else price

    def _oil(self) -> dict[str, str]:
        classes, trial = self.classified.outputs, self._trial
        inputs = {
            "oil_type": classes["oil_type"],
            "tier": classes["oil_tier"],
            "src_class": classes["src_class"],
        }
        if price := self._price():
            inputs["wellhead_price"] = price.typed
            if not self.reference:
                inputs["reference_price"] = plain(round_to(price.value * trial.stand_in_factor, 0))
        else:
            assert self.reference
            inputs["wellhead_price"] = plain(round_to(self.reference.value * trial.stand_in_factor, 2))
        return inputs | (self._incentive(self._oil_grant()) if inputs["tier"] == "fourth" else {})

    def _gas(self) -> dict[str, str]:
        heating = self._fact("heating_value")
        heating_value = heating.value if isinstance(heating, Figure) else Decimal(heating)
        tier = self.classified.outputs["gas_tier"]
        inputs = {"well_type": self.well_type, "tier": tier, "heating_value": plain(heating_value)}
        if not self.reference:
            price = self._price()
            assert price
            per_gj = price.value if price.unit == "$/GJ" else price.value / heating_value
            inputs["pgp"] = plain(round_to(per_gj * self._trial.stand_in_factor, 2))
        if tier != "fourth":
            return inputs
        if self.well_type == "gas":
            return inputs | self._incentive(self._gas_grant())
        inputs["gathered"] = self._fact("gathered")
        if inputs["gathered"] == "yes" and moratorium_covers(self.month, self.well_type):
            inputs["moratorium"] = self._fact("moratorium")
        return inputs

    def _oil_grant(self) -> Result | None:
        well = {"drilled": self.drilled.first, "orientation": self._fact("orientation")}
        if well["orientation"] == "vertical":
            grant = self._fact("oil_grant")
            return None if grant == "none" else self._run(oil_incentive.CALCULATOR, well | _GRANTED[grant])
        # People sooner know whether the volume is used up than how deep the well is, and that often settles it.
        if self._fact("oil_incentive") == "used":
            return None
        is_deep = self._fact("deep") == "yes"
        return self._run(oil_incentive.CALCULATOR, well | (_DEEP if is_deep else _SHALLOW))

    def _gas_grant(self) -> Result | None:
        well = {"drilled": self.drilled.first, "orientation": self._fact("orientation")}
        ordinary = self._run(gas_incentive.CALCULATOR, well | _NOT_EXPLORATORY)
        if ordinary.outputs["incentive_volume"]:
            return ordinary
        if self._fact("gas_grant") == "no":
            return None
        return self._run(gas_incentive.CALCULATOR, well | {"approved_as": "exploratory"})

    def _incentive(self, granted: Result | None) -> dict[str, str]:
        if not granted or (standing := self._fact(f"{self.product}_incentive")) == "used":
            return {}
        self.granted = granted
        inputs = {"incentive_volume": plain(granted.outputs["incentive_volume"])}
        if isinstance(standing, Figure):
            inputs["cumulative_volume"] = standing.typed
        elif standing == "estimate":
            _, first, last = self.drilled
            middle = Month.of(first + (min(last, self.month.last_day) - first) / 2)
            self.months_producing = max(self.month.since(middle), 0)
            inputs["cumulative_volume"] = plain(round_to(self.volume.value * self.months_producing, 0))
        return inputs
