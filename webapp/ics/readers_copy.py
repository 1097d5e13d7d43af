"""A form's content with all that follows from it written out, for screens, paper and exports.

`static/js/ics/readers-copy.js` is the same thing on the device.
"""

from collections import defaultdict

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.fields import Field, NamedBy
from webapp.ics.references import Names
from webapp.ics.values.spelling import plain


def written_out(form: Declaration, content: Content) -> Content:
    """With computed values, with what references quote, and with what names each row."""
    values: dict[str, str] = {}
    for paths, field in form.typed_fields.items():
        if field.quotes:
            names = Names(content, field.names)
            for path in filter(content.__getitem__, content.expand(paths)):
                values[path] = _quoting(content[path], field, names, content)
    for named_by in {rows.named_by for rows in form.lists.values() if rows.named_by}:
        values |= _naming(named_by, Names(content, form.fields[named_by.path].names), content)
    return form.with_computed(content).with_values(values)


def _quoting(text: str, field: Field, names: Names, content: Content) -> str:
    """Gives "A/A Rotor: 123.975". Of two rows with one name, both are given."""

    def quoted(piece: str) -> str:
        rows = names.called(piece)
        said = filter(
            None, (plain(content[f"{row}.{key}"]) for row in rows for key in field.quotes)
        )
        name, values = piece.strip(), " or ".join(dict.fromkeys(filter(None, said)))
        return piece.replace(name, f"{name}: {values}") if values else piece

    return quoted(text) if names.called(text) else "".join(map(quoted, names.pieces_of(text)))


def _naming(named_by: NamedBy, names: Names, content: Content) -> dict[str, str]:
    lines: dict[str, list[str]] = defaultdict(list)
    for path in content.expand(named_by.path):
        said = (plain(content[f"{path.rpartition('.')[0]}.{key}"]) for key in named_by.says)
        line = ": ".join(filter(None, said))
        for row in names.rows_in(content[path]) if line else ():
            lines[f"{row}.{named_by.key}"].append(line)
    return {path: "; ".join(some) for path, some in lines.items()}
