"""What a check gives."""

from collections.abc import Callable, Iterator

from webapp.ics.plan import Plan
from webapp.ics.rules.kinds import Finding
from webapp.ics.values import WARNING

Found = tuple[str, Finding]
"""With the key of the form on which it stands."""
Check = Callable[[Plan, list[str]], Iterator[Found]]
"""Takes the keys of the forms whose findings are wanted. It may give those of others too."""


def found(key: str, rule: str, path: str, message: str, fix: str = "") -> Found:
    return key, Finding(rule, WARNING, path, message, fix)
