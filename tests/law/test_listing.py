"""texts.toml, and the links between the documents that it adds."""

import shutil
import tomllib
from pathlib import Path

import pytest

from site_src.builder.errors import BuildError
from site_src.builder.law import load_library

MADE_UP = Path(__file__).parents[1] / "made_up"
HONEY = '[[text]]\nfile = "honey-2020.md"\nid = "sk-honey"\n'


@pytest.fixture
def load(tmp_path):
    def with_listing(listing, *files, encoding="utf-8"):
        for name in files or ["honey-2020.md"]:
            shutil.copy(MADE_UP / name, tmp_path)
        (tmp_path / "texts.toml").write_text(listing, encoding=encoding)
        return load_library(tmp_path)

    return with_listing


@pytest.fixture(scope="module")
def made_up():
    return load_library(MADE_UP)


def test_an_unlisted_file_stops_the_build_with_an_entry_that_works(load):
    with pytest.raises(BuildError, match=r"never published: beekeeping-act\.md, honey") as stopped:
        load("", "honey-2020.md", "beekeeping-act.md")
    pasted = str(stopped.value).partition("\n\n")[2]
    ids = [entry["id"] for entry in tomllib.loads(pasted)["text"]]
    library = load(pasted)
    assert [library.documents[each].title for each in ids] == [
        "The Beekeeping Act",
        "The Honey Levy Regulations, 2019",
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_list_saved_on_windows_is_read(load, encoding):
    listing = HONEY.replace("honey-2020.md", "Honey-2020.MD").replace("\n", "\r\n") + 'province = "SK"'
    assert load(listing, encoding=encoding).documents["sk-honey"].province == "Saskatchewan"


def test_the_list_overrides_what_the_file_says(load):
    listing = HONEY + 'title = "Honey"\nprovince = "Alberta"\nedition = 2021\ncopyright = "Ours"'
    honey = load(listing).documents["sk-honey"]
    assert (honey.title, honey.province, honey.edition, honey.copyright) == (
        "Honey",
        "Alberta",
        "2021",
        "Ours",
    )


@pytest.mark.parametrize(
    ("value", "in_force", "historical"),
    [
        ("2019-04-01", "It is in force from April 1, 2019.", ""),
        ('"April 2019"', "It is in force from April 2019.", ""),
        ("true", "It is in force.", ""),
        ("false", "", "it is no longer in force."),
        ('"2019-04-01 to 2022-12-31"', "", "it was in force from April 1, 2019 to December 31, 2022."),
        ('"2019-2022"', "", "it was in force from 2019 to 2022."),
        ('"Repealed in 2023"', "", "it is no longer in force (Repealed in 2023)."),
        ('"on proclamation"', "In force: on proclamation.", ""),
    ],
)
def test_in_force_is_a_date_a_period_or_words(load, value, in_force, historical):
    honey = load(f"{HONEY}in_force = {value}").documents["sk-honey"]
    assert (honey.in_force, honey.historical) == (in_force, historical)


@pytest.mark.parametrize(
    ("listing", "cause"),
    [
        (HONEY.replace('"sk-honey"', "sk-honey"), "line 3"),
        (HONEY.replace("[[text]]", "[text]"), r"says \[\[text\]\]"),
        (HONEY + 'titel = "x"', "entry 1: “titel” is not a key. Did you mean title"),
        (HONEY.replace('id = "sk-honey"', ""), "entry 1: it has no id"),
        (HONEY.replace("sk-honey", "../Honey"), "becomes an address"),
        (HONEY.replace("sk-honey", "calculators"), "a name that the site needs"),
        (HONEY + 'province = "Manitoba"', "not Saskatchewan or Alberta"),
        (HONEY + 'in_force = "2019-13-01"', "not a date"),
        (
            HONEY.replace("2020", "2021"),
            "“honey-2021.md”, which is not there. The folder holds honey-2020.md",
        ),
        (HONEY + HONEY, "twice"),
    ],
)
def test_a_faulty_list_is_refused_with_its_cause(load, listing, cause):
    with pytest.raises(BuildError, match=cause) as stopped:
        load(listing)
    assert "texts.toml" in str(stopped.value)


def test_a_cut_off_text_is_not_published_as_whole(load, tmp_path):
    whole = (MADE_UP / "honey-2020.md").read_text(encoding="utf-8")
    (tmp_path / "cut.md").write_text(whole[: whole.index("the colour")], encoding="utf-8")
    with pytest.raises(BuildError, match=r"cut\.md .*cut off"):
        load(HONEY + '[[text]]\nfile = "cut.md"\nid = "sk-cut"')


def test_two_wordings_cannot_share_an_edition(load):
    listing = f'{HONEY}edition = "x"\n{HONEY.replace("2020", "2023")}edition = "x"'
    with pytest.raises(BuildError, match=r"they differ, first at sk-honey:3\(1\)\(b\)\(i\)"):
        load(listing, "honey-2020.md", "honey-2023.md")


def test_editions_stand_in_order_of_time_whatever_the_order_of_the_list(made_up):
    assert [each.file for each in made_up.editions["sk-honey"]] == ["honey-2020.md", "honey-2023.md"]


@pytest.mark.parametrize(
    ("cite", "links"),
    [
        ("sk-honey:2(a)", ["sk-bees"]),
        ("sk-honey:3(1)", ["sk-bees", "sk-bees:2"]),
        ("sk-honey:3(2)", ["sk-honey:3(1)"]),
        ("sk-honey:5", ["sk-bees"]),
        ("sk-bees:2(2)", ["sk-bees:2(1)"]),
        ("sk-bees:3", ["sk-bees:2", "sk-crown", "sk-crown:10(a)"]),
    ],
)
def test_the_act_and_named_enactments_are_linked_when_they_are_in_the_build(made_up, cite, links):
    assert made_up.provisions[cite].links == links


def test_an_enactment_that_is_not_in_the_build_is_listed_instead(made_up, load):
    names = {each.name for each in made_up.enactments}
    assert {"The Wax and Comb Act, 1990", "Apiary Code (Canada)"} <= names
    assert "The Beekeeping Act" not in names
    alone = load(HONEY)
    assert alone.provisions["sk-honey:3(1)"].links == []
    assert "sk-honey:3(1)" in next(
        each.cites for each in alone.enactments if each.name == "The Beekeeping Act"
    )


def test_a_namesake_in_the_other_province_is_not_linked(load):
    listing = HONEY + '[[text]]\nfile = "beekeeping-act.md"\nid = "ab-bees"\nprovince = "Alberta"'
    assert load(listing, "honey-2020.md", "beekeeping-act.md").provisions["sk-honey:3(1)"].links == []


def test_our_regulations_link_to_their_act_even_from_the_outline(load):
    listing = '[[text]]\nfile = "beekeeping-act.md"\nid = "sk-minerals"\ntitle = "The Crown Minerals Act"'
    assert load(listing, "beekeeping-act.md").provisions["sk-crown:52"].links == ["sk-minerals"]
