"""Keeps the PDFs of plans and links in a folder, which processes share, and plans' text in memory.

Each can be made again.
"""

import hashlib
import os
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from cachetools import LRUCache

from webapp.printing.iap.assembly import Plan
from webapp.printing.iap.pdf import Progress, assemble
from webapp.printing.pdf import PrintingFailed
from webapp.store.db.database import db
from webapp.store.db.models import to_json
from webapp.store.db.private_file import private_file, remove_abandoned

KEPT_BYTES = 300 * 2**20
TEXTS_KEPT = 16
WAIT_SECONDS = 300

# When a plan is published every phone asks for it at once. One makes it, and the rest find it.
_turn = threading.Lock()
_text_turn = threading.Lock()
_texts: LRUCache[Hashable, str] = LRUCache(TEXTS_KEPT)


def file_for(data: Path, *made_from: object) -> Path:
    """Where in the data folder a PDF is kept, under a hash of all that it is made from."""
    facts = to_json([made_from, os.environ.get("AIRBOSS_PDF_ENGINE"), _release()])
    return data / "plans" / f"{hashlib.sha256(facts.encode()).hexdigest()[:32]}.pdf"


def kept_text(key: Hashable, write: Callable[[], str]) -> str:
    _free_connection()
    with _text_turn:
        if key not in _texts:
            _texts[key] = write()
        return _texts[key]


def making(file: Path, plan: Callable[[], Plan]) -> Iterator[Progress]:
    """When it ends, the file is there. Its name must tell it from any other plan."""
    _free_connection()
    return _making(file, plan)


def _making(file: Path, plan: Callable[[], Plan]) -> Iterator[Progress]:
    if file.exists():
        return
    if _turn.locked():
        yield Progress(0, "Waiting for another plan")
    with _in_turn():
        if not file.exists():
            _keep(file, (yield from assemble(plan())))


def kept(file: Path, make: Callable[[], bytes]) -> Path:
    """The same for a PDF that is made in one step."""
    if not file.exists():
        with _in_turn():
            if not file.exists():
                _keep(file, make())
    return file


def _free_connection() -> None:
    """A request that may wait for its turn leaves its database connection to the others."""
    db.session.rollback()


@cache
def _release() -> str:
    return version("airboss")


@contextmanager
def _in_turn() -> Iterator[None]:
    if not _turn.acquire(timeout=WAIT_SECONDS):
        raise PrintingFailed("Too many plans are being made at once. Try again in a minute.")
    try:
        yield
    finally:
        _turn.release()


def _keep(file: Path, pdf: bytes) -> None:
    try:
        file.parent.mkdir(mode=0o700, exist_ok=True)
        remove_abandoned(file.parent)
        _thin_out(file.parent)
        with private_file(file, overwrite=False) as stream:
            stream.write(pdf)
    except OSError as error:
        raise PrintingFailed(f"The server cannot store the PDF: {error.strerror}.") from error


def _thin_out(folder: Path) -> None:
    room = KEPT_BYTES
    # Another process may be doing the same, and Windows keeps a file that is being sent.
    with suppress(OSError):
        for file in sorted(folder.glob("*.pdf"), key=lambda file: -file.stat().st_mtime):
            room -= file.stat().st_size
            if room < 0:
                file.unlink()
