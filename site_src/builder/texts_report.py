"""What a build tells its publisher about the texts."""

from collections.abc import Iterator

from site_src.builder.law import Library
from site_src.builder.law.changes import changes_between


def report_on(library: Library) -> Iterator[str]:
    for document_id, editions in library.editions.items():
        baseline = library.baseline(document_id)
        for edition in editions:
            lines = list(edition.remarks)
            lines += [
                f"In {cite}, “{words}” names a provision that is not in the text."
                for cite, words in edition.unlinked
            ]
            if edition is not baseline:
                count = len(changes_between(baseline.root, edition.root))
                lines.append(f"Provisions that differ from “{baseline.edition}”: {count}. See changes.html.")
            if edition.has_text:
                pages = sum(not page.absent for page in edition.pages)
                yield f"{edition.file}: {document_id}, {edition.edition}; {pages} section page{'s' * (pages != 1)}."
                yield from (f"  {line}" for line in lines)
