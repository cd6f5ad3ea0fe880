"""A citation that also says which row of the provision's table was used."""


class RowCite(str):
    """Equal to the plain citation. Rows count from 1, below the table's headings."""

    row: int = 0


def in_row(cite: str, row: int) -> RowCite:
    cited = RowCite(cite)
    cited.row = row
    return cited
