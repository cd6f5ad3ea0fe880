"""The browser's store of prices and cases. Every price here is made up."""

import json

KEY = "crownshare.saved.v1"


def as_text(sk=None, ab=None, cases=(), **changes):
    saved = {"prices": {"sk": sk or {}, "ab": ab or {}}, "cases": list(cases)}
    return json.dumps({"format": "crownshare-saved", "version": 1, **saved, **changes})


def store(page, base, text):
    page.goto(f"{base}storage.html")
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, text])


def stored_text(page):
    return page.evaluate("(key) => localStorage.getItem(key)", KEY)


def stored(page):
    return json.loads(stored_text(page))


def press(scope, name):
    scope.get_by_role("button", name=name).click()


def save_case(page, form, name):
    press(form, "Save this case")
    page.get_by_role("dialog").get_by_label("Name").fill(name)
    page.keyboard.press("Enter")
