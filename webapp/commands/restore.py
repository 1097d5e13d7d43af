"""`airboss restore`."""

from pathlib import Path

import click

from webapp.commands._storage import data_option, explaining_failure, show_problems
from webapp.settings import Settings
from webapp.store.restore import restore
from webapp.store.verification import verify


@click.command("restore")
@click.argument("file", metavar="IN", type=click.Path(dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Replace what is there, and keep a backup of it.")
def command(file: Path, data: Path | None, replace: bool) -> None:
    """Fill a data folder or database from a backup of either database."""
    with explaining_failure("\nNothing was restored."):
        settings = Settings.from_environment(data)
        restored = restore(file, settings, replace)
    click.echo(f"Restored the backup of {restored.made_at:%Y-%m-%d %H:%M} UTC.")
    if restored.replaced:
        click.echo(f"What it replaced is in {click.format_filename(restored.replaced)}")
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
