"""What the commands that work on form files share."""

from pathlib import Path

import click

from webapp.exchange import UnreadableFile
from webapp.exchange.form_file import read_form_file
from webapp.ics import limits
from webapp.ics.copy import Copy


class Unreadable(click.ClickException):
    exit_code = 2

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(f"{click.format_filename(path)}: {cause}")


def load_copy(path: Path) -> Copy:
    """Prints the file's notes to standard error. An unreadable file ends the command with 2."""
    try:
        with path.open("rb") as file:
            copy, notes = read_form_file(file.read(limits.UPLOAD_BYTES + 1))
    except OSError as fault:
        raise Unreadable(path, f"{fault.strerror}.") from None
    except UnreadableFile as fault:
        raise Unreadable(path, fault) from None
    for note in notes:
        click.echo(f"{click.format_filename(path)}: {note}", err=True)
    return copy


def print_json(text: str) -> None:
    """As UTF-8 bytes: redirected text would take the code page of a Windows machine.

    Python's Windows console takes UTF-8 bytes too, and shows them as characters.
    """
    click.echo(text.encode(), nl=False)
