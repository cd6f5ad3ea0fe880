"""The one error that the command prints without a traceback."""


class BuildError(Exception):
    """The build cannot go on. The message names the cause and says what to do."""
