"""What the user says a column is, over what the reader makes of it. Plain data, so that a page can keep it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

# By a table's key, then by a column's id: any of "meaning", "unit" and "date_order".
Choices = Mapping[str, Mapping[str, Mapping[str, str]]]

ANY = "*"  # in place of a key or an id
DATE_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


def column_ids(headings: Sequence[str]) -> list[str]:
    """Each heading in lower case, numbered where it is blank or repeated."""
    seen: Counter[str] = Counter()
    ids = []
    for place, heading in enumerate(headings, 1):
        text = " ".join(heading.lower().split()) or f"column {place}"
        seen[text] += 1
        ids.append(text if seen[text] == 1 else f"{text} #{seen[text]}")
    return ids


def table_key(kind: str, headings: Sequence[str]) -> str:
    """The same for every file of a kind with these headings, in any order."""
    return "|".join([kind, *sorted(re.sub(r"\s+", " ", each.lower()) for each in headings if each)])


def chosen(choices: Choices, key: str, *ids: str) -> dict[str, str]:
    """All that was said of a column, the more particular over the more general."""
    said: dict[str, str] = {}
    for table in (ANY, key):
        for column in (ANY, *ids):
            said |= choices.get(table, {}).get(column, {})
    return said
