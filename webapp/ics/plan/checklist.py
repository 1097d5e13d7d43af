"""Where block 6 of the ICS 202 and the assembled plan disagree."""

import re
from collections.abc import Collection, Iterator

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics202 import INCLUDED
from webapp.ics.values.spelling import plain

UPLOADED = ("map", "weather")
NUMBERS = {kind: form.number for kind, form in FORMS.items() if kind != "ics202"} | {
    "ics207": INCLUDED["ics207"]
}
NAMED_FORM = re.compile(r"(?:^|\bICS[ -]?)(2\d\dA?)\b", re.IGNORECASE)


def mismatches(objectives: Content, kinds: Collection[str], has_uploads: bool) -> Iterator[str]:
    """An uploaded file may be anything, so it only counts whether there is one."""
    names = [plain(objectives[path]) for path in objectives.expand("attachments.*.name")]
    named = {f"ics{number.lower()}" for name in names for number in NAMED_FORM.findall(name)}
    ticked = {key for key in INCLUDED if objectives[f"included.{key}"]}
    for kind, number in sorted(NUMBERS.items()):
        listed = kind in ticked or kind in named or _is_titled(kind, names)
        if listed and kind not in kinds:
            yield f"It lists the {number}, which is not in the plan."
        elif kind in kinds and not listed:
            how = "tick" if kind in INCLUDED else "name"
            yield f"It does not {how} the {number}, which is in the plan."
    files = [key for key in UPLOADED if key in ticked]
    if not has_uploads:
        yield from (f"It ticks {INCLUDED[key]}, and no file is attached." for key in files)
    elif not files and all(NAMED_FORM.search(name) for name in filter(None, names)):
        yield "It lists no map, weather or other attachment, and a file is attached."


def _is_titled(kind: str, names: list[str]) -> bool:
    return kind in FORMS and any(FORMS[kind].title.lower() in name.lower() for name in names)
