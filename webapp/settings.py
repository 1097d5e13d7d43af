"""What a server is told from outside: options and environment variables."""

import math
import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

SQLITE_FILE = "airboss.sqlite3"
BACKUP_EVERY = timedelta(minutes=15)
MEGABYTE = 10**6
BACKUP_LIMIT = 2000 * MEGABYTE
# Strict, because the origin goes into a header, and Leaflet fails on any other placeholder.
TILE_ADDRESS = re.compile(r"(https?://[A-Za-z0-9.-]+(?::[0-9]+)?)/(?:[^{}\s]|\{(?:[zxy]|-y)\})+")
LDAP_ADDRESS = re.compile(r"ldaps?://[A-Za-z0-9.-]+(?::([0-9]{1,5}))?/?")


class CannotStart(Exception):
    """The message names the cause, for the console."""


class Tiles(NamedTuple):
    """Where the map gets its background."""

    address: str
    origin: str
    attribution: str


@dataclass(frozen=True)
class Directory:
    """The LDAP server in which contacts are looked up."""

    url: str
    base: str
    user: str = ""
    password: str = field(default="", repr=False)
    authorities: str | None = None
    """A file of the certificates to trust, in place of the system's."""
    filter: str = "(objectClass=person)"
    seconds: int = 5
    """How long each step may take."""


@dataclass(frozen=True)
class Settings:
    data: Path
    database_url: str
    demo: bool = False
    behind_proxy: bool = False
    hosts: tuple[str, ...] = ()
    """The names that it answers to besides loopback's and a camp's. `*` stands for any text."""
    backups_elsewhere: Path | None = None
    backup_every: timedelta = BACKUP_EVERY
    """Zero turns the timer off."""
    tiles: Tiles | None = None
    directory: Directory | None = None
    backup_limit: int = BACKUP_LIMIT
    """The bytes that automatic backups may take. Zero sets no limit."""

    @property
    def backups(self) -> Path:
        return self.backups_elsewhere or self.data / "backups"

    @classmethod
    def from_environment(cls, data: Path | None = None, demo: bool = False) -> "Settings":
        if demo:
            # The demo's known passwords never go near the folder that holds real incidents.
            default = user_data_path("airboss-demo", appauthor=False)
        else:
            default = Path(os.environ.get("AIRBOSS_DATA") or user_data_path("airboss", False))
        folder = (data or default).expanduser().resolve()
        # The demo's backups would crowd out the real ones.
        backups = None if demo else os.environ.get("AIRBOSS_BACKUPS")
        return cls(
            data=folder,
            database_url=os.environ.get("AIRBOSS_DATABASE_URL") or sqlite_url(folder),
            demo=demo,
            behind_proxy=os.environ.get("AIRBOSS_BEHIND_PROXY") == "1",
            hosts=_hosts(),
            backups_elsewhere=Path(backups).expanduser().resolve() if backups else None,
            backup_every=_backup_every(),
            backup_limit=_backup_limit(),
            tiles=_tiles(),
            # Anyone can sign in to the demo.
            directory=None if demo else _directory(),
        )


def _hosts() -> tuple[str, ...]:
    hosts = tuple(os.environ.get("AIRBOSS_HOSTS", "").lower().replace(",", " ").split())
    for host in hosts:
        if not re.fullmatch(r"[a-z0-9.*-]+|\[[0-9a-f:]+\]", host):
            raise CannotStart(f"AIRBOSS_HOSTS takes names with no scheme or port, not {host!r}.")
    return hosts


def _directory() -> Directory | None:
    if not (url := os.environ.get("AIRBOSS_LDAP_URL")):
        return None
    if not (address := LDAP_ADDRESS.fullmatch(url)) or int(address[1] or 0) > 65535:
        raise CannotStart("AIRBOSS_LDAP_URL must be like ldaps://ldap.example.org:636.")
    directory = Directory(
        url,
        os.environ.get("AIRBOSS_LDAP_BASE", ""),
        os.environ.get("AIRBOSS_LDAP_USER", ""),
        os.environ.get("AIRBOSS_LDAP_PASSWORD", ""),
        os.environ.get("AIRBOSS_LDAP_CA_FILE") or None,
        os.environ.get("AIRBOSS_LDAP_FILTER") or Directory.filter,
    )
    if not directory.base:
        raise CannotStart("Set AIRBOSS_LDAP_BASE to where people are, like dc=example,dc=org.")
    if bool(directory.user) != bool(directory.password):
        raise CannotStart("Set both AIRBOSS_LDAP_USER and AIRBOSS_LDAP_PASSWORD, or neither.")
    return directory


def _backup_every() -> timedelta:
    typed = os.environ.get("AIRBOSS_BACKUP_MINUTES")
    with suppress(ValueError, OverflowError):
        every = timedelta(minutes=float(typed)) if typed else BACKUP_EVERY
        if every >= timedelta(0):
            return every
    raise CannotStart(f"AIRBOSS_BACKUP_MINUTES must be a number, or 0 for never. It is {typed!r}.")


def _backup_limit() -> int:
    typed = os.environ.get("AIRBOSS_BACKUP_MEGABYTES")
    with suppress(ValueError, OverflowError):
        megabytes = float(typed) if typed else BACKUP_LIMIT / MEGABYTE
        if megabytes >= 0:
            return math.ceil(megabytes * MEGABYTE)
    raise CannotStart(
        f"AIRBOSS_BACKUP_MEGABYTES must be a number, or 0 for no limit. It is {typed!r}."
    )


def _tiles() -> Tiles | None:
    address = os.environ.get("AIRBOSS_TILES")
    if not address:
        return None
    found = TILE_ADDRESS.fullmatch(address)
    if not found or not all(part in address for part in ("{z}", "{x}", "y}")):
        raise CannotStart(
            "AIRBOSS_TILES must look like https://tiles.example.org/{z}/{x}/{y}.png, "
            "with one host and no other placeholder."
        )
    return Tiles(address, found[1], os.environ.get("AIRBOSS_TILES_ATTRIBUTION", ""))


def sqlite_url(data: Path) -> str:
    # A question mark would begin the URL's query, and a percent sign an escape.
    path = (data / SQLITE_FILE).as_posix().replace("%", "%25").replace("?", "%3F")
    return f"sqlite:///{path}"
