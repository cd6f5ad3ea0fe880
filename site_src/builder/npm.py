"""Pinned npm packages, fetched into the cache."""

import base64
import hashlib
import tarfile
from pathlib import Path, PurePosixPath

from site_src.builder.cache import cached
from site_src.builder.errors import BuildError
from site_src.builder.node import run_npm

# Name: version and integrity hash. None of them has dependencies.
PACKAGES = {
    # The last to avoid its wasm-gc trampoline on iOS, where that crashed tabs: see docs/browsers.md.
    "pyodide": (
        "314.0.7",
        "0YvXxEhfEdpLfb/XkM2BFAeMROq0iMUX2bzzH9pOttyMcWkwq+HbE5uyuGD82LN7y2q+SNvi/6V5JEsOlD2R1A==",
    ),
    "minisearch": (
        "7.2.0",
        "dqT2XBYUOZOiC5t2HRnwADjhNS2cecp9u+TJRiJ1Qp/f5qjkeT5APcGPjHw+bz89Ms8Jp+cG4AlE+QZ/QnDglg==",
    ),
    "esbuild-wasm": (
        "0.28.2",
        "GccVwhv3mmOUVQHCQm2Ox/rby8n/EqUwvZxE6Pjfikrq/lWw9g9WX/u9EykWnpot3Ko6j426DgQdea2xWKIAQA==",
    ),
    "axe-core": (
        "4.14.1",
        "FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ==",
    ),
}


def package_folder(name: str) -> Path:
    version, integrity = PACKAGES[name]

    def download(folder: Path) -> None:
        print(f"Downloading {name} {version} (first run only)...", flush=True)
        run_npm(["pack", f"{name}@{version}"], f"download {name} {version} from npm", folder)
        archive = next(folder.glob("*.tgz"))
        if base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode() != integrity:
            raise BuildError(
                f"The download of {name} {version} is not the pinned one. Check npm's registry setting."
            )
        _unpack(archive, folder)
        archive.unlink()

    return cached(f"{name}-{version}", download)


def _unpack(archive: Path, folder: Path) -> None:
    with tarfile.open(archive) as tar:
        for member in tar:
            if source := tar.extractfile(member):
                target = folder.joinpath(*PurePosixPath(member.name).parts[1:])
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(source.read())
