"""What is exported imports again unchanged, through the importers that people use."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.files import SAMPLES
from webapp.exchange.exports import exports_of
from webapp.exchange.form_file import read_form_file, respelled
from webapp.exchange.importing import OpenFile
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics205a import METHOD_KINDS
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values.positions import spell_position
from webapp.ics.values.tones import CTCSS

SAMPLE_FILES = sorted(SAMPLES.glob("*.json"))
LISTS = [(kind, key) for kind, form in FORMS.items() for key in form.lists if "." not in key]
AWKWARD = (
    *("=1+1", "+1 541 555 0142", "-", "@all", "'=quoted", "'", "0800", "122.900", "3/1", "1e5"),
    *('a,b;"c"\t', " padded ", "two\nlines", "<r>&amp;</r>", "_x0041_", "#", "#REF!", "Nguyễn 🚁"),
)
TEXTS = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=("C",)), max_size=8)
LINES = TEXTS.map(lambda text: " ".join(text.split()))
NAMES = LINES.map(lambda text: f"{text} x".strip())


def examples(count):
    return settings(derandomize=True, deadline=None, database=None, max_examples=count)


def there_and_back(kind, content, name):
    form = FORMS[kind]
    file = OpenFile(exports_of(form)[name].write(Copy(form, content), []))
    assert kind in file.kinds
    return file.read(kind)


def rows_in(kind, content, key):
    """Each row's values in order, whatever the ids. A reference is the name that it leads to."""
    form = FORMS[kind]
    paths = [path for path, _ in form.walk(content)]
    return [
        [form.shown(path, content) for path in paths if path.startswith(f"{row}.")]
        for row in content.expand(f"{key}.*")
    ]


@st.composite
def contents(draw, kind, only=""):
    """As a form holds them: in their usual spelling, and right or wrong."""
    form, content = FORMS[kind], Content()
    ids = st.lists(
        st.sampled_from(["a", "Z-1", "007", "_", "1e5"]), min_size=1, max_size=3, unique=True
    )
    for pattern in form.lists:
        content.rows |= {path: draw(ids) for path in content.expand(pattern)}
    chance = draw(st.randoms(use_true_random=True))
    texts = [*AWKWARD, *draw(st.lists(TEXTS, max_size=3))]
    for path, field in form.walk(content):
        if field.refers_to:
            content.values[path] = chance.choice(content.rows[field.refers_to])
        elif field.choices:
            content.values[path] = chance.choice(list(field.choices))
        elif only and field.key == "name" and not path.startswith(f"{only}."):
            content.values[path] = f"{chance.choice(texts).strip()} {len(content.values)}".strip()
        elif chance.random() < 0.8:
            content.values[path] = chance.choice(["yes", *texts])
    return respelled(form, form.with_defaults(content), [])


@pytest.mark.parametrize("sample", SAMPLE_FILES, ids=lambda path: path.stem)
def test_each_sample_comes_back_from_its_workbook_and_its_lists_from_csv(sample):
    copy, _ = read_form_file(sample.read_bytes())
    kind, content = copy.form.kind, copy.form.with_defaults(copy.content)
    back = there_and_back(kind, content, "form.xlsx")
    assert (back.content.as_json(), back.notes) == (content.as_json(), [])
    for key in (key for key in content.rows if "." not in key):
        back = there_and_back(kind, content, f"{key}.csv").content
        assert rows_in(kind, back, key) == rows_in(kind, content, key)


@pytest.mark.parametrize("kind", ["ics203", "ics205a", "ics206", "ics215", "ics220"])
@examples(3)
@given(st.data())
def test_any_form_comes_back_from_its_workbook(kind, data):
    content = data.draw(contents(kind))
    assert there_and_back(kind, content, "form.xlsx").content.as_json() == content.as_json()


def test_control_characters_come_back_from_a_workbook():
    content = Content({"remarks": "a\x01b\x0bc\r\nd\x1b"})
    assert there_and_back("ics220", content, "form.xlsx").content.values == content.values


@pytest.mark.parametrize(("kind", "key"), LISTS)
@examples(4)
@given(st.data())
def test_any_list_comes_back_from_csv(kind, key, data):
    content = data.draw(contents(kind, only=key))
    back = there_and_back(kind, content, f"{key}.csv").content
    assert back.rows[key] == content.rows[key]
    assert rows_in(kind, back, key) == rows_in(kind, content, key)


def listed(key, rows):
    return Content.of({}, **{key: {f"r{n}": row for n, row in enumerate(rows)}})


PLACES = st.tuples(st.floats(1, 90) | st.floats(-90, -1), st.floats(-180, 180)).map(spell_position)
BASES = st.fixed_dictionaries(
    {"kind": st.sampled_from(list(BASE_KINDS)), "name": LINES, "location": PLACES, "contact": LINES}
)


@pytest.mark.parametrize("name", ["bases.gpx", "bases.kml", "bases.geojson"])
@examples(25)
@given(st.lists(BASES, min_size=1, max_size=4))
def test_places_come_back(name, bases):
    content = respelled(FORMS["ics220"], listed("bases", bases), [])
    back = there_and_back("ics220", content, name)
    assert rows_in("ics220", back.content, "bases") == rows_in("ics220", content, "bases")
    assert back.notes == []


METHODS = st.tuples(st.sampled_from([k for k in METHOD_KINDS if k != "other"]), NAMES) | st.just(
    ("other", "Fax 541-555-0100")
)
CONTACTS = st.tuples(
    NAMES, LINES | st.just("é;\\n" * 40), st.lists(METHODS, max_size=3, unique=True)
)


@examples(40)
@given(st.lists(CONTACTS, min_size=1, max_size=3))
def test_contacts_come_back_from_vcard(contacts):
    content = listed("contacts", ({"name": name, "position": job} for name, job, _ in contacts))
    for row, (_, _, methods) in zip(content.expand("contacts.*"), contacts, strict=True):
        inner = listed(f"{row}.methods", ({"kind": k, "value": v} for k, v in methods))
        content = Content(content.values | inner.values, content.rows | inner.rows)
    content = respelled(FORMS["ics205a"], content, [])
    back = there_and_back("ics205a", content, "contacts.vcf").content
    assert rows_in("ics205a", back, "contacts") == rows_in("ics205a", content, "contacts")


@st.composite
def channels(draw):
    width = draw(st.sampled_from([" N", " W", ""]))
    fm = st.integers(60_320, 69_600).map(lambda steps: f"{steps / 400:.4f}{width}")
    tones = st.sampled_from(["", "110.9", "DCS 023", "DCS 754I"]) | st.sampled_from(CTCSS).map(str)
    receive = draw(fm)
    channel = {
        "rx_frequency": receive,
        "tx_frequency": draw(st.sampled_from([receive, "Receive only"]) | fm),
        "rx_tone": draw(tones),
        "tx_tone": draw(tones),
        "mode": "A" if width else "D",
    }
    am = {"rx_frequency": "122.900", "tx_frequency": "122.900", "mode": "A"}
    words = st.sampled_from(["AIR GUARD", "=CMD 1", "-", "@all", 'a,"b"', "Ñ", "0800"])
    return draw(st.sampled_from([channel, channel, am])) | {
        "name": draw(words),
        "remarks": draw(words),
    }


@examples(40)
@given(st.lists(channels(), min_size=1, max_size=4))
def test_channels_come_back_from_chirp(rows):
    content = listed("channels", (row | {"number": str(2 * n)} for n, row in enumerate(rows)))
    back = there_and_back("ics205", content, "chirp.csv").content
    assert rows_in("ics205", back, "channels") == rows_in("ics205", content, "channels")
