"""Text that a file format can hold."""

import re

BREAKS = re.compile("\r\n?|[\v\f]")
NOT_IN_XML = re.compile("[\0-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """A line break is `\\n`, and a character that XML forbids is marked as one that was lost."""
    return NOT_IN_XML.sub("\ufffd", BREAKS.sub("\n", text))
