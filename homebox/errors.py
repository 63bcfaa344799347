"""The root of every error that is the user's to mend."""


class HomeboxError(Exception):
    """Bad input or a missing part. The message names the cause in one line, and is shown without a traceback."""
