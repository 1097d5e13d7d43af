"""`airboss backup`."""

from pathlib import Path

import click

from webapp.commands._storage import data_option, explaining_failure
from webapp.settings import Settings
from webapp.store.backups.backup import back_up


@click.command("backup")
@click.argument("out", type=click.Path(path_type=Path))
@data_option
@click.option("--no-keys", is_flag=True, help="Leave out the secret key and the camp's authority.")
def command(out: Path, data: Path | None, no_keys: bool) -> None:
    """Copy all incidents and accounts into one file, even while serving.

    OUT is a file, or a folder to put one in. It replaces an earlier backup and no other file.
    """
    with explaining_failure():
        made = back_up(out, Settings.from_environment(data), with_keys=not no_keys)
    click.echo(f"Backed up to {click.format_filename(made)}")
    if not no_keys:
        click.echo("It holds the server's keys. Guard it like the administrator's password.")
