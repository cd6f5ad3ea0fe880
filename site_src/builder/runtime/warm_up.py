"""Runs inside Pyodide before its memory is saved: imports what most calculators need, so that no page has to."""

import gc
import sys
from contextlib import suppress
from importlib import import_module

importer = sys.modules["sitecustomize"]
for name in importer.packed_modules():
    # A page imports its own calculator, which is quicker than restoring all of them.
    if name.startswith(("calc.", "site_src.browser.")) and ".calculators." not in name and ".ab." not in name:
        with suppress(importer.PackNeeded):
            import_module(name)
import_module("site_src.browser.bridge").forget_orphans()
importer.drop_imported()
gc.collect()
gc.freeze()
