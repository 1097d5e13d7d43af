"""The files in the data folder by which devices know the server."""

import os
import re
import secrets
from pathlib import Path

from webapp.settings import CannotStart
from webapp.store.db.private_file import private_file

SECRET_KEY = "secret-key"
KEY_NAME = re.compile(rf"{SECRET_KEY}|camp/name|camp/[a-z0-9-]+\.local/authority\.pem")
"""Not the server's certificate, which names this computer's addresses and is issued anew."""


def secret_key(data: Path) -> str:
    """Makes the data folder and the key if need be. Of two processes that do so, one wins."""
    file = data / SECRET_KEY
    try:
        data.mkdir(mode=0o700, parents=True, exist_ok=True)
        if given := os.environ.get("AIRBOSS_SECRET_KEY"):
            return given
        if not file.exists():
            with private_file(file, overwrite=False) as stream:
                stream.write(secrets.token_hex().encode())
        key = file.read_text(encoding="latin-1")
    except OSError as error:
        raise CannotStart(f"The data folder {data} cannot be used: {error.strerror}.") from error
    if not key:
        raise CannotStart(f"{file} is empty. Delete it to get a new key; everyone signs in again.")
    return key


def keys_in(data: Path) -> dict[str, bytes]:
    """By their path in the data folder."""
    files = sorted([*data.glob(SECRET_KEY), *data.glob("camp/**/*")])
    named = {file.relative_to(data).as_posix(): file for file in files}
    return {name: file.read_bytes() for name, file in named.items() if KEY_NAME.fullmatch(name)}
