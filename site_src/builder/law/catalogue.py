"""The documents that the calculators follow: how to recognise each, and the one record of our edition of it."""

from dataclasses import dataclass

from .dating import Dating
from .model import Description

_SK_PUBLICATIONS = "https://publications.saskatchewan.ca/"


@dataclass(frozen=True)
class Publisher:
    publisher: str
    publisher_url: str
    copyright: str  # For a file that carries no notice of its own.


PUBLISHERS = {
    "Saskatchewan": Publisher(
        "Saskatchewan King's Printer", _SK_PUBLICATIONS, "© Government of Saskatchewan. Crown copyright."
    ),
    "Alberta": Publisher(
        "Alberta King's Printer", "https://kings-printer.alberta.ca/", "© Alberta King's Printer."
    ),
}


@dataclass(frozen=True)
class Entry:
    opening: str  # A pattern found near the top of any edition of this document, and of no other.
    ending: str  # A pattern for the last words of our edition, which a cut-off file lacks.
    least_words: int  # A file with fewer has lost something from its middle.
    description: Description


CATALOGUE = {
    "sk-crown": Entry(
        opening=r"(?i:being)\W+(?:Chapter|RRS c\.?)\s+C.50\.2\s+Reg\.?\s+28(?![\d.]\d|\d)",
        ending=r"FORM C(?s:.*)\nMinister of Energy and Resources",
        least_words=21_600,
        description=Description(
            title="The Crown Oil and Gas Royalty Regulations, 2012",
            short_title="Saskatchewan Crown royalty regulations",
            province="Saskatchewan",
            edition="Chapter C-50.2 Reg 28, consolidated to SR 94/2015",
            citation="The Crown Oil and Gas Royalty Regulations, 2012, RRS c C-50.2 Reg 28",
            slug="sr-94-2015",
            dating=Dating(2015, regulation=94),
            later=("SR 64/2017", "SR 24/2020", "SR 44/2021"),
            copyright="© Government of Saskatchewan. Crown copyright.",
            publisher="Saskatchewan King's Printer",
            publisher_url=_SK_PUBLICATIONS,
        ),
    ),
    "sk-formulas": Entry(
        opening=r"CRUDE\s+OIL\s+ROYALTY/TAX\s+FORMULAS",
        ending=r"NATURAL GAS(?s:.*)PTF.* freehold .fourth tier gas.\.",
        least_words=595,
        description=Description(
            title="Crude Oil and Natural Gas Royalty/Tax Formulas",
            short_title="Saskatchewan formula sheet",
            province="Saskatchewan",
            edition="Undated sheet that includes the April 2013 resource credit",
            citation="Government of Saskatchewan, Crude Oil and Natural Gas Royalty/Tax Formulas",
            slug="2013-credit",
            copyright="© Government of Saskatchewan. Crown copyright.",
            publisher="Government of Saskatchewan",
            publisher_url=_SK_PUBLICATIONS,
        ),
    ),
    "sk-circular": Entry(
        opening=r"INCENTIVE VOLUMES\s+FOR\s+VERTICAL OIL WELLS",
        ending=r"Phone: .*\nor: \(\d{3}\) \d{3}-\d{4}",
        least_words=3_420,
        description=Description(
            title="Royalty/Tax Incentive Volumes for Vertical Oil Wells Drilled on or after October 1, 2002",
            short_title="Saskatchewan vertical oil well circular",
            province="Saskatchewan",
            edition="Undated Ministry of the Economy circular under the 2012 regulations",
            citation="Saskatchewan, Ministry of the Economy, Royalty/Tax Incentive Volumes for Vertical Oil Wells "
            "Drilled on or after October 1, 2002",
            slug="2012-regulations",
            copyright="© Government of Saskatchewan. Crown copyright.",
            publisher="Government of Saskatchewan",
            publisher_url=_SK_PUBLICATIONS,
        ),
    ),
    "ab-gas": Entry(
        opening=r"(?m)^\W*(?i:Alberta\s+Regulation)\s+220/2002\b",
        ending=r"AR 220/2002 Sched\.8;[\d/;]*221/2008",
        least_words=32_830,
        description=Description(
            title="Natural Gas Royalty Regulation, 2002",
            short_title="Alberta gas royalty regulation",
            province="Alberta",
            edition="AR 220/2002, consolidated to AR 221/2008",
            citation="Natural Gas Royalty Regulation, 2002, Alta Reg 220/2002",
            slug="ar-221-2008",
            dating=Dating(2008, regulation=221),
            later=("AR 89/2013",),
            historical="this regulation covers production from October 2002 to December 2008. "
            "Use it for audits and recalculations.",
            copyright="© Alberta Queen's Printer, 2008.",
            publisher="Alberta King's Printer",
            publisher_url="https://kings-printer.alberta.ca/",
        ),
    ),
}

# Our own titles for the groupings, shown when the official ones are absent.
GROUP_TITLES = {
    "sk-crown:partI": "Definitions and scope",
    "sk-crown:partII": "Royalty on oil",
    "sk-crown:partIII": "Oil incentives",
    "sk-crown:partIV": "Royalty on gas",
    "sk-crown:partV": "Gas incentives",
    "sk-crown:partVI": "Royalty on EOR projects",
    "sk-crown:partVII": "Invoices and payment",
    "sk-crown:partVIII": "Collecting unpaid royalty",
    "sk-crown:partIX": "Interest, refunds and notices",
    "sk-crown:partX": "The change from the earlier regulations",
    "sk-crown:appendix:partI": "The repealed table",
    "sk-crown:appendix:partII": "Collection forms",
    "ab-gas:part1": "Definitions, reporting and prices",
    "ab-gas:part2": "The royalty and its payment",
    "ab-gas:part2:div1": "The Crown's share",
    "ab-gas:part2:div2": "Paying for the Crown's share",
    "ab-gas:part3": "Allocations, reports, penalties and interest",
    "ab-gas:part4": "Changes to other regulations, and expiry",
    "ab-gas:sched1": "Royalty on gas",
    "ab-gas:sched2": "Royalty on ethane",
    "ab-gas:sched3": "Royalty on propane",
    "ab-gas:sched4": "Royalty on butanes",
    "ab-gas:sched5": "Royalty on pentanes plus",
    "ab-gas:sched6": "Royalty on sulphur",
    "ab-gas:sched7": "What counts as new",
    "ab-gas:sched8": "Relief for solution gas and deep wells",
}

# The circular and the formula sheet cite no sections, so these pairings are our own reading.
_EXPLAINS = {
    "sk-formulas:oil": "2(qq) 7 10",
    "sk-formulas:gas": "2(qq) 18 22",
    "sk-circular:intro": "14",
    "sk-circular:I": "2(m) 2(u) 2(cc) 2(vv) 2(yy) 2(aaa) 12",
    "sk-circular:II": "10 14",
    "sk-circular:III": "4 15(2)",
    "sk-circular:IV": "2(g) 2(s) 14 15(1)",
    "sk-circular:V": "16 17",
    "sk-circular:VI": "10 14",
    "sk-circular:appendix": "7 10 14(a)",
}
EXPLAINS = {cite: [f"sk-crown:{pinpoint}" for pinpoint in line.split()] for cite, line in _EXPLAINS.items()}
