"""WebKit, iPads and browsers that are too old. test_bundle.py takes Firefox and WebKit through the zip."""

import pytest
from playwright.sync_api import expect

from site_src.builder.scripts import ASSETS
from tests.browser.forms import control, enter, expect_live, form_of

AS_APPLE = """Object.defineProperty(Navigator.prototype, "maxTouchPoints", { value: %d });
const NativeBlob = Blob;
// The worker is made from a blob: this makes it a Mac's, and counts the small modules that the engine compiles.
Blob = class extends NativeBlob {
    constructor(parts, options) {
        super([`Object.defineProperty(navigator, "platform", { value: "MacIntel" });
            self.trampolines = 0;
            WebAssembly.Module = new Proxy(WebAssembly.Module, { construct(Module, [bytes]) {
                self.trampolines += new TextDecoder().decode(Uint8Array.from(bytes)).includes("trampoline_call");
                return new Module(bytes);
            } });`, ...parts], options);
    }
};"""


@pytest.mark.parametrize(("touch_points", "trampolines"), [(5, 0), (0, 1)], ids=["iPad", "Mac"])
def test_an_ipad_does_without_the_trampoline_that_crashed_its_tabs(page, site, touch_points, trampolines):
    page.add_init_script(AS_APPLE % touch_points)
    page.goto((site / "sk-crown/14.html").as_uri())
    expect_live(form_of(page), share="12.48434")
    assert page.workers[0].evaluate("trampolines") == trampolines


@pytest.mark.parametrize(
    ("lack", "advice"),
    [
        ("delete window.DecompressionStream", "too old"),
        ("WebAssembly.validate = () => false", "too old"),
        ("delete window.WebAssembly", "WebAssembly turned off"),
    ],
)
def test_an_old_browser_is_told_so(page, site, lack, advice):
    page.add_init_script(lack)
    page.goto((site / "sk-crown/14.html").as_uri())
    assert "too old" in page.evaluate("getComputedStyle(document.body, '::before').content")
    form = form_of(page)
    enter(form, wellhead_price="100")
    status = form.locator("[data-status]")
    expect(status).to_contain_text(advice)
    expect(status).to_contain_text("Firefox 115")
    expect(status).not_to_contain_text("zip")
    expect(control(form, "wellhead_price")).to_have_value("100")


def test_a_recent_browser_is_told_nothing(page, site):
    page.goto((site / "index.html").as_uri())
    assert page.evaluate("getComputedStyle(document.body, '::before').content") == "none"


def test_no_script_uses_the_selector_that_throws_in_firefox_115():
    assert not [path.name for path in (ASSETS / "js").rglob("*.js") if b":has(" in path.read_bytes()]
