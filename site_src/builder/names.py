"""What sections and groupings are called in titles and lists."""

from site_src.builder.citations import document_of, label_of
from site_src.builder.law import Provision
from site_src.builder.law.catalogue import CATALOGUE


def is_unnumbered(provision: Provision) -> bool:
    """A page of an added sheet or circular, whose citation is made from its heading."""
    is_added = document_of(provision.cite) not in CATALOGUE
    return is_added and provision.kind == "section" and bool(provision.heading) and not provision.marker


def title_of(provision: Provision, title: str) -> str:
    return title if is_unnumbered(provision) else f"{name_of(provision)}: {title}"


def name_of(provision: Provision) -> str:
    """What a page or grouping is called within its document: "Section 14", "Schedule 1, section 3", "Part II"."""
    if is_unnumbered(provision):
        return provision.heading
    label = label_of(provision.cite)
    if provision.kind != "section":
        label = label.rpartition(", ")[2]
    label = (
        label.replace("Sched.", "Schedule")
        .replace("s. ", "section ")
        .replace("Circular intro", "Circular introduction")
    )
    return label[:1].upper() + label[1:]


def short_name_of(section: Provision) -> str:
    """As it stands in a list of contents: "14", "VI", "Form A". Empty if its heading is all that it has."""
    if is_unnumbered(section):
        return ""
    name = (
        name_of(section)
        .rpartition(", ")[2]
        .removeprefix("Circular ")
        .removeprefix("Section ")
        .removeprefix("section ")
    )
    return name[:1].upper() + name[1:]
