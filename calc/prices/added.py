"""The months that a publisher adds. `build.py --prices` rewrites this module in the browser's copy of `calc`."""

ADDED: dict[str, dict[str, str]] = {}
