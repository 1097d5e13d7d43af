"""What a server is told from outside: options and environment variables."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path

SQLITE_FILE = "airboss.sqlite3"


class CannotStart(Exception):
    """The message names the cause, for the console."""


@dataclass(frozen=True)
class Settings:
    data: Path
    database_url: str
    demo: bool = False
    behind_proxy: bool = False

    @classmethod
    def from_environment(cls, data: Path | None = None, demo: bool = False) -> "Settings":
        if demo:
            # The demo's known passwords never go near the folder that holds real incidents.
            default = user_data_path("airboss-demo", appauthor=False)
        else:
            default = Path(os.environ.get("AIRBOSS_DATA") or user_data_path("airboss", False))
        folder = (data or default).expanduser().resolve()
        return cls(
            data=folder,
            database_url=os.environ.get("AIRBOSS_DATABASE_URL") or sqlite_url(folder),
            demo=demo,
            behind_proxy=os.environ.get("AIRBOSS_BEHIND_PROXY") == "1",
        )


def sqlite_url(data: Path) -> str:
    # A question mark would begin the URL's query, and a percent sign an escape.
    path = (data / SQLITE_FILE).as_posix().replace("%", "%25").replace("?", "%3F")
    return f"sqlite:///{path}"
