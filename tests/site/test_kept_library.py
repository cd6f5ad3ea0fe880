import shutil
from pathlib import Path

from site_src.builder import kept_library as kept


def test_texts_are_read_again_only_when_they_change_or_the_kept_copy_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("CROWNSHARE_CACHE", str(tmp_path / "cache"))
    texts = shutil.copytree(Path(__file__).parents[1] / "made_up", tmp_path / "texts")
    loads, load = [], kept.load_library
    monkeypatch.setattr(kept, "load_library", lambda folder: loads.append(folder) or load(folder))

    def wording():
        return {cite: each.text for cite, each in kept.kept_library(texts).provisions.items()}

    first = wording()
    assert (wording(), len(loads)) == (first, 1)
    [copy] = (tmp_path / "cache" / "libraries").iterdir()
    copy.write_bytes(copy.read_bytes()[:1000])
    assert (wording(), len(loads)) == (first, 2)
    later = texts / "honey-2023.md"
    later.write_text(later.read_text(encoding="utf-8").replace(" honey ", " mead "), encoding="utf-8")
    assert any(" mead " in text for text in wording().values())
