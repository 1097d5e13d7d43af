"""Turns an uploaded map, forecast or picture into a PDF of upright pages that only draw.

Scripts, links, embedded files and a photo's position stay behind. Import it on first use.
"""

import warnings
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from PIL import Image, ImageOps
from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.errors import DependencyError, LimitReachedError
from pypdf.generic import (
    ArrayObject,
    ContentStream,
    DictionaryObject,
    NameObject,
    RectangleObject,
    StreamObject,
)

from webapp.ics import limits

MOST_PAGES = 100
LONGEST_SIDE = 5100
"""In pixels: 300 to the inch across tabloid paper."""
PICTURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")
HIDDEN = 2
NOT_DRAWN = ("/Link", "/Popup", "/FileAttachment", "/Sound", "/Movie", "/Screen", "/Text")
REPRINT = "Open it, print it to a new PDF, and add that."
LOCKED = f"This PDF is encrypted, and needs a password. {REPRINT}"
TOO_LARGE = f"Unpacked, this file is over the limit of {limits.UNPACKED_BYTES // 2**20} MB."

Box = tuple[float, float, float, float]


class Unusable(Exception):
    """Its message can be shown to the user."""


def as_pdf(data: bytes) -> tuple[bytes, int]:
    """With its count of pages. The content tells what kind of file it is."""
    if len(data) > limits.UPLOAD_BYTES:
        raise Unusable(f"This is larger than the limit of {limits.UPLOAD_BYTES // 2**20} MB.")
    is_picture = data.startswith(PICTURES)
    if not is_picture and b"%PDF-" not in data[:1024]:
        raise Unusable("This is no PDF, PNG or JPEG file." if data else "This file is empty.")
    try:
        return _flattened(PdfReader(BytesIO(_photographed(data) if is_picture else data)))
    except Unusable:
        raise
    except DependencyError as error:
        raise Unusable(LOCKED) from error
    except (LimitReachedError, Image.DecompressionBombError) as error:
        raise Unusable(TOO_LARGE) from error
    # What either library raises depends on which byte is wrong.
    except Exception as error:
        what = "picture" if is_picture else "PDF"
        raise Unusable(f"This {what} is damaged or cut short. Save it again.") from error


def keep_layers(writer: PdfWriter, sources: list[PdfReader]) -> None:
    """Without this, the layers that a map's maker switched off would show."""
    layers, off = ArrayObject(), ArrayObject()
    for source in sources:
        if "/OCProperties" in source.root_object:
            found: Any = source.root_object["/OCProperties"]
            layers += [layer.clone(writer) for layer in _entry(found, "/OCGs", ())]
            off += [layer.clone(writer) for layer in _entry(found["/D"], "/OFF", ())]
    if layers:
        properties = _dictionary(OCGs=layers, D=_dictionary(OFF=off))
        writer.root_object[NameObject("/OCProperties")] = properties


def _photographed(data: bytes) -> bytes:
    with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
        picture: Image.Image = Image.open(BytesIO(data), formats=("PNG", "JPEG"))
    # A JPEG can be read at half its size or less, so a large camera's photo is no trouble.
    picture.draft("RGB", (LONGEST_SIDE // 2, LONGEST_SIDE // 2))
    if picture.width * picture.height * 4 > limits.UNPACKED_BYTES:
        raise Unusable(f"{TOO_LARGE} Save it with fewer pixels.")
    ImageOps.exif_transpose(picture, in_place=True)
    if picture.mode.startswith("I"):
        # Converting 16-bit grey would clip it to white.
        picture = picture.point(lambda level: level / 256).convert("L")
    picture = picture.convert("RGBA")
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    pdf = BytesIO()
    paper.save(pdf, "PDF", quality=90, subsampling=0, resolution=300)
    return pdf.getvalue()


def _flattened(reader: PdfReader) -> tuple[bytes, int]:
    # Many agencies' PDFs are encrypted only to forbid changes, and open with no password.
    if reader.is_encrypted and not reader.decrypt(""):
        raise Unusable(LOCKED)
    count = len(reader.pages)
    if not 0 < count <= MOST_PAGES:
        raise Unusable(f"An attachment has 1 to {MOST_PAGES} pages. This PDF has {count}.")
    writer, unpacked = PdfWriter(), 0
    for page in reader.pages:
        contents = page.get_contents()
        drawing = b"" if contents is None else contents.get_data()
        unpacked += len(drawing)
        if unpacked > limits.UNPACKED_BYTES:
            raise Unusable(TOO_LARGE)
        _check_whole(page)
        _add_upright(writer, page, drawing)
    keep_layers(writer, [reader])
    pdf = BytesIO()
    writer.write(pdf)
    return pdf.getvalue(), count


def _check_whole(page: PageObject) -> None:
    """pypdf keeps what it can of a damaged drawing, and half a map must not pass for a whole."""
    contents = _entry(page, "/Contents", [])
    for stream in (
        part.get_object() for part in (contents if isinstance(contents, list) else [contents])
    ):
        if _entry(stream, "/Filter", "") in ("/FlateDecode", ["/FlateDecode"]):
            zlib.decompressobj().decompress(stream._data, limits.UNPACKED_BYTES)


def _add_upright(writer: PdfWriter, page: PageObject, drawing: bytes) -> None:
    """Its drawing becomes an object, which a plan can place without reading it."""
    box = _around(Transformation(), page.cropbox)
    whole = StreamObject()
    whole.set_data(drawing)
    whole |= _dictionary(
        Subtype=NameObject("/Form"),
        BBox=RectangleObject(box),
        Resources=_entry(page, "/Resources", DictionaryObject()),
    )
    turn = Transformation().rotate(-page.rotation)
    left, bottom, right, top = _around(turn, box)
    if min(right - left, top - bottom) <= 0:
        raise ValueError("A page has no size.")
    upright = turn.translate(-left, -bottom)
    objects, steps = DictionaryObject(), []
    for drawn, where in [(whole.flate_encode(), Transformation()), *_markings(page)]:
        name = NameObject(f"/Upload{len(objects)}")
        drawn[NameObject("/Subtype")] = NameObject("/Form")
        copied = drawn.clone(writer, ignore_fields=("/Metadata", "/PieceInfo"))
        objects[name] = writer._add_object(copied)
        matrix = " ".join(f"{number:f}" for number in where.transform(upright).ctm)
        steps.append(f"q {matrix} cm {name} Do Q")
    new = writer.add_blank_page(right - left, top - bottom)
    new[NameObject("/Resources")] = _dictionary(XObject=objects)
    contents = ContentStream(None, writer)
    contents.set_data("\n".join(steps).encode())
    new.replace_contents(contents)


def _markings(page: PageObject) -> Iterator[tuple[Any, Transformation]]:
    """What someone drew or filled in on top of the page, such as a ring around a hazard."""
    for marking in (each.get_object() for each in _entry(page, "/Annots", ())):
        kind = marking.get("/Subtype")
        if kind in NOT_DRAWN or _entry(marking, "/F", 0) & HIDDEN:
            continue
        look = _entry(_entry(marking, "/AP", {}), "/N", None)
        if look is not None and not isinstance(look, StreamObject):
            look = _entry(look, marking.get("/AS"), None)
        if look is None:
            if kind != "/Widget" or _entry(marking, "/V", "") not in ("", "/Off"):
                raise Unusable(f"This PDF has notes or entries that would not print. {REPRINT}")
            continue
        own = Transformation(tuple(_entry(look, "/Matrix", (1, 0, 0, 1, 0, 0))))
        x0, y0, x1, y1 = _around(own, look["/BBox"])
        left, bottom, right, top = _around(Transformation(), marking["/Rect"])
        if x1 > x0 and y1 > y0:
            scale = ((right - left) / (x1 - x0), (top - bottom) / (y1 - y0))
            yield look, Transformation().translate(-x0, -y0).scale(*scale).translate(left, bottom)


def _around(transformation: Transformation, box: Any) -> Box:
    corners = [transformation.apply_on((x, y)) for x in box[0:4:2] for y in box[1:4:2]]
    xs, ys = zip(*corners, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _entry(dictionary: Any, key: str, default: Any) -> Any:
    """Unlike `get`, it follows a reference."""
    return dictionary[key] if key in dictionary else default  # noqa: SIM401


def _dictionary(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
