"""`airboss export`."""

from pathlib import Path

import click

from webapp.commands._files import Unreadable, date_option, load, refuse_overwriting, write_whole
from webapp.exchange.exports import CannotExport, Export, exports_of
from webapp.exchange.exports.helibase import EXTENSIONS, PARTS, write_record
from webapp.ics.declaration import Declaration
from webapp.ics.helibase.record.book import Logbook


@click.command("export")
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write: .xlsx, .docx, .json, .csv, .vcf, .gpx, .kml or .geojson.",
)
@click.option("--list", "part", help="For .csv: which list, such as helicopters, or chirp.")
@date_option
def command(file: Path, output: Path, part: str | None, date: str = "") -> None:
    """Write the form file or helibase log FILE in the format that the output's extension names.

    Notes on what the format cannot hold go to standard error. Exits with 2 where it cannot.
    """
    held = load(file)
    refuse_overwriting([file], output)
    notes: list[str] = []
    try:
        if isinstance(held, Logbook):
            write_whole(output, _record(held, output, part, date))
        elif date:
            raise click.UsageError("--date is for a helibase log.")
        else:
            write_whole(output, _chosen(held.form, output, part).write(held, notes))
    except CannotExport as fault:
        raise Unreadable(file, fault) from None
    except OSError as fault:
        raise Unreadable(output, f"{fault.strerror}.") from None
    for note in notes:
        click.echo(note, err=True)


def _record(book: Logbook, output: Path, part: str | None, date: str) -> bytes:
    extension = output.suffix.lower().removeprefix(".")
    if extension not in EXTENSIONS:
        raise click.UsageError(f"A helibase log can be written as: .{', .'.join(EXTENSIONS)}.")
    if extension == "json" and date:
        raise click.UsageError("A log's own file has every day. Leave out --date.")
    part = part or (output.stem if output.stem in PARTS else "flights")
    if part not in PARTS:
        raise click.UsageError(f"Choose with --list one of: {', '.join(PARTS)}.")
    return write_record(book, extension, part, date)


def _chosen(form: Declaration, output: Path, part: str | None) -> Export:
    exports = exports_of(form).values()
    fitting = {one.part: one for one in exports if f".{one.extension}" == output.suffix.lower()}
    if not fitting:
        known = ", ".join(dict.fromkeys(f".{one.extension}" for one in exports))
        raise click.UsageError(f"An {form.number} can be written as: {known}.")
    plain = [key for key in fitting if key != "chirp"]
    # helicopters.csv needs no --list, and nor does a form that has one list.
    part = part or (output.stem if output.stem in fitting else plain[0] if len(plain) == 1 else "")
    if part not in fitting:
        raise click.UsageError(f"Choose with --list one of: {', '.join(fitting)}.")
    return fitting[part]
