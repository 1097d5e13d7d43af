"""Files that a person takes away."""

from pathlib import Path
from typing import IO

from flask import Response, send_file
from werkzeug.utils import secure_filename


def attachment(file: Path | IO[bytes], name: str, media_type: str | None = None) -> Response:
    """Never shown in the page's place, because an installed iOS app has no way back out of it."""
    response = send_file(file, media_type, as_attachment=True, download_name=secure_filename(name))
    response.headers["Cache-Control"] = "no-store"
    return response
