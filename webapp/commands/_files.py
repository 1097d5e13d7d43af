"""What the commands that work on form files share."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from webapp.exchange import UnreadableFile
from webapp.exchange.form_file import read_form_file
from webapp.exchange.helibase_file import is_log_file, read_log_file
from webapp.ics import limits
from webapp.ics.copy import Copy
from webapp.ics.helibase.clock import day_number
from webapp.ics.helibase.record.book import Logbook


class Unreadable(click.ClickException):
    exit_code = 2

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(f"{click.format_filename(path)}: {cause}")


@contextmanager
def reading(path: Path) -> Iterator[bytes]:
    """Its bytes, up to just over the limit. An unreadable file ends the command with 2."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.UPLOAD_BYTES + 1)
    except OSError as fault:
        raise Unreadable(path, f"{fault.strerror}.") from None
    try:
        yield data
    except UnreadableFile as fault:
        raise Unreadable(path, fault) from None


def load(path: Path) -> Copy | Logbook:
    with reading(path) as data:
        held, notes = read_log_file(data) if is_log_file(data) else read_form_file(data)
    print_notes(path, notes)
    return held


def load_copy(path: Path) -> Copy:
    """Programs that were written against the first release call it."""
    if isinstance(held := load(path), Copy):
        return held
    raise Unreadable(path, "This is a helibase log, not a form.")


def _as_date(context: click.Context, option: click.Parameter, text: str) -> str:
    if text and day_number(text) is None:
        raise click.BadParameter("Give it like 2026-08-14.")
    return text


date_option = click.option(
    "--date", default="", callback=_as_date, help="Of a helibase log: one day. Default: every day."
)


def print_notes(path: Path, notes: list[str]) -> None:
    for note in dict.fromkeys(notes):
        click.echo(f"{click.format_filename(path)}: {note}", err=True)


def print_json(text: str) -> None:
    """As UTF-8 bytes: redirected text would take the code page of a Windows machine.

    Python's Windows console takes UTF-8 bytes too, and shows them as characters.
    """
    click.echo(text.encode(), nl=False)


def write_whole(path: Path, data: bytes) -> None:
    """A full disk leaves the earlier file, or none, but never a part of the new one."""
    if path.exists() and not path.is_file():
        # A pipe or a device is written to, never replaced.
        path.write_bytes(data)
        return
    path = path.resolve()
    partial = path.with_name(f".airboss-{os.getpid()}.part")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def refuse_overwriting(files: Iterable[Path], output: Path) -> None:
    if output.exists() and any(output.samefile(file) for file in files):
        raise click.UsageError(f"That would overwrite the form file {output}.")
