"""XML from outside, within the limits. Elements go by their local names, in lower case."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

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
    parser = _Parser()
    try:
        parser.feed(text)
        parser.close()
    except DefusedXmlException:
        raise UnreadableFile(
            "The file declares XML entities or a document type, which Airboss does not read. "
            "Remove its DOCTYPE."
        ) from None
    except SAXParseException as fault:
        place = f"line {fault.getLineNumber()}, column {fault.getColumnNumber()}"
        raise UnreadableFile(
            f"The file is not valid XML at {place}: {fault.getMessage()}."
        ) from None
    return parser.tree.close()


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


class _Parser(DefusedExpatParser):
    """Builds the tree itself: going through a SAX handler would double the time."""

    _parser: Any

    def __init__(self) -> None:
        super().__init__(forbid_dtd=True)
        self.tree = TreeBuilder()
        self.depth = 0

    def reset(self) -> None:
        super().reset()
        self._parser.buffer_text = True
        self._parser.CharacterDataHandler = self.tree.data

    def defused_start_doctype_decl(
        self, name: Any, sysid: Any, pubid: Any, has_internal_subset: Any
    ) -> None:
        """A bare `<!DOCTYPE kml>` declares nothing."""
        if sysid or has_internal_subset:
            super().defused_start_doctype_decl(name, sysid, pubid, has_internal_subset)

    def start_element(self, name: str, attrs: Any) -> None:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise UnreadableFile(TOO_DEEP)
        self.tree.start(_local(name), attrs)

    def end_element(self, name: str) -> None:
        self.depth -= 1
        self.tree.end(_local(name))
