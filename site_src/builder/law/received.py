"""What a reader makes of one file: its provisions, what it says of itself, and what a publisher should check."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from .model import Provision

DocumentKind = Literal["", "act", "regulation", "circular"]


@dataclass
class Particulars:
    """What a file says of itself. Whatever it does not say is left empty."""

    title: str = ""
    province: str = ""  # "Saskatchewan" or "Alberta".
    kind: DocumentKind = ""
    number: str = ""  # The same in every edition: "Chapter C-50.2 Reg 28", "AR 220/2002".
    edition: str = ""  # For people: "AR 220/2002, consolidated to AR 221/2008".
    last_amendment: str = ""  # "SR 94/2015", "AR 221/2008", "2024, c.4".
    current_as_of: date | None = None
    year: int | None = None  # Of `current_as_of`, or else of the last amendment, or else of enactment.
    enabling_act: str = ""  # What a regulation means by "the Act", where its cover says.
    copyright: str = ""


@dataclass(frozen=True)
class Remark:
    cite: str
    cause: str


@dataclass
class Report:
    unclear: list[Remark] = field(default_factory=list)  # Passages that are shown flat.
    pictured: list[str] = field(default_factory=list)  # Provisions that hold a picture of the page.
    listed: int = 0  # Sections in the document's own table of contents; 0 if it has none.
    missing: list[str] = field(default_factory=list)  # Listed there and not found: "12", "Schedule 2, 4".
    unlisted: list[str] = field(default_factory=list)  # Found and not listed there, repealed sections apart.
    lost: list[str] = field(
        default_factory=list
    )  # Provisions whose formula or image the file has not kept whole.

    def lines(self) -> list[str]:
        """For the build to print under the file's name."""
        lines = [f"{remark.cite} is shown flat: {remark.cause}." for remark in self.unclear]
        if self.pictured:
            lines.append(f"Shown as a picture of the page, in part: {', '.join(self.pictured)}.")
        if self.lost:
            lines.append(f"The file has lost a formula's layout, or an image, in: {', '.join(self.lost)}.")
        if self.missing:
            lines.append(f"In its table of contents but not found: {', '.join(self.missing)}.")
        if self.unlisted:
            lines.append(f"Found but not in its table of contents: {', '.join(self.unlisted)}.")
        if self.listed and not self.missing:
            lines.append(f"All {self.listed} sections in its table of contents were found.")
        return lines


@dataclass
class Received:
    root: Provision
    particulars: Particulars = field(default_factory=Particulars)
    report: Report = field(default_factory=Report)
