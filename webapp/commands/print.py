"""`airboss print`: form files as one PDF."""

from dataclasses import replace
from pathlib import Path

import click

from webapp.commands._files import date_option, load, refuse_overwriting, write_whole
from webapp.exchange.pdf.attachments import with_form_files
from webapp.ics.copy import FEMA, LAYOUTS, Copy
from webapp.ics.forms import FORMS
from webapp.ics.helibase.record.book import Logbook
from webapp.printing.helibase import record_pages
from webapp.printing.pdf import ENGINES, PAPERS, LaidOut, PrintingFailed, render_pdf
from webapp.printing.sheets import SHEETS
from webapp.printing.sheets.helibase import RECORD_SHEETS

MOST_COPIES = 200
VIEWS = {view: kind for kind, sheets in SHEETS.items() for view in sheets if view}


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The PDF to write.",
)
@click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    help="Default: AIRBOSS_PDF_ENGINE, else pdfkit where wkhtmltopdf is installed.",
)
@click.option("--paper", type=click.Choice(list(PAPERS)), default="letter", show_default=True)
@click.option("--copies", type=click.IntRange(1, MOST_COPIES), default=1, help="Collated copies.")
@click.option("--blank", type=click.Choice(list(FORMS)), multiple=True, help="Add a blank form.")
@click.option(
    "--view",
    type=click.Choice([*VIEWS, *RECORD_SHEETS]),
    help="Print a sheet that is drawn from the form, in its place, or one sheet of a helibase log.",
)
@click.option(
    "--layout",
    type=click.Choice(list(LAYOUTS)),
    default=FEMA,
    show_default=True,
    help="How an ICS 220 stands on paper. The other forms have only FEMA's.",
)
@date_option
def command(
    files: tuple[Path, ...],
    output: Path,
    engine: str | None,
    paper: str,
    copies: int,
    blank: tuple[str, ...],
    view: str | None,
    layout: str = FEMA,
    date: str = "",
) -> None:
    """Print form files, helibase logs or a blank form, as one PDF."""
    if not files and not blank:
        raise click.UsageError("Name a form file, or a form with --blank.")
    loaded = [load(file) for file in files]
    refuse_overwriting(files, output)
    loaded += [Copy(FORMS[kind], FORMS[kind].blank()) for kind in blank]
    if date and all(isinstance(one, Copy) for one in loaded):
        raise click.UsageError("--date is for a helibase log.")
    printed = [
        _form(one, view or "", layout) if isinstance(one, Copy) else _record(one, view, date, paper)
        for one in loaded
    ]
    forms = [one for one in printed if isinstance(one, Copy)]
    try:
        write_whole(output, with_form_files(render_pdf(printed * copies, engine, paper), forms))
    except PrintingFailed as error:
        raise click.ClickException(str(error)) from error
    except OSError as error:
        raise click.ClickException(f"Cannot write {output}: {error.strerror}.") from error


def _form(copy: Copy, view: str, layout: str) -> Copy:
    if view and VIEWS.get(view) != copy.form.kind:
        source = f"an {FORMS[VIEWS[view]].number}" if view in VIEWS else "a helibase log"
        raise click.UsageError(f"--view {view} needs {source}, not an {copy.form.number}.")
    return replace(copy, layout=layout, view=view)


def _record(book: Logbook, view: str | None, date: str, paper: str) -> LaidOut:
    if view in VIEWS:
        source = FORMS[VIEWS[view]].number
        raise click.UsageError(f"--view {view} needs an {source}, not a helibase log.")
    pages = record_pages(book, book.days(date), [view] if view else RECORD_SHEETS, paper)
    return LaidOut("Helibase record", pages)
