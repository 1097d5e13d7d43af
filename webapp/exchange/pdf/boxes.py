"""What was typed into a PDF, and where it stands on its page."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from webapp.exchange import UnreadableFile
from webapp.ics import limits

if TYPE_CHECKING:
    from pypdf import PdfReader

Spot = tuple[float, float]
"""In points from the page's lower left corner."""

MOST_BOXES = 5000
COMMENTS = ("/FreeText", "/Text")


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float
    text: str

    def covers(self, spot: Spot) -> bool:
        return self.left <= spot[0] <= self.right and self.bottom <= spot[1] <= self.top


@dataclass
class Page:
    number: int
    boxes: list[Box] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    """Text that was laid over the page, outside its fields."""


def pages_of(pdf: "PdfReader") -> list[Page]:
    """Goes by the pages' widgets: viewers and merging tools leave the list of fields stale."""
    annotations = [_member(page, "/Annots") or [] for page in pdf.pages]
    if sum(map(len, annotations)) > MOST_BOXES:
        raise UnreadableFile(
            f"The PDF has more than {MOST_BOXES:,} fields. Save the form's pages alone."
        )
    pages = [Page(number) for number in range(1, len(annotations) + 1)]
    for page, references in zip(pages, annotations, strict=True):
        for annotation in (reference.get_object() for reference in references):
            subtype = _member(annotation, "/Subtype")
            if subtype == "/Widget" and _inherited(annotation, "/FT") != "/Btn":
                page.boxes.append(_box(annotation))
            elif subtype in COMMENTS and (comment := _text(_member(annotation, "/Contents"))):
                page.comments.append(comment)
    return pages


def _box(widget: Any) -> Box:
    x1, y1, x2, y2 = (float(edge.get_object()) for edge in widget["/Rect"])
    value = _inherited(widget, "/V")
    if isinstance(value, dict) and _inherited(widget, "/FT") == "/Sig":
        text = _text(_member(value, "/Name")) or "Signed digitally"
    else:
        text = _text(value)
    return Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2), text)


def _member(node: Any, key: str) -> Any:
    found = node[key] if isinstance(node, dict) and key in node else None
    return found if isinstance(found, str | bytes | int | float | list | dict) else None


def _inherited(node: Any, key: str) -> Any:
    """The widget's own comes first, as that is the one that its page shows."""
    for _ in range(limits.NESTING):
        if node is None or _member(node, key) is not None:
            break
        node = _member(node, "/Parent")
    return _member(node, key)


def _text(value: Any) -> str:
    from pypdf.generic import StreamObject, create_string_object

    if isinstance(value, StreamObject):
        value = create_string_object(value.get_data())
    if raw := getattr(value, "original_bytes", b""):
        value = raw[3:].decode(errors="replace") if raw.startswith(b"\xef\xbb\xbf") else value
    if isinstance(value, bytes):
        value = value.decode("cp1252", "replace")
    if isinstance(value, list):
        return ", ".join(_text(choice) for choice in value if isinstance(choice, str))
    return "\n".join(str("" if value is None else value).splitlines()).strip()
