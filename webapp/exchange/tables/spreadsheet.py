"""A whole file of tables as one form, by what is proposed or by what a person has chosen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from webapp.exchange import UnreadableFile
from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.delimited import read_delimited
from webapp.exchange.tables.finding import MOST_TABLES, Table, known_in, tables_in
from webapp.exchange.tables.matching import Match, best_match, headings_of, matched, samples_of
from webapp.exchange.tables.reading import fill
from webapp.exchange.tables.records import Filling
from webapp.exchange.tables.shape import Shape
from webapp.exchange.tables.shapes import SHAPES
from webapp.exchange.tables.sheets import TOO_MANY_ROWS, letters_of
from webapp.exchange.tables.workbooks import is_workbook, read_workbook
from webapp.ics import limits
from webapp.ics.forms import FORMS

LEAVE_OUT = "none"
SHOWN_SAMPLES = 3


@dataclass(frozen=True)
class Proposal:
    """How one table is read, and the names of the choices that change that."""

    name: str
    match: Match
    taken: bool
    shapes: list[Shape]

    @property
    def list_choice(self) -> str:
        return f"{self.name}-{self.match.shape.form.kind}"

    @property
    def head_choice(self) -> str:
        return f"{self.name}-head"

    def column_choice(self, column: int) -> str:
        """A choice made for another list, or under other headings, is not this one."""
        return f"{self.name}-{self.match.shape.key}-{bool(self.match.table.head):d}-{column}"

    def columns(self) -> list[tuple[int, str, list[str]]]:
        """Each that holds anything: its number, its heading and some of its cells."""
        table = self.match.table
        return [
            (n, heading.strip() or f"Column {letters_of(n)}", samples_of(table, n)[:SHOWN_SAMPLES])
            for n, heading in enumerate(headings_of(table))
            if n in table.used
        ]


def read_tables(data: bytes, notes: list[str]) -> list[Table]:
    if is_workbook(data):
        sheets = read_workbook(data, notes)
    else:
        sheets = [read_delimited(data, notes, known_in)]
    tables = [table for sheet in sheets for table in tables_in(sheet)]
    if len(tables) > MOST_TABLES:
        raise UnreadableFile(f"The file has more than {MOST_TABLES} tables. Import it in parts.")
    for table in (table for table in tables if len(table.lines) > limits.ROWS):
        if sum(len(line.filled) > 1 for line in table.lines) > limits.ROWS:
            raise UnreadableFile(TOO_MANY_ROWS)
    if not tables:
        raise UnreadableFile("The file is empty.")
    return [table for table in tables if table.lines] or tables[:1]


def kinds_of(tables: list[Table]) -> tuple[str, ...]:
    """The forms that its headings fit, likeliest first."""
    matches = [matched(table, shape) for shape in SHAPES for table in tables]
    ranked = sorted(matches, key=lambda match: match.merit, reverse=True)
    ranked = (
        ranked[:1] if len(tables) == 1 and ranked[0].fits and ranked[0].shape.exclusive else ranked
    )
    return tuple(dict.fromkeys(match.shape.form.kind for match in ranked if match.fits))


def propose(tables: list[Table], kind: str, choices: Mapping[str, str]) -> list[Proposal]:
    shapes = [shape for shape in SHAPES if shape.form.kind == kind]
    proposals = []
    for number, found in enumerate(tables):
        proposal = Proposal(f"table{number}", best_match(found, shapes), False, shapes)
        table = _with_head(found, choices.get(proposal.head_choice))
        wanted = choices.get(proposal.list_choice)
        chosen = [shape for shape in shapes if shape.key == wanted]
        match = best_match(table, chosen or shapes)
        taken = bool(chosen) or (wanted != LEAVE_OUT and _belongs(match, alone=len(tables) == 1))
        proposal = replace(proposal, match=match, taken=taken)
        keys = [choices.get(proposal.column_choice(n), key) for n, key in enumerate(match.keys)]
        keys = [key if key in match.shape.by_key else "" for key in keys]
        proposals.append(replace(proposal, match=replace(match, keys=keys)))
    return proposals


def fill_from(proposals: list[Proposal], filling: Filling) -> None:
    for proposal in proposals:
        table = proposal.match.table
        if proposal.taken:
            fill(proposal.match, filling)
        elif len(proposals) > 1:
            place = table.sheet.place((table.head or table.lines[0]).number)
            filling.notes.append(f"{place} begins a table that was left out.")


def misfit(tables: list[Table], kind: str) -> str:
    """Why no table was proposed for a form."""
    table, number = tables[0], FORMS[kind].number
    others = [FORMS[other].number for other in kinds_of(tables) if other != kind]
    if others and table.head:
        return f"Its headings fit no list of the {number}. It can become: {', '.join(others)}."
    first = ", ".join(map(quoted, (table.head or table.lines[0]).filled[:8]))
    shape = next(shape for shape in SHAPES if shape.form.kind == kind)
    example = ", ".join(quoted(field.label) for field in shape.fields[:3])
    return (
        f"No row has the headings of a list of the {number}, such as {example}. "
        f"The file begins: {first}."
    )


def _belongs(match: Match, alone: bool) -> bool:
    """Of several tables, one that another form reads far better is that form's."""
    best = best_match(match.table)
    if best.fits and best.shape.exclusive:
        return match.shape is best.shape
    return match.fits and (
        alone or (match.exact >= best.exact and 2 * match.merit[2] > best.merit[2])
    )


def _with_head(table: Table, wanted: str | None) -> Table:
    if wanted == "no" and table.head:
        return replace(table, titles=[], head=None, lines=[*table.titles, table.head, *table.lines])
    if wanted == "yes" and not table.head:
        return replace(table, head=table.lines[0], lines=table.lines[1:])
    return table
