"""Yes-or-no conditions, each tied to its clause, and a record of those that a case fails."""

from typing import NamedTuple

from calc.case import Case
from calc.fields import YesNo
from calc.trace import Trace


class Condition(NamedTuple):
    """A fact that only the user can supply."""

    name: str
    question: str
    cite: str
    failure: str  # the reason given when the answer is not the wanted one
    wanted: bool = True
    help: str = ""

    @property
    def field(self) -> YesNo:
        return YesNo(self.name, self.question, conditional=True, help=self.help)


class Checklist:
    """Goes on past a failure, so that the user sees every reason at once."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.failures: list[str] = []

    def ask(self, case: Case, *conditions: Condition) -> None:
        case.need(*(condition.name for condition in conditions))
        for name, question, cite, failure, wanted, _ in conditions:
            answer = self.trace.step(
                question, case[name], cite, f"your answer, which must be {'yes' if wanted else 'no'}"
            )
            if answer != wanted:
                self.failures.append(failure)

    def test(self, label: str, met: bool, cite: str, working: str, *figures: object, failure: str) -> None:
        if not self.trace.step(label, met, cite, working, *figures):
            self.failures.append(failure)

    @property
    def met(self) -> bool:
        return not self.failures

    @property
    def reason(self) -> str | None:
        return " ".join(dict.fromkeys(self.failures)) or None
