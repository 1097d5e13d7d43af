"""What the commands that work on a server's data share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from sqlalchemy.exc import DatabaseError, DBAPIError

from webapp.ics.values.spelling import printable
from webapp.settings import CannotStart
from webapp.store.backups.backup_file import BackupError

MOST_PROBLEMS = 200

data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="The server's data folder. AIRBOSS_DATABASE_URL selects PostgreSQL.",
)


class Failed(click.ClickException):
    exit_code = 2


@contextmanager
def explaining_failure(afterword: str = "") -> Iterator[None]:
    try:
        yield
    except (BackupError, CannotStart) as error:
        raise Failed(f"{error}{afterword}") from error
    except DBAPIError as error:
        is_damaged = type(error) is DatabaseError
        advice = ". Restore a backup into a new data folder." if is_damaged else ""
        raise Failed(f"The database cannot be used: {error.orig}{advice}{afterword}") from error
    except OSError as error:
        raise Failed(f"{error.filename or 'The disk'}: {error.strerror}.{afterword}") from error


def show_problems(problems: list[str]) -> None:
    for problem in problems[:MOST_PROBLEMS]:
        # An altered row can hold anything.
        click.echo(printable(problem))
    if len(problems) > MOST_PROBLEMS:
        click.echo(f"... and {len(problems) - MOST_PROBLEMS:,} more.")
