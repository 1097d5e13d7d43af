"""What all templates can use."""

from typing import Any

from flask import Flask, url_for

from webapp.ics import reading_order, worksheet
from webapp.ics.copy import LAYOUTS
from webapp.ics.forms import FORMS
from webapp.ics.periods import spell_period
from webapp.ics.plan import posts
from webapp.ics.positions import TITLES
from webapp.ics.values.changed_words import changed_words
from webapp.ics.values.phones import tel_link, with_tel_links
from webapp.ics.values.simple import mail_link
from webapp.ics.values.spelling import matching
from webapp.ics.values.times import spell_moment
from webapp.store.db.models import Period
from webapp.views.http.assets import asset, imports_of


def install(app: Flask) -> None:
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        asset=asset,
        imports_of=imports_of,
        form_url=form_url,
        changed_words=changed_words,
        FORMS=FORMS,
        LAYOUTS=LAYOUTS,
        TITLES=TITLES,
        POSTS={"spellings": list(posts.spellings().values()), "abbreviations": posts.ABBREVIATIONS},
    )
    app.jinja_env.globals.update(reading_order=reading_order, worksheet=worksheet)
    app.jinja_env.tests.update(matching=lambda text, source: matching(source, text))
    app.jinja_env.filters.update(
        moment=spell_moment,
        period=lambda period: spell_period(period.starts, period.ends),
        tel=tel_link,
        with_tel_links=with_tel_links,
        titles=lambda codes: ", ".join(TITLES[code] for code in codes),
        mailto=mail_link,
    )


def form_url(endpoint: str, period: Period, kind: str, **query: Any) -> str:
    return url_for(
        endpoint, incident_id=period.incident_id, period_key=period.key, kind=kind, **query
    )
