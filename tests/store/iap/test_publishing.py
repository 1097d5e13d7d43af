import json
import random
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from zipfile import ZipFile

import pytest
from PIL import Image
from sqlalchemy import func, select, update

from tests.store.iap.planning import Planner, pages_in, picture, text_of
from tests.support.links import make_link
from tests.support.shared_app import on_sqlite
from tests.support.team import Team, words
from webapp.app import create_app
from webapp.printing import engines
from webapp.settings import Settings
from webapp.store.backups import backup
from webapp.store.backups.restore import restore
from webapp.store.backups.verification import verify
from webapp.store.db.database import db
from webapp.store.iap import editions_cache
from webapp.store.iap.attachments import Piece


def problems(team):
    return verify(team.app.config["SETTINGS"].database_url).problems


def forget_pdfs(team):
    shutil.rmtree(team.app.config["SETTINGS"].data / "plans", ignore_errors=True)


def states(team, *names):
    return [team.psc.state(team.form(name, team.previous)) for name in names]


def test_publishing_moves_each_form_on_through_the_log(team):
    planner, safety = Planner(team, team.previous), team.form("ics208", team.previous)
    assert team.sof.set("message", "Not signed yet", safety) is None
    assert team.docl.act("archive", team.form("ics205", team.previous)) is None
    planner.publish()
    names = ("ics220", "ics202", "ics204-a", "ics208", "ics205", "ics215")
    assert states(team, *names) == [
        "included",
        "published",
        "published",
        "updated",
        "archived",
        "active",
    ]
    history = words(team.aobd.page("/history", team.previous))
    assert "Ari Feld distributed the form" in history
    assert "Ari Feld included the form in the IAP" in history
    assert "Not signed yet" not in words(team.pilot.get(planner.url))
    assert problems(team) == []


@on_sqlite
def test_an_update_that_awaits_approval_stays_out_and_stays_waiting(team, planner):
    team.bring_to("completed")
    assert "Revision 1, without the update under way" in words(planner.page())
    planner.post("cover", words="New words")
    planner.publish()
    assert team.aobd.state() == "completed"
    assert "Not yet approved" not in words(team.pilot.get(planner.url))
    assert team.osc.act("approve") is None
    assert "Approved since this edition" in words(team.pilot.get(planner.url))


@on_sqlite
def test_before_publishing_the_pdf_has_approved_forms_and_names_the_rest(team):
    team.add_upcoming_period()
    planner, safety = Planner(team, team.upcoming), team.form("ics208", team.upcoming)
    assert team.pilot.get(f"{planner.url}.pdf").status_code == 404
    assert "None of the chosen forms is approved" in words(
        planner.post("publish", seen=planner.seen())
    )
    assert planner.post("links").status_code == 422
    team.aobd.set("hazards", "Only a draft", team.upcoming)
    team.sof.set("message", "Drink water", safety)
    assert team.sof.act("complete", safety) is None
    planner.post("cover", words="Unpublished words")
    text = text_of(team.pilot.get(f"{planner.url}.pdf"))
    for said in (
        "NOT YET PUBLISHED",
        "Drink water",
        "Air Operations Summary: not approved",
        "Medical Plan: not started",
    ):
        assert said in text
    assert "Only a draft" not in text
    assert "Unpublished words" not in text
    assert "Unpublished words" in text_of(team.psc.get(f"{planner.url}.pdf"))


@on_sqlite
def test_a_correction_lists_what_changed_and_the_old_edition_stays_as_it_was(team, planner):
    planner.keep_only("ics220")
    planner.attach(picture(), "Old map.png")
    planner.publish()
    second = text_of(team.pilot.get("/now/iap.pdf"))
    planner.correct_hazards("A new tower")
    planner.post("line", key=planner.keys()[-1], do="remove")
    assert team.pilot.get(f"{planner.url}.pdf?edition=next").status_code == 404
    planner.publish(note="A tower was found")
    third = text_of(team.pilot.get("/now/iap.pdf"))
    for said in ("EDITION 3", "A tower was found", "Now: A new tower", "Old map: removed"):
        assert said in third
    forget_pdfs(team)
    assert text_of(team.pilot.get(f"{planner.url}.pdf?edition=2")) == second


def test_nothing_is_published_unseen_or_twice(team, planner):
    assert "Nothing has changed" in words(planner.post("publish", seen=planner.seen()))
    seen = planner.seen()
    planner.correct_hazards("Unseen")
    refused = planner.post("publish", seen=seen, note="My reason")
    assert refused.status_code == 409
    assert all(said in words(refused) for said in ("changed after you saw it", "My reason"))
    seen = planner.seen()
    with ThreadPoolExecutor() as pool:
        both = pool.map(
            lambda who: who.post(f"{planner.url}/publish", data={"seen": seen}),
            (team.psc, team.docl),
        )
    assert sorted(response.status_code for response in both) == [302, 409]


def test_the_order_starts_as_usual_and_a_choice_comes_along_to_the_next_period(team, planner):
    usual = ["ics202", "ics203", "ics204-a", "ics204-b", "ics204-structure", "ics205", "ics205a"]
    assert planner.keys() == [*usual, "ics206", "ics207", "ics208", "ics220", "ics211", "ics215"]
    for key in ("ics202", "ics203"):
        planner.post("line", key=key, do="up")
    team.resl.set("division", "Division AA", team.form("ics204-aa"))
    assert planner.keys()[:5] == ["ics203", "ics202", "ics204-a", "ics204-aa", "ics204-b"]
    planner.attach(picture())
    team.add_upcoming_period()
    keys = Planner(team, team.upcoming).keys()
    assert (keys[:2], keys[-1]) == (["ics203", "ics202"], "ics215")


def test_a_file_is_known_by_its_content_and_goes_when_nothing_needs_it(team, planner):
    def pieces():
        with team.app.app_context():
            return db.session.scalar(select(func.count()).select_from(Piece))

    refused = planner.attach(b"<svg></svg>", "map.png")
    assert (refused.status_code, "no PDF, PNG or JPEG" in refused.text) == (422, True)
    assert "Added: <i>map" in words(planner.attach(picture(), "<i>map\0.txt"))
    assert pieces() == 1
    planner.post("line", key=planner.keys()[-1], do="remove")
    assert pieces() == 0


@on_sqlite
def test_a_damaged_attachment_is_reported_and_not_printed(team, planner):
    planner.keep_only("ics208")
    planner.attach(picture())
    with team.app.app_context():
        db.session.execute(update(Piece).values(base64="AAAA"))
        db.session.commit()
    assert "attachment is damaged" in team.psc.get(f"{planner.url}/progress?edition=next").text
    assert team.psc.get(f"{planner.url}.pdf?edition=next").status_code == 503


@on_sqlite
def test_a_plan_is_made_once_while_edits_go_on_and_another_server_finds_it(
    team, planner, monkeypatch
):
    planner.keep_only("ics220")
    planner.publish()
    calls, aobd = [], team.aobd
    for name, real in dict(engines.ENGINES).items():

        def drawing(*job, real=real):
            with ThreadPoolExecutor() as pool:
                calls.append(pool.submit(aobd.set, "remarks", "Typed meanwhile").result(20))
            return real(*job)

        monkeypatch.setitem(engines.ENGINES, name, drawing)
    with ThreadPoolExecutor() as pool:
        told = pool.map(
            lambda who: who.get(f"{planner.url}/progress").text, (team.pilot, team.hebm)
        )
    steps = [json.loads(line) for line in max(told, key=len).splitlines()]
    assert [step["doing"] for step in steps][-2:] == ["Drawing 4 pages", "Binding the plan"]
    other = Team(create_app(team.app.config["SETTINGS"]))
    assert "EDITION 2" in text_of(other.pilot.get("/now/iap.pdf"))
    assert calls == [None]


@on_sqlite
def test_old_pdfs_make_room(team, planner, monkeypatch):
    planner.keep_only("ics208")
    monkeypatch.setattr(editions_cache, "KEPT_BYTES", 1)
    for query in ("edition=next", "edition=next&public"):
        assert "Safety Message" in text_of(team.psc.get(f"{planner.url}.pdf?{query}"))
    assert len(list((team.app.config["SETTINGS"].data / "plans").iterdir())) == 1


@pytest.mark.parametrize(
    ("shared_app", "database_url"),
    [("sqlite", "postgresql"), ("postgresql", "sqlite")],
    indirect=True,
)
def test_a_backup_carries_editions_attachments_and_links_to_the_other_database(
    team, planner, start_app, tmp_path, database_url
):
    noise, file = Image.frombytes("L", (300, 300), random.Random(1).randbytes(90_000)), BytesIO()
    noise.save(file, "PNG")
    planner.keep_only("ics208")
    planner.attach(file.getvalue(), "Noise.png")
    planner.publish()
    link, _ = planner.link()
    (to_form, _), (revoked, revoked_id) = make_link(team.aobd), make_link(team.aobd)
    team.aobd.submit("/distribute/revoke", link=revoked_id)
    kept = backup.back_up(tmp_path, team.app.config["SETTINGS"])
    restore(kept, Settings(tmp_path, database_url))
    stranger = start_app().test_client()
    assert "Noise" in pages_in(stranger.get(f"{link}/iap.pdf").data)[-1]
    assert "N205HX" in stranger.get(to_form).text
    assert stranger.get(revoked).status_code == 404


def test_the_documentation_unit_archives_a_period_then_the_incident_and_can_undo_it(team, planner):
    url, key = f"/incidents/{team.incident}/archive", team.previous.split("/")[1]
    assert team.psc.post(url).status_code == 403
    team.docl.post(url, data={"period": key})
    assert (states(team, "ics220", "ics204-b"), team.aobd.state()) == (["archived"] * 2, "approved")
    team.docl.post(url)
    assert team.resl.state(f"{team.incident}/all/ics211") == team.aobd.state() == "archived"
    assert "This period is archived" in words(planner.page())
    team.docl.post(url, data={"reopen": ""})
    assert states(team, "ics220", "ics204-b") == ["approved", "active"]
    assert problems(team) == []


@on_sqlite
def test_the_zip_has_each_signed_revision_the_history_and_the_editions(team, planner):
    planner.correct_hazards("A new tower")
    key = team.current.split("/")[1]
    response = team.docl.get(f"/incidents/{team.incident}/archive.zip?period={key}")
    archive = ZipFile(BytesIO(response.data))
    files = {name.removeprefix(f"{key}/"): archive.read(name) for name in archive.namelist()}
    assert {"iap-edition-1.pdf", "ics204-b/revision-1.pdf", "ics215/revision-1.json"} < files.keys()
    assert "MISSING.txt" not in files
    assert "SUPERSEDED" in pages_in(files["ics220/revision-1.pdf"])[0]
    assert "A new tower" in pages_in(files["ics220/revision-2.pdf"])[0]
    assert json.loads(files["ics220/revision-2.json"])["hazards"] == "A new tower"
    assert "→ A new tower" in files["ics220/history.txt"].decode()
    logged = {json.loads(line)["hash"] for line in files["log.jsonl"].splitlines()}
    assert logged == {entry.hash for entry in team.log().values() if key in entry.address}


@on_sqlite
def test_the_zip_names_a_pdf_that_could_not_be_made(team, monkeypatch):
    monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "none")
    archive = ZipFile(BytesIO(team.docl.get(f"/incidents/{team.incident}/archive.zip").data))
    assert b"incident/ics211/revision-1.pdf: There is no PDF engine" in archive.read("MISSING.txt")
    assert "incident/ics211/revision-1.json" in archive.namelist()


@on_sqlite
def test_the_assembly_page_says_where_the_ics_202_s_checklist_is_wrong(team, planner):
    def said():
        return re.findall(r"<li>(It .*?)</li>", planner.page().text)

    assert said() == []
    planner.post("line", key="ics205a", do="tick")
    planner.post("line", key="ics215", do="tick", on="on")
    planner.attach(picture())
    assert said() == [
        "It lists the ICS 205A, which is not in the plan.",
        "It does not name the ICS 215, which is in the plan.",
        "It lists no map, weather or other attachment, and a file is attached.",
    ]
    form, named = team.form("ics202"), {"name": "Operational planning worksheet"}
    team.psc.set("included.ics205a", "", form)
    team.psc.set("included.map", "yes", form)
    team.psc.do("add", form, path="attachments.a2", values=named)
    assert len(said()) == 3
    assert (team.psc.act("complete", form), team.ic.act("approve", form)) == (None, None)
    assert said() == []
    planner.post("line", key=planner.keys()[-1], do="remove")
    assert said() == ["It ticks Map/chart, and no file is attached."]


@on_sqlite
def test_devices_learn_which_forms_call_for_a_new_edition(team):
    planner, key = Planner(team, team.previous), team.previous.split("/")[1]
    safety, worksheet = (team.form(name, team.previous) for name in ("ics208", "ics215"))

    def unread():
        return team.pilot.get(f"/sync/unread/{team.incident}").json

    assert team.sof.act("supersede", safety) is None
    planner.publish()
    assert unread()["plans"] == {}
    team.osc.set("form_version", "Not in the plan", worksheet)
    assert (team.sof.act("complete", safety), team.osc.act("complete", worksheet)) == (None, None)
    behind = unread()
    assert behind["plans"] == {key: {"edition": 1, "forms": [safety]}}
    assert "Approved since this edition" in words(team.pilot.get(planner.url))
    planner.publish()
    assert (unread()["plans"], unread()["version"] == behind["version"]) == ({}, False)
