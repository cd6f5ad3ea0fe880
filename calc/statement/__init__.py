"""Users' own files in, every well's royalty out. All of it works on bytes in memory.

`Statement` loads on first use, so that reading a table does not load the Saskatchewan rules.
"""

from typing import TYPE_CHECKING, Any

from calc.tables.source import BROWSER, COMMAND_LINE, FileError, Limits, SetAside, Source

if TYPE_CHECKING:
    from calc.statement.result import Statement, as_json

__all__ = ["BROWSER", "COMMAND_LINE", "FileError", "Limits", "SetAside", "Source", "Statement", "as_json"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(name)
    from calc.statement import result

    return getattr(result, name)
