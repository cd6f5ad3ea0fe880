"""Using a calculator's form as a person does."""

from playwright.sync_api import expect

CIRCULAR_CASE = {
    "month": "Sept 2015",
    "land": "crown",
    "oil_type": "non-heavy",
    "tier": "fourth",
    "reference_price": "$242",
    "volume": "150.2 m³",
    "wellhead_price": "240",
    "incentive_volume": "4,000",
    "cumulative_volume": "3,925.3",
}


def form_of(page, calculator="sk-oil"):
    return page.locator(f'form[data-calculator="{calculator}"]').first


def control(form, name):
    return form.locator(f':is(input, select)[name="{name}"]')


def enter(form, **values):
    for name, value in values.items():
        target = control(form, name)
        folded = target.locator("xpath=ancestor::details[not(@open)]/summary")
        while folded.count():
            folded.first.click()
        if target.evaluate("element => element.tagName") == "SELECT":
            target.select_option(value)
        else:
            target.fill(value)


def expect_live(form, **outputs):
    expect(form).to_have_attribute("data-state", "live")
    for name, value in outputs.items():
        expect(form.locator(f'output[name="{name}"]')).to_have_attribute("data-value", value)
