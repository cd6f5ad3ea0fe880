"""The questions and the answer of “What do I owe?”. Wells and prices are illustrative."""

import itertools
import random
import re
from datetime import date, timedelta

import pytest

import calc
from calc.dates import Month
from site_src.browser.owe.page import advance
from site_src.browser.owe.questions import QUESTIONS, TURNING_DAYS

OIL = {
    "product": "oil",
    "land": "crown",
    "place": "Estevan",
    "drilled": "=2019",
    "month": "=2015-09",
    "oil_volume": "=200 m3",
    "oil_price": "=$400 a m³",
    "share": "whole",
}
NOW = OIL | {"month": "last"}
GAS = {"product": "gas", "land": "crown", "month": "last", "gas_volume": "=200 e3m3", "share": "whole"}


def as_answer(reply):
    return {"text": reply[1:]} if reply.startswith("=") else {"choice": reply}


class Talk:
    """Answers whatever is asked. A reply that starts with = is typed; with none, it is not known."""

    def __init__(self, replies, **more):
        replies, self.asked, self.answers = replies | more, [], {}
        while (found := advance(self.answers, "2026-12-24")).get("question") and "problem" not in found:
            self.asked.append(name := found["question"])
            self.answers[name] = as_answer(replies.get(name, "unknown"))
        self._take(found)

    def change(self, **replies):
        self.answers |= {name: as_answer(reply) for name, reply in replies.items()}
        self._take(advance(self.answers, "2026-12-24"))
        return self

    def _take(self, found):
        self.found, self.problem, self.answer = found, found.get("problem"), found.get("answer")
        html = self.answer["html"] if self.answer else {}
        self.text = {part: re.sub("<[^>]+>", "", each.replace("<dd>", ": ")) for part, each in html.items()}
        self.sentence, self.assumed = self.text.get("sentence"), self.text.get("assumptions")

    @property
    def following(self):
        return self.asked[self.asked.index("share") + 1 :]


# At $400: K = 7.14 + 35.71 × 300 ÷ 400 = 33.92, X = 2,544, and 200 m³ bears 21.2%: $16,960. At 2.5%, $2,000.
@pytest.mark.parametrize(
    ("replies", "expected"),
    [
        ({"oil_incentive": "used"}, "about $16,960, at a rate of 21.2%"),
        ({"oil_incentive": "within"}, "about $2,000, at a rate of 2.5%"),
        ({"oil_incentive": "=5,900 m3"}, "about $9,480, at a rate of 11.85%"),  # half at each rate
        ({"oil_incentive": "used", "land": "lessor"}, "about $6,960, at a rate of 8.7%"),
        ({"oil_incentive": "within", "land": "freehold"}, "is $0, at a rate of 0%"),
    ],
)
def test_the_incentive_decides_a_young_wells_rate(replies, expected):
    assert expected in Talk(NOW | replies, orientation="horizontal").sentence


def test_a_pace_that_leaves_some_incentive_gives_both_amounts():
    talk = Talk(NOW, drilled="=2025", orientation="horizontal")
    assert re.search(r"about \$2,000.* has lasted. If it is used up, it is about \$16,960", talk.sentence)


def test_what_ten_questions_leave_open_is_shown_and_can_be_answered():
    talk = Talk(NOW, orientation="horizontal", oil_incentive="=9000 m3")
    assert len(talk.asked) == 10 and "deep" not in talk.asked
    assert "anywhere from $2,000 to $16,960 at your price" in talk.sentence
    assert "If it is a deep well: $2,000" in talk.assumed
    assert "is about $2,000" in talk.change(deep="yes").sentence and "anywhere" not in talk.sentence


@pytest.mark.parametrize(
    ("replies", "following"),
    [
        (NOW | {"oil_volume": "=4 bopd"}, []),  # under 25 m³
        (NOW | {"oil_volume": "=15 bopd", "land": "lessor"}, []),  # under the tax factor
        (NOW | {"drilled": "=1992"}, []),  # new oil either way
        (NOW | {"drilled": "=1996"}, ["orientation"]),
        (NOW | {"drilled": "=1980"}, ["pool_position"]),
        (NOW | {"drilled": "=1980", "place": "Shaunavon"}, []),
        (NOW | {"drilled": "=2002", "before_2002": "yes"}, ["before_2002", "orientation"]),
        (NOW | {"place": "heavy"}, ["orientation", "oil_grant"]),  # one stand-in serves either oil
        (OIL | {"place": "heavy", "drilled": "=2005"}, ["zone", "orientation"]),
        (GAS | {"month": "=2015-09", "drilled": "=2000"}, ["well_type"]),
    ],
)
def test_only_questions_that_matter_are_asked(replies, following):
    assert Talk(replies).following == following


def test_old_freehold_oil_carries_the_ministrys_disagreement():
    # K = 26 + 32.5 × 350 ÷ 400 = 54.44; X = 1,256; 54.44 − 6.28 − 0.75 − 6.9 = 40.51%.
    talk = Talk(NOW, drilled="=1957", land="lessor")
    assert "about $32,408, at a rate of 40.51%" in talk.sentence
    assert "Two ministry documents disagree" in talk.text["notes"]


def test_southwest_oil_takes_its_own_published_price():
    # SOP $232: K = 16.25 + 29.25 × 132 ÷ 232 = 32.89; X = 759; 32.89 − 3.795 − 2.25 = 26.845%, of $46,400.
    talk = Talk(OIL, place="=near swift current, SK", drilled="=2000", month="=Aug 2015", oil_price="unknown")
    assert "about $12,456" in talk.sentence
    assert "sold at the minister’s price (SOP), $232/m³" in talk.assumed


@pytest.mark.parametrize("price", ["=$2.70/GJ", "=$99.90 per e3m3", "=$2.815/Mcf"])
def test_a_gas_price_stands_in_for_the_pgp_in_any_unit(price):
    # K = 19.5 + 26 × 1.35 ÷ 2.70 = 32.5; X = 1,875; 32.5 − 9.375 − 2.25 = 20.875%, at 2.70 × 37 − 10 = $89.90.
    talk = Talk(GAS, drilled="=2000", gas_price=price, well_type="gas")
    assert "about $3,753, at a rate of 20.88%" in talk.sentence


def test_gas_from_an_oil_well():
    replies = GAS | {"gas_price": "=$2.70/GJ", "well_type": "oil", "gathered": "yes"}
    assert "exempt. So there is nothing" in Talk(replies, drilled="=1990", gas_oil_ratio="no").sentence
    talk = Talk(replies, drilled="=2019", month="=2024-05")
    assert talk.asked[-1] == "moratorium" and "If the moratorium applies: $0" in talk.assumed


def test_only_crown_royalty_is_said_to_be_borne_and_remitted():
    talk = Talk(NOW, drilled="=1992")
    assert (
        "owners bear it, each for their share. The operator remits it to the minister by January 15, 2027"
        in talk.sentence
    )
    assert "you remit yours to the minister" in talk.change(in_kind="designated").sentence
    assert "We cannot say who bears this tax" in talk.change(land="lessor").sentence
    assert "47(2)" not in talk.text["working"]


@pytest.mark.parametrize("lacking", ["oil_volume", "oil_price"])
def test_no_sample_figure_becomes_the_users_own(lacking):
    talk = Talk(NOW | {lacking: "unknown"}, drilled="=1992")
    assert talk.sentence.startswith("We cannot put a figure") and "illustrative" in talk.sentence
    assert talk.answer["case"] is None and "$" not in talk.text["working"] + talk.assumed
    assert "bbl" not in str(talk.answer["well"])


def test_assumptions_are_neither_worked_nor_kept_as_facts():
    talk = Talk(NOW, land="unknown", place="unknown", drilled="unknown")
    assert not re.search("Township|January 1", talk.text["working"].replace("January 15", ""))
    assert talk.answer["well"]["row"] == {"well_type": "oil"}


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("place", "Saskatoon", "choose its area on the map"),
        ("place", "12-3-8 W4", "not in Saskatchewan"),
        ("drilled", "19", "all four digits"),
        ("drilled", "2091", "still to come"),
        ("month", "2011-05", "these regulations"),
        ("month", "2018-05", "before the well was drilled (2019)"),
        ("oil_volume", "40", "Choose the unit"),
        ("oil_volume", "40 a day", "type just the figure"),
        ("oil_volume", "40 boe/d", "mixes products"),
        ("oil_price", "US$60 a barrel", "US dollars"),
        ("oil_price", "$0 a barrel", "zero"),
        ("oil_price", "$1,450 a barrel", "is too large"),  # the cheque's total, perhaps
        ("share", "0.125", "type 12.5% or 0.125%"),
        ("share", "9/8", "100"),
    ],
)
def test_a_slip_is_named_at_its_question(name, typed, cause):
    talk = Talk(NOW | {name: f"={typed}"})
    assert talk.found["question"] == name and cause in talk.problem


def test_an_odd_figure_is_queried():
    assert "is unusual" in Talk(NOW, drilled="=1992", oil_price="=$60 a m³").sentence
    assert "is unusual" not in Talk(NOW, drilled="=1992").sentence


def test_an_answer_that_no_longer_applies_is_ignored():
    talk = Talk(NOW, orientation="horizontal", oil_incentive="=lots")
    assert talk.problem and talk.change(drilled="=1992").answer


def test_classes_change_within_a_year_only_on_the_turning_days():
    def classes(day):
        for well_type, orientation in (("oil", "vertical"), ("oil", "horizontal"), ("gas", "horizontal")):
            well = {"drilled": day, "orientation": orientation}
            history = {"pool_position": "inside", "completed_since_1974": "no", "reactivated": "no"}
            gas = {"produced_before_october_1976": "yes", "earlier_gas_well": "no", "in_1976_unit": "no"}
            facts = {"well_type": well_type, "location": "10-10W2", "gas_oil_ratio": "0"}
            yield calc.run("sk-classify", well | history | gas | facts).outputs
        yield calc.run(
            "sk-gas-incentive", well | {"wellbore_use": "since-1984", "approved_as": "none"}
        ).outputs

    for year in range(1972, 2016):
        starts = [date(year, 1, 1), *(day for day in TURNING_DAYS if day.year == year), date(year + 1, 1, 1)]
        for first, after in itertools.pairwise(starts):
            assert list(classes(first)) == list(classes(after - timedelta(days=1))), first


@pytest.mark.parametrize("seed", range(20))
def test_any_well_ends_within_ten_questions_and_its_range_holds_the_truth(seed):
    chance = random.Random(seed)
    year = chance.choice([1960, 1976, 1985, 1991, 1998, 2002, 2010, 2013])
    truth = {
        name: chance.choice(choices)
        for name, question in QUESTIONS.items()
        if (choices := [each for each in question.suppositions if question.options[each].label])
        and not question.is_quiet
    } | {
        "product": chance.choice(["oil", "gas"]),
        "drilled": f"={year}",
        "month": f"={chance.choice([Month(2015, 9), Month(2024, 2)])}",
        "oil_volume": f"={chance.randint(1, 90)} bopd",
        "gas_volume": f"={chance.randint(10, 400)} mcf/d",
        "oil_price": "=$70 a barrel",
        "gas_price": "=$2.50 a GJ",
        "share": "whole",
    }
    hidden = {name: "unknown" for name in truth if QUESTIONS[name].suppositions and chance.random() < 0.5}
    talk = Talk(truth | hidden, drilled=truth["drilled"])
    assert talk.answer and len(talk.asked) <= 10
    stated = talk.sentence.partition("Your price stands in")[0]
    amounts = [float(each.replace(",", "")) for each in re.findall(r"\$([\d,]+(?:\.\d\d)?)", stated)]
    case = talk.change(**truth).answer["case"]
    assert (
        min(amounts) - 0.5
        <= calc.run(case["calculator"], case["values"]).outputs["payment"]
        <= max(amounts) + 0.5
    )
