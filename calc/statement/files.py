"""The user's files by kind, each taken once so that its bytes can be let go."""

from collections.abc import Iterable
from hashlib import sha256

from calc.statement.records import InputFile
from calc.tables.source import Source

Sources = Source | Iterable[Source]


class Files:
    def __init__(self, **given: Sources | None) -> None:
        self._given = given
        self.inputs: list[InputFile] = []

    def take(self, kind: str) -> list[Source]:
        given = self._given.pop(kind)
        sources = [given] if isinstance(given, Source) else list(given or ())
        for name, content in sources:
            data = content.encode(errors="replace") if isinstance(content, str) else content
            self.inputs.append(InputFile(kind, name, len(data), sha256(data).hexdigest()))
        return sources
