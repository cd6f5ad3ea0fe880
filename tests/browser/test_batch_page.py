import json

from playwright.sync_api import expect

from calc.batch import Batch
from calc.statement import Source
from tests.browser.file_pages import (
    choose,
    downloaded,
    expect_accessible,
    expect_no_result,
    paste,
    rows_of,
    work,
)

CASES = """\
well\tmonth\tland\toil_type\ttier\tsrc_class\treference_price\tvolume\twellhead_price\tinterest
<b>North\tSep-15\tcrown\tsouthwest\tthird\thigher\t210\t87.3\t$204.18\t62.5
South\tSep-15\tcrown\tsouthwest\tfifth\thigher\t210\t87.3\t$204.18\t62.5
"""


def test_pasted_cases_give_results_and_refusals_by_row(page, site):
    page.goto((site / "batch.html").as_uri())
    assert b"wellhead_price" in downloaded(page, "template")
    paste(page, "cases", CASES)
    work(page)
    expect(page.locator(".verdict.wrong")).to_contain_text("1 of 2 cases worked")
    expect(rows_of(page, "rows").first.locator("> *")).to_contain_text(["Row 2", "2,336.12", "<b>North"])
    expect(rows_of(page, "problems").locator("> *")).to_contain_text(["Pasted cases", "3", "tier", "“fifth”"])
    assert "volume=87.3" in rows_of(page, "rows").first.get_by_role("link").get_attribute("href")
    assert downloaded(page, "Export the results (CSV)") == Batch("sk-oil", Source("cases", CASES)).export()
    expect_accessible(page)
    page.get_by_label("Filter by your own cells").fill("crown southwest fifth")
    expect(rows_of(page, "rows")).to_have_count(1)
    rows_of(page, "problems").get_by_role("button").click()
    expect(page.get_by_role("dialog").get_by_label("tier")).to_be_focused()
    page.keyboard.type("third\n")
    expect(page.locator(".verdict:not(.wrong)")).to_contain_text("2 of 2 cases worked")
    page.get_by_text("from the heading in row 1").click()
    page.get_by_label("Meaning of interest").select_option("")
    page.get_by_role("button", name="Read it this way").click()
    expect(rows_of(page, "rows").last).to_contain_text("3,737.79")  # the whole well's 18.30636 m³, at $204.18

    page.select_option("[name=calculator]", "ab-gas-rate")
    expect_no_result(page, "The inputs have changed")
    work(page, "error")
    expect_no_result(page, "has no column for")
    choose(page, "cases", more_csv=CASES.encode())
    page.get_by_role("button", name="Work out").click()
    expect(page.locator("#cases-error")).to_contain_text("one table at a time")


def test_every_calculator_offered_works_its_sample(page, host):
    page.goto(f"{host.url}batch.html")
    offered = page.locator("[name=calculator] option").evaluate_all("all => all.map(each => each.value)")
    assert {"sk-oil", "sk-gas", "sk-classify", "sk-factors", "sk-due-date", "ab-gas-rate"} <= set(offered)
    assert not {"sk-eor", "ab-interest"} & set(offered)
    files = json.loads(page.locator("[data-page-data]").text_content())["files"]
    for calculator in offered:
        batch = Batch(calculator, Source("sample", files[f"illustrative-{calculator}.csv"]))
        assert (calculator, batch.problems) == (calculator, [])
    page.select_option("[name=calculator]", "ab-deep-gas-value")
    work(page, button="[data-sample]")
    expect(page.locator(".verdict:not(.wrong)")).to_contain_text("cases worked")
