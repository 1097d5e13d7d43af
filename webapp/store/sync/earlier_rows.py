"""The aircraft and places of earlier periods, so that typing a tail number fills its row."""

from webapp.ics.forms import FORMS, form_named
from webapp.store.db.models import Period
from webapp.store.writing.forms import OpenForm


def known_rows(earlier: list[Period], held: list[str]) -> dict[str, dict[str, dict[str, str]]]:
    """By field pattern, then by that field's value: the rest of the newest such row."""
    known: dict[str, dict[str, dict[str, str]]] = {}
    for kind, declaration in FORMS.items():
        recalling = {p: field for p, field in declaration.typed_fields.items() if field.recalls}
        for period in (
            earlier if recalling and form_named(kind) and declaration.has_editor(held) else ()
        ):
            content = OpenForm(period, kind).draft.content()
            for pattern, field in recalling.items():
                for path in filter(content.__getitem__, content.expand(pattern)):
                    row = declaration.row_of(path)
                    rest = {key: content[f"{row}.{key}"] for key in field.recalls}
                    known.setdefault(pattern, {})[content[path]] = rest
    return known
