"""The `crownshare` command: build and serve the site, and everything that `python -m calc` does."""

import argparse
import atexit
import gc
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from calc.cli import add_commands, dispatch
from site_src.builder.errors import BuildError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="crownshare", description="Crown oil and gas royalty law that runs."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    build = commands.add_parser("build", help="write the site and its offline copy")
    serve = commands.add_parser("serve", help="build, then serve the site to this computer only")
    for command in (build, serve):
        command.add_argument("--texts", type=Path, metavar="DIR", help="the folder of official texts")
        command.add_argument("--no-texts", action="store_true", help="leave the official wording out")
        command.add_argument("--out", type=Path, metavar="DIR", default=Path("dist"), help="default: dist")
        command.add_argument(
            "--prices",
            nargs="+",
            action="extend",
            metavar="FILE",
            help="Saskatchewan prices to build in: the ministry's factor history, or a list",
        )
        command.add_argument(
            "--base-url",
            type=_base_url,
            metavar="URL",
            help="where it is published: for canonical links and a sitemap",
        )
    serve.add_argument("--port", type=int, help="default: 8000, or any free port if that is taken")
    build.set_defaults(handler=_build)
    serve.set_defaults(handler=_serve)
    add_commands(commands)
    try:
        return dispatch(parser, arguments)
    except BuildError as error:
        print(f"Stopped: {error}", file=sys.stderr)
        return 1


def _base_url(text: str) -> str:
    if not re.match(r"https?://[^/]", text) or any(mark in text for mark in ' ?#"<>'):
        raise argparse.ArgumentTypeError(
            "must be a plain address that starts with https:// or http:// and a host"
        )
    return text.rstrip("/") + "/"


def _build(options: argparse.Namespace) -> int:
    # Nearly all that a build makes is kept to its end, so looking for garbage often only costs time.
    atexit.register(gc.freeze)  # or Python would walk it all once more as it ends
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 50)
    try:
        return _write_site(options)
    finally:
        gc.set_threshold(*thresholds)


def _write_site(options: argparse.Namespace) -> int:
    # Imported here so that `crownshare run` and `statement` do not pay for the builder.
    from calc.factor_history import read_prices
    from calc.tables.disk import read_source
    from site_src.builder.kept_library import kept_library
    from site_src.builder.law import find_texts
    from site_src.builder.output import write_output
    from site_src.builder.pipeline import build_files
    from site_src.builder.texts_report import report_on

    prices = read_prices([read_source(name) for name in options.prices or ()])
    texts = None if options.no_texts else find_texts(options.texts)
    library = kept_library(texts)
    for line in report_on(library):
        print(line)
    out = options.out.resolve()
    write_output(out, build_files(library, options.base_url or "", prices.table))
    for note in prices.notes:
        print(note)
    if absent := [document.short_title for document in library.documents.values() if not document.has_text]:
        remedy = f"put the files directly in {texts}" if texts else "use --texts DIR"
        print(f"Built without the official wording of: {'; '.join(absent)}. To add it, {remedy}.")
    else:
        print(f"Built with the official texts in {texts}")
    print(f"Open {out / 'site' / 'index.html'}")
    print(f"The offline copy is {out / 'crownshare-offline.zip'}")
    return 0


def _serve(options: argparse.Namespace) -> int:
    from site_src.builder.server import serve

    _build(options)
    serve(options.out.resolve() / "site", options.port)
    return 0
