import json

import pytest

from tests.support.shared_app import on_sqlite

pytestmark = on_sqlite

REPORT = {
    "type": "TypeError",
    "places": ["static/js/page/dom.js:12:9", "service_worker/main.js:3:1"],
    "app": "0123456789",
    "worker": False,
    "at": 1_786_687_200_000,
    "count": 3,
}


@pytest.fixture
def logged(team, caplog):
    team.app.extensions.pop("error_reports", None)
    return lambda: [line for line in caplog.messages if line.startswith("Device error")]


def send(person, *reports):
    return person.post("/device/errors", json={"errors": reports}).status_code


def test_a_report_is_one_line_of_the_log(team, logged):
    assert send(team.aobd, REPORT) == 204
    assert logged() == [
        "Device error: TypeError in a page, version 0123456789, 3 times, last on 2026-08-14 06:00 "
        "UTC, at page/dom.js:12:9 < service_worker/main.js:3:1 (aobd at 127.0.0.1)"
    ]


@pytest.mark.parametrize(
    "odd", ["Pine Creek\nTypeError", ["Pine Creek:1:2", 5, None], {"a": 1}, -1, 10**30, 1.5, None]
)
def test_nothing_that_could_have_been_typed_is_written(team, logged, odd):
    report = dict.fromkeys([*REPORT, "message"], odd) | {"worker": True}
    assert send(team.aobd, report) == 204
    assert logged() == ["Device error: unknown type in the service worker (aobd at 127.0.0.1)"]


@pytest.mark.parametrize(
    "body",
    [
        b"\xff",
        "[" * 16_000,
        '{"errors": [1]}',
        json.dumps({"errors": [REPORT] * 11}),
        json.dumps({"errors": [REPORT | {"message": "x" * 17_000}]}),
    ],
    ids=["not text", "too deep", "not reports", "too many", "too large"],
)
def test_what_is_no_short_list_of_reports_is_refused(team, logged, body):
    assert team.aobd.post("/device/errors", data=body).status_code == 400
    assert logged() == []


def test_one_persons_devices_cannot_fill_the_log_or_silence_another(team, logged):
    assert [send(team.aobd, *[REPORT] * 10) for _ in range(7)] == [204] * 6 + [429]
    assert send(team.osc, REPORT) == 204
    assert len(logged()) == 61
