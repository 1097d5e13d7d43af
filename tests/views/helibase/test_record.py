"""The helibase log's files, from the server."""

import json
from io import BytesIO
from zipfile import ZipFile

from tests.store.writing.test_events import event
from tests.support.reading import text_of_pdf
from tests.support.shared_app import on_sqlite
from tests.support.tokens import system_of
from webapp.exchange.helibase_file import read_log_file, write_log_file
from webapp.ics.helibase.findings import findings
from webapp.store.helibase import logbook


def test_the_file_reads_as_the_server_does(team, flown):
    off = event(team.abro, "off", aircraft="H-5HX")
    landed = event(team.abro, "landed", aircraft="N205HX", at="2026-08-14T09:10:00-07:00")
    assert team.abro.send(landed, off) == [None, None]
    served = team.abro.get("/now/helibase.json")
    assert served.json["computed"]["aircraft"]["N205HX"]["2026-08-14"] == {"flight_minutes": "10"}
    book, notes = read_log_file(served.data)
    assert (write_log_file(book), notes, findings(book.context, book.log)) == (served.text, [], [])
    assert "541-555" not in served.text


@on_sqlite
def test_only_the_helibase_and_finance_get_the_money(team, flown, quick_engine):
    base = f"/incidents/{team.incident}/helibase"
    for person, sees in ((team.hmgb, True), (team.give("fsc", "FSC"), True), (team.divs, False)):
        system = system_of(person)
        for answer in (person.get(f"{base}.json"), system.get(f"/api/v1{base}")):
            assert (answer.status_code, '"9400"' in answer.text) == (200, sees)
        assert ("rate: 9400" in person.get(f"{base}/record/entries.csv").text) == sees
        assert ('"Cost"' in system.get(f"/api/v1{base}/summary.csv").text) == sees
        text = " ".join(text_of_pdf(person.get(f"{base}/record/summary.pdf").data))
        assert ("N164SK" in text, "$" in text) == (True, sees)


@on_sqlite
def test_a_wrong_date_or_paper_is_named(team, flown):
    url = f"/incidents/{team.incident}/helibase/record/record.pdf"
    for query, says in (("date=2026-02-30", "like 2026-08-14"), ("paper=a9", "one of: letter")):
        answer = team.abro.get(f"{url}?{query}")
        assert (answer.status_code, says in answer.text) == (400, True)


@on_sqlite
def test_the_archive_has_the_log_and_each_day_s_sheets(team, flown, monkeypatch):
    monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "none")
    monkeypatch.setattr(logbook, "record_pdf", lambda _book, days, _now: " ".join(days).encode())
    archive = ZipFile(BytesIO(team.docl.get(f"/incidents/{team.incident}/archive.zip").data))
    text = archive.read("helibase/log.json")
    assert b'"9400"' not in text
    assert "helibase/record.xlsx" in archive.namelist()
    for date in {one["at"][:10] for one in json.loads(text)["events"]}:
        assert archive.read(f"helibase/{date}.pdf") == date.encode()
