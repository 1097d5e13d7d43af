"""JSON from outside, within the limits, and with nothing silently changed."""

import json
from typing import Any, NoReturn

from webapp.exchange import UnreadableFile
from webapp.ics import limits
from webapp.ics.values.spelling import LONE_SURROGATE

TOO_DEEP = f"The file is nested more than {limits.NESTING} levels deep."


def parse(text: str, most_rows: int = limits.ROWS) -> Any:
    """Numbers stay as they were written, so that 122.900 and 14.30 keep their zeros."""
    if not text.strip():
        raise UnreadableFile("The file is empty.")
    try:
        tree = json.loads(
            text,
            strict=False,
            parse_int=str,
            parse_float=str,
            parse_constant=_refuse_constant,
            object_pairs_hook=_without_contradictions,
        )
    except json.JSONDecodeError as fault:
        place = f"line {fault.lineno}, column {fault.colno}"
        cause = fault.msg.removesuffix(" at").removesuffix(" starting")
        raise UnreadableFile(f"The file is not valid JSON at {place}: {cause}.") from None
    except RecursionError:
        raise UnreadableFile(TOO_DEEP) from None
    _check(tree, 1, most_rows)
    return tree


def quoted(text: str) -> str:
    """A file's own words for a message: short, and with no codes that a terminal would obey."""
    return repr(text if len(text) <= 80 else f"{text[:80]}…")


def _refuse_constant(name: str) -> NoReturn:
    raise UnreadableFile(f'The file holds {name}, which is no value. Write "" for an empty one.')


def _without_contradictions(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if members.setdefault(key, value) is not value and members[key] != value:
            raise UnreadableFile(f"The key {quoted(key)} has two different values. Keep one.")
    return members


def _check(node: Any, depth: int, most_rows: int) -> None:
    if isinstance(node, str) and LONE_SURROGATE.search(node):
        raise UnreadableFile(f"{quoted(node)} holds half a character (a lone surrogate).")
    if isinstance(node, dict | list):
        if depth > limits.NESTING:
            raise UnreadableFile(TOO_DEEP)
        if isinstance(node, list) and len(node) > most_rows:
            raise UnreadableFile(f"A list has {len(node):,} rows. The limit is {most_rows:,}.")
        for child in node.values() if isinstance(node, dict) else node:
            _check(child, depth + 1, most_rows)
