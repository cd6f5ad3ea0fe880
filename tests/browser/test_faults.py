"""When Python cannot start or stops, the page says so or recovers, and keeps what was typed."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.forms import control, enter, expect_live, form_of


@pytest.fixture
def page(new_page):
    return new_page(allow_console_errors=True)


def expect_failure_then_recovery(page, cause, mend):
    form = form_of(page)
    enter(form, wellhead_price="100")
    expect(form.locator("[data-status]")).to_contain_text(cause)
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator("output[name=payment]")).to_be_hidden()
    expect(control(form, "wellhead_price")).to_have_value("100")
    mend()
    form.get_by_role("button", name="Try again").click()
    expect_live(form, payment="1248.43")


@pytest.mark.parametrize(
    ("ending", "fault", "cause"),
    [
        ((".wasm", ".wasm.js"), lambda body: None, "pyodide.asm.wasm is missing"),
        (".wasm", lambda body: body[:2_000_000], "pyodide.asm.wasm arrived cut off"),
        (".wasm", lambda body: bytes(len(body)), "pyodide.asm.wasm is damaged"),
        ("core.pack", lambda body: body[:-900] + bytes(900), "core.pack is damaged"),
    ],
)
def test_a_bad_runtime_file_is_named_and_can_be_retried(page, host, ending, fault, cause):
    host.faults[ending] = fault
    page.goto(f"{host.url}sk-crown/14.html")
    expect_failure_then_recovery(page, cause, host.faults.clear)


def test_a_half_copied_folder_is_named_and_can_be_retried(page, site, tmp_path):
    shutil.copytree(site, tmp_path / "site")
    carrier = next(tmp_path.rglob("pyodide.asm.wasm.js"))
    whole = carrier.read_bytes()
    carrier.unlink()
    page.goto((tmp_path / "site/sk-crown/14.html").as_uri())
    expect_failure_then_recovery(page, "whole zip was extracted", lambda: carrier.write_bytes(whole))


def test_wrong_mime_types_do_not_matter(page, host):
    host.content_type = "text/html"
    page.goto(f"{host.url}sk-crown/14.html")
    expect_live(form_of(page), share="12.48434")


@pytest.mark.parametrize("death", ["throw new Error('out of memory')", "self.close()"])
def test_a_worker_that_dies_in_a_calculation_is_replaced(page, host, death):
    page.goto(f"{host.url}sk-crown/14.html")
    form = form_of(page)
    expect_live(form)
    page.workers[0].evaluate(f"() => {{ self.onmessage = () => {{ {death} }} }}")
    enter(form, wellhead_price="100")
    expect_live(form, payment="1248.43")


def test_a_python_error_is_named(page, host):
    host.faults["site.js"] = lambda script: script.replace(b"calculator.run", b"calculator.walk")
    page.goto(f"{host.url}sk-crown/14.html")
    expect(form_of(page).locator("[data-status]")).to_contain_text(
        "AttributeError: module 'site_src.browser.calculator' has no attribute 'walk'"
    )


def test_the_security_policy_allows_no_other_origin(page, host):
    page.goto(f"{host.url}index.html")
    policy = page.locator("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
    sources = {source for directive in policy.split(";") for source in directive.split()[1:]}
    assert policy.startswith("default-src 'none'")
    assert sources == {"'none'", "'self'", "blob:", "data:", "'wasm-unsafe-eval'"}
