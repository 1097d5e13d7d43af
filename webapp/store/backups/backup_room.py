"""Keeps the automatic backups within their limit, and within what the disk has free.

Call what removes files while `backup.using_folder`.
"""

import logging
import shutil
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from jinja2.filters import do_filesizeformat

from webapp.settings import Settings
from webapp.store.backups import backup_attachments, backup_file
from webapp.store.backups.backup import Kept
from webapp.store.backups.backup_file import BackupError
from webapp.store.db.private_file import remove_abandoned

ROOM_FOR_EDITS = 50 * 2**20
SHORTAGE_FILE = ".shortage"
"""Why backups were last removed early. In a file, so that every process and a restart know."""
SHORTAGE_SHOWN_FOR = timedelta(days=7)


class Usage:
    """What the backups in a folder take, with each attachment counted once."""

    def __init__(self, folder: Path) -> None:
        self.sizes: dict[str, int] = {}
        for digest, file in backup_attachments.files_in(folder).items():
            # Another process may be thinning them out.
            with suppress(FileNotFoundError):
                self.sizes[digest] = file.stat().st_size
        # Of every backup, since one that someone renamed to keep it still needs its attachments.
        self.needs = {path: backup_file.digests_in(path) for path in folder.glob("*.airboss")}

    def of(self, backups: Collection[Kept], digests: Collection[str] = ()) -> int:
        needed = set(digests).union(*(self.needs.get(one.path, ()) for one in backups))
        return sum(one.size for one in backups) + sum(self.sizes.get(one, 0) for one in needed)

    def lacks_attachments(self, backup: Kept) -> bool:
        return not self.sizes.keys() >= self.needs.get(backup.path, set())


def remove(settings: Settings, backups: Collection[Kept], wanted: Collection[str] = ()) -> None:
    """Removes them, and the attachments that are neither `wanted` nor needed by one that stays."""
    folder = settings.backups
    for backup in backups:
        backup.path.unlink(missing_ok=True)
    usage = Usage(folder)
    for digest in set(usage.sizes).difference(wanted, *usage.needs.values()):
        backup_attachments.file_of(folder, digest).unlink(missing_ok=True)
    remove_abandoned(folder / backup_attachments.FOLDER)


def make_room(settings: Settings, newest_first: list[Kept], size: int, wanted: set[str]) -> None:
    """For `size` more bytes. `wanted` has the digests of the coming backup's attachments."""
    usage, folder = Usage(settings.backups), settings.backups
    allowed = usage.of(newest_first, wanted) + shutil.disk_usage(folder).free - ROOM_FOR_EDITS

    def fits(backups: list[Kept]) -> bool:
        return usage.of(backups, wanted) + size <= allowed

    # Where removing all but the newest would not be enough, they would be lost for nothing.
    if not fits(newest_first[:1]):
        raise BackupError(f"The disk of {folder} is nearly full, and edits need what is left.")
    staying = keep_to_limit(settings, newest_first, size, wanted)
    reason = f"because the disk of {folder} is nearly full. Free some space, or set AIRBOSS_BACKUPS"
    _remove_oldest(settings, staying, fits, wanted, f"{reason} to a folder on a larger disk.")


def keep_to_limit(
    settings: Settings, newest_first: list[Kept], size: int = 0, wanted: Collection[str] = ()
) -> list[Kept]:
    """Returns those that stay. The first always does."""
    usage, limit = Usage(settings.backups), settings.backup_limit

    def fits(backups: list[Kept]) -> bool:
        return not limit or usage.of(backups, wanted) + size <= limit

    reason = f"to stay within {do_filesizeformat(limit)}. AIRBOSS_BACKUP_MEGABYTES sets that limit."
    return _remove_oldest(settings, newest_first, fits, wanted, reason)


def _remove_oldest(
    settings: Settings,
    newest_first: list[Kept],
    fits: Callable[[list[Kept]], bool],
    wanted: Collection[str],
    reason: str,
) -> list[Kept]:
    staying = list(newest_first)
    while len(staying) > 1 and not fits(staying):
        staying.pop()
    if going := newest_first[len(staying) :]:
        remove(settings, going, wanted)
        which = "backup was" if len(going) == 1 else f"{len(going)} backups were"
        message = f"The oldest {which} removed early, {reason}"
        logging.getLogger(__name__).warning("%s", message)
        with suppress(OSError):
            (settings.backups / SHORTAGE_FILE).write_text(message, "utf-8")
    return staying


def last_shortage(settings: Settings) -> tuple[datetime, str] | None:
    """When and why backups were last removed early, if that was lately."""
    file = settings.backups / SHORTAGE_FILE
    with suppress(OSError):
        when = datetime.fromtimestamp(file.stat().st_mtime, UTC)
        if datetime.now(UTC) - when < SHORTAGE_SHOWN_FOR:
            return when, file.read_text("utf-8", "replace")
    return None
