"""Report deadlines, and sections 29 and 30."""

import pytest

from calc.ab.reports import REPORTS
from tests.ab.cited_runs import outputs, refused, result

# For December 2005, or for the year 2005: the deadline, and the penalty for one day late.
DEADLINES = {
    "allocation": ("2006-02-15", "2006-02-16", "0.00"),
    "assignment": ("2006-03-31", "2006-04-01", "0.00"),
    "components": ("2006-01-18", "2006-01-19", "0.00"),
    "common-stream": ("2006-01-18", "2006-01-19", "0.00"),
    "unprocessed-sales": ("2006-02-15", "2006-02-16", "0.00"),
    "liquids-prices": ("2006-02-10", "2006-02-11", "1000.00"),
    "injection": ("2006-01-31", "2006-02-01", "0.00"),
    "connections": ("2006-01-31", "2006-02-01", "0.00"),
    "connections-change": ("2006-01-31", "2006-02-01", "0.00"),
    "operator-change": ("2006-01-31", "2006-02-01", "0.00"),
    "new-facility": ("2006-03-01", "2006-03-02", "0.00"),
    "owners-change": ("2006-03-01", "2006-03-02", "0.00"),
    "capital-costs": ("2006-04-30", "2006-05-01", "100.00"),
    "operating-costs": ("2006-03-31", "2006-04-01", "200.00"),
    "cost-survey": ("2006-08-31", "2006-09-01", "200.00"),
    "custom-processing": ("2006-05-15", "2006-05-16", "100.00"),
    "reallocation": ("2006-05-15", "2006-05-16", "0.00"),
    "corporate-price": ("2006-04-15", "2006-04-16", "1000.00"),
    "long-term-contract": ("2006-03-31", "2006-04-01", "1000.00"),
    "sulphur-monthly": ("2006-02-15", "2006-02-16", "100.00"),
    "sulphur-yearly": ("2006-04-15", "2006-04-16", "1000.00"),
}


def filing(report, filed, **changes):
    return outputs("ab-report-deadline", report=report, month="2005-12", year="2005", filed=filed, **changes)


@pytest.mark.parametrize("report", REPORTS)
def test_each_report_on_its_deadline_and_a_day_later(report):
    due, next_day, penalty = DEADLINES[report]
    assert filing(report, due) == {"due_date": due, "penalty": "0.00", "on_time": "yes", "days_late": "0"}
    assert filing(report, next_day) == {
        "due_date": due,
        "penalty": penalty,
        "on_time": "no",
        "days_late": "1",
    }


@pytest.mark.parametrize(
    ("report", "filed", "penalty"),
    [
        ("capital-costs", "2006-05-31", "100.00"),
        ("capital-costs", "2006-06-01", "200.00"),
        ("liquids-prices", "2006-02-28", "1000.00"),
        ("liquids-prices", "2006-03-01", "2000.00"),
        ("operating-costs", "2007-03-31", "200.00"),
        ("operating-costs", "2007-04-01", "400.00"),
        ("operating-costs", "2009-01-05", "600.00"),
        ("cost-survey", "2006-09-30", "200.00"),
        ("cost-survey", "2006-10-01", "400.00"),
        ("cost-survey", "2007-03-31", "1400.00"),
        ("cost-survey", "2007-04-01", "1600.00"),
        ("cost-survey", "2009-04-01", "1600.00"),
        ("custom-processing", "2006-06-01", "200.00"),
        ("sulphur-yearly", "2009-06-01", "1000.00"),
    ],
)
def test_penalties_grow_as_each_subsection_says(report, filed, penalty):
    assert filing(report, filed)["penalty"] == penalty


@pytest.mark.parametrize(("filed", "noted"), [("2005-05-10", True), ("2005-05-11", False)])
def test_counting_calendar_months_is_noted_when_it_matters(filed, noted):
    assert any("calendar" in note for note in result("ab-report-deadline", 1, filed=filed).notes) == noted


@pytest.mark.parametrize("report", ["capital-costs", "custom-processing"])
def test_a_rejected_report_has_until_the_fifteenth(report):
    rejected = {"rejected": "yes", "invoice_month": "2006-05"}
    assert filing(report, "2006-06-15", **rejected)["penalty"] == "0.00"
    assert filing(report, "2006-06-16", **rejected)["penalty"] == "200.00"


def test_rejection_excuses_no_other_report_and_no_later_invoice():
    assert filing("cost-survey", "2006-09-10", rejected="yes", invoice_month="2006-09")["penalty"] == "200.00"
    assert refused("ab-report-deadline", rejected="yes", invoice_month="2007-06") == ["invoice_month"]


def test_a_yearly_sulphur_report_filed_afterwards_changes_nothing():
    assert filing("sulphur-monthly", "2006-03-20", yearly_filed="2006-04-10")["penalty"] == "200.00"


@pytest.mark.parametrize(("waived", "penalty"), [("120", "180.00"), ("500", "0.00")])
def test_a_waiver_comes_off_the_penalty(waived, penalty):
    assert outputs("ab-report-deadline", waived=waived)["penalty"] == penalty


@pytest.mark.parametrize(
    ("payable", "penalty"), [("109999.99", "0.00"), ("110000", "1000.00"), ("90000", "0.00")]
)
def test_no_audit_penalty_under_a_thousand_dollars(payable, penalty):
    assert outputs("ab-audit-penalty", payable=payable, paid="100000")["penalty"] == penalty


def test_a_repeat_is_at_most_half_of_the_part_repeated():
    assert outputs("ab-audit-penalty", 1, repeated_part="32450", repeat_percent="")["penalty"] == "16225.00"
    assert refused("ab-audit-penalty", 1, repeat_percent="50.1") == ["repeat_percent"]
    assert refused("ab-audit-penalty", 1, repeated_part="32450.01") == ["repeated_part"]


def test_only_the_same_year_s_sulphur_report_stops_the_penalty():
    assert refused("ab-report-deadline", 4, yearly_filed="2004-12-31") == ["yearly_filed"]
    assert outputs("ab-report-deadline", 4, yearly_filed="2005-01-01")["penalty"] == "300.00"


def test_an_april_invoice_cannot_follow_an_april_30_deadline():
    assert refused("ab-report-deadline", rejected="yes", invoice_month="2007-04") == ["invoice_month"]
    assert (
        filing("custom-processing", "2006-07-15", rejected="yes", invoice_month="2006-06")["penalty"]
        == "0.00"
    )


def test_figures_cannot_be_filed_before_their_period_but_a_notice_can():
    assert refused("ab-report-deadline", filed="2005-12-31") == ["filed"]
    assert refused("ab-report-deadline", 1, filed="2005-01-31") == ["filed"]
    assert filing("assignment", "2005-11-20")["on_time"] == "yes"


def test_a_first_finding_is_never_assumed():
    assert refused("ab-audit-penalty", repeat="") == ["repeat"]


def test_a_monthly_sulphur_report_that_is_never_filed_is_charged_until_the_yearly_one_stops_it():
    # December's is due on February 15. A yearly report in April leaves February to May.
    found = filing("sulphur-monthly", "", yearly_filed="2006-04-10")
    assert (found["penalty"], found["on_time"]) == ("400.00", "no")
    assert filing("sulphur-monthly", "", yearly_filed="2006-01-10")["penalty"] == "100.00"
