"""Table inputs: adding, removing and pasting rows."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import enter, expect_live, form_of


@pytest.fixture
def form(page, host):
    page.goto(f"{host.url}calculators/sk-eor.html")
    return form_of(page, "sk-eor")


def column(form, name):
    return form.locator(f'[name="years.{name}"]')


def cells(form, name):
    return column(form, name).evaluate_all("controls => controls.map(control => control.value)")


def paste(cell, text):
    cell.evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        text,
    )


def test_a_pasted_table_replaces_the_example_whatever_its_column_order(form):
    form.get_by_role("button", name="Clear").click()
    enter(form, commenced="2013-01-01", crown_percent="100")
    lines = ["Investment\tYear\tGross revenue\tTotal direct costs", "9,000,000\t2013\t$2,000,000\t500,000"]
    paste(column(form, "year").first, "\r\n".join([*lines, "0\t2014\t3,000,000\t600,000\r\n"]))
    expect_live(form)
    assert cells(form, "year") == ["2013", "2014"]
    # Before payout, a project begun after March 2005 pays 1% of gross revenue.
    expect(form.locator(".result-table").first).to_contain_text("30,000.00")


def test_one_pasted_column_leaves_the_others(form):
    years = cells(form, "year")
    paste(column(form, "investment").first, "1,000\n2,500.50\n")
    expect(column(form, "investment").nth(1)).to_have_value("2,500.50")
    assert cells(form, "year") == years


def test_a_paste_with_an_unknown_heading_changes_nothing(form):
    years = cells(form, "year")
    paste(column(form, "year").first, "Year\tProfit\n2013\t5\n")
    expect(form.locator("[data-field=years] .field-error")).to_contain_text("“Profit” is not a known column")
    assert cells(form, "year") == years


def test_a_bad_cell_is_named_by_row_and_removing_its_row_mends_it(form):
    added = len(cells(form, "year")) + 1
    form.get_by_role("button", name="Add a row").click()
    form.page.keyboard.type("soon")
    expect(form.locator(".problems")).to_contain_text(f"row {added}")
    expect(column(form, "year").last).to_have_attribute("aria-invalid", "true")
    form.get_by_role("button", name=f"Remove row {added}").click()
    expect_live(form)


def test_a_pasted_column_with_empty_cells_stays_beside_its_years(form):
    paste(column(form, "investment").first, "\r\n\r\n2,500\r\n")
    expect(column(form, "investment").nth(2)).to_have_value("2,500")
    assert cells(form, "investment")[:2] == ["", ""]


def test_a_half_typed_year_is_not_yet_an_error(form):
    column(form, "year").last.fill("20")
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator(".problems.needed")).to_have_count(1)
