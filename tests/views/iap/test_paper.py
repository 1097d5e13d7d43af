from urllib.parse import urlsplit

import pypdfium2
import pytest
import zxingcpp
from sqlalchemy import update

from tests.store.iap.planning import Planner
from tests.support.camp import pitch_camp
from tests.support.shared_app import on_sqlite
from tests.support.team import words
from webapp.store.db.database import db
from webapp.store.db.models import Period
from webapp.store.iap.shares import Share
from webapp.store.writing.forms import OpenForm
from webapp.views.iap.sheet_codes import check_url


def url_of(team, revision, form=None):
    period_id, _, name = (form or team.current).rpartition("/")
    with team.app.test_request_context():
        return check_url(OpenForm(db.session.get(Period, period_id), name), revision)


def standing(team, url):
    page = team.app.test_client().get(urlsplit(url).path)
    return page.text.partition('data-standing="')[2].partition('"')[0]


def scanned(response):
    """What a scanner reads on each sheet, as a 300 dpi printer puts it out."""
    pictures = (
        page.render(scale=300 / 72).to_pil() for page in pypdfium2.PdfDocument(response.data)
    )
    corners = (one.crop((one.width - 600, 0, one.width, 400)) for one in pictures)
    return [[code.text for code in zxingcpp.read_barcodes(corner)] for corner in corners]


@on_sqlite
def test_each_printed_sheet_scans_to_the_camp_s_address_and_a_blank_one_has_no_code(
    team, tmp_path, monkeypatch
):
    pitch_camp(team.app, tmp_path, monkeypatch)
    url = url_of(team, 1)
    assert url.startswith("https://airboss.local:8443/p/")
    first, *others = scanned(team.pilot.page(".pdf?copies=2"))
    assert first == [url]
    assert others == [first] * max(len(others), 1)
    assert not any(scanned(team.pilot.page(".pdf?blank")))


@on_sqlite
@pytest.mark.parametrize("knows_its_origin", [True, False])
def test_a_link_s_pdf_is_made_once_whatever_address_a_stranger_names(team, knows_its_origin):
    planner = Planner(team)
    planner.keep_only("ics208")
    planner.publish()
    link, _ = planner.link()
    if not knows_its_origin:
        with team.app.app_context():
            db.session.execute(update(Share).values(origin=""))
            db.session.commit()
    folder = team.app.config["SETTINGS"].data / "plans"
    before = set(folder.glob("*.pdf"))
    for host in ("localhost:1", "localhost:2", "other.localhost", "localhost"):
        answer = team.app.test_client().get(f"{link}/iap.pdf", headers={"Host": host})
        assert answer.status_code == 200
    assert len(set(folder.glob("*.pdf")) - before) == 1
    assert scanned(answer)[-1] == [url_of(team, 1, team.form("ics208"))] * knows_its_origin
    assert f'href="http://localhost{link}"' in team.psc.get(f"{planner.url}/links").text


def test_a_paper_goes_from_current_to_superseded(team):
    first = url_of(team, 1)
    assert standing(team, first) == "current"
    team.aobd.set("hazards", "A drone")
    draft = url_of(team, None)
    assert (standing(team, first), standing(team, draft)) == ("updating", "draft")
    team.aobd.act("complete")
    second = url_of(team, 2)
    assert (standing(team, first), standing(team, second)) == ("updating", "draft")
    team.osc.act("approve")
    assert url_of(team, 2) == second
    assert [standing(team, url) for url in (first, draft, second)] == [
        "superseded",
        "draft",
        "current",
    ]


def test_an_ended_archived_or_withdrawn_form_is_not_current(team):
    assert standing(team, url_of(team, 1, team.previous)) == "over"
    team.bring_to("archived")
    assert standing(team, url_of(team, 1)) == "over"
    contacts = team.form("ics205a")
    assert team.coml.act("supersede", contacts) is None
    assert standing(team, url_of(team, 1, contacts)) == "superseded"


def test_a_form_that_nobody_has_started_has_no_code(team):
    team.add_upcoming_period()
    assert url_of(team, None, team.upcoming) == ""


def test_only_a_member_learns_which_form_it_is(team):
    path = urlsplit(url_of(team, 1)).path
    for page in (team.app.test_client().get(path), team.outsider().get(path)):
        assert "This paper is current" in words(page)
        for secret in ("Cedar", "ICS 220", "ics220", *team.current.split("/")):
            assert secret not in page.text + path
    assert f'href="/incidents/{team.current}"' in team.pilot.get(path).text


def test_a_code_that_is_one_letter_off_is_unknown(team):
    path = urlsplit(url_of(team, 1)).path
    for wrong in (path[:-1] + "AB"[path[-1] == "A"], path[:-1], "/p/é", "/p/%00"):
        page = team.pilot.get(wrong)
        assert (page.status_code, "does not know this paper" in words(page)) == (404, True)
