"""The prices page. Months after 2017 are illustrative."""

import json

from playwright.sync_api import expect

from site_src.builder.cli import main
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.saving import press
from tests.prices import sheets

WRONG = sheets.LATER_OIL[0] | {"hop new k": "31.00"}


def oil_form(page, base, month):
    page.goto(f"{base}calculators/sk-oil.html")
    form = form_of(page)
    enter(form, month=month, oil_type="non-heavy", tier="fourth")
    return form


def test_a_dropped_sheet_is_checked_kept_and_used(page, host):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{host.url}prices.html")
    expect(page.locator("tbody tr")).to_have_count(59)
    report = page.locator("[data-report]")

    page.get_by_text("Paste text instead").click()
    page.locator("textarea").fill(sheets.text(sheets.LATER_GAS).replace(" 2.35 ", " "))
    press(page, "Add these prices")
    expect(report).to_contain_text("Nothing was added. pasted text: line 4 has 13 figures")
    assert not any("pdf.pack" in url for url in asked)

    sheet = list(sheets.pdf(sheets.text([WRONG, sheets.LATER_OIL[1]])))
    page.evaluate(
        """(bytes) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(bytes)], "<b>oil.pdf"));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }""",
        sheet,
    )
    expect(report).to_contain_text("Added 2 months")
    expect(page.locator('[id="2026-10"]')).to_contain_text("K for new heavy oil is printed as 31.00")
    expect(page.locator('[id="2026-09"]')).to_contain_text("<b>oil.pdfAgree")
    press(page, "Remove the sheets")
    expect(page.locator("tbody tr")).to_have_count(59)
    press(page, "Undo")
    expect(page.locator("tbody tr")).to_have_count(61)

    form = oil_form(page, host.url, "2026-09")
    expect_live(form, k=sheets.LATER_OIL[1]["nop fourth k"])
    expect(form).to_contain_text("evidence that those formulas still held")
    enter(form, month="2026-10")
    expect(form).to_contain_text("is printed as 31.00")


def test_a_publishers_months_are_in_the_site_and_its_calculators(page, tmp_path):
    (tmp_path / "oil.txt").write_text(sheets.text(sheets.LATER_OIL))
    assert main(["build", "--no-texts", "--out", str(tmp_path), "--prices", str(tmp_path / "oil.txt")]) == 0
    months = json.loads((tmp_path / "site" / "prices.json").read_bytes())["sk"]
    assert (len(months), months["2015-09"]["hop"]) == (61, "162")
    assert months["2026-10"].items() >= {"nop": "548", "source": "oil.txt", "check": "agree"}.items()

    form = oil_form(page, f"{(tmp_path / 'site').as_uri()}/", "2026-10")
    expect(control(form, "reference_price")).to_have_value("548")
    expect(form).to_contain_text("evidence that those formulas still held")
