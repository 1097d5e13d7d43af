"""The backup file: a ZIP of rows and keys. `docs/running/backups.md` describes it.

Every later version restores it, so a key of the manifest is never renamed or made required.
"""

import hashlib
import json
import lzma
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from sqlalchemy import Connection, Table

from webapp.store.backups import backup_attachments
from webapp.store.backups.backup_attachments import DIGEST, PIECES
from webapp.store.db.database import ROWS_AT_ONCE
from webapp.store.db.keys import KEY_NAME
from webapp.store.db.migrate import schema_of, schemas, tables_at
from webapp.store.db.models import to_json, utc_now

FORMAT = 1
FORMAT_APART = 2
"""Of a backup whose attachments are in files beside it, which `ATTACHMENTS` then lists."""
ATTACHMENTS = "attachments"
MANIFEST = "airboss-backup.json"
MANIFEST_BYTES = 2**24
KEYS = "keys/"
# The ledger's hash stands for the log and what follows from it, an attachment's row for its pieces,
# and presence is not worth a backup.
NOT_IN_FINGERPRINT = (
    "entries",
    "forms",
    "revisions",
    "signatures",
    PIECES,
    "presences",
)
# What zipfile raises depends on which byte is wrong.
UNREADABLE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


class BackupError(Exception):
    """The message names the cause, for the console."""


def write(
    stream: IO[bytes],
    connection: Connection,
    keys: dict[str, bytes],
    apart: dict[str, str] | None = None,
) -> None:
    """The connection must see one moment: see `database.one_moment`.

    With `apart`, each attachment's digest by its id, it lists the attachments and holds none.
    """
    schema = _schema(connection)
    manifest: dict[str, Any] = {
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
    if apart:
        manifest |= {"format": FORMAT_APART, ATTACHMENTS: apart}
        del parts[_part_of(tables_at(schema).tables[PIECES])]
    _write_parts(stream, manifest, parts)


def write_whole(stream: IO[bytes], backup: "Backup") -> None:
    """The same backup, with its attachments inside."""
    manifest = _manifest(backup.archive) | {"format": FORMAT}
    manifest.pop(ATTACHMENTS, None)
    parts: dict[str, Iterable[bytes]] = {
        _part_of(table): (f"{to_json(row)}\n".encode() for row in backup.rows(table))
        for table in tables_at(backup.schema).sorted_tables
    }
    _write_parts(stream, manifest, parts | {KEYS + name: [k] for name, k in backup.keys.items()})


def _write_parts(
    stream: IO[bytes], manifest: dict[str, Any], parts: dict[str, Iterable[bytes]]
) -> None:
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
    folder: Path = Path()
    apart: dict[str, str] = field(default_factory=dict)
    """The digest of each attachment that has a file of its own under `folder`, by its id."""
    lost: frozenset[str] = frozenset()
    """The ids of those whose files are missing or damaged."""

    def rows(self, table: Table) -> Iterator[dict[str, Any]]:
        if self.apart and table.name == PIECES:
            whole = {key: digest for key, digest in self.apart.items() if key not in self.lost}
            yield from backup_attachments.rows_of(self.folder, whole)
            return
        with self.archive.open(_part_of(table)) as part:
            yield from map(json.loads, part)


@contextmanager
def opened(path: Path, skip_missing: bool = False) -> Iterator[Backup]:
    """Only once all of it has been read and found whole.

    With `skip_missing`, it does without the attachments whose files are missing or damaged.
    """
    with path.open("rb") as stream:
        try:
            backup = _checked(ZipFile(stream), path)
        except (*UNREADABLE, KeyError, TypeError) as error:
            stream.seek(0)
            # The first part's name stands at the start, even in a file that is cut short.
            was_one = b"tables/" in stream.read(64)
            cause = "is damaged or cut short" if was_one else "is not an Airboss backup"
            raise BackupError(f"{path} {cause}.") from error
        yield _with_attachments_checked(backup, path, skip_missing)


def _with_attachments_checked(backup: Backup, path: Path, skip_missing: bool) -> Backup:
    digests = sorted(set(backup.apart.values()))
    found = {digest: backup_attachments.fault_of(backup.folder, digest) for digest in digests}
    faults = {digest: fault for digest, fault in found.items() if fault}
    if faults and not skip_missing:
        digest, fault = next(iter(faults.items()))
        others = f", and {len(faults) - 1} more cannot be used" if len(faults) > 1 else ""
        raise BackupError(
            f"{path} is an automatic backup, whose attachments are in a folder beside it. "
            f"The attachment {backup_attachments.file_of(backup.folder, digest)} is {fault}"
            f"{others}. Copy the folder '{backup_attachments.FOLDER}' along with the backup, or "
            "restore all the rest with --skip-missing."
        )
    return replace(backup, lost=frozenset(k for k, one in backup.apart.items() if one in faults))


def manifest_of(path: Path) -> dict[str, Any] | None:
    """None if it is no backup. Its other parts are not read."""
    try:
        with ZipFile(path) as archive:
            return _manifest(archive)
    except (*UNREADABLE, KeyError, TypeError):
        return None


def digests_in(path: Path) -> set[str]:
    """Of the attachments that it needs beside it."""
    try:
        return set(_apart(manifest_of(path) or {}).values())
    except (TypeError, ValueError):
        return set()


def _apart(manifest: dict[str, Any]) -> dict[str, str]:
    apart = dict(manifest.get(ATTACHMENTS, {}))
    if not all(map(DIGEST.fullmatch, apart.values())):
        raise ValueError("A digest names a file, so it may be nothing else.")
    return apart


def _manifest(archive: ZipFile) -> dict[str, Any]:
    with archive.open(MANIFEST) as part:
        return dict(json.loads(part.read(MANIFEST_BYTES)))


def _checked(archive: ZipFile, path: Path) -> Backup:
    manifest = _manifest(archive)
    newest_format = FORMAT_APART if ATTACHMENTS in manifest else FORMAT
    if manifest["format"] > newest_format or manifest["schema"] not in schemas():
        raise BackupError(f"A newer Airboss wrote {path}. Upgrade Airboss to restore it.")
    checksums = dict(manifest["sha256"])
    keys = [name.removeprefix(KEYS) for name in checksums if name.startswith(KEYS)]
    if not all(map(KEY_NAME.fullmatch, keys)):
        raise BackupError(f"{path} holds a file that no Airboss backup holds.")
    apart = _apart(manifest)
    tables = [
        table
        for table in tables_at(manifest["schema"]).sorted_tables
        if not (apart and table.name == PIECES)
    ]
    for name in [*map(_part_of, tables), *(KEYS + key for key in keys)]:
        if _checksum(archive, name) != checksums[name]:
            raise BackupError(f"{path} is damaged: {name} does not match its checksum.")
    made_at = datetime.fromisoformat(manifest["made_at"])
    contents = {key: archive.read(KEYS + key) for key in keys}
    return Backup(archive, manifest["schema"], made_at, contents, path.resolve().parent, apart)


def _checksum(archive: ZipFile, name: str) -> str:
    digest = hashlib.sha256()
    with archive.open(name) as part:
        while chunk := part.read(2**16):
            digest.update(chunk)
    return digest.hexdigest()
