import io

import openpyxl
import pytest
from playwright.sync_api import expect

from calc.statement import BROWSER
from tests.browser.file_pages import (
    box,
    choose,
    downloaded,
    expect_accessible,
    expect_no_result,
    form,
    paste,
    rows_of,
    sample,
    shipped,
    work,
)
from tests.browser.forms import expect_live, form_of
from tests.browser.saving import press

# Each such well is the first example of sk-oil, and pays $2,336.12.
WELL_HEADING = "well_id,well_type,land,oil_type,oil_tier,src_class,interest,owner\n"
WELL = "{},oil,crown,southwest,third,higher,62.5,{}\n"
PRODUCTION_HEADING = "well_id,month,product,volume,wellhead_price\n"
PRODUCTION = "{},2015-09,oil,87.3,204.18\n"

DROP = """(box, text) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "dropped.csv"));
  box.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_the_sample_works_from_a_folder_on_a_phone(new_page, site):
    page = new_page(viewport={"width": 360, "height": 740}, color_scheme="dark")
    page.goto((site / "statement.html").as_uri())
    choose(page, "wells", mine_csv=b"well_id")
    work(page, button="[data-sample]")
    expect(page.locator("[data-result] .notice").first).to_contain_text("Illustrative")
    expect(page.locator("[data-invoice]")).to_contain_text(
        "The invoice is $10,203.26 higher than the statement"
    )
    largest, working = (rows_of(page, "differences").nth(place) for place in (0, 1))
    expect(largest).to_contain_text("a missed incentive")
    expect(working).to_contain_text("× $271.45 = $1,111.59")
    for cell in (*largest.locator("td:not(:empty)").all(), working):
        edges = cell.bounding_box()
        assert edges["x"] >= 0 and edges["x"] + edges["width"] <= 360
    expect(rows_of(page, "adjustments").first).to_contain_text("past the four-year limit")
    expect(rows_of(page, "month").first).to_contain_text("November 13, 2015")
    expect(page.locator("[data-remarks]")).to_contain_text("Skipped rows of water or other products: 1.")
    expect(page.locator("[data-result] .chart svg")).to_be_visible()
    expect_accessible(page)
    assert downloaded(page, "template for prices") == shipped("templates/prices")
    assert downloaded(page, "sample of wells").decode("utf-8-sig") == shipped("wells").decode()
    assert b"6236.2" in downloaded(page, "closing balances")  # 5,781.4 + 163.8 + 151.6 + 139.4
    summary = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Report for printing")))["Summary"]
    assert "this is sample data" in str(list(summary.values))
    press(page, "Keep the wells and balances")
    expect(page.locator("[data-kept]")).to_contain_text(
        "Nothing was kept: the wells table is a made-up sample"
    )

    page.get_by_label("Filter by well").last.fill("11/9-22-12-19W3/0")
    expect(rows_of(page, "rows")).to_have_count(6)
    with page.context.expect_page() as opened:
        rows_of(page, "rows").first.get_by_role("link").click()
    expect_live(form_of(opened.value), payment="2336.12")
    banner = opened.value.locator("[data-row-banner]")
    expect(banner).to_contain_text("111/09-22-012-19W3/00, 2015-09 oil, Sample Energy")
    expect(banner).to_contain_text("The invoice has $4,005.17 for 2 rows together")
    expect(banner).to_be_in_viewport()
    with opened.value.expect_event("close"):
        banner.get_by_role("link").evaluate("link => setTimeout(() => link.click())")
    expect(rows_of(page, "rows").first).to_contain_text("2,336.12")

    choose(page, "invoice", mine_csv=b"well_id,month,product,amount\n111092201219W300,2015-09,oil,1")
    expect_no_result(page, "The inputs have changed")
    work(page)
    expect(page.locator("[data-result] .notice").first).to_contain_text(
        "still made-up samples: wells, production"
    )
    expect(page.locator("[data-figure=invoice]")).to_have_text("$1.00")
    page.get_by_role("button", name="Back to my files").click()
    for kind in ("wells", "invoice"):
        expect(box(page, kind).locator(".chosen")).to_contain_text("mine.csv")


def test_dropped_and_pasted_tables_with_a_bad_row_and_markup(page, host, tmp_path):
    name = "<img src=x><b>A&amp;"
    page.goto(f"{host.url}statement.html")
    form(page).locator("button.primary").click()
    expect(box(page, "production")).to_contain_text("Add the production")

    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(BROWSER.size + 1)
    box(page, "wells").locator("input").set_input_files(tmp_path / "huge.csv")
    expect(box(page, "wells")).to_contain_text("huge.csv: not added, as it is more than the limit of 150 MB")
    assert not page.workers

    wells = WELL_HEADING + "".join(WELL.format(each, name) for each in (name, "B", "<i>idle"))
    box(page, "wells").evaluate(DROP, wells)
    paste(
        page,
        "production",
        (PRODUCTION_HEADING + PRODUCTION.format(name) + "B,2015-09,oil,***,").replace(",", "\t"),
    )
    work(page)
    expect(page.locator(".verdict.wrong")).to_contain_text("INCOMPLETE: 1 row was set aside")
    expect(page.locator(".headline")).to_contain_text("Total to pay (incomplete)$2,336.12")
    expect(page.locator("[data-remarks]")).to_contain_text("SOP for 2015-09: From")
    expect(rows_of(page, "problems").locator("> *")).to_contain_text(
        ["Pasted production", "3", "volume", "***"]
    )
    expect(rows_of(page, "rows").locator("th")).to_have_text(name)
    expect(rows_of(page, "owner").locator("th")).to_have_text(name)
    expect(page.locator("[data-remarks]")).to_contain_text("<i>idle")
    expect(page.locator("[data-result] :is(img, b, i)")).to_have_count(0)
    expect_accessible(page)

    other_tab = page.context.new_page()
    other_tab.goto(f"{host.url}saved.html")
    other_tab.evaluate("localStorage.setItem('crownshare.saved.v1', 'damaged')")
    expect_no_result(page, "The inputs have changed")
    work(page)
    expect(page.locator("[data-caution]")).to_contain_text("what this browser has stored cannot be read")
    other_tab.evaluate("localStorage.clear()")
    expect_no_result(page, "The inputs have changed")
    work(page)
    box(page, "production").locator("textarea").press("1")
    expect_no_result(page, "The inputs have changed")


@pytest.fixture
def long_statement(new_page, host):
    page = new_page(allow_console_errors=True)
    names = [f"Well {number:04}" for number in range(1, 3001)]
    page.goto(f"{host.url}statement.html")
    choose(
        page, "wells", wells_csv=(WELL_HEADING + "".join(WELL.format(each, "") for each in names)).encode()
    )
    halves = (
        PRODUCTION_HEADING + "".join(map(PRODUCTION.format, half)) for half in (names[::2], names[1::2])
    )
    choose(page, "production", odd_csv=next(halves).encode(), even_csv=next(halves).encode())
    choose(page, "prices", prices_csv=sample("prices"))
    work(page)
    expect(page.locator("[data-figure=payment]")).to_have_text("$7,008,360.00")
    return page


def test_a_long_table_draws_only_the_rows_in_view(long_statement):
    page, rows = long_statement, rows_of(long_statement, "rows")
    view = page.locator("[data-listing=rows] .row-view")
    expect(rows).to_have_count(12)
    expect(view.locator("table")).to_have_attribute("aria-rowcount", "3001")
    view.press("End")
    expect(rows.last).to_contain_text("Well 3000")
    expect(rows.last).to_have_attribute("aria-rowindex", "3001")
    page.get_by_role("button", name="Previous rows").click()
    expect(page.locator("[data-listing=rows] [role=status]")).to_have_text("Rows 2,977 to 2,988 of 3,000")
    view.evaluate("view => view.scrollTop = (view.scrollHeight - view.clientHeight) / 2")
    expect(rows.first).to_contain_text("Well 1495")
    view.scroll_into_view_if_needed()
    expect(rows.last).to_be_in_viewport()

    page.get_by_label("Filter by well").fill("well 2")
    expect(page.locator("[data-listing=rows] [data-position]")).to_contain_text("Rows 1 to 12 of 1,000")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert rows.count() >= 100
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(rows).to_have_count(12)


def test_cancelling_or_a_dead_worker_loses_nothing(long_statement):
    page = long_statement
    hang = "() => { self.onmessage = () => {} }"
    page.workers[-1].evaluate(hang)
    page.get_by_role("button", name="Export the rows").click()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("[data-progress]")).to_be_hidden()
    assert downloaded(page, "Export the rows").count(b"2336.12") == 3000

    page.workers[-1].evaluate("() => { self.onmessage = () => { throw new Error('out of memory') } }")
    work(page, "error")
    expect_no_result(page, "out of memory")

    page.evaluate("document.querySelector('button.primary').click()")
    page.evaluate("document.querySelector('[data-progress] button').click()")
    expect_no_result(page, "Cancelled")
    work(page)
    expect(page.locator("[data-figure=payment]")).to_have_text("$7,008,360.00")
