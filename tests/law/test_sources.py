import pytest

from site_src.builder.citations import DOCUMENT_IDS
from site_src.builder.errors import BuildError
from site_src.builder.law import find_texts, load_library
from site_src.builder.law import sources as sources_module
from site_src.builder.law.sources import find_sources


def load(folder, text):
    (folder / "copy.txt").write_text(text, encoding="utf-8")
    return load_library(folder)


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\n"), ("utf-16-be", "\n")],
)
def test_names_encodings_and_line_ends_do_not_matter(sources, tmp_path, encoding, newline):
    for number, source in enumerate(sources.values()):
        (tmp_path / f"{9 - number}.dat").write_bytes(source.text.replace("\n", newline).encode(encoding))
    library = load_library(tmp_path)
    assert [(each.has_text, each.is_followed) for each in library.documents.values()] == [(True, True)] * 4


def test_one_text_is_enough(sources, tmp_path, wordless):
    library = load(tmp_path, sources["sk-circular"].text)
    assert [name for name, document in library.documents.items() if document.has_text] == ["sk-circular"]
    assert list(library.provisions) == list(wordless.provisions)


@pytest.mark.parametrize("document_id", DOCUMENT_IDS)
def test_a_cut_off_file_is_named(sources, tmp_path, document_id):
    text = sources[document_id].text.rstrip()
    for length in [*range(0, len(text), len(text) // 23), len(text) - 1]:
        with pytest.raises(BuildError, match=r"copy\.txt"):
            load(tmp_path, text[:length])


@pytest.mark.parametrize("document_id", DOCUMENT_IDS)
def test_a_file_with_its_middle_missing_is_named(sources, tmp_path, document_id):
    text = sources[document_id].text
    for sixth in range(1, 5):
        with pytest.raises(BuildError, match=r"copy\.txt"):
            load(tmp_path, text[: len(text) * sixth // 6] + text[len(text) * (sixth + 1) // 6 :])


def test_a_doubled_text_names_both_files(sources, tmp_path):
    (tmp_path / "other.md").write_text(sources["sk-formulas"].text, encoding="utf-8")
    with pytest.raises(BuildError, match=r"copy\.txt and .*other\.md"):
        load(tmp_path, sources["sk-formulas"].text)


@pytest.mark.parametrize("content", [b"Minutes of a meeting", b"", b"%PDF-1.7\n\xe2\xe3\xcf\xd3"])
def test_an_unknown_file_is_named(tmp_path, content):
    (tmp_path / "stray.txt").write_bytes(content)
    with pytest.raises(BuildError, match=r"stray\.txt"):
        load_library(tmp_path)


def test_system_files_are_ignored(tmp_path):
    for name in (".DS_Store", "Thumbs.db", "desktop.ini"):
        (tmp_path / name).write_bytes(b"\0\xff")
    assert find_sources(tmp_path) == []


def test_a_named_folder_must_exist(tmp_path):
    assert find_texts(tmp_path) == tmp_path
    with pytest.raises(BuildError, match="nowhere is not a folder"):
        find_texts(tmp_path / "nowhere")


def test_the_first_default_folder_with_a_text_is_used(tmp_path, monkeypatch):
    local, shared = tmp_path / "project/site_src/texts", tmp_path / "shared/texts"
    local.mkdir(parents=True)
    shared.mkdir(parents=True)
    monkeypatch.setattr(sources_module, "_PROJECT_ROOT", tmp_path / "installed/lib")
    monkeypatch.chdir(tmp_path / "project")
    (local / ".gitkeep").touch()
    assert find_texts(None) is None
    (shared / "a.txt").touch()
    assert find_texts(None) == shared.resolve()
    (local / "a.txt").touch()
    assert find_texts(None) == local.resolve()
