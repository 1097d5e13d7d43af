"""The attachments of automatic backups: one file each, shared by all the backups beside them.

A file holds an attachment's pieces, one JSON object a line, and is named for their SHA-256. So a
map that is uploaded again for another period is not stored again.
"""

import gzip
import hashlib
import json
import re
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, select

from webapp.store.db.models import to_json
from webapp.store.db.private_file import private_file

FOLDER = "attachments"
PIECES = "attachment_pieces"
OWNER = "attachment_id"
SUFFIX = ".jsonl.gz"
DIGEST = re.compile(r"[0-9a-f]{64}")
PIECES_AT_ONCE = 20
PACKED_SHARE = 0.8
"""Base64 packs to about 77% at the worst."""


class Contents(NamedTuple):
    digest: str
    size: int
    """About what its file takes, and no less."""


def file_of(backups: Path, digest: str) -> Path:
    return backups / FOLDER / f"{digest}{SUFFIX}"


def files_in(backups: Path) -> dict[str, Path]:
    """By digest. A file under any other name is not Airboss's to count or to remove."""
    found = {file.name.removesuffix(SUFFIX): file for file in backups.glob(f"{FOLDER}/*{SUFFIX}")}
    return {digest: file for digest, file in found.items() if DIGEST.fullmatch(digest)}


def contents_of(connection: Connection, pieces: Table) -> dict[str, Contents]:
    """Of each attachment in the database, by its id."""
    found = {}
    for attachment_id in connection.scalars(select(pieces.c[OWNER]).distinct()).all():
        digest, size = hashlib.sha256(), 0
        for line in lines_of(connection, pieces, attachment_id):
            digest.update(line)
            size += len(line)
        found[attachment_id] = Contents(digest.hexdigest(), round(size * PACKED_SHARE))
    return found


def lines_of(connection: Connection, pieces: Table, attachment_id: str) -> Iterator[bytes]:
    query = (
        select(*(column for column in pieces.c if column.name != OWNER))
        .where(pieces.c[OWNER] == attachment_id)
        .order_by(*pieces.primary_key)
    )
    with connection.execute(query.execution_options(yield_per=PIECES_AT_ONCE)) as result:
        yield from (f"{to_json(dict(row))}\n".encode() for row in result.mappings())


def write(backups: Path, digest: str, lines: Iterable[bytes]) -> None:
    file = file_of(backups, digest)
    file.parent.mkdir(mode=0o700, exist_ok=True)
    with private_file(file) as stream, gzip.GzipFile("", "wb", 1, stream) as packed:
        packed.writelines(lines)


def fault_of(backups: Path, digest: str) -> str:
    """What is wrong with its file, in words that follow "is". Empty if it is whole."""
    try:
        with gzip.open(file_of(backups, digest)) as file:
            return "" if hashlib.file_digest(file, "sha256").hexdigest() == digest else "damaged"
    except FileNotFoundError:
        return "missing"
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return "damaged"
    except OSError as error:
        return f"unreadable ({error.strerror})"


def rows_of(backups: Path, digests: dict[str, str]) -> Iterator[dict[str, Any]]:
    """The pieces as the database has them, from each attachment's id and digest."""
    for attachment_id, digest in sorted(digests.items()):
        with gzip.open(file_of(backups, digest)) as file:
            yield from (json.loads(line) | {OWNER: attachment_id} for line in file)
