"""`airboss restore`."""

from pathlib import Path

import click

from webapp.commands._storage import data_option, explaining_failure, show_problems
from webapp.settings import Settings
from webapp.store.backups.restore import restore
from webapp.store.backups.verification import verify


@click.command("restore")
@click.argument("file", metavar="IN", type=click.Path(dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Replace what is there, and keep a backup of it.")
@click.option("--skip-missing", is_flag=True, help="Go on without attachments that are lost.")
def command(file: Path, data: Path | None, replace: bool, skip_missing: bool = False) -> None:
    """Fill a data folder or database from a backup of either database."""
    with explaining_failure("\nNothing was restored."):
        settings = Settings.from_environment(data)
        restored = restore(file, settings, replace, skip_missing)
    click.echo(f"Restored the backup of {restored.made_at:%Y-%m-%d %H:%M} UTC.")
    if restored.replaced:
        click.echo(f"What it replaced is in {click.format_filename(restored.replaced)}")
    if restored.attachments_lost:
        click.echo(
            f"Warning: attachments left out: {restored.attachments_lost}. A plan that has one "
            "cannot be printed until it is attached again and a new edition is published."
        )
    if not restored.had_keys:
        click.echo("It has no keys. On a new server, devices must trust it and sign in anew.")
    with explaining_failure():
        report = verify(settings.database_url)
    # It may be the only copy, so it is restored all the same.
    if report.problems:
        click.echo("Warning: its history does not check out.")
        show_problems(report.problems)
    flag = " with --demo, which its accounts need" if restored.is_demo else ""
    click.echo(f"Now start or restart the server{flag}. Devices send again what it lacks.")
