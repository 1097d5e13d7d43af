"""`airboss convert`."""

from pathlib import Path

import click

from webapp.commands._files import print_json, print_notes, reading
from webapp.exchange import helibase_file
from webapp.exchange.form_file import write_form_file
from webapp.ics.copy import Copy
from webapp.ics.findings import blocking
from webapp.ics.forms import FORMS


@click.command("convert")
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--to",
    "kind",
    required=True,
    type=click.Choice([*FORMS, helibase_file.KIND], case_sensitive=False),
    help="The form to read the file as.",
)
def command(file: Path, kind: str) -> None:
    """Read FILE as a form, and print the form file.

    Notes go to standard error. Exits with 2 where the file cannot be read as that form.
    """
    if kind == helibase_file.KIND:
        with reading(file) as data:
            book, notes = helibase_file.read_log_file(data)
        print_notes(file, notes)
        for entry in book.log["record"]["entries"]:
            for problem in () if entry["voided"] else entry["problems"].values():
                click.echo(f"The event {entry['id']!r} stays as typed. {problem}", err=True)
        print_json(helibase_file.write_log_file(book))
        return
    # The other commands do without the readers.
    from webapp.exchange.importing import OpenFile

    with reading(file) as data:
        incoming = OpenFile(data).read(kind)
    print_notes(file, incoming.notes)
    copy = Copy(incoming.form, incoming.content, imported=True)
    # A table's notes have named the cells already.
    for finding in [] if incoming.tables else blocking(copy.form, copy.content):
        if finding.rule.startswith("V-"):
            click.echo(f"{finding.path} stays as typed. {finding.message}", err=True)
    print_json(write_form_file(copy))
