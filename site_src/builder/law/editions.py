"""Each file as an edition of its document, and a document's editions in order of time."""

import re
from dataclasses import replace
from datetime import date

from calc.dates import long_date

from ..errors import BuildError
from .catalogue import CATALOGUE, PUBLISHERS
from .changes import changes_between, merged_order
from .dating import Dating, dating_of
from .fingerprints import add_fingerprints
from .listing import NAME, PROVINCES, Listed
from .model import Description, Document, Provision
from .readers import read_file, text_of
from .received import Particulars, Received
from .sources import Source, naming

_PERIOD = re.compile(
    r"(?:from )?(\S*\d{4}.*?|[A-Z].*?\d{4}) ?(?: to | until |–|\.\.| - |-(?=\d{4}))\s*(.*\d{4}.*)"
)
_ENDED = re.compile(r"(?i)\b(?:historical|repealed|expired|no longer|until)\b|^(?:no|false)$")
_LONGEST_SLUG = 40


def read_edition(source: Source, followed: Document | None) -> Document:
    """`followed` is the outline of the edition that the calculators follow, for one of the known documents."""
    with naming(source.path) as progress:
        received = read_file(source.data, source.listed.id, progress)
        add_fingerprints(received.root)
        _require_distinct(received.root)
        description = (
            _known(source, received, followed) if followed else _added(source.listed, received.particulars)
        )
    is_followed = bool(followed and description.edition == followed.edition)
    return Document(
        **vars(_as_listed(description, source.listed)),
        id=source.listed.id,
        has_text=True,
        root=received.root,
        is_followed=is_followed,
        file=source.path.name,
        remarks=received.report.lines(),
    )


def in_order(editions: list[Document]) -> list[Document]:
    """Oldest first. Where their dates do not tell, they stay in the order given, after ours."""
    ordered: list[Document] = []
    for edition in sorted(editions, key=lambda each: not each.is_followed):
        if twin := next((each for each in ordered if each.edition == edition.edition), None):
            _merge_twins(twin, edition)
            continue
        while any(each.slug == edition.slug for each in ordered):
            edition.slug += "-b"
        later = (place for place, each in enumerate(ordered) if edition.dating.is_before(each.dating))
        ordered.insert(next(later, len(ordered)), edition)
    return ordered


def keep_addresses(newest: Provision, earlier: Provision) -> None:
    """Gives the newest edition an empty place for each provision that it lacks, so that no link to one breaks."""
    new, old = ({each.cite: each for each in root.walk()} for root in (newest, earlier))
    order = {cite: place for place, cite in enumerate(merged_order(list(old), list(new)))}
    for cite, gone in old.items():
        if cite in new or not gone.parent:
            continue
        parent = new[gone.parent.cite]
        new[cite] = Provision(cite, gone.kind, heading=gone.heading, absent=True, parent=parent)
        following = next((each for each in parent.children if order[each.cite] > order[cite]), None)
        place = parent.content.index(following) if following else len(parent.content)
        parent.content.insert(place, new[cite])


def _merge_twins(kept: Document, other: Document) -> None:
    if changes := changes_between(kept.root, other.root):
        raise BuildError(
            f"{kept.file} and {other.file} are both {kept.title} ({kept.edition}), but they differ, first at "
            f"{changes[0].cite}. Remove one, or give each its own edition in {NAME}."
        )
    kept.remarks.append(f"{other.file} is the same edition with the same wording, so it was not needed.")


def _require_distinct(root: Provision) -> None:
    seen = set()
    for provision in root.walk():
        if provision.cite in seen:
            raise BuildError(f"{provision.cite} appears twice")
        seen.add(provision.cite)


def _known(source: Source, received: Received, followed: Document) -> Description:
    ours, particulars = CATALOGUE[followed.id].description, received.particulars
    if source.listed.edition not in ("", ours.edition):
        return _other_edition(ours, source.listed.edition, dating_of(source.listed.edition), particulars)
    stated = dating_of(particulars.last_amendment or str(particulars.current_as_of))
    if ours.dating.regulation and stated.year and stated != ours.dating:
        _require_end(received, followed)
        return _other_edition(ours, particulars.edition, _dating(particulars), particulars)
    _require_whole(source, received.root, followed)
    if not changes_between(followed.root, received.root):
        return ours
    edition = f"{ours.edition}, in a copy with other wording"
    return replace(ours, edition=edition, slug=f"{ours.slug}-other")


def _other_edition(ours: Description, edition: str, dating: Dating, particulars: Particulars) -> Description:
    return replace(
        ours,
        edition=edition,
        slug=_slug(edition, particulars),
        dating=dating,
        copyright=particulars.copyright or PUBLISHERS[ours.province].copyright,
        later=tuple(each for each in ours.later if not dating.year or dating.is_before(dating_of(each))),
    )


def _require_whole(source: Source, root: Provision, followed: Document) -> None:
    """A copy that says that it is our edition is more likely damaged than amended."""
    entry = CATALOGUE[followed.id]
    remedy = f"Copy the whole file again or, if it is another edition, give its edition in {NAME}"
    present = {provision.cite for provision in root.walk()}
    if missing := [page.cite for page in followed.pages if page.cite not in present]:
        raise BuildError(f"it is cut off or lacks a part: {missing[0]} is missing. {remedy}")
    if b"%PDF" in source.data[:1024] or b"</html>" in source.data.lower():
        return  # These show their own end.
    text = text_of(source.data)
    if not re.search(rf"(?:{entry.ending})\s*\Z", text):
        raise BuildError(f"it is cut off: it does not end as {followed.title} does. {remedy}")
    if len(text.split()) < entry.least_words:
        raise BuildError(f"it lacks part of {followed.title}. {remedy}")


def _require_end(received: Received, followed: Document) -> None:
    """Otherwise whatever a cut-off file lacks would be published as repealed."""
    present = {provision.cite for provision in received.root.walk()}
    if received.report.missing and followed.pages[-1].cite not in present:
        raise BuildError(
            f"it is cut off: its table of contents lists {received.report.missing[0]}, which is not in it. "
            "Copy the whole file again"
        )


def _added(listed: Listed, particulars: Particulars) -> Description:
    title = listed.title or particulars.title
    province = listed.province or particulars.province or PROVINCES.get(listed.id.partition("-")[0])
    if not title:
        raise BuildError(f'it does not show its title. Add title = "…" to its entry in {NAME}')
    if not province:
        raise BuildError(f'it does not show its province. Add province = "…" to its entry in {NAME}')
    edition = listed.edition or particulars.edition or "Undated"
    stated, printer = dating_of(listed.edition), PUBLISHERS[province]
    return Description(
        title=title,
        short_title=title,
        province=province,
        edition=edition,
        publisher=f"Government of {province}" if particulars.kind == "circular" else printer.publisher,
        publisher_url=printer.publisher_url,
        copyright=particulars.copyright or printer.copyright,
        slug=_slug(edition, particulars),
        dating=stated if stated.year else _dating(particulars),
        citation=", ".join(filter(None, [title, particulars.number or province])),
        enabling_act=particulars.enabling_act,
    )


def _as_listed(description: Description, listed: Listed) -> Description:
    given = replace(
        description,
        title=listed.title or description.title,
        province=listed.province or description.province,
        copyright=listed.copyright or description.copyright,
    )
    if listed.in_force is True or str(listed.in_force).lower() in ("yes", "true"):
        return replace(given, historical="", in_force="It is in force.")
    words = "no" if listed.in_force is False else re.sub(r"\d{4}-\d\d-\d\d", _long_date, listed.in_force)
    if not words:
        return given
    if period := _PERIOD.fullmatch(words):
        given.dating = dating_of(period[1])
        sentence = f"it was in force from {period[1]} to {period[2]}."
        if dating_of(period[2]).is_before(Dating(date.today().year, date.today())):
            return replace(given, historical=sentence)
        return replace(given, in_force=f"It is in force from {period[1]} to {period[2]}.")
    if _ENDED.search(words):
        detail = "" if words.lower() in ("no", "false", "historical") else f" ({words})"
        return replace(given, historical=f"it is no longer in force{detail}.")
    if re.fullmatch(r"(?:[A-Z][a-z]+ (?:\d+, )?)?\d{4}(?:-\d\d)?", words):
        # It may be the day on which the first edition began, so it dates only an edition that has no later date.
        if not dating_of(words).is_before(given.dating):
            given.dating = dating_of(words)
        return replace(given, in_force=f"It is in force from {words}.")
    return replace(given, in_force=f"In force: {words.rstrip('.')}.")


def _long_date(written: re.Match[str]) -> str:
    try:
        return long_date(date.fromisoformat(written[0]))
    except ValueError:
        raise BuildError(f"In {NAME}, in_force has “{written[0]}”, which is not a date.") from None


def _dating(particulars: Particulars) -> Dating:
    amended = dating_of(particulars.last_amendment)
    year = particulars.year or amended.year
    return Dating(year, particulars.current_as_of, amended.regulation if amended.year == year else None)


def _slug(edition: str, particulars: Particulars) -> str:
    """Made from the edition alone, so that its addresses last when others are added."""
    name = edition
    if edition == particulars.edition:
        name = str(particulars.current_as_of or particulars.last_amendment or particulars.year or edition)
    return "-".join(re.findall(r"[a-z0-9]+", name.lower()))[-_LONGEST_SLUG:].strip("-") or "other"
