"""What is typed into every field, followed through every page and file."""

import csv
import json
import re
from html.parser import HTMLParser
from io import BytesIO, StringIO
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from tests.store.iap.planning import Planner, pages_in, picture
from tests.support.everywhere import (
    MARKUP,
    addresses,
    everything_to_get,
    sign_everything,
    type_everywhere,
)
from tests.support.links import make_link
from tests.support.shared_app import on_sqlite
from tests.support.tokens import system_of
from webapp.ics.positions import TITLES
from webapp.resources import STATIC

pytestmark = [on_sqlite, pytest.mark.usefixtures("quick_engine")]

WHOLE_DATABASE = ("backups.fresh", "iap_archive.download")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}
        self.texts += filter(None, dict(attributes).values())

    def handle_data(self, text):
        self.texts.append(text)


def xml_text(data):
    elements = list(ElementTree.fromstring(data).iter())
    assert not {element.tag.rpartition("}")[2] for element in elements} & {"x-typed", "f"}
    return " ".join(text for one in elements for text in (one.text or "", *one.attrib.values()))


def text_in(response):
    """What the program that opens it shows, once it is clear that none of it is obeyed."""
    kind, data = response.mimetype, response.data
    assert not any("<x-typed" in value for value in response.headers.values())
    if kind == "text/html":
        page = Page(response.text)
        assert not [name for name in page.names if "x-typed" in name]
        return " ".join(page.texts)
    if kind == "application/pdf":
        return " ".join(pages_in(data))
    if "openxmlformats" in kind:
        archive = ZipFile(BytesIO(data))
        parts = map(archive.read, archive.namelist())
        return " ".join(xml_text(part) for part in parts if b"x-typed" in part)
    if kind.endswith("+xml"):
        return xml_text(data)
    if kind == "text/csv":
        cells = [cell for row in csv.reader(StringIO(data.decode("utf-8-sig"))) for cell in row]
        assert not [cell for cell in cells if cell.startswith("=")]
        return " ".join(cells)
    return str(json.loads(data)) if response.is_json else data.decode("latin-1")


def name_everything(team):
    """The names, notes and file names that stand outside the forms' fields."""
    incident, planner = f"/incidents/{team.incident}", Planner(team)
    member = {"username": "typed", "name": MARKUP, "password": "long enough", "positions": "PSC"}
    invitation = {"position": "PILOT", "hours": "1", "places": "1"}
    answers = [
        team.admin.post(f"{incident}/members", data=member),
        team.admin.post(f"{incident}/set-up", data={"name": MARKUP[:60]}),
        team.aobd.post(f"/incidents/{team.current}/template", data={"name": MARKUP[:60]}),
        team.admin.post("/tokens", data={"name": MARKUP}),
        planner.attach(picture(), f"{MARKUP.replace('/', '')}.png"),
        planner.post("cover", words=MARKUP),
        team.admin.post(f"{incident}/invitations", data=invitation),
    ]
    assert [answer.text for answer in answers if answer.status_code >= 400] == []
    return answers[-1].location.rpartition("/")[2]


def test_markup_stays_text_in_every_page_and_file(team):
    details = {"name": MARKUP, "number": MARKUP[:30], "location": "44.3, -121.7"}
    details["time_zone"] = "America/Los_Angeles"
    assert team.admin.post(f"/incidents/{team.incident}/details", data=details).status_code == 302
    invitation = name_everything(team)
    type_everywhere(team, MARKUP)
    person = team.give("typed", *TITLES)
    sign_everything(team, person, MARKUP)
    Planner(team).publish(note=MARKUP)
    link, _ = Planner(team).link(label=MARKUP, full="on")
    team.admin.post(
        f"/incidents/{team.incident}/members/typed",
        data={"positions": list(TITLES), "is_admin": "on"},
    )

    urls = everything_to_get(team, username="typed", token=invitation) | {link: "sharing.read"}
    form_link, _ = make_link(person, label=MARKUP, full="on")
    urls[form_link] = "distributing.read"
    showing = set()
    # The plan's PDF holds each form's sheets.
    for url in (url for url, name in urls.items() if name not in (*WHOLE_DATABASE, "forms.pdf")):
        response = person.get(url)
        assert response.status_code < 500, url
        if "<x-typed" in text_in(response):
            showing.add(url)
    for address in addresses(team).values():
        endings = ("", "/history", ".json", "/export/form.xlsx", "/export/form.docx")
        assert showing >= {f"/incidents/{address}{ending}" for ending in endings}
    assert showing >= {form_link, f"/incidents/{team.current}/distribute"}
    plan = Planner(team).url
    assert showing >= {link, f"{plan}.pdf", f"{plan}/assemble", f"/join/{invitation}", "/tokens"}

    sheet = person.page(".pdf", addresses(team)["ics211"])
    rows = f"Name,Position\n{MARKUP},{MARKUP}"
    file = (BytesIO(rows.encode()), f"{MARKUP}.csv")
    preview = person.submit("/import", addresses(team)["ics205a"], file=file)
    assert all("<x-typed" in text_in(response) for response in (sheet, preview))


def test_no_script_of_the_app_turns_text_into_markup(team):
    sinks = re.compile(r"(inner|outer|Adjacent)HTML|DOMParser|srcdoc|bind(Popup|Tooltip)")
    scripts = list((STATIC / "js").rglob("*.js"))
    assert (
        scripts and [path.name for path in scripts if sinks.search(path.read_text("utf-8"))] == []
    )


def test_no_draft_reaches_a_reader_and_no_sensitive_list_leaves_the_incident(team):
    contacts = addresses(team)["ics205a"]
    contact = team.coml.content(contacts).rows["contacts"][0]
    team.coml.set(f"contacts.{contact}.name", "Sensitive1", contacts)
    assert team.coml.act("complete", contacts) is None
    Planner(team).publish()
    link, _ = Planner(team).link()
    editor = type_everywhere(team, "Draft1")

    def seen_by(client, urls):
        return {
            word
            for url in urls
            for word in re.findall("Draft1|Sensitive1|541-555", text_in(client.get(url)))
        }

    everything = everything_to_get(team, username="aobd")
    # Every file of a form is written from the copy that its form file is.
    slow = (*WHOLE_DATABASE, "forms.pdf", "exporting.export", "iap.pdf", "iap.progress")
    urls = [url for url, name in everything.items() if name not in slow]
    urls += [f"/incidents/{contacts}{page}" for page in (".pdf", "/export/contacts.vcf")]
    urls += [f"/incidents/{team.form('ics204-a')}{page}" for page in (".pdf", "/export/form.xlsx")]
    api = [url for url in urls if url.startswith("/api/")]
    assert seen_by(system_of(editor), api) == {"Draft1"}
    for_members = {"Sensitive1", "541-555"}
    assert seen_by(team.pilot, urls) == seen_by(system_of(team.pilot), api) == for_members
    assert seen_by(team.admin, urls) == seen_by(system_of(team.admin), api) == set()
    assert seen_by(team.app.test_client(), [link, f"{link}/iap.pdf"]) == set()
