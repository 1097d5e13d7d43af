"""One module a file format, in and out."""


class UnreadableFile(Exception):
    """Its message names the cause, in words for whoever chose the file."""
