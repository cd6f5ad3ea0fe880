import csv
import json
from collections import defaultdict
from decimal import Decimal

from playwright.sync_api import expect

from calc.cli import main
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.route import (
    FOUR_WELLS,
    PHONE,
    choose_month,
    expect_total,
    exported,
    fields,
    import_file,
    kept_well,
    shows,
)
from tests.browser.saving import KEY, as_text, press, save_case, store, stored, stored_text

HOLDS = "([key, text]) => localStorage.getItem(key).includes(text)"
FILL_THE_STORE = """() => {
    for (let size = 1 << 22, count = 0; size; ) {
        try { localStorage.setItem(`filler${count++}`, "x".repeat(size)); } catch { size >>= 1; }
    }
}"""


def command_line_payments(files, out):
    """By month, each well's payment and then the total, as the page writes them."""
    options = [text for option, path in files.items() for text in (f"--{option}", str(path))]
    assert main(["statement", *options, "--out", str(out)]) == 0
    paid = defaultdict(lambda: defaultdict(Decimal))
    for row in csv.DictReader(out.read_text(encoding="utf-8-sig").splitlines()):
        paid[row["month"]][row["well_id"]] += Decimal(row["payment"])
    return {
        month: [f"${each:,}" for each in (*own.values(), sum(own.values()))] for month, own in paid.items()
    }


def payments_on(page):
    total = page.locator("[data-total-payment]").inner_text().removeprefix("Total ")
    return [*shows(page, "payment").all_text_contents(), total]


def type_volumes(page, *volumes):
    expect(fields(page)).to_have_count(len(volumes))
    fields(page).first.focus()
    for volume in volumes:
        page.keyboard.insert_text(volume)
        page.keyboard.press("Enter")
    expect_total(page, "4 of 4 wells entered")


def give_prices(page, **prices):
    for name, price in prices.items():
        page.locator(f"[data-reference={name}] input").fill(price)
        page.keyboard.press("Tab")
    expect(page.locator("[data-price-summary]")).to_contain_text(f"PGP {prices['pgp']}")
    expect(page.locator("[data-total]")).not_to_contain_text("INCOMPLETE")
    expect_total(page, "Total $")


def test_two_months_on_a_phone_from_a_folder_agree_with_the_command_line(new_page, site, tmp_path):
    page = new_page(**PHONE, offline=True)
    page.goto(f"{site.as_uri()}/index.html")
    page.get_by_role("link", name="Work my wells for the month").click()
    expect(import_file(page, FOUR_WELLS)).to_have_text("4 wells added.")
    expect(page.locator(".route > li > a").nth(1)).to_have_text("West <b>9-22</b>")

    choose_month(page, "2026-01")
    type_volumes(page, "200", "84.9", "400 bbl", "650.5")
    # No price is known for this month, and none is made up. The balances move all the same.
    expect_total(page, "INCOMPLETE: see 4 wells")
    expect(shows(page, "payment")).to_have_count(0)
    expect(shows(page, "left")).to_have_text(["100.0 m³", "4,349.5 thousand m³"])
    give_prices(page, sop="431", nop="487", pgp="2.50")
    page.locator("[data-wellhead=non-heavy] input").fill("480")
    # 200 m³ at the incentive's 2.5% is 5 m³, at $480.
    expect(shows(page, "payment").first).to_have_text("$2,400.00")

    press(page, "Next month")
    expect(fields(page).first).to_have_value("")
    type_volumes(page, "150", "80", "61.8", "600")
    give_prices(page, sop="440", nop="495", pgp="2.61")
    expect(shows(page, "rate").first).to_contain_text("2.5% on 100.0 m³, then")
    expect(shows(page, "left")).to_have_text(["Used up", "3,749.5 thousand m³"])

    press(page, "Previous month")
    fields(page).first.fill("120")
    expect(shows(page, "left").first).to_have_text("180.0 m³")
    expect_total(page, "4 of 4")
    seen = {"2026-01": payments_on(page)}
    press(page, "Next month")
    page.reload()
    expect(shows(page, "left").first).to_have_text("30.0 m³")
    expect_total(page, "4 of 4")
    seen["2026-02"] = payments_on(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]

    labels = {"wells": "Well list", "production": "Volumes", "prices": "Prices"}
    files = {option: exported(page, label, tmp_path) for option, label in labels.items()}
    assert command_line_payments(files, tmp_path / "one.csv") == {"2026-02": seen["2026-02"]}
    page.locator("[data-span]").select_option("all")
    files = {option: exported(page, label, tmp_path) for option, label in labels.items()}
    assert command_line_payments(files, tmp_path / "both.csv") == seen
    expect(page.locator("[data-care]")).to_contain_text("Last exported prices.csv on")
    expect(page.locator("[data-care]")).to_contain_text("Safari may clear them after a week")

    page.get_by_role("link", name="North 4-11").click()
    expect(page.locator(".well-outlook")).to_contain_text("likely to run out in March 2026")
    expect(page.locator("[data-well] figure.chart")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    page.get_by_role("link", name="February 2026").click()
    press(page, "Remove earlier months")
    press(page, "Remove them")
    expect(page.locator("[data-care] [role=status]")).to_have_text("Removed 1 month.")
    expect_total(page, "4 of 4")
    assert payments_on(page) == seen["2026-02"]


def test_a_classified_well_is_kept_and_fills_a_calculator(page, host):
    page.add_init_script("navigator.storage.persist = async () => (window.wasAsked = true)")
    page.goto(f"{host.url}calculators/sk-classify.html")
    form = form_of(page, "sk-classify")
    press(form, "Clear")
    enter(form, well_type="oil", location="191/04-11-008-09W2/00", drilled="3 May 2014")
    expect_live(form, oil_tier="fourth")
    press(form, "Keep this well")
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Name").fill("North")
    dialog.get_by_label("Incentive volume").fill("4,000")
    press(dialog, "Keep the well")
    expect(dialog.get_by_role("alert")).to_contain_text("Mineral rights")
    expect(dialog.get_by_role("alert")).to_contain_text("Produced so far: is needed")
    dialog.get_by_label("Mineral rights").select_option("crown")
    dialog.get_by_label("Produced so far").fill("3,925.3")
    press(dialog, "Keep the well")
    expect(form.locator("[data-action-status]")).to_have_text("“North” is kept in My wells.")
    assert page.evaluate("window.wasAsked")

    page.goto(f"{host.url}calculators/sk-oil.html")
    form = form_of(page)
    enter(form, month="2015-08")
    form.get_by_label("Fill from one of my wells").select_option(label="North")
    expect(form.locator("[data-case-title]")).to_have_text("Your case, for your well North.")
    expect(control(form, "cumulative_volume")).to_have_value("3925.3")
    expect(control(form, "wellhead_price")).to_have_value("")
    enter(form, volume="50", wellhead_price="240")
    # 2.5% of 50 m³ is under the cap, as the month's own rate is higher; and 1.25 m³ at $240 is $300.
    expect_live(form, payment="300.00")

    save_case(page, form, "September & <i>")
    expect(form.locator("[data-action-status]")).to_contain_text("Saved as")
    page.goto(f"{host.url}saved.html")
    page.get_by_role("link", name="September & <i>").click()
    expect(form.locator("[data-case-title]")).to_have_text(
        "Saved case “September & <i>”, for your well North."
    )
    enter(form, volume="51")
    expect(form.locator("[data-case-title]")).to_contain_text("changed from “September & <i>”")


def test_version_1_gains_wells_and_keeps_all_that_it_had(page, host):
    case = {"name": "Old", "calculator": "sk-oil", "values": {"volume": "12"}}
    prices = {"sk": {"2026-01": {"nop": "451"}}, "ab": {"2005-01": {"gas_reference": "6.01"}}}
    store(page, host.url, as_text(**prices, cases=[case]))
    page.goto(f"{host.url}wells.html")
    press(page, "Add a well")
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Name").fill("By hand")
    for name, value in kept_well("")["rows"][0].items():
        if value:
            dialog.locator(f"[name={name}]").select_option(value)
    press(dialog, "Keep the well")
    choose_month(page, "2026-01")
    expect(page.locator("[data-price-summary]")).to_have_text("NOP 451")

    page.get_by_text("Units and more fields").click()
    page.get_by_label("Oil is typed in").select_option("bbl")
    expect(page.locator(".route .unit")).to_have_text("Oil, bbl")
    fields(page).fill("629.2")
    expect(page.locator("[data-breakdown]")).to_contain_text("100.0 m³ of oil")
    page.get_by_label("Oil is typed in").select_option("")
    expect(fields(page)).to_have_value("629.2 bbl")
    page.wait_for_function(HOLDS, arg=[KEY, '"629.2 bbl"'])
    now = stored(page)
    assert (now["version"], now["prices"], now["cases"]) == (2, prices, [case | {"origins": None}])
    assert now["wells"] == [kept_well("By hand", {"2026-01": ["629.2 bbl"]})]


def test_two_tabs_a_full_store_and_a_reload_lose_nothing(page, host, tmp_path):
    store(page, host.url, as_text(version=2, wells=[kept_well("A"), kept_well("B")]))
    other = page.context.new_page()
    for tab in (page, other):
        tab.goto(f"{host.url}wells.html")
        choose_month(tab, "2015-09")
    # Each types before the other's write.
    fields(page).first.fill("100")
    fields(other).last.fill("50")
    for tab in (page, other):
        expect(fields(tab).first).to_have_value("100")
        expect(fields(tab).last).to_have_value("50")
    # A tab that had not yet seen a write puts back what was there before it.
    before = stored_text(page)
    fields(page).last.fill("55")
    expect(fields(other).last).to_have_value("55")
    other.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, before])
    other.wait_for_function(HOLDS, arg=[KEY, '"55"'])
    other.close()

    # The page goes before its write does.
    page.evaluate(
        """(key) => {
            const write = Storage.prototype.setItem;
            Storage.prototype.setItem = function (name, text) {
                if (name === key) throw new Error("interrupted");
                write.call(this, name, text);
            };
            const field = document.querySelector(".route input");
            field.value = "101";
            field.dispatchEvent(new Event("input"));
            location.reload();
        }""",
        KEY,
    )
    page.wait_for_function(HOLDS, arg=[KEY, '"101"'])
    expect(fields(page).first).to_have_value("101")

    page.evaluate(FILL_THE_STORE)
    press(page, "Next month")
    fields(page).first.fill("123.456")
    expect(page.locator("[data-trouble]")).to_contain_text("NOT stored: this browser’s storage is full")
    expect_total(page, "1 of 2 wells entered")
    assert "123.456" in exported(page, "Volumes", tmp_path).read_text()
    copy = exported(page, "Export everything", tmp_path)
    assert json.loads(copy.read_text())["wells"][0]["months"] == {"2015-09": ["101"], "2015-10": ["123.456"]}
    page.evaluate(
        "Object.keys(localStorage).forEach((key) => /^filler/.test(key) && localStorage.removeItem(key))"
    )
    press(page.locator("[data-trouble]"), "Try again")
    expect(page.locator("[data-trouble]")).to_be_hidden()
    whole = stored(page)["wells"]
    assert whole == json.loads(copy.read_text())["wells"]

    store(page, host.url, as_text(version=2, wells=[kept_well("A", {"2015-09": ["99"]})]))
    page.goto(f"{host.url}saved.html")
    page.locator("input[type=file]").set_input_files(copy)
    expect(page.get_by_role("dialog")).to_contain_text("A, 2015-09: 99 → 101")
    press(page, "Use the file’s")
    expect(page.locator("#file [role=status]")).to_contain_text("1 well added")
    assert stored(page)["wells"] == whole
