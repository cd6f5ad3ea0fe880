"""Worked examples: data that the pages show and the tests check."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from site_src.builder.errors import BuildError

EXAMPLES = Path(__file__).parents[1] / "examples"


@dataclass(frozen=True)
class Example:
    title: str
    source: str  # where the figures come from, and how the expected ones were worked
    inputs: dict[str, Any]
    expected: dict[str, Any]
    illustrative: bool = True
    pages: list[str] = field(default_factory=list)  # the sections on which it is shown first


@cache
def examples_of(calculator_id: str) -> list[Example]:
    path = EXAMPLES / f"{calculator_id}.toml"
    try:
        return [Example(**entry) for entry in tomllib.loads(path.read_text(encoding="utf-8"))["example"]]
    except (OSError, KeyError, TypeError, tomllib.TOMLDecodeError) as error:
        raise BuildError(
            f"Cannot read the worked examples in site_src/examples/{path.name}: {error}"
        ) from error
