"""The warnings of a form that is behind the forms which it draws on."""

from collections import defaultdict
from collections.abc import Container, Iterator

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.plan.flows.tracing import DRAWN, WITHDRAWN, Traced, row_of
from webapp.ics.plan.words import listed, quoted
from webapp.ics.rules.kinds import Finding
from webapp.ics.values import WARNING

RULE = "X-BEHIND"

Answer = tuple[str, str]
"""The mark that a device makes when someone takes the change or declines it, and its text."""


def warnings_of(
    form: Declaration, content: Content, removed: Container[str], one: Traced
) -> Iterator[tuple[Finding, Answer]]:
    offered = one.offer.content

    def warning(path: str, news: str) -> Finding:
        return Finding(RULE, WARNING, path, f'{news} Take or decline it under "{one.offer.title}".')

    def said(path: str) -> str:
        return offered[path] or WITHDRAWN

    def change_at(path: str) -> tuple[Finding, Answer]:
        now = quoted(form.shown(path, offered))
        news = (
            f'Its source now says "{now}".' if offered[path] else "Its source no longer says this."
        )
        return warning(path, news), (DRAWN + path, said(path))

    yield from (change_at(p) for p, drawn in one.drawn.items() if content[p] and drawn != said(p))
    for path, is_certain in one.gone.items():
        news = "Its source no longer has this." if is_certain else "Its source has fewer of these."
        yield warning(path, news), (DRAWN + row_of(path), WITHDRAWN)
    lacking = defaultdict(list)
    for path in (path for path in one.new if one.drawn.get(path) != said(path)):
        row = next(iter(form.rows_of(path)), "")
        key, _, row_id = row.rpartition(".")
        if not row or row_id in content.rows.get(key, ()):
            yield change_at(path)
        elif row not in removed:
            lacking[key].append(path)
    for key, paths in lacking.items():
        names = listed([offered[f"{row_of(path)}.name"] or offered[path] for path in paths])
        yield warning(key, f"Its source has added {names}."), (DRAWN + paths[0], said(paths[0]))
