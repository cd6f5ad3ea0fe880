"""What the page calls, after each answer."""

from collections.abc import Mapping
from datetime import date
from decimal import localcontext
from typing import Any

from calc.amounts import EXACT
from site_src.browser.owe.answer_html import answer_html
from site_src.browser.owe.answers import Answers, Unreadable
from site_src.browser.owe.carrying import calculator_case, well_to_keep
from site_src.browser.owe.interview import Interview


def advance(answers: Mapping[str, Mapping[str, str]], today: str) -> dict[str, Any]:
    """`path`, and then a `question` to ask, with any `problem` in its answer; or else the `answer`."""
    interview = Interview(Answers(answers, date.fromisoformat(today)))
    with localcontext(EXACT):
        try:
            if question := interview.next_question():
                return {"path": interview.path, "question": question}
        except Unreadable as error:
            return {"path": interview.path, "question": error.question, "problem": str(error)}
        answer = {
            "html": answer_html(interview),
            "case": calculator_case(interview),
            "well": well_to_keep(interview),
        }
    return {"path": interview.path, "answer": answer}
