"""The committed outlines: each document's shape without its wording, for a build that lacks the texts.

One provision a line, tab-separated: depth, citation, kind, marker, then `#FINGERPRINT` and any of `repealed`,
`>TARGET`, `=TERM@SCOPE` and `~OTHER ENACTMENT`.
"""

from pathlib import Path
from typing import cast

from .catalogue import CATALOGUE, GROUP_TITLES
from .model import Definition, Document, Fingerprint, Kind, Provision

OUTLINE_FOLDER = Path(__file__).resolve().parents[2] / "outline"
_HEADER = "# Outline format 2. Made by `python -m site_src.builder.law`; do not edit."


def outline_path(document_id: str) -> Path:
    return OUTLINE_FOLDER / f"{document_id}.tsv"


def format_outline(document: Document) -> str:
    lines = [_HEADER]
    for provision in document.root.walk():
        depth = len(list(provision.lineage())) - 1
        fields = [
            str(depth),
            provision.cite,
            provision.kind,
            provision.marker,
            _format(provision.fingerprint),
        ]
        fields += ["repealed"] * provision.repealed
        fields += [f">{target}" for target in provision.links]
        fields += [f"={d.term}@{d.scope}" for d in document.definitions if d.cite == provision.cite]
        fields += [f"~{name}" for name in document.enactments.get(provision.cite, [])]
        lines.append("\t".join(fields).rstrip())
    return "\n".join(lines) + "\n"


def read_outline(document_id: str) -> Document:
    path: list[Provision] = []
    definitions = []
    enactments = {}
    for line in outline_path(document_id).read_text(encoding="utf-8").splitlines()[1:]:
        depth, cite, kind, marker, *facts = f"{line}\t".split("\t")
        provision = Provision(cite, cast(Kind, kind), marker, GROUP_TITLES.get(cite, ""))
        provision.repealed = "repealed" in facts
        own, *rest = _tagged(facts, "#")[0].split()
        provision.fingerprint = Fingerprint(own, *(rest or [own]))
        provision.links = _tagged(facts, ">")
        for term, _, scope in (fact.partition("@") for fact in _tagged(facts, "=")):
            definitions.append(Definition(term, cite, scope))
        if names := _tagged(facts, "~"):
            enactments[cite] = names
        del path[int(depth) :]
        path.append(path[-1].adopt(provision) if path else provision)
    return Document(
        **vars(CATALOGUE[document_id].description),
        id=document_id,
        has_text=False,
        root=path[0],
        is_followed=True,
        definitions=definitions,
        enactments=enactments,
    )


def _format(fingerprint: Fingerprint) -> str:
    if fingerprint.setting:
        return "#" + " ".join(fingerprint)
    return "#" + " ".join(dict.fromkeys((fingerprint.own, fingerprint.whole)))


def _tagged(facts: list[str], tag: str) -> list[str]:
    return [fact[1:] for fact in facts if fact.startswith(tag)]
