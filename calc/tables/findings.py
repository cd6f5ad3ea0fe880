"""What reading and calculating turn up besides the figures."""

from collections import Counter
from collections.abc import Sequence

from calc.tables.source import SetAside


class Findings:
    def __init__(self) -> None:
        self.problems: list[SetAside] = []
        self.skipped: Counter[str] = Counter()
        self.cautions: list[str] = []  # shown above the totals
        self.doubts: list[str] = []  # likewise, and the result is not complete
        self._notes: dict[str, dict[str, None]] = {}  # each with the wells that it is about

    def note(self, text: str) -> None:
        self._notes.setdefault(text, {})

    def caution(self, text: str) -> None:
        if text not in self.cautions:
            self.cautions.append(text)

    def doubt(self, text: str) -> None:
        if text not in self.doubts:
            self.doubts.append(text)

    def withdraw(self, text: str) -> None:
        """A caution, doubt or note that a later file has answered."""
        self.cautions[:] = [each for each in self.cautions if each != text]
        self.doubts[:] = [each for each in self.doubts if each != text]
        self._notes.pop(text, None)

    def note_about(self, well: str, text: str) -> None:
        self._notes.setdefault(text, {})[well] = None

    @property
    def notes(self) -> list[str]:
        return [f"{some(list(wells))}: {text}" if wells else text for text, wells in self._notes.items()]


def some(names: Sequence[str], shown: int = 5) -> str:
    return ", ".join(names[:shown]) + (f" and {len(names) - shown:,} more" if len(names) > shown else "")
