"""A data folder and its database, as whoever runs the server sees them."""

from dataclasses import dataclass
from pathlib import Path

import pytest
from click.testing import CliRunner
from sqlalchemy import MetaData, text

from webapp.commands import main
from webapp.settings import Settings
from webapp.store.db.database import engine_for

FIXTURES = Path(__file__).parents[2] / "fixtures"

on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
on_postgresql = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


@dataclass
class Store:
    data: Path
    url: str

    @property
    def settings(self):
        return Settings(self.data, self.url)

    def run(self, *arguments, exits=0, typing=None):
        """What an `airboss` command prints."""
        url = None if self.url.startswith("sqlite") else self.url
        runner = CliRunner(env={"AIRBOSS_DATABASE_URL": url, "AIRBOSS_BACKUPS": None})
        arguments = [*map(str, arguments), f"--data={self.data}"]
        result = runner.invoke(main, arguments, typing, catch_exceptions=False)
        assert result.exit_code == exits, result.output
        return result.output

    def sql(self, statements):
        """Behind the app's back, and on SQLite with no regard for references."""
        with engine_for(self.url).begin() as connection:
            if self.url.startswith("sqlite"):
                connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            for statement in statements.split(";"):
                result = connection.execute(text(statement))
            return [row[0] for row in result] if result.returns_rows else None

    def rows(self):
        """Everything in it."""
        with engine_for(self.url).connect() as connection:
            found = MetaData()
            found.reflect(connection)
            return {
                name: {
                    frozenset(row.items()) for row in connection.execute(table.select()).mappings()
                }
                for name, table in found.tables.items()
            }

    def backups(self, reason=""):
        return sorted(self.settings.backups.glob(f"*{reason}-*.airboss"))
