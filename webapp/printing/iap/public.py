"""The public edition: no ICS 205A, nothing marked as sensitive, and no phone number.

It is made from the content, before anything is laid out, so no part of a PDF can hold the rest.
"""

import re
from dataclasses import replace

from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.values.positions import position_spans
from webapp.ics.values.spelling import pattern, plain
from webapp.printing.iap.assembly import Part, Plan
from webapp.printing.lines import INVISIBLE, NEW_LINE

WITHHELD = "[withheld]"

GAP = r"[\s.()/_·•-]{0,3}"
MARK = r"[^a-z\d]"
ANY_GAP = rf"{MARK}{{0,4}}"
NOT_IN_A_NUMBER = r"(?<!\d)(?<!\d\.)"
RANGE = r"\d\d0 ?[-/] ?\d\d[05]0 ?(?:'|ft|feet|agl|msl|gal|lb|acres|hrs)"
UHF = r"(?:4\d\d|7[67]\d|8[0-6]\d)\.\d{3}[05]"
LISTED_FREQUENCY = r"[2-8]\d\d\.\d\d[05][,;:] "
# Where digits could be a phone number or something else, they go. The exceptions are what reads as
# a radio frequency (453.2125), a range with its unit (500-1000 ft) or a row of times.
PHONE = pattern(
    "(?:"
    + "|".join(
        (
            rf"(?:\+|\b011|\b00(?!\d\d\b)){GAP}[1-9](?:{GAP}\d){{7,14}}",
            rf"\+[1-9](?:{MARK}?\d){{9,14}}",
            rf"{NOT_IN_A_NUMBER}(?:881[67]|8707)(?:{ANY_GAP}\d){{8}}",
            rf"{NOT_IN_A_NUMBER}(?:1{GAP}|1{MARK})?\(?(?!{LISTED_FREQUENCY})"
            rf"[2-9]\d\d{ANY_GAP}\d{{3}}{ANY_GAP}(?:\d{{4}}|\d\d[ ,.-]\d\d(?![.,]?\d))",
            rf"{NOT_IN_A_NUMBER}[2-9](?:{MARK}{{1,3}}\d){{9}}",
            r"(?<!\d)(?<!\d{3}\.)\(?\d{3}[ .)-]{1,2}\d{3}[ .-]\d{4}(?!\d)",
            r"\b(?:1-)?8\d\d-(?=[\d-]{0,12}[a-z])[a-z\d](?:-?[a-z\d]){6,9}\b",
            rf"{NOT_IN_A_NUMBER}\(?0(?!\d{{3}}\D+\d{{4}}\b)\d(?:[ ()-]{{0,2}}\d){{8,10}}",
            rf"{NOT_IN_A_NUMBER}(?!{RANGE})[2-9]\d\d(?:\s?[\s-]\s?|[^a-z\d.])\d{{4}}",
            rf"{NOT_IN_A_NUMBER}(?!{UHF})[2-9]\d\d\.\d{{4}}(?!\d)",
            rf"{NOT_IN_A_NUMBER}\d{{7,}}",
        )
    )
    + r")\d*(?: ?/ ?\d{4}\b)*(?:,? ?(?:x|ext|extension)[.:]? ?\d+)?"
)
# A NOTAM gives its start and its end as year, month, day and time: 2608141300-2608150600.
NOTAM_TIME = r"\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:[01]\d|2[0-3])[0-5]\d"
NOTAM_TIMES = pattern(rf"\b{NOTAM_TIME}(?:-(?:{NOTAM_TIME}(?:est)?|perm)| ?utc)\b")
DIGIT = re.compile(r"\d")


def public_edition(plan: Plan) -> Plan:
    return replace(
        plan,
        public=True,
        incident=without_phones(plan.incident),
        incident_number=without_phones(plan.incident_number),
        published=without_phones(plan.published),
        words=without_phones(plan.words),
        note=without_phones(plan.note),
        parts=tuple(_public_part(part) for part in plan.parts if _is_public(part)),
        left_out=(),
        earlier=plan.earlier and public_edition(plan.earlier),
    )


def without_phones(text: str) -> str:
    lines = NEW_LINE.split(INVISIBLE.sub("", text))
    typed = "\n".join(map(plain, lines))
    if not PHONE.search(typed):
        return text
    times = [found.span() for found in NOTAM_TIMES.finditer(typed)]
    kept = sorted([*position_spans(typed.replace("\n", " ")), *times])
    pieces, done = [], 0
    for start, end in (*kept, (len(typed), len(typed))):
        pieces += [PHONE.sub(WITHHELD, typed[done:start]), typed[max(start, done) : end]]
        done = max(end, done)
    cleared = "".join(pieces)
    return text if cleared == typed else cleared


def _is_public(part: Part) -> bool:
    if part.copy is None:
        return not part.sensitive
    form = part.copy.form
    return not form.never_public and not form.is_sensitive(part.copy.content)


def _public_part(part: Part) -> Part:
    copy = part.copy and public_copy(part.copy)
    return replace(part, title=without_phones(part.title), copy=copy)


def public_copy(copy: Copy) -> Copy:
    """With each phone number withheld."""
    values = {}
    for path, field in copy.form.walk(copy.content):
        text = copy.content[path]
        if field.type == "phone" and DIGIT.search(text):
            values[path] = WITHHELD
        elif text:
            # The digits of these are strokes and row ids, and do not print as digits.
            values[path] = text if field.type in ("drawing", "reference") else without_phones(text)
    return replace(copy, content=Content(values, copy.content.rows))
