"""Writes the unexpected errors of devices' scripts to the server's log, one line each.

Nothing of a report is written but numbers, an error's type, and names of the app's own files.
`static/js/sync/errors.js` makes the reports.
"""

import json
import logging
import re
import threading
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from cachetools import TTLCache
from flask import abort, current_app

from webapp.views.http.assets import files
from webapp.views.http.request_log import MOST_REMEMBERED, record

LARGEST_BYTES = 16 * 1024
MOST_REPORTS = 10
MOST_PLACES = 5
LINES_AN_HOUR = 60
"""For each person."""
YEAR_2200 = 7_258_118_400_000
TYPE = re.compile(r"[A-Za-z]{0,35}Error")
VERSION = re.compile(r"[0-9a-f]{10}")
PLACE = re.compile(r"([^:]+):[0-9]{1,7}:[0-9]{1,7}")

_lock = threading.Lock()


@dataclass
class Allowance:
    lines: int = LINES_AN_HOUR


def log_reports(body: bytes, user_id: str) -> None:
    lines = [_line(report) for report in _reports_in(body)]
    with _lock:
        allowances = current_app.extensions.setdefault(
            "error_reports", TTLCache(MOST_REMEMBERED, 60 * 60)
        )
        allowance = allowances.setdefault(user_id, Allowance())
        if len(lines) > allowance.lines:
            abort(429, "Too many errors have been reported. Send these in an hour.")
        allowance.lines -= len(lines)
    for line in lines:
        record(line, logging.ERROR)


def _reports_in(body: bytes) -> list[dict[str, Any]]:
    try:
        sent = json.loads(body)
    except (ValueError, RecursionError):
        sent = None
    reports = sent.get("errors") if isinstance(sent, dict) else None
    is_list = isinstance(reports, list) and all(isinstance(report, dict) for report in reports)
    if reports is None or not is_list or len(reports) > MOST_REPORTS:
        abort(400, f"Send a JSON object whose `errors` lists at most {MOST_REPORTS} reports.")
    return list(reports)


def _line(report: dict[str, Any]) -> str:
    """What is not as expected is left out, so that one odd report cannot hold up the rest."""
    kind = _matching(TYPE, report.get("type")) or "unknown type"
    facts = [
        f"Device error: {kind} in {'the service worker' if report.get('worker') else 'a page'}"
    ]
    if version := _matching(VERSION, report.get("app")):
        facts.append(f"version {version}")
    if (count := _whole(report.get("count"), 10**9)) > 1:
        facts.append(f"{count} times")
    if at := _whole(report.get("at"), YEAR_2200):
        facts.append(f"last on {datetime.fromtimestamp(at / 1000, UTC):%Y-%m-%d %H:%M} UTC")
    if isinstance(given := report.get("places"), list):
        places = [place.removeprefix("static/js/") for place in given if _is_in_the_app(place)]
        facts += [f"at {' < '.join(places[:MOST_PLACES])}"] if places else []
    return ", ".join(facts)


def _matching(pattern: re.Pattern[str], value: object) -> str:
    return value if isinstance(value, str) and pattern.fullmatch(value) else ""


def _whole(value: object, most: int) -> int:
    return value if isinstance(value, int) and 0 < value < most else 0


def _is_in_the_app(place: object) -> bool:
    return _matching(PLACE, place).partition(":")[0] in files()
