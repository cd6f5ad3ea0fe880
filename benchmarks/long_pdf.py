"""What a 224-page PDF adds to a build. `python -m benchmarks.long_pdf` prints the figures."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import uuid
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.statement import user_environment
from site_src.builder.law import find_texts

ACT = "printers/sk-traffic-safety-act.pdf"  # Beside the folder of texts.


class Build(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float


def _build(texts: Path, out: Path) -> Build:
    command = [sys.executable, "-m", "site_src.builder", "build", "--texts", str(texts), "--out", str(out)]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=user_environment()) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"The build of {texts} failed.")
    peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Build(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak)


def measure(runs: int) -> dict[str, float]:
    """Medians of whole builds, run by turns. Empty if the Act is not here."""
    texts = find_texts(None)
    if not texts or not (texts.parent / ACT).is_file():
        return {}
    with tempfile.TemporaryDirectory() as scratch:
        added, out, added_out = (Path(scratch, name) for name in ("texts", "without", "with"))
        added.mkdir()
        for path in texts.iterdir():
            shutil.copyfile(path, added / path.name)
        (added / "texts.toml").write_text('[[text]]\nfile = "act.pdf"\nid = "sk-act"\n', encoding="utf-8")
        _build(texts, out)  # Fills the cache of the runtime.
        turns = []
        for _ in range(runs):
            # A comment makes it a file that the cache has not seen.
            (added / "act.pdf").write_bytes((texts.parent / ACT).read_bytes() + f"%{uuid.uuid4()}\n".encode())
            shutil.rmtree(added_out, ignore_errors=True)
            turns.append((_build(texts, out), _build(added, added_out), _build(added, added_out)))
    found = {"peak_mb": max(first.peak_mb for _, first, _ in turns)}
    for name, builds in zip(("without", "first", "rebuild"), zip(*turns, strict=True), strict=True):
        found[f"{name}_seconds"] = median(build.seconds for build in builds)
        found[f"{name}_cpu_seconds"] = median(build.cpu_seconds for build in builds)
    return found


if __name__ == "__main__":
    print(json.dumps(measure(1), indent=2))
