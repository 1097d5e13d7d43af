"""The one way in: a file is recognized by its content, and read as a form."""

from importlib import import_module
from typing import Protocol, cast

from webapp.ics.content import Content

READERS: list[str] = [
    # Full module names. The first to recognize a file reads it.
]


class Reader(Protocol):
    """A module that reads one format. It need not respell values, nor make lasting row ids."""

    NAME: str
    """The format, as people call it: "vCard"."""
    KINDS: tuple[str, ...]
    """The forms that such a file can become, likeliest first."""

    def recognizes(self, data: bytes) -> bool:
        """Cheap, and by content alone."""

    def read(self, data: bytes, kind: str, notes: list[str]) -> Content:
        """The file as that form. `UnreadableFile` says which forms it can become instead."""


def reader_of(data: bytes) -> Reader | None:
    readers = (cast(Reader, import_module(name)) for name in READERS)
    return next((reader for reader in readers if reader.recognizes(data)), None)
