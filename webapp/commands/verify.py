"""`airboss verify`."""

import re
from pathlib import Path

import click

from webapp.commands._storage import data_option, explaining_failure, show_problems
from webapp.settings import Settings
from webapp.store.backups.verification import verify


def _hash(text: str) -> str:
    digits = "".join(text.lower().split())
    if not re.fullmatch(r"[0-9a-f]{16,64}", digits):
        raise ValueError("Give the hash that verify printed, or at least its first 16 characters.")
    return digits


@click.command("verify")
@data_option
@click.option("--head", type=_hash, metavar="HASH", help="An earlier head that must be in the log.")
def command(data: Path | None, head: str | None) -> None:
    """Check the stored history, signatures and drafts, even while serving.

    Exits with 1 if they do not check out, and with 2 if there is no database to check.
    """
    with explaining_failure():
        report = verify(Settings.from_environment(data).database_url, head or "")
    if report.problems:
        show_problems(report.problems)
        click.echo("The history does not check out.")
        raise click.exceptions.Exit(1)
    signatures = sum(len(form.signatures) for form in report.forms.values())
    click.echo("The history checks out.")
    click.echo(
        f"Entries: {report.length:,}  Forms: {len(report.forms):,}  Signatures: {signatures:,}"
    )
    if report.head:
        click.echo(f"Head: {report.head}")
        click.echo("Write it down: with --head, it shows later that nothing up to now has changed.")
