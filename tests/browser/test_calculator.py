"""A calculator on its section's page."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import CIRCULAR_CASE, control, enter, expect_live, form_of


def test_the_circulars_example_typed_into_section_14(page, base):
    page.goto(f"{base}sk-crown/14.html")
    form = form_of(page)
    form.get_by_role("button", name="Clear").click()
    expect(form).to_have_attribute("data-state", "error")
    enter(form, **CIRCULAR_CASE)
    # 12.48434 × $240 is not in any example, so only Python in this browser can have worked it.
    expect_live(form, share="12.48434", rate="14.06204", payment="2996.24")
    expect(form.locator(".steps")).to_contain_text("14.06204% × 75.5")
    expect(form.locator(".chart")).to_contain_text("This well: 14.06204%")
    expect(form.locator("[data-spoken]")).to_contain_text("Payment $2,996.24")


def test_the_example_is_there_without_javascript_and_sends_nothing(new_page, host):
    page = new_page(java_script_enabled=False)
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    expect(form).to_have_attribute("data-state", "example")
    expect(form.locator("output[name=share]")).to_have_text("12.48434 m³")
    control(form, "volume").press("Enter")
    assert page.url == f"{host.url}sk-crown/14.html"


def test_typing_before_python_starts_is_kept_and_the_old_result_is_withdrawn(page, host):
    held = []
    page.route("**/*.wasm", lambda route: held.append(route))
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    enter(form, wellhead_price="100")
    expect(form).to_have_attribute("data-state", "pending")
    expect(form.locator("output[name=payment]")).to_be_hidden()
    expect(form.locator("output[data-value]")).to_have_count(0)
    expect(form.locator("[data-status]")).to_contain_text("Starting")
    held[0].continue_()
    expect_live(form, payment="1248.43")


def test_bad_values_are_named_beside_their_fields_and_kept(page, host):
    page.goto(f"{host.url}calculators/sk-oil.html")
    form = form_of(page)
    enter(form, volume="12,5", wellhead_price="-3")
    expect(form.locator("[data-field=wellhead_price] .field-error")).to_have_text("This cannot be negative")
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator("[data-field=volume] .field-error")).to_contain_text("type 12.5")
    expect(form.locator("output[data-value]")).to_have_count(0)
    expect(form.locator("[data-spoken]")).to_contain_text("No result")
    form.locator(".problems").get_by_role("button", name="Oil produced").click()
    expect(control(form, "volume")).to_be_focused()
    expect(control(form, "volume")).to_have_value("12,5")
    expect(control(form, "volume")).to_have_attribute("aria-invalid", "true")


def test_a_question_appears_only_when_it_matters(page, host):
    page.goto(f"{host.url}calculators/sk-gas.html")
    form = form_of(page, "sk-gas")
    expect(control(form, "gathered")).to_be_hidden()
    enter(form, well_type="oil", gathered="no")
    expect_live(form, payment="0.00")
    expect(control(form, "concurrent_order")).to_be_hidden()


def test_clearing_or_loading_an_example_can_be_undone(page, host):
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    enter(form, wellhead_price="100")
    form.get_by_label("Load an example").select_option(label="Freehold tax on old oil")
    expect_live(form, payment="4402.58")
    expect(form.locator(".case-caption")).to_contain_text("Illustrative example: Freehold tax on old oil")
    form.get_by_role("button", name="Undo").click()
    expect_live(form, payment="1248.43")


def test_following_a_step_to_its_clause_and_back_loses_nothing(page, base):
    page.goto(f"{base}sk-crown/14.html")
    enter(form_of(page), wellhead_price="100")
    expect_live(form_of(page), payment="1248.43")
    form_of(page).get_by_role("link", name="s. 7(d)(vii)").click()
    expect(page.locator(":target")).to_have_id("7-d-vii")
    page.go_back()
    expect(page.locator("h1")).to_contain_text("Section 14")
    expect_live(form_of(page), payment="1248.43")
    page.reload()
    expect_live(form_of(page), payment="1248.43")


def test_the_interpreter_stays_alive_from_page_to_page(page, host):
    workers = []
    page.on("worker", lambda worker: workers.append(worker))
    page.goto(f"{host.url}sk-crown/14.html")
    expect_live(form_of(page))
    page.get_by_role("link", name="Crownshare", exact=True).click()
    page.get_by_role("link", name="Work out gas royalty").click()
    expect_live(form_of(page, "sk-gas"), payment="6245.25")
    assert page.title().startswith("Gas royalty")
    assert len(workers) == 1


@pytest.mark.parametrize("connection", ["{saveData: true}", "{type: 'cellular'}"])
def test_a_metered_reader_pays_for_the_runtime_only_on_touching_a_calculator(page, host, connection):
    page.add_init_script(f"Object.defineProperty(navigator, 'connection', {{value: {connection}}})")
    page.goto(f"{host.url}sk-crown/14.html", wait_until="networkidle")
    assert not [name for name, _ in host.sent if "pyodide" in name or name.endswith(".pack")]
    control(form_of(page), "volume").focus()
    expect_live(form_of(page), share="12.48434")


def test_a_case_prints_with_its_inputs_steps_and_edition_alone(page, host):
    page.goto(f"{host.url}sk-crown/14.html")
    page.evaluate("window.print = () => dispatchEvent(new Event('beforeprint'))")
    form = form_of(page)
    form.get_by_role("button", name="Print this case").click()
    page.emulate_media(media="print")
    for shown in (
        page.locator("h1"),
        page.locator(".edition"),
        control(form, "volume"),
        form.locator(".steps"),
    ):
        expect(shown).to_be_visible()
    for hidden in ("#guide", "#official", ".masthead-bar"):
        expect(page.locator(hidden)).to_be_hidden()


def test_a_further_calculator_opens_while_python_is_still_starting(page, host):
    held = []
    page.route("**/*.wasm", lambda route: held.append(route))
    page.goto(f"{host.url}sk-crown/53.html")
    page.get_by_role("heading", name="Provisional royalty on a gas imbalance").click()
    form = form_of(page, "sk-provisional-gas")
    enter(form, imbalance="10")
    held[0].continue_()
    expect_live(form, amount="0")
    page.reload()
    expect(control(form, "imbalance")).to_have_value("10")


def test_a_second_clear_does_not_lose_what_undo_holds(page, host):
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    enter(form, wellhead_price="100")
    form.get_by_role("button", name="Clear").click(click_count=2)
    form.get_by_role("button", name="Undo").click()
    assert control(form, "wellhead_price").input_value() == "100"


@pytest.mark.parametrize("key", ["Tab", "Enter"])
def test_a_half_typed_month_gives_no_figure_and_is_an_error_only_once_it_is_left(page, host, key):
    page.goto(f"{host.url}calculators/sk-due-date.html")
    form = form_of(page, "sk-due-date")
    enter(form, month="2015-")
    expect(form).to_have_attribute("data-state", "error")
    assert "Still needed" in form.locator(".problems").inner_text()
    expect(form.locator("output[data-value], [aria-invalid]")).to_have_count(0)
    page.keyboard.press(key)
    expect(form.locator("[data-field=month] .field-error")).to_contain_text("“2015-” is not a month")
    expect(control(form, "month")).to_have_attribute("aria-invalid", "true")


def test_a_late_answer_is_not_kept_with_the_next_page(page, host):
    held = []
    page.route("**/*.wasm", lambda route: held.append(route))
    page.goto(f"{host.url}sk-crown/14.html")
    enter(form_of(page), wellhead_price="100")
    page.locator("#guide a.ref[data-cite='sk-crown:10(a)']").first.click()
    expect(page.locator("h1")).to_contain_text("Section 10")
    held[0].continue_()
    expect_live(form_of(page))
    page.wait_for_timeout(600)  # longer than the pause before a case is kept
    assert not page.evaluate("history.state?.cases")
