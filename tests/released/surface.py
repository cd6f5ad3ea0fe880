"""What a program can rely on in this version, as facts about named things.

A fact that starts with "!" is a demand on the caller. A later version may add other facts, but no demand.
At a release, `python -m tests.released.surface` records them in a folder named by the version.
"""

import argparse
import ast
import contextlib
import csv
import inspect
import io
import json
import re
import shutil
import tempfile
from collections import defaultdict
from importlib import import_module
from pathlib import Path, PurePosixPath
from posixpath import normpath
from unittest.mock import patch

import openpyxl

import calc
import calc.cli
import site_src.builder.cli
from calc.statement import Source, Statement

SAMPLES = ("wells", "production", "prices", "invoice")
EXPORTS = ("out", "totals", "differences", "problems", "closing")


def python_names():
    """Every public name that a module of `calc` defines; of `calc.statement`, what its __all__ lists."""
    facts = {}
    top = Path(calc.__file__).parent
    for path in sorted(top.rglob("*.py")):
        name = ".".join(path.relative_to(top.parent).with_suffix("").parts).removesuffix(".__init__")
        if "._" in name or name.startswith("calc.statement."):
            continue
        module = import_module(name)
        listed = getattr(module, "__all__", [])
        facts[name] = [*listed, *filter(_is_public, _defined(ast.parse(path.read_bytes()).body))]
    return facts


def python_shapes(names):
    """`names` are what `python_names` gave, now or at a release: a name may since have moved, and be imported."""
    facts = {}
    for module_name, members in names.items():
        with contextlib.suppress(ModuleNotFoundError):
            module = import_module(module_name)
            facts[f"import {module_name}"] = found = [name for name in members if hasattr(module, name)]
            for name in found:
                facts |= _shape(f"{module_name}.{name}", getattr(module, name))
    return facts


def _is_public(name):
    return not name.startswith("_")


def _defined(statements):
    for node in statements:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (each.id for each in ast.walk(target) if isinstance(each, ast.Name))


def _shape(name, thing):
    if inspect.isroutine(thing):
        return {f"{name}()": _signature(thing)}
    if not (inspect.isclass(thing) and thing.__module__.startswith("calc")):
        return {}
    members = {
        each for base in thing.__mro__ if base.__module__.startswith("calc") for each in _members(base)
    }
    facts = {name: [*sorted(members), *(f"is:{base.__name__}" for base in thing.__mro__[1:-1])]}
    if hasattr(thing, "_fields"):
        facts[name].append(f"unpacks:{','.join(thing._fields)}")
    with contextlib.suppress(ValueError):
        facts[f"{name}()"] = [] if hasattr(thing, "__members__") else _signature(thing)
    for member in members:
        if inspect.isfunction(method := getattr(thing, member, None)) or inspect.ismethod(method):
            facts[f"{name}.{member}()"] = _signature(method)
    return facts


def _members(owner):
    names = {*vars(owner), *vars(owner).get("__annotations__", ())}
    if inspect.isfunction(start := vars(owner).get("__init__")):
        with contextlib.suppress(OSError):
            assigned = re.findall(r"^\s*(self\.[^=(\n]*)=", inspect.getsource(start), re.MULTILINE)
            names.update(re.findall(r"self\.(\w+)", " ".join(assigned)))
    return {name for name in names if _is_public(name) or name in ("__len__", "__iter__", "__getitem__")}


def _signature(function):
    facts = []
    for place, (name, each) in enumerate(inspect.signature(function).parameters.items()):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            facts.append("*" if each.kind is each.VAR_POSITIONAL else "**")
            continue
        facts.append(name if each.kind is each.KEYWORD_ONLY else f"{name} {name}@{place}")
        if each.default is each.empty:
            facts.append(f"!{name}")
    return " ".join(facts).split()


class _ParserFoundError(Exception):
    pass


def flags():
    def stop(parser, *_):
        raise _ParserFoundError(parser)

    facts = {}
    for main in (calc.cli.main, site_src.builder.cli.main):
        with patch.object(argparse.ArgumentParser, "parse_known_args", stop):
            try:
                main([])
            except _ParserFoundError as found:
                (parser,) = found.args
        (commands,) = (each.choices for each in parser._actions if isinstance(each.choices, dict))
        for name, command in commands.items():
            facts[f"{parser.prog} {name}"] = list(_arguments(command))
    return facts


def _arguments(command):
    places = [each for each in command._actions if not each.option_strings]
    for each in command._actions:
        for name in each.option_strings or [f"argument{places.index(each) + 1}"]:
            takes = {0: ["none"], None: ["one"], "?": ["one"]}.get(each.nargs, ["one", "many"])
            yield from (f"{name}:{count}" for count in takes)
            if each.required and each.nargs != "*":
                yield f"!{name}"


def calculator_fields():
    facts = {}
    for described in (each.describe() for each in calc.calculators()):
        for side in ("inputs", "outputs"):
            facts[f"{described['id']} {side}"] = list(_fields(described[side]))
    return facts


def _fields(declared, table=""):
    for each in declared:
        name = table + each["name"]
        yield f"{name}:{each.get('unit', '').replace(' ', '_')}"
        yield from (f"{name}={option}".replace(" ", "_") for option in each.get("options", ()))
        if each.get("required"):
            yield f"!{name}"
        yield from _fields(each.get("columns", ()), f"{name}.")


def run_command(*arguments):
    """Its exit code, and what it printed."""
    printed = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    # The statement command freezes the collector, as it expects its process to end.
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()), patch("gc.freeze"):
        code = calc.cli.main(list(map(str, arguments)))
    return code, printed.buffer.getvalue().decode("utf-8-sig")


def statement_of(files, **replaced):
    paths = {name: files / f"{name}.csv" for name in SAMPLES} | replaced
    return ["statement", *(word for name, path in paths.items() for word in (f"--{name}", path))]


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def command_outputs(files):
    """Columns in their places, sheets, JSON keys and exit codes, for the sample files in this folder."""
    facts = {}
    with tempfile.TemporaryDirectory() as scratch:
        for kind in ("csv", "xlsx"):
            written = {name: Path(scratch, f"{name}.{kind}") for name in EXPORTS}
            options = (word for name, path in written.items() for word in (f"--{name}", path))
            code, printed = run_command(*statement_of(files), *options, "--json")
            for name, path in written.items():
                facts[f"statement --{name} {kind}"] = list(_columns(path))
        facts["statement --json"] = [f"exit:{code}", *json_shape(json.loads(printed))]
    code, printed = run_command("batch", "sk-oil", files / "batch-sk-oil.csv")
    facts["batch sk-oil"] = [f"exit:{code}", *printed.splitlines()[0].split(",")]
    for command in ("list --json", "run sk-due-date month=2015-09 --json"):
        facts[command] = json_shape(json.loads(run_command(*command.split())[1]))
    return facts | _statement_records(files)


def _statement_records(files):
    """Programs unpack these, so they may not even gain a field."""
    statement = Statement(*(Source(f"{name}.csv", (files / f"{name}.csv").read_bytes()) for name in SAMPLES))
    records = {
        "rows": statement.rows(),
        "totals": statement.totals,
        "differences": statement.differences(),
    }
    facts = {f"Statement.{name}": [",".join(next(iter(found))._fields)] for name, found in records.items()}
    return facts | {"Statement.summary": json_shape(statement.summary())}


def _columns(path):
    if path.suffix == ".csv":
        sheets = {"": path.read_text(encoding="utf-8-sig").splitlines()[0].split(",")}
    else:
        sheets = {f"{sheet.title}:": next(sheet.values) for sheet in openpyxl.load_workbook(path)}
    for sheet, headings in sheets.items():
        yield from (f"{sheet}{name}@{place}".replace(" ", "_") for place, name in enumerate(headings))


def json_shape(value, path=""):
    if isinstance(value, dict):
        inner = (fact for key, each in value.items() for fact in json_shape(each, f"{path}.{key}"))
    elif isinstance(value, list):
        inner = (fact for each in value for fact in json_shape(each, f"{path}[]"))
    else:
        inner = ()
    kind = "" if value is None else type(value).__name__
    return sorted({f"{path}:".replace(" ", "_"), f"{path}:{kind}".replace(" ", "_"), *inner})


def site_addresses(site):
    """Each file that is not named by its build or version, with its ids."""
    facts = defaultdict(list)
    for path in sorted(filter(Path.is_file, site.rglob("*"))):
        name = path.relative_to(site).as_posix()
        if name.endswith(".html"):
            facts[name] = ["page", *re.findall(r' id="([^"]+)"', path.read_text(encoding="utf-8"))]
        elif not name.startswith("assets/"):
            facts["files"].append(re.sub(r"pyodide-[\d.]+/", "pyodide-VERSION/", name))
    return facts


def linked_addresses(site):
    """The same, but only the ids that the site itself or provisions.json leads to."""
    wanted = {each["url"] for each in json.loads((site / "provisions.json").read_bytes())}
    for path in site.rglob("*.html"):
        page = PurePosixPath(path.relative_to(site).as_posix())
        for target, anchor in re.findall(r' href="([^"#:]*)#([^"]+)"', path.read_text(encoding="utf-8")):
            wanted.add(f"{normpath(page.parent / target) if target else page}#{anchor}")
    return {
        name: [each for each in facts if name == "files" or each == "page" or f"{name}#{each}" in wanted]
        for name, facts in site_addresses(site).items()
    }


def site_data(site):
    data = {name: json.loads((site / name).read_bytes()) for name in ("calculators.json", "provisions.json")}
    facts = {name: json_shape(content) for name, content in data.items()}
    for each in data["provisions.json"]:
        page, _, anchor = each["url"].partition("#")
        facts.setdefault(f"provisions at {page}", []).append(f"{each['cite']}#{anchor}")
    for each in data["calculators.json"]:
        facts[f"pages of {each['id']}"] = [each["url"], *each["pages"], *each["page_urls"]]
    return facts


def site_markup(site):
    """The markup that the docs call an interface: each page's calculators, and each calculator's controls."""
    facts = {}
    for path in sorted(site.rglob("*.html")):
        name, html = path.relative_to(site).as_posix(), path.read_text(encoding="utf-8")
        forms = re.findall(r'(<form[^>]* data-calculator="([^"]+)"[^>]*>)(.*?)</form>', html, re.DOTALL)
        found = {f"form:{id_}" for tag, id_, _ in forms if ' data-state="example"' in tag}
        for tag in set(re.findall(r"<a [^>]*data-cite=[^>]*>", html)):
            found.update(
                f"a.{kind}" for kind in ("ref", "term") if re.search(f'class="[^"]*\\b{kind}\\b', tag)
            )
        if name.startswith("calculators/") and forms:
            for tag, attributes in re.findall(r"<(input|select|textarea|output)( [^>]*)>", forms[0][2]):
                if control := re.search(r' name="([^"]+)"', attributes):
                    is_result = tag == "output" and " data-value=" in attributes
                    found.add(f"{'output' if is_result else 'control'}:{control[1]}")
        facts[name] = sorted(found)
    return {name: found for name, found in facts.items() if found}


def record(folder):
    """From a build with no official texts, so that any clone can be checked against it."""
    from site_src.builder.examples import examples_of
    from site_src.builder.site import SITE_SOURCE

    files = folder / "fixtures"
    files.mkdir(parents=True)
    for name in (*SAMPLES, "batch-sk-oil", "petrinex-illustrative"):
        shutil.copy(SITE_SOURCE / "samples" / f"{name}.csv", files)
    run_command(*statement_of(files), "--out", files / "statement.csv", "--closing", files / "closing.csv")
    run_command(*statement_of(files), "--closing", files / "closing.xlsx")
    cases = (
        [each.id, example.inputs, each.run(example.inputs).as_json()["outputs"]]
        for each in calc.calculators()
        for example in examples_of(each.id)
    )
    lines = (json.dumps(case, ensure_ascii=False, separators=(",", ":")) + "\n" for case in cases)
    (folder / "cases.jsonl").write_text("".join(lines), encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        site_src.builder.cli.main(["build", "--no-texts", "--out", scratch])
        site = Path(scratch, "site")
        parts = {
            "python": python_shapes(python_names()),
            "flags": flags(),
            "fields": calculator_fields(),
            "outputs": command_outputs(files),
            "addresses": linked_addresses(site),
            "data": site_data(site),
            "markup": site_markup(site),
        }
    for part, facts in parts.items():
        lines = (
            f"{name}\t{' '.join(dict.fromkeys(each))}".strip() + "\n" for name, each in sorted(facts.items())
        )
        (folder / f"{part}.tsv").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    record(Path(__file__).with_name(calc.__version__))
