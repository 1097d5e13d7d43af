"""XML from outside, within the limits. Elements go by their local names, in lower case."""

import re
from contextlib import suppress
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.json_tree import TOO_DEEP
from webapp.ics import limits

MOST_PARTS = 600_000
"""Of elements, and of attributes: 20,000 rows of 30 columns."""
HEAD_BYTES = 16_384
FIRST_TAG = re.compile(
    rb"[^<]{0,200}+(?:(?>(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>))\s*)*+"
    rb"<(?:[\w.-]+:)?([\w.-]+)",
    re.DOTALL,
)
DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]{1,30})""")


def root_of(data: bytes) -> str:
    """The name of the outermost element, from the file's first lines. Empty if it is no XML."""
    # Without its zero bytes, markup in UTF-16 reads as ASCII.
    first = FIRST_TAG.match(data[:HEAD_BYTES].replace(b"\0", b""))
    return first[1].decode().lower() if first else ""


def parse_xml(data: bytes, notes: list[str]) -> Element:
    text = _text(data, notes).lstrip()
    # Counted first, because parsing takes time and memory for each of them.
    if max(text.count("<") - text.count("</"), text.count("=")) > MOST_PARTS:
        raise UnreadableFile(
            f"The file has more than {MOST_PARTS:,} elements or attributes. Export less at a time."
        )
    builder = _Builder()
    # Not ElementTree's parser, which refuses a prefix that the file does not declare.
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_declarations
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.tree.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError as fault:
        place = f"line {fault.lineno}, column {fault.offset}"
        raise UnreadableFile(
            f"The file is not valid XML at {place}: {expat.ErrorString(fault.code)}."
        ) from None
    return builder.tree.close()


def text_of(element: Element, path: str) -> str:
    return " ".join(element.findtext(path, "").split())


def _text(data: bytes, notes: list[str]) -> str:
    """An editor that saves a file again leaves the declaration as it was, so bytes come first."""
    declared = DECLARED.match(data)
    if declared and len(data) <= limits.UPLOAD_BYTES:
        # Browsers, too, read what calls itself Latin-1 as Windows-1252.
        named = declared[1].decode().lower()
        for encoding in ("utf-8", "cp1252" if named == "iso-8859-1" else named):
            with suppress(ValueError, LookupError):
                if (text := data.decode(encoding)).lstrip().startswith("<?xml"):
                    return text
    return decode(data, notes)


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()


def _refuse_declarations(
    _name: str, system_id: str | None, _public_id: str | None, has_internal_subset: bool
) -> None:
    """Only a DOCTYPE can declare an entity or name another file. `<!DOCTYPE kml>` does neither."""
    if system_id is not None or has_internal_subset:
        raise UnreadableFile(
            "The file declares XML entities or a document type, which Airboss does not read. "
            "Remove its DOCTYPE."
        )


class _Builder:
    def __init__(self) -> None:
        self.tree = TreeBuilder()
        self.depth = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise UnreadableFile(TOO_DEEP)
        self.tree.start(_local(name), attributes)

    def end(self, name: str) -> None:
        self.depth -= 1
        self.tree.end(_local(name))
