"""Using My wells as a person does. Every well, volume and price here is made up."""

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True}
FOUR_WELLS = """Well name,UWI,Type,Land,Oil type,Oil tier,Gas tier,Incentive,Cumulative,Owner,WI
North 4-11,191/04-11-008-09W2/00,Oil,Crown,Non-heavy,Fourth,Fourth,"6,000","5,700.0",Sample Energy,100
West <b>9-22</b>,111/09-22-012-19W3/00,Oil,Crown,Southwest,Third,,,,Sample Energy,62.5
West <b>9-22</b>,111/09-22-012-19W3/00,,,,,,,,Société Exemple,37.5
East 14-30,101/14-30-005-33W1/00,Oil,Freehold,Non-heavy,Old,,,,Sample Energy,100
Gas 7-5,141/07-05-017-27W3/00,Gas,Crown,,,Fourth,25000,20000,Sample Energy,100
"""


def kept_well(name, months=None, **columns):
    row = {
        "well_id": name,
        "well_type": "oil",
        "land": "crown",
        "oil_type": "non-heavy",
        "oil_tier": "fourth",
    }
    return {"key": name.upper(), "rows": [row | columns], "months": months or {}}


def import_file(page, text, name="wells.csv"):
    page.locator("[data-import]").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    )
    return page.locator("[data-files] [role=status]")


def choose_month(page, month):
    page.get_by_label("Year").select_option(month[:4])
    page.get_by_label("Month", exact=True).select_option(month[5:])


def fields(page):
    return page.locator(".route input:visible")


def shows(page, name):
    return page.locator(f'[data-shows="{name}"]')


def expect_total(page, words):
    expect(page.locator("[data-total]")).to_contain_text(words)
    expect(page.locator("[data-route]")).to_have_attribute("data-state", "live")


def exported(page, label, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=label, exact=True).last.click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path
