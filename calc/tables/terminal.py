"""What the commands that read tables print about them."""

import gc
import sys
from collections.abc import Iterable, Mapping, Sequence

from calc.tables.source import SetAside

ROWS_SET_ASIDE = 1  # an exit code
LINES_SHOWN = 50


def remarks(skipped: Mapping[str, int], notes: Iterable[str]) -> list[str]:
    return [
        *(f"Skipped {reason}: {rows:,}." for reason, rows in skipped.items()),
        *(f"Note: {printable(note)}" for note in notes),
    ]


def report_problems(problems: Sequence[SetAside]) -> None:
    sys.stdout.flush()
    for problem in problems[:LINES_SHOWN]:
        print(f"Set aside: {printable(str(problem))}", file=sys.stderr)
    if len(problems) > LINES_SHOWN:
        print(f"{len(problems) - LINES_SHOWN:,} more; --problems FILE lists them all.", file=sys.stderr)


def printable(text: str) -> str:
    """A cell's control characters must not reach the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def leave_to_the_system(result: object) -> None:
    """The process is about to end, and freeing the rows one by one would take a tenth of its time."""
    cycle: list[object] = [result]
    cycle.append(cycle)
    gc.freeze()
