"""What a copy's values say on paper. Mirrored by `static/js/printing/wording.js`."""

from webapp.ics.content import YES, Content
from webapp.ics.copy import STANDINGS, Copy, stamp_of
from webapp.ics.fields import BY_VOICE, VOICE_FIELDS, signature_fields
from webapp.ics.readers_copy import written_out
from webapp.ics.sun import Sun
from webapp.ics.values.spelling import pattern
from webapp.ics.values.times import moment_of, spell_moment
from webapp.printing.zones import spell_zone

PAGE_LABEL = pattern(r"^ *(IAP *)?Page(?![a-z]) *")
"""Someone may type "IAP Page 3", and the sheet has those words already."""
DATED_BY = ("period.from", "period.to", "start")
"""What the time zone is named for. A roster has a start and no period."""


def printed_values(copy: Copy, sun: Sun | None = None) -> Content:
    """The content in the reader's spelling, and the paths that only sheets have.

    `sun` is not used. Programs that were written against the first release pass it.
    """
    values = written_out(copy.form, copy.content).values
    for paths, field in copy.form.fields.items():
        if field.choices or field.type in ("date", "datetime"):
            for path in copy.content.expand(paths):
                value = copy.content[path]
                if field.choices:
                    values |= _choice(path, value, field.choices)
                if field.type == "datetime":
                    values |= _moment(path, value)
                if field.type == "date" and moment_of(f"{value}T00:00"):
                    values[path] = _moment(path, f"{value}T00:00")[f"{path}.date"]
    for block in copy.form.signatures:
        signature = copy.content[f"{block}.signature"]
        if copy.imported and (signature or copy.content[f"{block}.drawing"]):
            values[f"{block}.signature"] = f"{signature} (imported)"
        if any(copy.content[field.key] for field in signature_fields(block, "")):
            values[f"{block}.given"] = YES
    values |= _by_voice(copy, values)
    moments = [moment for path in DATED_BY if (moment := moment_of(copy.content[path]))]
    values["incident.time_zone"] = spell_zone(copy.content["incident.time_zone"], moments)
    typed_page = PAGE_LABEL.sub("", copy.content["iap_page"])
    values["iap_page"] = typed_page if copy.iap_page is None else str(copy.iap_page)
    values["copy.revision"] = "" if copy.revision is None else str(copy.revision)
    values["copy.standing"] = STANDINGS.get(stamp_of(copy), "")
    return Content(values, dict(copy.content.rows))


def _by_voice(copy: Copy, values: dict[str, str]) -> dict[str, str]:
    """It stands `alone` in the approval block until the approver's own entries take that."""
    content = copy.content
    if not any(content[field.key] for field in VOICE_FIELDS):
        return {}
    signed = content["approved_by.signature"] or content["approved_by.drawing"]
    return {
        f"{BY_VOICE}.{'beside' if values.get('approved_by.given') else 'alone'}": YES,
        f"{BY_VOICE}.heading": f"Approved by voice{' (imported)' if copy.imported else ''}",
        f"{BY_VOICE}.unsigned": "" if signed else "Not yet signed",
    }


def _choice(path: str, value: str, choices: dict[str, str]) -> dict[str, str]:
    other = "" if value in choices else value
    return {path: choices.get(value, value), f"{path}.code": value, f"{path}.other": other}


def _moment(path: str, value: str) -> dict[str, str]:
    if not moment_of(value):
        return {f"{path}.date": value}
    spelled = spell_moment(value)
    date, _, time = spelled.partition(" ")
    return {path: spelled, f"{path}.date": date, f"{path}.time": time}
