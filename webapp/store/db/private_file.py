"""Files that only their owner can read, and that nobody ever sees half written."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

PREFIX, SUFFIX = ".airboss-", ".partial"
ABANDONED_SECONDS = 3600


@contextmanager
def private_file(path: Path, overwrite: bool = True) -> Iterator[IO[bytes]]:
    """It takes its name when the block ends well. Without `overwrite`, a file there stays."""
    handle, name = tempfile.mkstemp(SUFFIX, PREFIX, path.parent)
    partial = Path(name)
    try:
        with os.fdopen(handle, "wb") as stream:
            yield stream
            flush(stream)
        if overwrite:
            partial.replace(path)
        else:
            _name_if_free(partial, path)
        _flush_folder(path.parent)
    finally:
        partial.unlink(missing_ok=True)


def remove_abandoned(folder: Path) -> None:
    """What a process that was killed while writing has left."""
    for partial in folder.glob(f"{PREFIX}*{SUFFIX}"):
        with suppress(OSError):
            if time.time() - partial.stat().st_mtime > ABANDONED_SECONDS:
                partial.unlink()


def flush(stream: IO[bytes]) -> None:
    stream.flush()
    os.fsync(stream.fileno())


def _name_if_free(partial: Path, path: Path) -> None:
    try:
        os.link(partial, path)
    except OSError:
        # The name is taken, or this is a memory stick, whose file system has no links.
        if not path.exists():
            partial.replace(path)


def _flush_folder(folder: Path) -> None:
    """So that the new name outlasts a power cut. Windows cannot open a folder."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
