"""`python -m site_src.builder.law [TEXTS]` rewrites the committed outlines from the official texts."""

import argparse
from pathlib import Path

from ..errors import BuildError
from .library import read_text
from .outline import format_outline, outline_path
from .sources import find_texts, read_sources


def main() -> None:
    parser = argparse.ArgumentParser(description="Rewrite site_src/outline/ from the official texts.")
    parser.add_argument("texts", nargs="?", type=Path, help="the folder of texts")
    try:
        folder = find_texts(parser.parse_args().texts)
        if not folder:
            raise BuildError("No official texts were found. Name the folder that holds them.")
        for document_id, source in read_sources(folder).items():
            outline = format_outline(read_text(document_id, source))
            outline_path(document_id).write_text(outline, encoding="utf-8", newline="\n")
            print(f"Wrote {outline_path(document_id)}")
    except BuildError as error:
        raise SystemExit(str(error)) from error


if __name__ == "__main__":
    main()
