"""What a form would hold with a file taken into it. Nothing is removed, and no text emptied."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from webapp.exchange.importing import Incoming
from webapp.exchange.json_tree import quoted
from webapp.exchange.merging_references import followed, renames, rows_named
from webapp.exchange.merging_rows import Values, is_respelling, pairs, same
from webapp.ics import limits
from webapp.ics.content import Content
from webapp.ics.fields import Field, Rows
from webapp.ics.forms.ics220.sections import AIRCRAFT_LISTS
from webapp.ics.plan.contacts import is_copy_of
from webapp.ics.plan.people import same_people
from webapp.ics.plan.words import words_of
from webapp.ics.readers_copy import written_out

MOST_RENAMES = 100
"""Following each one takes a pass over the form."""


@dataclass
class Merged:
    content: Content
    skipped: list[str] = field(default_factory=list)
    """What was not taken, and why."""
    unchanged: int = 0
    """How many of the file's rows the form has already."""


def merge(
    incoming: Incoming,
    present: Content,
    may_edit: Callable[[str], object] = lambda path: True,
    used: Iterable[str] = (),
    overwrite: bool = True,
) -> Merged:
    """`used` are the rows that the form has ever had, whose ids a new row must not take."""
    form = incoming.form
    run = _Merge(incoming, present, set(used), overwrite)
    barred = {}
    for path, found in form.typed_fields.items():
        if "*" not in path and (text := incoming.content[path]):
            if may_edit(path):
                run.take_loose(path, found, text)
            elif text != present[path]:
                barred[form.describe(path, present)] = True
        elif path in incoming.unticked and may_edit(path):
            run.untick(path)
    for key, rows in form.lists.items():
        if incoming.content.rows.get(key) and may_edit(key):
            run.take_list(rows, key, key)
        elif incoming.content.rows.get(key):
            barred[form.describe(key, present)] = True
    for path, text in run.references().items():
        if may_edit(path):
            run.content.values[path] = text
        else:
            run.merged.skipped.append(
                f"{form.describe(path, present)} still says {quoted(present[path])}, which your "
                f"position may not edit. Ask for it to be changed to {quoted(text)}."
            )
    if barred:
        run.merged.skipped.append(f"Your position may not edit: {'; '.join(barred)}.")
    return run.merged


def other_incident(incoming: Content, present: Content) -> str:
    """The incident that the file names, if that is not the form's."""

    def differs(path: str) -> bool:
        said = [set(words_of(one[path])) - {"fire", "incident"} for one in (incoming, present)]
        return all(said) and said[0] != said[1]

    named = f"{incoming['incident.name']} {incoming['incident.number']}".strip()
    return named if differs("incident.name") or differs("incident.number") else ""


class _Merge:
    def __init__(
        self, incoming: Incoming, present: Content, used: set[str], overwrite: bool
    ) -> None:
        self.form, self.source, self.present = incoming.form, incoming.content, present
        self.overwrite, self.unticked = overwrite, incoming.unticked
        self.used = used | {f"{key}.{i}" for key, ids in present.rows.items() for i in ids}
        # Another incident's rows have the same ids by chance, as those of a template do.
        self.own = set() if other_incident(self.source, present) else incoming.own_rows
        self.content = Content(dict(present.values), {k: [*v] for k, v in present.rows.items()})
        self.merged = Merged(self.content)
        self.became: dict[str, str] = {}
        self.writes = 0
        self.has_ids = incoming.own_rows
        self.named, self.in_full = rows_named(self.form, present), written_out(self.form, present)
        self.stated: set[str] = set()

    def references(self) -> dict[str, str]:
        """Those that follow a renamed row. What the file itself says of one stands."""
        changes = list(renames(self.form, self.present, self.content, self.named))
        if len(changes) > MOST_RENAMES:
            self.merged.skipped.append(
                f"Over {MOST_RENAMES} rows are renamed. Check what names the later ones."
            )
        found = followed(self.form, self.content, changes[:MOST_RENAMES])
        return {path: text for path, text in found.items() if path not in self.stated}

    def _is_of_another_day(self) -> bool:
        return self.source["period.from"][:10] not in ("", self.present["period.from"][:10])

    def _is_of_this_period(self) -> bool:
        """Another day's file knows nothing of what has been ticked since, such as a closing."""
        return not (self._is_of_another_day() or other_incident(self.source, self.present))

    def untick(self, path: str) -> None:
        if not self.content[path]:
            return
        self.writes += 1
        if not self.overwrite:
            self._skip(path, "No", "the form has it ticked")
        elif not self._is_of_this_period():
            self._skip(path, "No", "the file is of another operational period")
        else:
            del self.content.values[path]

    def take_loose(self, path: str, found: Field, text: str) -> None:
        if same(found, text, self.present[path]):
            self.stated.add(path)
            return
        if self._is_of_another_day() and not found.carries:
            self._skip(path, text, "it belongs to another operational period")
        elif path == self.form.one_for_each and self.present[path]:
            self._skip(path, text, f"this form is for {self.present[path]}")
        else:
            self._put(path, found, text)
            self._check_phone(path)

    def _check_phone(self, path: str) -> None:
        """An empty cell erases nothing, so the last holder's phone may stand by a new name."""
        place, _, key = path.rpartition(".")
        if key != "name" or same_people(self.present[path], self.content[path]):
            return
        for phone in (f"{place}.phone", f"{place}.contact"):
            if self.present[path] and self.present[phone] and not self.source[phone]:
                self.merged.skipped.append(
                    f"{self.form.describe(phone, self.content)} stays {self.present[phone]}, "
                    "although the name changes. Check whose it is."
                )

    def take_list(self, rows: Rows, source: str, target: str, own_parent: bool = False) -> None:
        coming = self._values(rows, self.source, [source])
        # A file may not say whether an aircraft is a helicopter, and the form does.
        keys = AIRCRAFT_LISTS if target in AIRCRAFT_LISTS else (target,)
        there = self._values(rows, self.present, keys)
        taken = set(self.became.values()) if len(keys) > 1 else set()
        ids = {row: f"{target}.{row.rpartition('.')[2]}" for row in coming if row in self.has_ids}
        placed = {
            row: same_id
            for row, same_id in ids.items()
            if same_id in there and self._is_same_row(rows, row, coming[row], there[same_id])
        }
        taken.update(placed.values())
        placed |= pairs(
            rows,
            {row: values for row, values in coming.items() if row not in placed},
            {
                row: values
                for row, values in there.items()
                if row not in taken and (row.startswith(f"{target}.") or self._is_astray(row))
            },
        )
        for row, values in coming.items():
            writes, is_own = self.writes, row in self.own or own_parent
            if path := placed.get(row) or self._add(target, row, values):
                self.became[row] = path
                if self._is_spare(rows, path) and ids.get(row) == path:
                    self._clear(rows, path, values)
                self._take_row(rows, row, path, values, is_own)
                self.merged.unchanged += writes == self.writes and "." not in target

    def _is_same_row(self, rows: Rows, row: str, new: Values, old: Values) -> bool:
        """Of two rows with one id. Every blank form has the same ids, so those prove nothing."""
        if row.rpartition(".")[2] not in rows.initial:
            return row in self.own
        if self._is_spare(rows, row):
            return True
        telling = (one for one in rows.fields if one.key in rows.summary)
        shared = (one for one in telling if one.key in new and one.key in old)
        return row in self.own and any(same(one, new[one.key], old[one.key]) for one in shared)

    def _is_spare(self, rows: Rows, row: str) -> bool:
        """It is as the blank form has it, and nothing refers to it."""
        printed = rows.initial.get(row.rpartition(".")[2])
        return (
            printed is not None
            and row not in self.named
            and all(self.present[f"{row}.{f.key}"] == printed.get(f.key, "") for f in rows.fields)
        )

    def _clear(self, rows: Rows, row: str, values: Values) -> None:
        """A spare row's printed words are not worth keeping beside another row's values."""
        for key, printed in rows.initial[row.rpartition(".")[2]].items():
            if values.get(key, printed) != printed:
                del self.content.values[f"{row}.{key}"]

    def _is_astray(self, row: str) -> bool:
        """An aircraft of the other list, which has a name and is not in the file's own."""
        named = self.present[f"{row}.n_number"] or self.present[f"{row}.call_sign"]
        return bool(named) and row not in self.own

    def _take_row(self, rows: Rows, row: str, path: str, values: Values, is_own: bool) -> None:
        for found in self.form.list_of(path).fields:
            text, old = values.get(found.key), self.content[f"{path}.{found.key}"]
            if f"{row}.{found.key}" in self.unticked:
                self.untick(f"{path}.{found.key}")
            if not text or (old and not is_own and self._is_kept(rows, found, text, old)):
                continue
            in_full = self.in_full[f"{path}.{found.key}"]
            if not is_own and found.quotes and in_full != old and is_copy_of(in_full, text):
                continue
            self._put(f"{path}.{found.key}", found, text)
        for grid in rows.across:
            for column in self.source.expand(f"{grid.list}.*"):
                was, now = (one.rpartition(".")[2] for one in (column, self.became.get(column, "")))
                for found in grid.fields:
                    if now and (text := self.source[f"{row}.{grid.key}.{was}.{found.key}"]):
                        self._put(f"{path}.{grid.key}.{now}.{found.key}", found, text)
        for inner in rows.inner:
            self.take_list(inner, f"{row}.{inner.key}", f"{path}.{inner.key}", is_own)

    def _is_kept(self, rows: Rows, found: Field, text: str, old: str) -> bool:
        # A list's "Phone" does not make a known cell phone any less of one, or any less private.
        is_vaguer = rows.noun == "method" and found.key == "kind" and text in ("phone", "other")
        return is_vaguer or is_respelling(rows, found, text, old)

    def _values(self, rows: Rows, content: Content, keys: Iterable[str]) -> dict[str, Values]:
        def value(row: str, found: Field) -> str:
            text = content[f"{row}.{found.key}"]
            if found.refers_to and content is self.source:
                return self.became.get(f"{found.refers_to}.{text}", "").rpartition(".")[2]
            return text

        return {
            row: {found.key: text for found in rows.fields if (text := value(row, found))}
            for key in keys
            for row in content.expand(f"{key}.*")
        }

    def _add(self, key: str, row: str, values: Values) -> str | None:
        ids = self.content.rows.setdefault(key, [])
        if len(ids) >= limits.ROWS:
            full = f"The list is full at {limits.ROWS:,} rows. The rest were left out."
            self.merged.skipped += [full] * (full not in self.merged.skipped[-1:])
            return None
        row_id = row.rpartition(".")[2] if row in self.own else ""
        # By its content, so that the preview and the import arrive at the same id.
        seed = repr((row, sorted(values.items())))
        while not row_id or f"{key}.{row_id}" in self.used:
            row_id = hashlib.sha256(ascii(seed + row_id).encode()).hexdigest()[:12]
        self.used.add(f"{key}.{row_id}")
        ids.append(row_id)
        self.writes += 1
        return f"{key}.{row_id}"

    def _put(self, path: str, found: Field, text: str) -> None:
        old = self.content[path]
        self.stated.add(path)
        if old and same(found, text, old):
            return
        self.writes += 1
        if len(text) > limits.FIELD_CHARACTERS:
            self._skip(path, text, f"it has over {limits.FIELD_CHARACTERS:,} characters")
        elif old and not self.overwrite:
            self._skip(path, text, f"the form has {quoted(old)}")
        else:
            self.content.values[path] = text

    def _skip(self, path: str, text: str, reason: str) -> None:
        place = self.form.describe(path, self.content)
        self.merged.skipped.append(f"{place}: {quoted(text)} was not taken, as {reason}.")
