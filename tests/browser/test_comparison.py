"""Two wells at two prices, on one page."""

import csv
import io
import json
from fractions import Fraction as F

from tests.browser.forms import control, enter, expect_live, form_of
from tests.sk.forecast_model import forecast

HORIZONTAL_AT_HIGH_PRICES = {
    **{
        "land": "freehold",
        "oil_type": "non-heavy",
        "tier": "fourth",
        "first_month": "2027-01",
        "months": "120",
    },
    **{"first_volume": "550", "decline": "55", "b": "1", "incentive_volume": "6000"},
    **{"reference_price": "650", "wellhead_price": "640"},
}


def test_two_wells_at_two_prices_with_a_download_and_a_link(new_page, host):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(host.url + "index.html")
    page.get_by_role("link", name="Compare wells over their lives").click()
    form = form_of(page, "sk-compare")
    control(form, "cases.name").last.fill("=Ours, high")
    enter(form, land="freehold")
    expect_live(form)
    cases = json.loads(form.locator("output[name=cases]").get_attribute("data-value"))
    expected = forecast(HORIZONTAL_AT_HIGH_PRICES)
    assert (len(cases), F(cases[3]["total_payment"])) == (4, expected["total_payment"])
    assert form.locator(".chart").count() == 1

    with page.expect_download() as saving:
        form.locator("[data-download-table=years]").click()
    heading, *years = csv.reader(io.StringIO(saving.value.path().read_text(encoding="utf-8-sig")))
    assert heading[-1] == "'=Ours, high ($)"
    assert sum(F(row[-1]) for row in years) == expected["total_payment"]

    form.locator("[data-copy-link]").click()
    form.get_by_text("Copied").wait_for()
    other = new_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    expect_live(form_of(other, "sk-compare"))
    assert json.loads(other.locator("output[name=cases]").get_attribute("data-value")) == cases


def test_a_phone_shows_all_four_cases_and_a_way_to_gas(new_page, host):
    page = new_page(viewport={"width": 360, "height": 740})
    page.goto(host.url + "calculators/sk-compare.html")
    cells = [each.bounding_box() for each in page.locator(".side-by-side tbody tr:first-child td").all()]
    assert len(cells) == 4
    assert all(box["height"] < 50 < box["width"] and box["x"] + box["width"] < 360 for box in cells)
    page.get_by_role("link", name="Compare gas wells").click()
    form_of(page, "sk-gas-compare").wait_for()
