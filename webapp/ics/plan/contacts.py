"""Contacts that name a row of the ICS 220's frequency list, where they meet other text."""

from webapp.ics.plan.words import words_of
from webapp.ics.values.channels import frequencies_in


def is_copy_of(in_full: str, text: str) -> bool:
    """The text is that contact written out, or just the frequency that it has now.

    A reference is worth more than such a copy, which would stay behind when the frequency changes.
    """
    said = frequencies_in(text)
    is_bare = words_of(text) == words_of(" ".join(said.values()))
    same_channel = bool(said) and said.keys() == frequencies_in(in_full).keys()
    return words_of(in_full) == words_of(text) or (is_bare and same_channel)
