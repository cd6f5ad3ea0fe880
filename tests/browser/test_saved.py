"""The page of prices and cases, its file, and storage that fails."""

from pathlib import Path

from playwright.sync_api import expect

from site_src.builder.npm import package_folder
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.saving import as_text, press, save_case, store, stored, stored_text

# People keep these files, so every later release must read this one: do not edit it.
VERSION_1 = Path(__file__).parent / "fixtures" / "saved-version-1.json"
CASE = {"name": "Mine", "calculator": "sk-due-date", "values": {"month": "2015-09"}}


def import_text(page, text):
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": text.encode()}
    page.get_by_label("Import a file").set_input_files(file)
    return page.locator("#file [role=status]")


def test_a_month_is_added_edited_pasted_deleted_and_restored(new_page, host):
    page = new_page(viewport={"width": 360, "height": 740})
    page.goto(f"{host.url}saved.html")
    section = page.locator("#sk")
    expect(section).to_contain_text("second-hand")
    press(section, "Add a month")
    enter(section, month="Oct 2015", hop="12,5", nop="$1,289.50")
    press(section, "Save this month")
    expect(section.locator("[data-field=hop]")).to_contain_text("type 12.5")
    assert stored_text(page) is None

    press(page.locator("#ab"), "Add a month")
    page.evaluate((package_folder("axe-core") / "axe.min.js").read_text(encoding="utf-8"))
    assert page.evaluate("async () => (await axe.run()).violations") == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    enter(section, hop="")
    press(section, "Save this month")
    expect(section.get_by_role("row", name="2015-10")).to_contain_text("1289.50")
    expect(section.locator("form.month-form")).to_be_hidden()
    press(section, "Edit 2015-09")
    enter(section, nop="277")
    press(section, "Save this month")
    expect(section.get_by_role("row", name="2015-09").locator(".figure")).to_have_text(
        ["162 built in", "210 built in", "277", "2.83 built in"]
    )

    section.get_by_text("Paste from a spreadsheet").click()
    section.locator("textarea").fill("Month\tNOP\tPGP\nOct-15\t289\t2.61\nNov-15\t250\t\n")
    press(section, "Add these prices")
    press(page, "Keep my table’s")
    expect(section).to_contain_text("2 prices added, 1 price left as you had")
    prices = {
        "2015-09": {"nop": "277"},
        "2015-10": {"nop": "1289.50", "pgp": "2.61"},
        "2015-11": {"nop": "250"},
    }
    assert stored(page)["prices"]["sk"] == prices

    press(section, "Delete 2015-10")
    expect(section.get_by_role("button", name="Delete 2015-10")).to_have_count(0)
    press(section, "Undo")
    expect(section).to_contain_text("Restored")
    assert stored(page)["prices"]["sk"] == prices


def test_cases_saved_in_two_tabs_are_all_kept_and_can_be_opened(page, base):
    page.goto(f"{base}saved.html")
    cases = page.locator("#cases")
    tab = page.context.new_page()
    tab.goto(f"{base}sk-crown/14.html")
    enter(form_of(tab), wellhead_price="100")
    save_case(tab, form_of(tab), "North")
    press(cases, "Rename North")
    page.get_by_label("Name", exact=True).fill("South")
    enter(form_of(tab), wellhead_price="200")
    save_case(tab, form_of(tab), "North")
    press(tab, "Keep both")
    expect(form_of(tab).locator("[data-action-status]")).to_contain_text("Saved as “North (2)”")
    expect(cases.locator("tbody th")).to_have_count(2)
    page.keyboard.press("Enter")
    expect(cases.locator("tbody th")).to_have_text(["North (2)", "South"])
    press(cases, "Delete South")
    press(cases, "Undo")
    cases.get_by_role("link", name="South").click()
    expect_live(form_of(page), payment="1248.43")


def test_a_version_1_file_merges_and_a_bad_file_changes_nothing(page, host):
    text = VERSION_1.read_text(encoding="utf-8")
    store(
        page, host.url, as_text(sk={"2013-02": {"nop": "400"}}, cases=[CASE | {"name": "Illustrative sales"}])
    )
    page.goto(f"{host.url}saved.html")
    before = stored_text(page)
    for bad, cause in [
        (text[:200], "damaged or cut short"),
        ('{"name": "another program"}', "not in Crownshare’s format"),
        (text.replace('"version": 1', '"version": 3'), "newer edition"),
        (text.replace('"487"', "487"), "its prices are damaged"),
        (text.replace('"sk-oil"', "null"), "its case 1 is damaged"),
        (text.replace('"12.09"', '"twelve"'), "“twelve” is not a number"),
        (text + " " * 2_000_000, "limit of 2 MB"),
    ]:
        expect(import_text(page, bad)).to_contain_text(cause)
    status = import_text(page, text)
    press(page.get_by_role("dialog"), "Cancel")
    expect(status).to_have_text("Nothing was imported.")
    assert stored_text(page) == before

    import_text(page, text)
    press(page, "Use the new")
    expect(status).to_contain_text("3 prices added, 1 price replaced")
    names = ["Illustrative sales", "Illustrative sales (2)", "Illustrative well, <b>é</b>"]
    expect(page.locator("#cases tbody th")).to_have_text(names)
    expect(import_text(page, text)).to_contain_text("4 prices already there. 2 cases already there.")

    whole = stored(page)
    with page.expect_download() as download:
        press(page, "Export prices and cases")
    page.evaluate("localStorage.clear()")
    expect(import_text(page, download.value.path().read_text(encoding="utf-8"))).to_contain_text(
        "3 cases added"
    )
    assert stored(page) == whole

    page.get_by_role("link", name="Illustrative well").click()
    expect_live(form_of(page), payment="2996.24")
    expect(control(form_of(page), "reference_price")).to_have_value("$242")
    page.go_back()
    page.get_by_role("link", name="Illustrative sales (2)").click()
    expect_live(form_of(page, "ab-corporate-price"), price="9.00000")  # the floor: 90% of $10


def test_storage_that_cannot_be_read_is_left_alone_until_the_user_erases_it(page, host):
    damaged = as_text(cases=[CASE])[:-9]
    store(page, host.url, damaged)
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    enter(form, wellhead_price="100")
    expect_live(form, payment="1248.43")
    expect(form.locator("[data-storage-problem]")).to_contain_text("damaged")
    save_case(page, form, "New")
    expect(form.locator("[data-action-status]")).to_contain_text("not saved")
    assert stored_text(page) == damaged

    page.locator(".site-more summary").click()
    page.locator(".masthead").get_by_role("link", name="Saved").click()
    with page.expect_download() as download:
        press(page, "Download what is stored")
    assert download.value.path().read_text(encoding="utf-8") == damaged
    press(page, "Erase it")
    press(page.get_by_role("dialog"), "Erase")
    expect(page.locator("[data-recovery]")).to_be_hidden()
    assert stored_text(page) is None


def test_full_storage_is_explained_and_loses_nothing(page, host):
    store(page, host.url, as_text(cases=[CASE]))
    page.goto(f"{host.url}saved.html")
    page.evaluate("""() => {
        for (let size = 2 ** 23, key = 0; size >= 1; ) {
            try { localStorage.setItem(key++, "x".repeat(size)) } catch { size /= 2 }
        }
    }""")
    expect(import_text(page, as_text(cases=[CASE | {"name": "More"}]))).to_contain_text("storage is full")
    assert stored(page)["cases"] == [CASE]


def test_blocked_storage_is_explained_and_built_in_prices_still_fill(page, host):
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('', 'SecurityError') }})"
    )
    page.goto(f"{host.url}sk-crown/14.html")
    enter(form_of(page), month="2015-09")
    expect_live(form_of(page), k="29.91")
    page.locator(".site-more summary").click()
    page.locator(".masthead").get_by_role("link", name="Saved").click()
    expect(page.locator("[data-recovery]")).to_contain_text("blocking storage")


def test_on_the_web_the_storage_frame_answers_no_one(page, base):
    page.goto(f"{base}storage.html")
    answered = page.evaluate("""() => new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => resolve(data !== "silence");
        addEventListener("message", ({ ports }) => ports[0].postMessage("silence"));
        postMessage(null, "*", [port2]);
    })""")
    assert answered == base.startswith("file:")


def test_a_retyped_month_says_that_the_old_one_went_and_can_bring_it_back(page, host):
    prices = {"2015-10": {"nop": "289"}, "2015-11": {"nop": "250"}}
    store(page, host.url, as_text(sk=prices))
    page.goto(f"{host.url}saved.html")
    section = page.locator("#sk")
    press(section, "Edit 2015-10")
    enter(section, month="2015-11")
    press(section, "Save this month")
    press(page, "Keep my table’s")
    expect(section).to_contain_text("left as you had")
    assert "Deleted your prices for 2015-10" in section.inner_text()
    press(section, "Undo")
    expect(section).to_contain_text("Restored")
    assert stored(page)["prices"]["sk"] == prices
