"""Working on the statement page without leaving it. Every well and sale price here is made up."""

from playwright.sync_api import expect

from tests.browser.file_pages import choose, expect_accessible, expect_no_result, form, rows_of, work
from tests.browser.saving import press, stored
from tests.prices import sheets

# At 87.3 m³ in September 2015, B is the first example of sk-oil, and pays $2,336.12.
WELLS = (
    b"well_id,well_type,land,oil_type,oil_tier,src_class,interest\nB,oil,crown,southwest,third,higher,62.5\n"
)
HEADING = "well_id,month,product,volume,wellhead_price\n"


def production(*rows, heading=HEADING):
    return (heading + "\n".join(rows)).encode()


def expect_total(page, amount, verdict="Complete."):
    expect(form(page)).to_have_attribute("data-state", "done")
    expect(page.locator("[data-figure=payment]")).to_have_text(amount)
    expect(page.locator("[data-result] .verdict")).to_contain_text(verdict)


def test_rows_are_fixed_in_place_and_questions_answered(page, host):
    page.goto(f"{host.url}statement.html")
    choose(page, "wells", wells_csv=WELLS)
    choose(page, "production", sept_csv=production("B,2015-09,oil,***,204.18", "Z,2015-09,oil,1,1"))
    work(page)
    dialog = page.get_by_role("dialog")
    press(page, "Fix row 2 of sept.csv")
    expect(dialog.get_by_label("volume")).to_be_focused()
    expect(dialog).to_contain_text("wells.csv, row 2")
    page.keyboard.type("87.3\n")
    expect_total(page, "$2,336.12", "1 row was set aside")
    expect(page.locator("[data-changes]")).to_contain_text("The total went from $0.00 to $2,336.12")
    press(page, "Fix row 3 of sept.csv")
    dialog.get_by_label("Leave this row out").check()
    press(dialog, "Use this")
    expect_total(page, "$2,336.12")

    # Any cell, from the row that it gave: the whole well's share is 18.30636 m³, at $204.18.
    rows_of(page, "rows").get_by_role("button").click()
    dialog.get_by_label("interest").fill("100")
    press(dialog, "Use this")
    expect_total(page, "$3,737.79")
    expect_accessible(page)
    press(page, "Undo: wells.csv, row 2")
    expect_total(page, "$2,336.12")

    # The same name takes the file's place, and the change to a row that now differs lapses.
    choose(
        page,
        "production",
        sept_csv=production("B,2015-09,oil,40,204.18"),
        late_csv=production("B,2015-09,oil,47.3,204.18"),
    )
    work(page)
    expect(page.locator("[data-changes]")).to_contain_text("sept.csv, row 2, was dropped")
    expect(page.locator("[data-question]")).to_contain_text("late.csv gives a well’s month again")
    expect_total(page, "$0.00", "INCOMPLETE")
    press(page, "Add: it is more production")
    expect_total(page, "$2,336.12")
    press(page, "Undo: You answered")
    press(page, "Replace: it is a correction")
    # (31.57 − 729 ÷ 47.3 − 2.25)% × 47.3 m³ × 62.5% × $204.18
    expect_total(page, "$839.48")


def test_a_column_is_read_another_way_and_that_is_remembered(page, host):
    odd = production("B,09/10/2015,oil,87.3,204.18", heading="Well,Date,Product,Lifted,Price\n")
    page.goto(f"{host.url}statement.html")
    choose(page, "wells", wells_csv=WELLS)
    choose(page, "production", odd_csv=odd)
    work(page, "error")
    expect_no_result(page, "has no column for volume")
    reading = page.locator("[data-reading='odd.csv']")
    expect(reading.get_by_role("row", name="Lifted")).to_contain_text("87.3")
    reading.get_by_label("Meaning of Lifted").select_option("volume")
    press(reading, "Read it this way")
    expect_total(page, "$0.00", "INCOMPLETE")
    reading.get_by_label("Date order of Date").select_option("mdy")
    press(reading, "Read it this way")
    expect_total(page, "$2,336.12")
    reading.get_by_label("Unit of Lifted").select_option("oil bbl, gas Mcf")
    press(reading, "Read it this way")
    expect(rows_of(page, "rows")).to_contain_text("13.9")
    press(reading, "See and change its rows")
    press(reading, "Change row 2")
    page.get_by_role("dialog").get_by_label("Lifted").fill("549.1")  # 87.3 m³
    page.keyboard.press("Enter")
    expect_total(page, "$2,336.12")
    expect_accessible(page)

    page.reload()
    choose(page, "wells", wells_csv=WELLS)
    choose(page, "production", other_csv=odd.replace(b"87.3", b"549.1"))
    work(page)
    expect_total(page, "$2,336.12")
    expect(page.locator("[data-caution]").first).to_contain_text(
        "other.csv was read with your own choices for “Date”"
    )
    page.get_by_text("read as a production file").click()
    press(page, "Forget my choices")
    expect_no_result(page, "has no column for volume")
    assert stored(page)["columns"] == {}


def test_next_month_needs_only_its_production(page, site):
    wells = b"well_id,well_type,unit_id,oil_type,oil_tier,incentive_volume,cumulative_volume\n"
    wells += b"A,oil,U,non-heavy,fourth,4000,3825.3"
    page.goto((site / "statement.html").as_uri())
    choose(page, "wells", wells_csv=wells)
    choose(page, "tracts", tracts_csv=b"unit_id,tract,land,tract_share\nU,1,crown,100")
    choose(page, "prices", prices_csv=b"month,nop\n2013-05,242\n2013-06,242")
    choose(page, "production", may_csv=production("A,2013-05,oil,100,238.75"))
    work(page)
    expect_total(page, "$596.88")  # 2.5% × 100 m³ × $238.75
    press(page, "Keep the wells and balances")
    press(page, "Start the next month")
    expect(page.get_by_label("Use My wells: 1 well, with balances to the end of 2013-05")).to_be_checked()

    page.reload()
    choose(page, "prices", prices_csv=b"month,nop\n2013-06,242")
    choose(page, "production", june_csv=production("A,2013-06,oil,150.2,238.75"))
    work(page)
    # The circular's month in which the incentive runs out: 74.7 m³ at 2.5%, and 75.5 m³ at 14.06204%.
    expect_total(page, "$2,980.64")
    press(page, "Keep the wells and balances")
    expect(page.get_by_label("Use My wells: 1 well, with balances to the end of 2013-06")).to_be_checked()
    choose(page, "invoice", invoice_csv=b"well_id,month,product,amount\nA,2013-06,oil,2980.64")
    work(page)
    expect_total(page, "$2,980.64")
    expect(page.locator("[data-invoice]")).to_contain_text("1 line in agreement")


def test_the_ministry_s_pdf_gives_prices_and_its_differences_stand_above_the_total(page, host):
    wrong = sheets.LATER_OIL[0] | {"hop new k": "31.00"}
    page.goto(f"{host.url}statement.html")
    choose(page, "wells", wells_csv=WELLS)
    choose(page, "production", a_csv=production("B,2026-10,oil,87.3,204.18"))
    choose(page, "prices", oil_pdf=sheets.pdf(sheets.text([wrong, sheets.LATER_OIL[1]])))
    work(page)
    expect(page.locator("[data-result] .verdict")).to_contain_text("Complete.")
    caution = page.locator("[data-caution]")
    expect(caution).to_contain_text("The factors printed for October 2026 differ")
    expect(page.locator("[data-remarks]")).to_contain_text("K for new heavy oil is printed as 31.00")
    assert caution.bounding_box()["y"] < page.locator(".headline").bounding_box()["y"]
