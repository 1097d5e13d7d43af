"""Short names for a state of things, by which a device tells whether it has changed."""

import hashlib
from typing import Any

from webapp.store.db.models import to_json


def version_of(*parts: Any) -> str:
    return hashlib.sha256(to_json(parts).encode()).hexdigest()[:12]
