"""The pages that work on the user's own files: the statement and batches."""

import codecs

from calc.batch import can_batch, single_fields, template
from calc.calculator import Calculator
from calc.registry import PROVINCES
from calc.statement import BROWSER
from calc.tables.export import Report, file_bytes
from calc.tables.source import no_progress
from site_src.builder.examples import Example, examples_of
from site_src.builder.forms import Forms
from site_src.builder.site import SITE_SOURCE, Site

SAMPLES = SITE_SOURCE / "samples"
TABLES = ("wells", "production", "prices", "invoice", "tracts", "sales")


def add_file_pages(site: Site, forms: Forms) -> None:
    """Each page carries its samples and templates, as a page in a folder cannot fetch them."""
    files = {"illustrative-petrinex.csv": (SAMPLES / "petrinex-illustrative.csv").read_bytes()}
    for table in TABLES:
        files[f"illustrative-{table}.csv"] = (SAMPLES / f"{table}.csv").read_bytes()
        files[f"{table}-template.csv"] = (SAMPLES / "templates" / f"{table}.csv").read_bytes()
    files["illustrative-previous.csv"] = (SAMPLES / "previous.csv").read_bytes()
    site.add_page(
        "statement.html",
        "statement.html",
        "Check a month’s statement",
        "Every Saskatchewan well’s royalty from your own spreadsheets, set against the ministry’s invoice.",
        limits=BROWSER,
        data=_page_data(files),
    )

    calculators = [each for each in forms.calculators if can_batch(each) and _single_examples(each)]
    files = {}
    for calculator in calculators:
        files[f"illustrative-{calculator.id}.csv"] = _sample_cases(calculator)
        files[f"{calculator.id}-template.csv"] = template(calculator.id)
    in_order = sorted(calculators, key=lambda each: each.id != "sk-oil")
    site.add_page(
        "batch.html",
        "batch.html",
        "Run a table of cases",
        "One calculator over every row of your spreadsheet, for Saskatchewan or Alberta.",
        limits=BROWSER,
        data=_page_data(files),
        by_province={
            province: [each for each in in_order if each.id.startswith(prefix)]
            for prefix, province in PROVINCES.items()
        },
    )


def _page_data(files: dict[str, bytes]) -> dict[str, object]:
    # Excel needs the mark to read accents.
    marked = {
        name: data if data.isascii() else codecs.BOM_UTF8 + data.removeprefix(codecs.BOM_UTF8)
        for name, data in files.items()
    }
    return {"maxBytes": BROWSER.size, "files": {name: data.decode() for name, data in marked.items()}}


def _single_examples(calculator: Calculator) -> list[Example]:
    """Those that fill in no table. A calculator with none needs its table for any real case."""
    names = {field.name for field in single_fields(calculator)}
    return [example for example in examples_of(calculator.id) if example.inputs.keys() <= names]


def _sample_cases(calculator: Calculator) -> bytes:
    names = [field.name for field in single_fields(calculator)]
    rows = [
        [example.title, *(str(example.inputs.get(name, "")) for name in names)]
        for example in _single_examples(calculator)
    ]
    return file_bytes([Report("Cases", ["case", *names], rows)], "csv", no_progress)
