"""`airboss print`: form files as one PDF."""

from dataclasses import replace
from pathlib import Path

import click

from webapp.commands._files import load_copy, refuse_overwriting, write_whole
from webapp.exchange.pdf.attachments import with_form_files
from webapp.ics.copy import FEMA, LAYOUTS, Copy
from webapp.ics.forms import FORMS
from webapp.printing.pdf import ENGINES, PAPERS, PrintingFailed, render_pdf
from webapp.printing.sheets import SHEETS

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
    type=click.Choice(list(VIEWS)),
    help="Print a sheet that is drawn from the form, in its place.",
)
@click.option(
    "--layout",
    type=click.Choice(list(LAYOUTS)),
    default=FEMA,
    show_default=True,
    help="How an ICS 220 stands on paper. The other forms have only FEMA's.",
)
def command(
    files: tuple[Path, ...],
    output: Path,
    engine: str | None,
    paper: str,
    copies: int,
    blank: tuple[str, ...],
    view: str | None,
    layout: str = FEMA,
) -> None:
    """Print form files, or a blank form, as one PDF."""
    if not files and not blank:
        raise click.UsageError("Name a form file, or a form with --blank.")
    forms = [load_copy(file) for file in files]
    refuse_overwriting(files, output)
    forms += [Copy(FORMS[kind], FORMS[kind].blank()) for kind in blank]
    forms = [replace(copy, layout=layout) for copy in forms]
    if view:
        source = FORMS[VIEWS[view]]
        if other := next((copy.form for copy in forms if copy.form is not source), None):
            raise click.UsageError(
                f"--view {view} needs an {source.number}, not an {other.number}."
            )
        forms = [replace(copy, view=view) for copy in forms]
    try:
        write_whole(output, with_form_files(render_pdf(forms * copies, engine, paper), forms))
    except PrintingFailed as error:
        raise click.ClickException(str(error)) from error
    except OSError as error:
        raise click.ClickException(f"Cannot write {output}: {error.strerror}.") from error
