"""The edges of `sk-eor`. Figures are round, so that each can be checked in the head."""

from decimal import Decimal as D

import pytest

import calc
from site_src.builder.law import load_library

PROVISIONS = load_library(None).provisions
OLDER = {"commenced": "2004-01-01", "src": "1"}
JUNE_YEAR = {"commenced": "2014-10-01", "first_year_end": "2015-06-30"}


def year(number, revenue=0, costs=0, investment=0, **more):
    return {
        "year": number,
        "gross_revenue": revenue,
        "total_direct_costs": costs,
        "investment": investment,
    } | more


def run(*years, **project):
    inputs = {"commenced": "2014-01-01", "crown_percent": "100", "years": list(years)} | project
    result = calc.calculator("sk-eor").run(inputs, with_charts=True)
    assert {part.cite for part in (*result.steps, *result.notes)} - {""} <= PROVISIONS.keys()
    return result


def last(*years, **project):
    return run(*years, **project).outputs["years"][-1]


def noted(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize(("commenced", "rate"), [("2005-03-31", "29"), ("2005-04-01", "19.66")])
def test_the_newer_rules_start_on_april_1_2005(commenced, rate):
    assert last(year(2005, 1000), commenced=commenced, src="1")["rate"] == D(rate)


@pytest.mark.parametrize(
    ("investment", "ratio", "closing"), [("983.01", "1", "0.01"), ("983", "1", "0"), ("491.5", "0.5", "0")]
)
def test_either_side_of_payout(investment, ratio, closing):
    found = last(year(2014, 1000, 0, investment))
    assert (found["pre_payout_ratio"], found["closing_unrecovered_costs"]) == (D(ratio), D(closing))


@pytest.mark.parametrize(("costs", "rate"), [(850, "1"), (700, "2.3"), (400, "5")])
def test_an_older_project_pays_between_1_and_5_percent_before_payout(costs, rate):
    assert last(year(2004, 1000, costs, 9000), **OLDER | {"src": "0"})["rate"] == D(rate)


@pytest.mark.parametrize(("costs", "rate"), [(800, "4"), (700, "5.9")])
def test_an_older_project_pays_at_least_5_percent_less_the_credit_after_payout(costs, rate):
    assert last(year(2004, 1000, costs), **OLDER)["rate"] == D(rate)


def test_the_credit_takes_neither_the_rate_nor_the_deduction_below_zero():
    found = last(year(2004, 1000, 1000), **OLDER | {"src": "2.5"})
    assert (found["rate"], found["royalty_deduction"], found["closing_loss_balance"]) == (0, 0, 100)


@pytest.mark.parametrize(
    ("days", "escalated"), [("", 76650), (371, 76650), (365, 76650), (364, 76640), (73, 73730), (0, 73000)]
)
def test_escalation_is_scaled_down_but_never_up(days, escalated):
    assert (
        last(year(2014, investment=73000), year(2015, days=days))["escalated_unrecovered_costs"] == escalated
    )


@pytest.mark.parametrize(
    ("reading", "escalated", "other"), [("increase", 1050, "$187.11"), ("literal", 50, "$10.00")]
)
def test_each_reading_of_30_3_d_gives_the_total_under_the_other(reading, escalated, other):
    result = run(year(2014, investment=1000), year(2015, 1000), escalation_reading=reading)
    assert result.outputs["years"][1]["escalated_unrecovered_costs"] == escalated
    assert noted(result, other)  # literally: 50 / 983 of $10, and 933 / 983 of $196.60


def test_the_reading_is_not_mentioned_when_nothing_is_carried_forward():
    assert not noted(run(year(2014, 1000), year(2015, 1000)), "30(3)(d)")


def test_the_other_reading_cannot_make_a_figure_necessary():
    result = run(year(2014, investment=1000), year(2015, 1000), arrangement="fourth-tier")
    assert result.outputs["total_royalty"] == 10


def test_recovered_investment_is_limited_to_earlier_allowances_less_losses_and_recoveries():
    years = [
        year(2014, 1000, investment=600),
        year(2015, 0, 100),
        year(2016, proceeds=300),
        year(2017, proceeds=900),
    ]
    found = run(*years).outputs["years"]
    assert [row["recovered_investment"] for row in found] == [0, 0, D("184.5"), D("305.5")]


@pytest.mark.parametrize(("first", "recovered"), [(1981, 0), (1982, 400)])
def test_allowances_count_only_from_1982(first, recovered):
    found = last(
        year(first, 1000, investment=400), year(first + 1, proceeds=900), commenced=f"{first}-01-01", src="0"
    )
    assert found["recovered_investment"] == recovered


def test_rates_start_with_1994():
    before, after = run(year(1993, 1000), year(1994, 1000), commenced="1993-01-01", src="0").outputs["years"]
    assert "royalty" not in before
    assert after["royalty"] == 300


def test_each_disposition_counts_at_the_greater_of_its_two_values():
    sales = [
        {"year": 2014, "received": 70, "fair_price": 90},
        {"year": 2014, "received": 40, "fair_price": 25},
    ]
    assert last(year(2014, investment=1000), dispositions=sales)["closing_unrecovered_costs"] == 870


def test_no_crown_revenue_means_no_rate():
    result = run(year(2014))
    [found] = result.outputs["years"]
    assert "rate" not in found
    assert (found["royalty"], found["pre_payout_ratio"]) == (0, 1)
    assert noted(result, "no Crown revenue")
    assert noted(result, "0 ÷ 0")


def test_a_rate_above_100_percent_is_flagged():
    result = run(year(2014, 10000, investment=9000), year(2015, 1000, proceeds=9000))
    assert result.outputs["last_rate"] == D("199.66")
    assert noted(result, "above 100%")


def test_earlier_investment_is_not_escalated_and_earlier_costs_are_left_out():
    result = run(year(2014, investment=5), year(2011, 0, 77, 300), year(2013, investment=40))
    assert [row["year"] for row in result.outputs["years"]] == [2011, 2013, 2014]
    assert result.outputs["unrecovered"] == 345
    assert noted(result, "left out")


def test_bringing_balances_forward_matches_entering_every_year():
    early, late = year(2004, 0, 100, 500), year(2005, 3000, 200, proceeds=700)
    forward = {"opening_balance": 500, "opening_losses": 110, "earlier_recoveries": 0}
    assert last(late, **OLDER, **forward) == last(early, late, **OLDER)


def test_a_late_start_with_no_opening_balance_says_so_first_and_is_not_carried_on():
    result = run(year(2015, 1000))
    assert next(iter(result.outputs.items())) == ("missing_balance", "missing, so taken as zero")
    assert "no balance is brought forward" in result.notes[0]
    assert not result.handoffs


def test_a_typed_zero_is_an_opening_balance():
    result = run(year(2015, 1000), opening_balance=0)
    assert "missing_balance" not in result.outputs
    assert not noted(result, "no balance is brought forward")
    assert result.handoffs


def test_a_missing_balance_casts_no_doubt_on_an_exempt_rate():
    result = run(year(2015, 1000), arrangement="exempt", src="0.75")
    assert noted(result, "An exempt year's royalty does not depend on it")
    assert not noted(result, "too high")


@pytest.mark.parametrize("investment", [0, 100, 5000])
def test_with_nothing_brought_forward_payout_may_be_in_the_past(investment):
    assert noted(run(year(2015, 1000, 0, investment), opening_balance=0), "in an earlier year")
    assert not noted(run(year(2014, 1000, 0, investment)), "in an earlier year")


def test_investment_before_a_royalty_year_that_ends_in_june_is_not_escalated():
    # 30(1)(b)(i) and 30(3)(g)(i): 1,000 + 200 is all current investment, and 983 of it is recovered.
    years = year(2014, investment=1000), year(2015, 1000, 0, 200)
    result = run(*years, **JUNE_YEAR)
    assert [row["year"] for row in result.outputs["years"]] == [2014, 2015]
    assert result.outputs["unrecovered"] == 217
    assert not noted(result, "calendar year")
    by_calendar = run(*years, commenced="2014-10-01")
    assert by_calendar.outputs["unrecovered"] == 267
    assert noted(by_calendar, "not the calendar year")


def test_a_first_royalty_year_that_ends_in_the_next_calendar_year_needs_no_opening_balance():
    result = run(year(2015, 1000, 0, 2000, proceeds=17), **JUNE_YEAR)
    assert result.outputs["unrecovered"] == 1000
    assert "missing_balance" not in result.outputs
    assert noted(run(year(2015, 1000), commenced="2014-10-01"), "not the calendar year")


def test_a_first_royalty_year_that_ends_in_2013_can_hold_oil_from_before_march_2012():
    result = run(year(2013, 1000), commenced="2012-02-10", first_year_end="2013-01-31")
    assert noted(result, "before March 2012")


def test_each_proportion_of_section_31_can_differ():
    shares = {"crown_percent": 80, "crown_income_percent": 60, "crown_net_royalty_percent": 100}
    found = last(year(2004, 1000, net_royalty_payments=200), **OLDER, **shares)
    assert (found["crown_revenue"], found["income_subject_to_royalty"], found["rate"]) == (800, 400, 14)


def test_an_exemption_can_cover_one_year_while_the_balances_run_on():
    found = run(year(2014, 1000, 0, 1983, arrangement="exempt", src="2.25"), year(2015, 1000)).outputs[
        "years"
    ]
    assert [(row["rate"], row["closing_unrecovered_costs"]) for row in found] == [(D("2.75"), 1000), (1, 67)]


def test_section_39_splits_the_oil_by_the_post_payout_ratio():
    found = last(
        year(2014, 1000, 0, "245.75", fourth_tier_royalty=120, eor_oil=40), arrangement="fourth-tier"
    )
    assert (found["fourth_tier_oil"], found["rate"]) == (30, D("9.25"))


def test_a_change_of_year_can_put_two_rows_in_one_calendar_year():
    result = run(year(2014, investment=73000), year(2014, days=73))
    assert result.outputs["unrecovered"] == 73730
    assert len(dict(result.charts[0].series[0].points)) == 2


def test_figures_that_the_rules_do_not_use_are_flagged():
    assert noted(run(year(2014, 1000, freehold_royalties=5)), "not used")
    assert noted(run(year(2004, 1000, surcharge=2), **OLDER), "not used")
    assert noted(run(year(2014, 1000, fourth_tier_royalty=5)), "only in a year")


def test_one_credit_across_april_2013_is_flagged():
    project = {"commenced": "2012-01-01", "arrangement": "exempt", "src": "2.25"}
    assert noted(run(year(2012, 9), year(2013, 9), **project), "April 2013")
    assert not noted(run(year(2012, 9, src="2.5"), year(2013, 9), **project), "April 2013")


def test_the_chart_marks_payout():
    [chart, _] = run(year(2014, investment=1000), year(2015, 2000)).charts
    assert chart.series[0].points == [("2014", 1000), ("2015", 0)]
    assert [mark.label for mark in chart.marks] == ["Payout in 2015"]


SALE = [{"year": 2014, "received": 1, "fair_price": 1}]


@pytest.mark.parametrize(
    ("years", "project", "message"),
    [
        ([year(2014), year(2016)], {}, "row 2, year: 2015 is missing"),
        ([year(2014), year(2014)], {}, "row 2, year: 2014 is repeated"),
        ([year(2013, 5), year(2014)], {}, "row 1, gross_revenue: must be 0 before 2014"),
        ([year(2013), year(2015)], {}, "needs a row for 2014"),
        ([year(2014, 5), year(2015)], JUNE_YEAR, "row 1, gross_revenue: must be 0 before 2015"),
        ([year(2014)], {"first_year_end": "2013-12-31"}, "first_year_end: is before"),
        ([year(2015)], {"first_year_end": "2015-01-07"}, "first_year_end: .* 53 weeks"),
        ([year(2014, non_eor_oil=5)], {}, "row 1, non_eor_cost_factor: is needed"),
        ([year(2014, 1000)], {"arrangement": "fourth-tier"}, "row 1, fourth_tier_royalty: is needed"),
        ([year(2014)], {"arrangement": "exempt"}, "src: is needed"),
        ([year(2004)], {"commenced": "2004-01-01"}, "src: is needed"),
        ([year(2004)], OLDER | {"weyburn": "yes"}, "weyburn: .* regulations of its own"),
        ([year(2005)], OLDER | {"opening_balance": 5}, "opening_losses: is needed"),
        ([year(2015, proceeds=5)], {"opening_balance": 0}, "earlier_recoveries: is needed"),
        ([year(2015, proceeds=5)], {}, "opening_balance: is needed"),
        ([year(2014, proceeds=5)], {"dispositions": SALE}, "row 1, proceeds: .* also listed"),
        ([year(2015)], {"dispositions": SALE}, "dispositions, row 1, year: 2014 is not a year of operation"),
        ([year(2014, costs="")], {}, "row 1, total_direct_costs: is missing"),
    ],
)
def test_refusals(years, project, message):
    with pytest.raises(calc.InputError, match=message):
        run(*years, **project)


def test_a_rate_above_100_percent_can_be_shared_among_the_payers():
    result = run(year(2014, 10000, investment=9000), year(2015, 1000, proceeds=9000))
    [handoff] = [each for each in result.handoffs if each.calculator == "sk-eor-payment"]
    payers = [{"interest": "100", "wellhead_price": "500"}]
    shared = calc.run("sk-eor-payment", {**handoff.inputs, "crown_oil": "2", "payers": payers})
    assert shared.outputs["total"] == D("1996.60")
    assert noted(shared, "above 100%")


@pytest.mark.parametrize(
    ("number", "src", "doubted"),
    [
        (2012, "2.5", False),
        (2013, "2.5", True),
        (2013, "2.31", False),
        (2015, "2.4", True),
        (2015, "1", True),
        (2015, "2.25", False),
    ],
)
def test_a_credit_that_ended_in_march_2013_is_doubted_after_it(number, src, doubted):
    assert noted(run(year(number, 1000), **OLDER | {"src": src}), "after March 2013") == doubted


def test_the_proportion_of_net_royalty_payments_is_an_assumption_until_it_is_given():
    row, project = year(2012, 1000, net_royalty_payments=10), OLDER | {"crown_percent": "60"}
    assert noted(run(row, **project), "net royalty payments is that of revenues")
    assert not noted(run(row, **project, crown_net_royalty_percent="50"), "net royalty payments is that")


def test_an_exempt_project_still_pays_monthly():
    assert noted(calc.run("sk-eor-instalments", {"exempt": "yes"}), "still pays royalty every month")
