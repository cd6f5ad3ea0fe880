"""`python -m site_src.builder.law [TEXTS]` rewrites the committed outlines from the official texts."""

import argparse
from pathlib import Path

from ..errors import BuildError
from .library import fresh_outlines
from .outline import outline_path
from .sources import find_texts


def main() -> None:
    parser = argparse.ArgumentParser(description="Rewrite site_src/outline/ from the official texts.")
    parser.add_argument("texts", nargs="?", type=Path, help="the folder of texts")
    try:
        folder = find_texts(parser.parse_args().texts)
        if not folder:
            raise BuildError("No official texts were found. Name the folder that holds them.")
        for document_id, outline in fresh_outlines(folder).items():
            outline_path(document_id).write_text(outline, encoding="utf-8", newline="\n")
            print(f"Wrote {outline_path(document_id)}")
    except BuildError as error:
        raise SystemExit(str(error)) from error


if __name__ == "__main__":
    main()
