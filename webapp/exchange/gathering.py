"""What the readers share in putting a form together."""

import re
from collections.abc import Iterable, Mapping

from webapp.exchange import UnreadableFile
from webapp.exchange.json_tree import quoted
from webapp.ics import limits
from webapp.ics.content import Content
from webapp.ics.forms import FORMS

MOST_NAMED = 8
TAIL_NUMBER = re.compile(
    r"\b(?:[Nn]-?[1-9][0-9]{0,4}[A-Za-z]{0,2}|C-[FGI][A-Z]{3}|FA[3-9][A-Z0-9]{7})\b"
)
"""Among other words, where only a whole one is certain."""


def add_row(content: Content, list_path: str, cells: Mapping[str, str]) -> str:
    """Adds a row at the end of a list, and gives its path."""
    ids = content.rows.setdefault(list_path, [])
    check_row_count(len(ids) + 1)
    ids.append(f"{list_path.rpartition('.')[2][0]}{len(ids) + 1}")
    row = f"{list_path}.{ids[-1]}"
    content.values |= {f"{row}.{key}": text for key, text in cells.items() if text}
    return row


def check_row_count(count: int) -> None:
    if count > limits.ROWS:
        raise UnreadableFile(f"The file has more than {limits.ROWS:,} rows. Export less at a time.")


def check_kind(kind: str, kinds: Iterable[str], what: str = "The file") -> None:
    if kind not in (kinds := dict.fromkeys(kinds)):
        numbers = " or ".join(FORMS[other].number for other in kinds)
        raise UnreadableFile(
            f"{what} can be read as an {numbers}, but not as an {FORMS[kind].number}."
        )


def named(names: Iterable[str]) -> str:
    """A few of them, for a note."""
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - MOST_NAMED
    few = ", ".join(map(quoted, distinct[:MOST_NAMED]))
    return f"{few} and {more:,} more" if more > 0 else few
