"""Reads the patterns, tables and messages of `static/js/ics/data`, which the scripts import.

They are JavaScript modules, so that a device has them at once and tsc checks them. Besides comments
and the import of `joined`, one holds only `const NAME = value;`, where a value is one of these:

    12.5   "text"   "long " + "text"   /pattern/i   [value, ...]   { key: value, ... }
    an earlier NAME                    joined("flags", a pattern or text, ...)

A pattern is written as in JavaScript, and means the same here. A list becomes a tuple.
"""

import re
from ast import literal_eval
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from webapp.resources import STATIC

FOLDER = STATIC / "js" / "ics" / "data"
TOKEN = re.compile(
    r"\s+|//.*|/\*(?s:.*?)\*/|^import .*"
    r"""|(?P<literal>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\d_.]*)"""
    r"|(?P<pattern>/(?:\\.|\[(?:\\.|[^]\\\n])*\]|[^/[\\\n])+/[giy]*)"
    r"|(?P<word>\w+|.)",
    re.MULTILINE,
)
PATTERN_PIECE = re.compile(r"\\.|\[(?:\\.|[^]\\])*\]|\(\?<[=!]?|\$")
IN_PYTHON = {"(?<": "(?P<", "$": r"\Z"}
"""A named group, and the very end: Python's `$` would allow a line break after it."""


@dataclass(frozen=True)
class Written:
    """A pattern as JavaScript has it."""

    source: str
    flags: str

    def compiled(self) -> re.Pattern[str]:
        """Digits and case are ASCII's. The flags `g` and `y` are left to the caller's method."""
        if {"(?<=", "(?<!"} & set(PATTERN_PIECE.findall(self.source)):
            raise ValueError(f"/{self.source}/ looks behind, which iOS cannot do before 16.4.")
        source = PATTERN_PIECE.sub(lambda piece: IN_PYTHON.get(piece[0], piece[0]), self.source)
        return re.compile(source, re.ASCII | (re.IGNORECASE if "i" in self.flags else 0))


class TwinData:
    def __init__(self, text: str, file_name: str) -> None:
        self.constants = _Reader(text, file_name).constants()

    @classmethod
    def named(cls, name: str) -> "TwinData":
        return cls((FOLDER / f"{name}.js").read_text("utf-8"), f"{name}.js")

    def __getitem__(self, name: str) -> Any:
        return _compiled(self.constants[name])

    def pattern(self, name: str) -> re.Pattern[str]:
        written: Written = self.constants[name]
        return written.compiled()

    def message(self, key: str, **gaps: object) -> str:
        """One of `MESSAGES`, with its `{gaps}` filled in."""
        message: str = self.constants["MESSAGES"][key]
        return message.format(**gaps)


def _compiled(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_compiled, value))
    if isinstance(value, dict):
        return {key: _compiled(item) for key, item in value.items()}
    return value.compiled() if isinstance(value, Written) else value


class _Reader:
    def __init__(self, text: str, file_name: str) -> None:
        self.text, self.file_name = text, file_name
        self.tokens = [token for token in TOKEN.finditer(text) if token.lastgroup]
        self.at = 0
        self.found: dict[str, Any] = {}

    def constants(self) -> dict[str, Any]:
        while self.at < len(self.tokens):
            self.skips("export")
            self.expect("const")
            name = self.take()[0]
            self.expect("=")
            self.found[name] = self.value()
            self.expect(";")
        return self.found

    def value(self) -> Any:
        token = self.take()
        if token["literal"]:
            literal = literal_eval(token[0])
            return literal + self.value() if self.skips("+") else literal
        if token["pattern"]:
            source, _, flags = token[0][1:].rpartition("/")
            return Written(source, flags)
        if token[0] == "[":
            return self.items(self.value, "]")
        if token[0] == "{":
            return dict(self.items(self.member, "}"))
        if token[0] == "joined":
            self.expect("(")
            flags, *parts = self.items(self.value, ")")
            return Written("".join(getattr(part, "source", part) for part in parts), flags)
        if token[0] not in self.found:
            raise self.unreadable(token)
        return self.found[token[0]]

    def member(self) -> tuple[str, Any]:
        key = self.take()
        self.expect(":")
        return literal_eval(key[0]) if key["literal"] else key[0], self.value()

    def items(self, item: Callable[[], Any], end: str) -> tuple[Any, ...]:
        found = []
        while not self.skips(end):
            found.append(item())
            self.skips(",")
        return tuple(found)

    def take(self) -> re.Match[str]:
        if self.at == len(self.tokens):
            raise ValueError(f"{self.file_name} breaks off.")
        self.at += 1
        return self.tokens[self.at - 1]

    def skips(self, word: str) -> bool:
        is_next = self.at < len(self.tokens) and self.tokens[self.at][0] == word
        self.at += is_next
        return is_next

    def expect(self, word: str) -> None:
        if (token := self.take())[0] != word:
            raise self.unreadable(token)

    def unreadable(self, token: re.Match[str]) -> ValueError:
        line = self.text.count("\n", 0, token.start()) + 1
        return ValueError(f"{self.file_name}, line {line}: Python cannot read {token[0]} as data.")


ENTRIES = TwinData.named("entries")
PLACES = TwinData.named("places")
RADIO = TwinData.named("radio")
TIMES = TwinData.named("times")
WORDS = TwinData.named("words")
