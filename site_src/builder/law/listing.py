"""`texts.toml`, in which a publisher names the files that the build does not know by itself."""

import json
import re
import tomllib
from dataclasses import dataclass, fields
from datetime import date, datetime
from difflib import get_close_matches
from pathlib import Path, PureWindowsPath

from ..errors import BuildError
from .formats.text import decode
from .received import Particulars

NAME = "texts.toml"
PROVINCES = {"sk": "Saskatchewan", "ab": "Alberta"}
_ID = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_LONGEST_ID = 40
# The site's own folders, the schemes of the guide's links, and names that Windows refuses for a folder.
_RESERVED = re.compile(
    r"assets|calculators|runtime|samples|walkthroughs|calc|page|https|con|prn|aux|nul|(com|lpt)\d"
)


@dataclass(frozen=True)
class Listed:
    file: str
    id: str
    title: str = ""
    province: str = ""
    edition: str = ""
    in_force: str | bool = ""  # A date, a period, the publisher's own words, or whether it still is.
    copyright: str = ""


def read_listing(path: Path) -> list[Listed]:
    try:
        tables = tomllib.loads(decode(path.read_bytes()))
    except OSError as error:
        raise BuildError(f"{path} cannot be read: {error.strerror}.") from error
    except BuildError as error:
        raise BuildError(f"{path} cannot be read: {error}.") from error
    except tomllib.TOMLDecodeError as error:
        raise BuildError(
            f'{path} cannot be read: {error}. Each value goes in straight quotation marks, as in id = "sk-act".'
        ) from error
    entries = tables.pop("text", [])
    if tables or not isinstance(entries, list) or not all(isinstance(each, dict) for each in entries):
        raise BuildError(f"{path} cannot be used: each entry must start with a line that says [[text]].")
    listing: list[Listed] = []
    for number, entry in enumerate(entries, 1):
        try:
            listing.append(_entry(entry))
        except BuildError as error:
            raise BuildError(f"{path}, entry {number}: {error}.") from error
    return listing


def entry_to_paste(file: str, particulars: Particulars, document_id: str) -> str:
    lines = ["[[text]]", f"file = {json.dumps(file, ensure_ascii=False)}", f'id = "{document_id}"']
    if not particulars.title:
        lines.append('title = ""  # The file shows none: fill it in.')
    if not particulars.province:
        lines.append('province = ""  # Saskatchewan or Alberta.')
    return "\n".join(lines)


def suggested_id(file: str, particulars: Particulars) -> str:
    prefix = next((code for code, name in PROVINCES.items() if name == particulars.province), "text")
    words = re.findall(r"[a-z0-9]+", re.sub("['’]", "", (particulars.title or Path(file).stem).lower()))
    kept = [word for word in words if word not in ("the", "and", "of", prefix)]
    while len("-".join([prefix, *kept])) > _LONGEST_ID:
        kept.pop()
    return "-".join([prefix, *kept])


def _entry(entry: dict[str, object]) -> Listed:
    keys = [each.name for each in fields(Listed)]
    values: dict[str, str] = {}
    for key, value in entry.items():
        if key not in keys:
            meant = "".join(f" Did you mean {each}?" for each in get_close_matches(key.lower(), keys, 1))
            raise BuildError(f"“{key}” is not a key.{meant} The keys are {', '.join(keys)}")
        if key == "in_force" and isinstance(value, bool):
            continue
        if isinstance(value, bool) or not isinstance(value, str | int | date):
            raise BuildError(f"{key} must be text in quotation marks")
        values[key] = str(value.date() if isinstance(value, datetime) else value).strip()
    for key in ("file", "id"):
        if not values.get(key):
            raise BuildError(f"it has no {key}")
    _check_id(values["id"])
    values["file"] = PureWindowsPath(values["file"]).as_posix()
    values["province"] = _province(values.get("province", ""))
    in_force = values.pop("in_force", "")
    return Listed(**values, in_force=flag if isinstance(flag := entry.get("in_force"), bool) else in_force)


def _check_id(document_id: str) -> None:
    if not _ID.fullmatch(document_id) or len(document_id) > _LONGEST_ID:
        raise BuildError(
            f"the id “{document_id}” becomes an address, so it must start with a letter and have at most "
            f"{_LONGEST_ID} small letters, digits and hyphens, as in sk-minerals-act"
        )
    if _RESERVED.fullmatch(document_id):
        raise BuildError(f"the id “{document_id}” is a name that the site needs. Try sk-{document_id}")


def _province(typed: str) -> str:
    name = typed.lower().rstrip(".")
    if name in ("sk", "sask", "saskatchewan"):
        return PROVINCES["sk"]
    if name in ("ab", "alta", "alberta"):
        return PROVINCES["ab"]
    if name:
        raise BuildError(f"the province “{typed}” is not Saskatchewan or Alberta")
    return ""
