"""The backup file: a ZIP of rows and keys. `docs/backups.md` describes it.

Every later version restores it, so a key of the manifest is never renamed or made required.
"""

import hashlib
import json
import lzma
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from sqlalchemy import Connection, Table

from webapp.store.database import ROWS_AT_ONCE
from webapp.store.keys import KEY_NAME
from webapp.store.migrate import schema_of, schemas, tables_at
from webapp.store.models import to_json, utc_now

FORMAT = 1
MANIFEST = "airboss-backup.json"
MANIFEST_BYTES = 2**20
KEYS = "keys/"
# The ledger's hash stands for the log and what follows from it, an attachment's row for its pieces,
# and presence is not worth a backup.
NOT_IN_FINGERPRINT = (
    "entries",
    "forms",
    "revisions",
    "signatures",
    "attachment_pieces",
    "presences",
)
# What zipfile raises depends on which byte is wrong.
UNREADABLE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


class BackupError(Exception):
    """The message names the cause, for the console."""


def write(stream: IO[bytes], connection: Connection, keys: dict[str, bytes]) -> None:
    """The connection must see one moment: see `database.one_moment`."""
    schema = _schema(connection)
    manifest = {
        "format": FORMAT,
        "version": version("airboss"),
        "schema": schema,
        "made_at": utc_now(),
        "fingerprint": fingerprint(connection, keys),
    }
    parts: dict[str, Iterable[bytes]] = {
        **{_part_of(table): _lines(connection, table) for table in tables_at(schema).sorted_tables},
        **{KEYS + name: [key] for name, key in keys.items()},
    }
    with ZipFile(stream, "w") as archive:
        checksums = {name: _add(archive, name, chunks) for name, chunks in parts.items()}
        _add(archive, MANIFEST, [json.dumps(manifest | {"sha256": checksums}, indent=2).encode()])


def fingerprint(connection: Connection, keys: dict[str, bytes]) -> str:
    """The same for as long as there is nothing new to back up. It does not read the log."""
    schema = _schema(connection)
    digest = hashlib.sha256(b"".join([schema.encode(), *keys.values()]))
    for table in tables_at(schema).sorted_tables:
        for chunk in () if table.name in NOT_IN_FINGERPRINT else _lines(connection, table):
            digest.update(chunk)
    return digest.hexdigest()


def _schema(connection: Connection) -> str:
    schema = schema_of(connection)
    if schema is None:
        raise BackupError("The database has no tables to back up.")
    return schema


def _part_of(table: Table) -> str:
    return f"tables/{table.name}.jsonl"


def _lines(connection: Connection, table: Table) -> Iterator[bytes]:
    query = table.select().order_by(*table.primary_key).execution_options(yield_per=ROWS_AT_ONCE)
    with connection.execute(query) as result:
        for rows in result.mappings().partitions():
            yield "".join(f"{to_json(dict(row))}\n" for row in rows).encode()


def _add(archive: ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    info, digest = ZipInfo(name), hashlib.sha256()
    info.compress_type = ZIP_DEFLATED
    with archive.open(info, "w", force_zip64=True) as part:
        for chunk in chunks:
            part.write(chunk)
            digest.update(chunk)
    return digest.hexdigest()


@dataclass(frozen=True)
class Backup:
    archive: ZipFile
    schema: str
    made_at: datetime
    keys: dict[str, bytes]

    def rows(self, table: Table) -> Iterator[dict[str, Any]]:
        with self.archive.open(_part_of(table)) as part:
            yield from map(json.loads, part)


@contextmanager
def opened(path: Path) -> Iterator[Backup]:
    """Only once all of it has been read and found whole."""
    with path.open("rb") as stream:
        try:
            backup = _checked(ZipFile(stream), path)
        except (*UNREADABLE, KeyError, TypeError) as error:
            stream.seek(0)
            # The first part's name stands at the start, even in a file that is cut short.
            was_one = b"tables/" in stream.read(64)
            cause = "is damaged or cut short" if was_one else "is not an Airboss backup"
            raise BackupError(f"{path} {cause}.") from error
        yield backup


def manifest_of(path: Path) -> dict[str, Any] | None:
    """None if it is no backup. Its other parts are not read."""
    try:
        with ZipFile(path) as archive:
            return _manifest(archive)
    except (*UNREADABLE, KeyError, TypeError):
        return None


def _manifest(archive: ZipFile) -> dict[str, Any]:
    with archive.open(MANIFEST) as part:
        return dict(json.loads(part.read(MANIFEST_BYTES)))


def _checked(archive: ZipFile, path: Path) -> Backup:
    manifest = _manifest(archive)
    if manifest["format"] > FORMAT or manifest["schema"] not in schemas():
        raise BackupError(f"A newer Airboss wrote {path}. Upgrade Airboss to restore it.")
    checksums = dict(manifest["sha256"])
    keys = [name.removeprefix(KEYS) for name in checksums if name.startswith(KEYS)]
    if not all(map(KEY_NAME.fullmatch, keys)):
        raise BackupError(f"{path} holds a file that no Airboss backup holds.")
    tables = tables_at(manifest["schema"]).sorted_tables
    for name in [*map(_part_of, tables), *(KEYS + key for key in keys)]:
        if _checksum(archive, name) != checksums[name]:
            raise BackupError(f"{path} is damaged: {name} does not match its checksum.")
    made_at = datetime.fromisoformat(manifest["made_at"])
    return Backup(archive, manifest["schema"], made_at, {k: archive.read(KEYS + k) for k in keys})


def _checksum(archive: ZipFile, name: str) -> str:
    digest = hashlib.sha256()
    with archive.open(name) as part:
        while chunk := part.read(2**16):
            digest.update(chunk)
    return digest.hexdigest()
