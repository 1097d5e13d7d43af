import ssl
from datetime import UTC, datetime
from ipaddress import IPv4Address

import pytest

from webapp.serving.authority import open_authority


@pytest.fixture
def authority(tmp_path):
    return open_authority(tmp_path / "authority.pem", "airboss.local", datetime.now(UTC))


@pytest.fixture
def certificate(authority, tmp_path):
    """A file with a key and a certificate for loopback."""
    file = tmp_path / "server.pem"
    authority.keep_current(file, ["localhost", IPv4Address("127.0.0.1")], datetime.now(UTC))
    return file


@pytest.fixture
def trust(authority):
    return ssl.create_default_context(cadata=authority.pem.decode())
