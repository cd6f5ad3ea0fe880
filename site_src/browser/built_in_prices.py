"""The published prices that ship with the site. Their source goes wherever they are shown or used."""

BUILT_IN = {"sk": {"2015-09": {"hop": "162", "sop": "210", "nop": "276", "pgp": "2.83"}}}

_SECOND_HAND = "second-hand, from the test data of an independent royalty system"
SOURCE = (
    f"The built-in prices for September 2015 are the ministry's, but {_SECOND_HAND}. "
    "The PGP is inferred: it is the only price in cents that gives the month's thirteen gas factors."
)


def source_of(column: str) -> str:
    return f"inferred from gas factors that are {_SECOND_HAND}" if column == "pgp" else _SECOND_HAND
