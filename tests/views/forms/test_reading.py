import re
from io import BytesIO
from pathlib import Path

from flask import Flask
from pypdf import PdfReader

from tests.support.team import words
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.printing.pdf import PrintingFailed
from webapp.views.forms import pages
from webapp.views.http import templating

DRAFT = "Unapproved"
MARKUP = "</script></textarea>\"'><x-mark>{{7*7}}"


def text_of(response):
    if response.mimetype != "application/pdf":
        return response.text
    return " ".join(page.extract_text() for page in PdfReader(BytesIO(response.data)).pages)


def views_of(form):
    key = form.split("/")[1]
    pages = ["", "/edit", "/print", "/print?revision=2", "/history", ".json", ".json?revision=2"]
    pages += [".pdf", ".pdf?revision=2", ".json?revision=0", ".json?revision=", ".json?revision=-1"]
    pages += [f"/compare?old={key}:1&new={key}:{number}" for number in ("", "2", "x")]
    return [f"/sync/forms/{form}", *(f"/incidents/{form}{page}" for page in pages)]


def test_a_reader_gets_nothing_of_a_draft_by_any_route(team):
    """There is a revision that was sent back, a conflict, and a form that was never approved."""
    late = team.osc.typing("remarks", f"{DRAFT} rival")
    team.aobd.set("remarks", DRAFT)
    team.aobd.act("complete")
    team.osc.act("send_back", note=DRAFT)
    team.osc.send(late)
    team.add_upcoming_period()
    team.aobd.set("remarks", DRAFT, team.upcoming)
    old = f"{team.incident}/20000101T0600/ics220"
    team.aobd.do(
        "add", old, until="2000-01-02T06:00", path="helicopters.h", values={"n_number": DRAFT}
    )
    urls = [*views_of(team.current), *views_of(team.upcoming), "/now/ics220.json", "/now/ics220"]
    urls += [f"/sync/known/{team.incident}", f"/incidents/{team.incident}", "/sync/manifest"]

    def showing_it(person, urls):
        return [url for url in urls if DRAFT in text_of(person.get(url, follow_redirects=True))]

    assert len(showing_it(team.hebm, urls)) >= 20
    assert showing_it(team.pilot, urls) == []
    assert showing_it(team.admin, [url for url in urls if ".pdf" not in url]) == []
    steps = team.psc.get(f"/incidents/{team.current}/history", headers={"HX-Request": "true"})
    assert DRAFT not in steps.text
    assert DRAFT not in team.psc.upload([team.psc.acting("approve", content={})]).text


def test_a_reader_is_told_when_an_update_is_coming(team):
    page = words(team.pilot.page())
    assert page.index("Unmarked power lines") < page.index("125.300") < page.index("N164SK")
    assert 'href="tel:' in team.pilot.page().text
    assert "An update" not in page
    team.aobd.set("hazards", "New wires")
    assert "An update is being written" in words(team.pilot.page())
    team.aobd.act("complete")
    assert "An update awaits approval" in words(team.pilot.page())
    team.osc.act("approve")
    page = words(team.pilot.page())
    assert ("New wires" in page, "An update" in page) == (True, False)


def test_a_form_that_is_not_approved_yet_points_to_the_last_one_that_is(team):
    team.add_upcoming_period()
    assert f'href="/incidents/{team.current}"' in team.pilot.page("", team.upcoming).text
    assert "not been approved" in team.pilot.page(".pdf", team.upcoming).text


def test_a_file_comes_as_an_attachment_or_is_refused_with_the_cause(team):
    copies = team.pilot.page(".pdf?copies=2&paper=legal")
    assert copies.headers["Content-Disposition"].startswith(
        "attachment; filename=Cedar_Gulch_ICS_220"
    )
    assert len(PdfReader(BytesIO(copies.data)).pages) == 4
    assert team.pilot.page(".json?blank").json["helicopters"] == []
    for query, cause in {
        "copies=51": "1 to 50 copies",
        "copies=²": "1 to 50 copies",
        "paper=a0": "letter, legal",
        f"revision={10**30}": "no such revision",
    }.items():
        assert cause in team.pilot.page(f".pdf?{query}").text


def test_a_failing_engine_gives_the_browser_s_print_view(team, monkeypatch):
    def fail(*_arguments, **_options):
        raise PrintingFailed("The engine stopped.")

    monkeypatch.setattr(pages, "render_pdf", fail)
    page = team.pilot.page(".pdf")
    assert (page.status_code, 'id="sheets"' in page.text) == (503, True)
    assert "The engine stopped." in page.text
    fetched = team.pilot.get(f"/incidents/{team.current}.pdf", headers=team.pilot.headers)
    assert (fetched.status_code, fetched.json) == (503, {"error": "The engine stopped."})


def test_markup_stays_text_on_every_page(team):
    base, key = f"/incidents/{team.incident}", team.current.split("/")[1]
    details = {"name": MARKUP, "number": MARKUP, "location": "44.35, -121.75"}
    team.admin.post(f"{base}/details", data=details)
    person = {"username": "mark", "name": MARKUP, "password": "long enough"}
    added = team.admin.post(
        f"{base}/members", data=person | {"positions": "OSC"}, follow_redirects=True
    )
    mark, content = team.mark, team.aobd.content()
    free = [p for p, field in FORMS["ics220"].walk(content) if field.type in ("text", "paragraph")]
    approval = mark.snapshot()["approval"]
    mark.send(
        *(mark.edit("set", path=p, value=MARKUP, base=content[p], approval=approval) for p in free)
    )
    signature = {"signature": MARKUP, "position": MARKUP}
    for action in ("complete", "send_back", "complete", "approve"):
        assert mark.act(action, values=signature, note=MARKUP) is None
    mark.submit("/presence")
    pages = (
        "",
        "/edit",
        "/print",
        "/print?revision=3",
        "/history",
        f"/compare?old={key}:1&new={key}:",
    )
    for response in (
        added,
        *map(mark.page, pages),
        *(mark.get(url) for url in (base, "/incidents", "/device")),
        *(team.admin.get(f"{base}/{page}") for page in ("details", "members/mark")),
        team.aobd.submit("/presence"),
        team.app.test_client().post("/login", data={"username": MARKUP}),
    ):
        assert "x-mark" in response.text, response.request.path
        assert "<x-mark" not in response.text, response.request.path
    assert "<" not in mark.page(".json").headers["Content-Disposition"]


def test_bases_divisions_and_contact_methods_are_read_in_groups():
    def outline(kind, key, content):
        form = FORMS[kind]
        section = next(section for section in form.sections if section.key == key)
        app = Flask(__name__, template_folder=Path(__file__).parents[3] / "templates")
        templating.install(app)
        html = app.jinja_env.get_template("forms/reading.html").module.section(
            form, content, section
        )
        return " ".join(f"{tag}:{text}" for tag, text in re.findall(r"<(h3|h4|dt)>(.*?)<", html))

    kinds = {"H-1": "helispot", "Juniper": "fixed_wing", "H-2": "helispot", "Ridge": ""}
    bases = {name: {"name": name, "kind": kind} for name, kind in kinds.items()}
    assert outline("ics220", "bases", Content.of({}, bases=bases)) == (
        "h3:Ridge h3:Helispots h4:H-1 h4:H-2 h3:Fixed-wing base h4:Juniper"
    )
    branches = {"b1": {"name": "I"}, "b2": {"name": "II", "director": "Ana"}, "b3": {"name": "III"}}
    places = {"A": "b2", "B": "b1", "C": "removed", "D": "b2"}
    divisions = {name: {"name": name, "branch": branch} for name, branch in places.items()}
    organization = Content.of({}, branches=branches, divisions=divisions)
    assert outline("ics203", "operations", organization) == (
        "h3:C h3:I h4:B h3:II dt:Branch Director h4:A h4:D h3:III"
    )
    methods = {f"m{n}": {"kind": k, "value": "1"} for n, k in enumerate(("cell", "radio", "cell"))}
    contact = Content.of({}, contacts={"c": {"name": "Ana"}}, **{"contacts.c.methods": methods})
    assert outline("ics205a", "contacts", contact) == "h3:Ana dt:Cell dt:Cell dt:Radio"
