"""What the newest editions change, and which calculators and guides that touches."""

from collections import defaultdict
from typing import NamedTuple

from markupsafe import Markup

from site_src.builder.citations import comparison_url_of, page_of
from site_src.builder.law import Document, Library, Provision
from site_src.builder.law.changes import changes_between, provisions_of
from site_src.builder.reliance import calculators_citing, calculators_resting_on, calculators_using


class Amendment(NamedTuple):
    earlier: Document
    later: Document
    cite: str
    change: str
    calculators: list[str]

    @property
    def url(self) -> str:
        return comparison_url_of(self.cite)

    def as_json(self) -> dict[str, object]:
        editions = {"document": self.later.id, "from": self.earlier.edition, "to": self.later.edition}
        return editions | {"cite": self.cite, "change": self.change, "calculators": self.calculators}


class Amendments:
    def __init__(self, library: Library) -> None:
        self.all = [each for name in library.documents for each in _of_document(library, name)]
        self._by_page = defaultdict(list)
        for each in self.all:
            self._by_page[page_of(each.cite)].append(each)

    def of_document(self, document_id: str) -> list[Amendment]:
        return [each for each in self.all if each.later.id == document_id]

    def on_page(self, cite: str) -> list[Amendment]:
        return self._by_page.get(cite, [])

    def under(self, *calculator_ids: str) -> list[Amendment]:
        return [each for each in self.all if set(calculator_ids) & set(each.calculators)]

    def marks(self, section: str, root: str) -> dict[str, Markup]:
        """To stand beside each clause that differs."""
        mark = Markup('<a class="change-mark" href="{}">{}</a>')
        return {
            each.cite: mark.format(root + each.url, each.change.capitalize())
            for each in self.on_page(section)
            if each.cite != section
        }


def _of_document(library: Library, document_id: str) -> list[Amendment]:
    earlier, later = library.baseline(document_id), library.documents[document_id]
    if earlier is later:
        return []
    provisions = provisions_of(earlier.root)
    found = []
    for cite, change in changes_between(earlier.root, later.root):
        calculators = []
        if earlier.is_followed and change != "added":
            calculators = _resting_on(provisions[cite], earlier, later)
        found.append(Amendment(earlier, later, cite, change, calculators))
    return found


def _resting_on(provision: Provision, earlier: Document, later: Document) -> list[str]:
    above = {each.cite for each in provision.lineage()}
    if terms := [each for each in earlier.definitions if each.cite in above]:
        # One definition says nothing of the next, so its neighbours are no guide.
        worded = earlier if earlier.has_text else later
        return calculators_citing(provision) or calculators_using(terms, worded)
    return calculators_resting_on(provision)
