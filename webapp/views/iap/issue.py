"""One edition of a plan for one kind of reader, as a PDF and as text for a page."""

import hashlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from flask import Response, abort, current_app, render_template
from markupsafe import Markup

from webapp.ics.readers_copy import written_out
from webapp.printing.iap.assembly import Plan, changes_of
from webapp.printing.iap.pdf import Progress
from webapp.printing.iap.public import public_edition, without_phones
from webapp.printing.pdf import PrintingFailed
from webapp.store.db.models import to_json
from webapp.store.iap.contents import as_it_stands, superseded_since
from webapp.store.iap.editions import Edition, Record, plan_from
from webapp.store.iap.editions_cache import file_for, kept_text, making
from webapp.store.iap.sheet_codes import forms_in
from webapp.views.http.assets import app_version
from webapp.views.http.codes import origins
from webapp.views.http.downloads import attachment
from webapp.views.iap.sheet_codes import check_url


@dataclass(frozen=True)
class Issue:
    digest: str
    """Of the record, the number, the edition before, and whether it is public."""
    record: Record = field(compare=False)
    number: int
    """0 for as long as it is not published."""
    earlier: tuple[Record, int] | None = field(compare=False)
    public: bool
    origin: str = field(compare=False, default_factory=lambda: origins()[0])
    """Where the codes on its sheets lead. With none, they have no code."""
    superseded: tuple[str, ...] = ()
    """The addresses of the forms that have been superseded since it was published."""

    @classmethod
    def of(cls, record: Record, number: int, before: Edition | None, public: bool) -> "Issue":
        earlier = (as_it_stands(before), before.number) if before else None
        facts = to_json([asdict(record), number, earlier and asdict(earlier[0]), public])
        return cls(hashlib.sha256(facts.encode()).hexdigest(), record, number, earlier, public)

    @classmethod
    def published(cls, editions: list[Edition], number: int, public: bool) -> "Issue":
        before = editions[number - 2] if number > 1 else None
        edition = editions[number - 1]
        issue = cls.of(as_it_stands(edition), number, before, public)
        # An edition that has been replaced is a record of its time, and stays as it was.
        superseded = superseded_since(edition) if edition is editions[-1] else []
        return replace(issue, superseded=tuple(item.form for item in superseded))

    @property
    def incident(self) -> str:
        name = self.record.header["incident.name"]
        return without_phones(name) if self.public else name

    def plan(self) -> Plan:
        plan = plan_from(self.record, self.number, self.earlier and plan_from(*self.earlier))
        gone = {item.key for item in self.record.items if item.form in self.superseded}
        plan = plan.with_superseded(gone)
        return public_edition(plan) if self.public else plan

    def text(self) -> Markup:
        return Markup(kept_text(self, self._html))

    def file(self) -> Path:
        return pdf_file(self.digest, self.superseded, self.origin)

    def progress(self) -> Iterator[Progress]:
        """When it ends, `file` is there. Raises `PrintingFailed`."""
        return making(self.file(), self._plan_for_paper)

    def made(self) -> Path:
        for _ in self.progress():
            pass
        return self.file()

    def download(self) -> Response:
        starts = self.record.header["period.from"].replace(":", "")
        edition = f"edition {self.number}" if self.number else "not published"
        name = f"{self.incident} IAP {starts} {edition}{' public' if self.public else ''}.pdf"
        try:
            return attachment(self.made(), name)
        except PrintingFailed as failure:
            abort(503, str(failure))

    def _html(self) -> str:
        plan = self.plan()
        html = render_template(
            "iap/text.html", plan=plan, changes=changes_of(plan), written_out=written_out
        )
        # Several forms have sections of the same name, and a page may use an id only once.
        return html.replace('<section id="', '<section data-key="')

    def _plan_for_paper(self) -> Plan:
        plan = self.plan()
        forms = forms_in(self.record)
        parts = []
        for part in plan.parts:
            if part.copy and self.origin:
                url = check_url(forms[part.key], part.copy.revision, self.origin)
                part = replace(part, copy=replace(part.copy, check_url=url))
            parts.append(part)
        return replace(plan, parts=tuple(parts))


def pdf_file(*made_from: object) -> Path:
    return file_for(current_app.config["SETTINGS"].data, made_from, app_version())
