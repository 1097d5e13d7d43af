import re
from dataclasses import replace
from io import BytesIO

import pdfplumber
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, RectangleObject, StreamObject

from tests.printing.conftest import engine
from tests.printing.copies import MARKUP, aircraft, sample
from tests.store.iap.planning import pages_in, picture
from webapp.printing import engines
from webapp.printing.iap.assembly import Change, Part, Plan, changes_of
from webapp.printing.iap.front import front_of
from webapp.printing.iap.pdf import assemble
from webapp.printing.iap.uploads import Unusable, as_pdf

__all__ = ["engine"]
RED_CORNER = b"1 0 0 rg 0 100 150 100 re f"


def plan_with(*parts, **more):
    return Plan("Test Fire", "XX-001", "Fri Aug 14, 0600–2200", parts, **more)


def upload(data, title="Map"):
    pdf, _ = as_pdf(data)
    return Part(title, title, read=lambda: pdf)


def made(plan, engine=None):
    steps = assemble(plan, engine)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def named(**entries):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def drawing(writer, data, **entries):
    stream = StreamObject()
    stream.set_data(data)
    stream.update(named(**entries))
    return writer._add_object(stream.flate_encode())


def pdf_map(change=lambda writer, page: None, data=RED_CORNER):
    """300 by 200, with a red top left quarter."""
    writer, file = PdfWriter(), BytesIO()
    page = writer.add_blank_page(300, 200)
    page[NameObject("/Contents")] = drawing(writer, data)
    change(writer, page)
    writer.write(file)
    return file.getvalue()


def red_quarters(data):
    """Where the attachment is red on its page of a plan, and how that page is held."""
    with pdfplumber.open(BytesIO(made(plan_with(upload(data))))) as pdf:
        image = pdf.pages[-1].to_image(resolution=18).original.convert("RGB")
    places = {
        "top left": (3, 3),
        "top right": (7, 3),
        "bottom left": (3, 7),
        "bottom right": (7, 7),
    }
    red = [
        name
        for name, (x, y) in places.items()
        if image.getpixel((image.width * x // 10, image.height * y // 10))[1] < 60
    ]
    return red, "wide" if image.width > image.height else "tall"


def test_contents_bookmarks_links_and_page_numbers_agree_after_one_engine_call(engine, monkeypatch):
    calls, real = [], engines.ENGINES[engine]
    monkeypatch.setitem(engines.ENGINES, engine, lambda *job: calls.append(1) or real(*job))
    long = sample({"iap_page": "99"}, helicopters=aircraft(30, 1))
    parts = (
        upload(picture(size=(40, 60)), MARKUP),
        Part("a", "Long", long),
        Part("b", "Short", sample()),
    )
    pdf = made(plan_with(*parts, edition=1, picture=upload(picture("JPEG"))), engine)
    reader, pages = PdfReader(BytesIO(pdf)), pages_in(pdf)
    assert len(calls) == 1
    assert [re.findall(r"IAP Page ?(\d+)", page) for page in pages] == [
        [str(number + 1)] for number in range(len(pages))
    ]
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert list(marks) == ["Cover", "Contents", MARKUP, "Long", "Short"]
    for title in ("Long", "Short"):
        assert re.search(rf"{title} \(revision 3\) ?{marks[title] + 1}", pages[1])
        assert "ICS 220, Page 1 of" in pages[marks[title]]
    targets = [link["/Dest"][0].get_object() for link in reader.pages[1].annotations]
    assert [reader.get_page_number(page) for page in targets] == list(marks.values())[2:]
    assert "<script>1</script>" in pages[2]
    sizes = [(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages]
    assert sizes == [(612, 792)] * 3 + [(792, 612)] * (len(pages) - 3)
    assert len(reader.pages[0].images) == 1


def test_long_words_and_many_changes_run_on_and_nothing_leaves_the_paper():
    parts = [Part(f"p{n}", f"Part{n} " + "W" * 70) for n in range(60)]
    words = "\n".join(f"line{n}" for n in range(80))
    plan = replace(plan_with(*parts, words=words, earlier=plan_with()), incident="W" * 100)
    front = front_of(plan, [Change("x" * 3000)], list(range(60)))
    texts = [(page, text) for page in front.pages for text in page.texts]
    assert all(0 < text.y < page.height - 300 and text.x > 0 for page, text in texts)
    assert {"line79", "Contents"} <= {text.text for _, text in texts}
    assert sum(text.text.count("x") for _, text in texts) == 3000


def test_changes_name_what_came_went_moved_and_was_revised():
    old, new = sample(), replace(sample({"hazards": "Wires", "approved_by.name": "B"}), revision=4)
    before = plan_with(Part("a", "A", old), Part("b", "B"), Part("c", "C"))
    after = plan_with(
        Part("b", "B"), Part("a", "A", new), Part("d", "D"), words="Hi", earlier=before
    )
    changes = changes_of(after)
    assert [change.summary for change in changes] == [
        "A: revision 4 replaces revision 3",
        "D: added",
        "C: removed",
        "The order of the plan changed",
        "The cover changed",
    ]
    assert [(one.path, one.after) for one in changes[0].details] == [("hazards", "Wires")]
    assert changes_of(replace(before, earlier=before)) == []


def test_a_photo_is_turned_upright_and_loses_what_the_camera_noted():
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "CameraMaker"
    photo = picture("JPEG", exif=exif)
    assert red_quarters(photo) == (["top right"], "tall")
    assert b"CameraMaker" in photo
    assert b"CameraMaker" not in as_pdf(photo)[0]


def test_a_transparent_picture_stands_on_white():
    file = BytesIO()
    Image.new("RGBA", (60, 40)).save(file, "PNG")
    assert red_quarters(file.getvalue()) == ([], "wide")


def mark_a_hazard(writer, page):
    look = drawing(writer, b"1 0 0 rg 0 0 1 1 re f", BBox=RectangleObject((0, 0, 1, 1)))
    square = named(Subtype=NameObject("/Square"), Rect=RectangleObject((150, 0, 300, 100)))
    writer.add_annotation(page, DictionaryObject(square | named(AP=named(N=look))))


def switch_off_a_layer(writer, page):
    layer = writer._add_object(named(Type=NameObject("/OCG")))
    page[NameObject("/Resources")] = named(Properties=named(Old=layer))
    page[NameObject("/Contents")] = drawing(writer, b"/OC /Old BDC " + RED_CORNER + b" EMC")
    layers = ArrayObject([layer])
    writer.root_object.update(named(OCProperties=named(OCGs=layers, D=named(OFF=layers))))


@pytest.mark.parametrize(
    ("change", "seen"),
    [
        (lambda writer, page: None, (["top left"], "wide")),
        (lambda writer, page: page.rotate(90), (["top right"], "tall")),
        (
            lambda writer, page: setattr(page, "cropbox", RectangleObject((150, 0, 300, 200))),
            ([], "tall"),
        ),
        (lambda writer, page: writer.encrypt("", "owner"), (["top left"], "wide")),
        (mark_a_hazard, (["top left", "bottom right"], "wide")),
        (switch_off_a_layer, ([], "wide")),
    ],
)
def test_a_pdf_looks_in_the_plan_as_it_did_in_a_viewer(change, seen):
    assert red_quarters(pdf_map(change)) == seen


def test_a_pdf_s_scripts_files_and_details_stay_behind():
    def burden(writer, page):
        page.update(named(AA=named(O=named(JS=NameObject("/secretScript")))))
        writer.add_attachment("secret.txt", b"secret")
        writer.add_uri(0, "https://secret.example", (0, 0, 9, 9))
        writer.add_metadata({"/Author": "secret"})

    assert b"secret" in pdf_map(burden)
    assert b"secret" not in made(plan_with(upload(pdf_map(burden))))


def garbled():
    data = pdf_map(data=b"".join(b"%d 0 m 9 %d l S " % (n, n * n) for n in range(300)))
    middle = data.index(b"stream\n") + 400
    return data[:middle] + bytes(40) + data[middle + 40 :]


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: picture("GIF"), "no PDF, PNG or JPEG"),
        (lambda: picture("JPEG", (600, 400))[:-900], "picture is damaged"),
        (lambda: picture()[:60], "picture is damaged"),
        (lambda: pdf_map()[:300], "PDF is damaged"),
        (garbled, "PDF is damaged"),
        (lambda: pdf_map(lambda writer, page: writer.encrypt("secret")), "encrypted"),
        (
            lambda: pdf_map(lambda writer, _: [writer.add_blank_page() for _ in range(100)]),
            "has 101",
        ),
        (
            lambda: pdf_map(
                lambda w, page: w.add_annotation(page, FreeText(text="Wires", rect=(0, 0, 9, 9)))
            ),
            "would not print",
        ),
        (lambda: b"%PDF-" + bytes(25 * 2**20), "limit of 25 MB"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(file, cause):
    with pytest.raises(Unusable, match=cause):
        as_pdf(file())


def test_a_picture_of_too_many_pixels_is_refused_before_it_is_unpacked():
    file = BytesIO()
    Image.new("1", (6000, 6000)).save(file, "PNG")
    with pytest.raises(Unusable, match="limit of 100 MB"):
        as_pdf(file.getvalue()[:100])
