"""On a machine that has only Python: python3 build.py [serve | test | lint | benchmark] [options].

It installs the pinned tools into .venv the first time, then hands over to the builder.
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The optional dependencies that each needs, and the module that it runs.
DEVELOPER_COMMANDS = {
    "test": ("test", "tests.run"),
    "lint": ("lint", "tests.lint"),
    "benchmark": ("test", "benchmarks"),
}


def requirements(extra: str) -> "list[str]":
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    return [*extras["pinned"], *extras.get(extra, [])]


def succeeds(*command: "str | Path") -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    # Debian and Ubuntu ship venv without ensurepip; the system's pip can fill the environment there.
    for options in ([], ["--without-pip"]):
        if succeeds(sys.executable, "-m", "venv", "--clear", *options, ENVIRONMENT):
            return
    sys.exit(
        f"Cannot create {ENVIRONMENT}. Check that the folder is writable and that Python has its venv module."
    )


def pip_command() -> "list[str | Path]":
    if succeeds(PYTHON, "-m", "pip", "--version"):
        return [PYTHON, "-m", "pip"]
    if succeeds(sys.executable, "-m", "pip", "--version"):
        return [sys.executable, "-m", "pip", "--python", PYTHON]
    sys.exit("This Python has no pip. On Debian or Ubuntu: sudo apt install python3-venv, then delete .venv.")


def install(packages: "list[str]") -> None:
    """Only when a pin is new. An interrupted install records nothing, and so is tried again."""
    if not succeeds(PYTHON, "-c", "import tomllib"):
        create_environment()
    record = ENVIRONMENT / "installed.txt"
    installed = record.read_text(encoding="utf-8").split() if record.exists() else []
    if set(packages) <= set(installed):
        return
    print("Installing the pinned tools into .venv (first run only)...", flush=True)
    if subprocess.run(
        [*pip_command(), "install", "--quiet", "--disable-pip-version-check", *packages]
    ).returncode:
        sys.exit(
            "The tools could not be installed. Check the network or pip's proxy settings, and run this again."
        )
    by_name = {pin.partition("==")[0]: pin for pin in [*installed, *packages]}
    record.write_text("\n".join(by_name.values()), encoding="utf-8")


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file must run far enough on an older Python to say so
        sys.exit(f"Crownshare needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments in (["-h"], ["--help"]):
        print(__doc__, flush=True)
    command, *rest = arguments if arguments and not arguments[0].startswith("-") else ["build", *arguments]
    if command in DEVELOPER_COMMANDS:
        (extra, *module), folder = DEVELOPER_COMMANDS[command], ROOT
    else:
        extra, module, folder = "", ["site_src.builder", command], Path.cwd()
    install(requirements(extra))
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONSAFEPATH": "1"}
    try:
        return subprocess.run([PYTHON, "-m", *module, *rest], cwd=folder, env=environment).returncode
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
