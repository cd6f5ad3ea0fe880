"""What sections and groupings are called in titles and lists."""

from site_src.builder.citations import label_of
from site_src.builder.law import Provision


def name_of(provision: Provision) -> str:
    """What a page or grouping is called within its document: "Section 14", "Schedule 1, section 3", "Part II"."""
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
    """As it stands in a list of contents: "14", "VI", "Form A"."""
    name = (
        name_of(section)
        .rpartition(", ")[2]
        .removeprefix("Circular ")
        .removeprefix("Section ")
        .removeprefix("section ")
    )
    return name[:1].upper() + name[1:]
