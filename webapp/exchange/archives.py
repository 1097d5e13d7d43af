"""Zip files from outside (XLSX, ODS, KMZ), within the limits."""

import copy
import io
import zlib
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from webapp.exchange import UnreadableFile
from webapp.ics import limits

MOST_MEMBERS = 10_000
DIRECTORY_ENTRY = b"PK\x01\x02"
ENCRYPTED = 0x1


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def open_zip(data: bytes) -> ZipFile:
    """Each member has been unpacked once, so reading it is safe. Raises `UnreadableFile`."""
    # Counted before the directory is parsed, which takes memory for each entry.
    if data.count(DIRECTORY_ENTRY) > MOST_MEMBERS:
        raise UnreadableFile(f"The file holds more than {MOST_MEMBERS:,} packed files.")
    try:
        archive = ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise UnreadableFile(
                f"The file unpacks to more than {limits.UNPACKED_BYTES // 2**20} MB."
            )
        for member in archive.infolist():
            _check_size(archive, member)
    except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError):
        raise UnreadableFile("The file is damaged, or was cut short. Save it again.") from None
    return archive


def _check_size(archive: ZipFile, member: ZipInfo) -> None:
    if member.flag_bits & ENCRYPTED:
        raise UnreadableFile("The file has a password. Save a copy without one.")
    # Python unpacks the other methods in one piece, however large that turns out.
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise UnreadableFile("The file is packed in an unusual way. Save it again.")
    # Python stops at the declared size, and other readers do not: ask for a byte beyond it.
    longer = copy.copy(member)
    longer.file_size += 1
    size = 0
    with archive.open(longer) as stream:
        while piece := stream.read(2**20):
            size += len(piece)
    if size != member.file_size:
        raise BadZipFile
