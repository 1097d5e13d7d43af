"""Airboss on a camp's network: a name and a certificate that follow the computer's address."""

from collections.abc import Iterable
from contextlib import ExitStack
from datetime import UTC, datetime
from ipaddress import IPv4Address
from pathlib import Path

import zeroconf

from webapp.serving.authority import Host, is_private, open_authority
from webapp.serving.network import NameTaken, announced, own_addresses

# The same on every computer: a device keeps its unsent edits under the server's name, so a
# replacement laptop that answers to it still receives them.
DEFAULT_NAME = "airboss"
LOOPBACK = IPv4Address("127.0.0.1")


class Camp:
    def __init__(self, data: Path, port: int, host: IPv4Address, name: str | None = None) -> None:
        """`host` is the address listened on, or 0.0.0.0 for all. A `name` is remembered."""
        folder = data / "camp"
        self.name = f"{_remembered(folder / 'name', name)}.local"
        self.port = port
        self.authority = open_authority(
            folder / self.name / "authority.pem", self.name, datetime.now(UTC)
        )
        self.certificate_file = folder / self.name / "server.pem"
        self.addresses: list[IPv4Address] = []
        self.name_trouble: str | None = None
        self._host = host
        self._here = LOOPBACK if host.is_unspecified else host
        self._announcement = ExitStack()

    @property
    def hosts(self) -> list[Host]:
        """What the certificate covers."""
        return list(dict.fromkeys([self.name, *self._private_addresses, "localhost", LOOPBACK]))

    @property
    def _private_addresses(self) -> list[IPv4Address]:
        return [address for address in self.addresses if is_private(address)]

    @property
    def origins(self) -> list[str]:
        """Where a device finds the app: the name, then the addresses to fall back on."""
        return self.origins_by(self._private_addresses)

    def origins_by(self, fallbacks: Iterable[Host]) -> list[str]:
        name = [] if self.name_trouble else [self.name]
        return [self.origin(host) for host in [*name, *fallbacks]]

    def origin(self, host: Host) -> str:
        return f"https://{host}" if self.port == 443 else f"https://{host}:{self.port}"

    @property
    def trust_pages(self) -> list[str]:
        """By address, since a device that cannot look the name up has to get this far too."""
        return [f"http://{address}:{self.port}/" for address in self.addresses]

    @property
    def origin_here(self) -> str:
        """For a browser on this computer, with or without a network."""
        return self.origin(self._here if is_private(self._here) else self.name)

    @property
    def trust_page_here(self) -> str:
        return f"http://{self._here}:{self.port}/"

    def refresh(self) -> bool:
        """Catches up with the network and the calendar. True if the addresses have changed."""
        addresses = own_addresses() if self._host.is_unspecified else [self._host]
        moved = addresses != self.addresses
        if moved:
            self.addresses = addresses
            self._announce()
        self.authority.keep_current(self.certificate_file, self.hosts, datetime.now(UTC))
        return moved

    def close(self) -> None:
        self._announcement.close()

    def _announce(self) -> None:
        self._announcement.close()
        self.name_trouble = None
        if not self.addresses or self._host.is_loopback:
            return
        try:
            self._announcement.enter_context(announced(self.name, self.addresses, self.port))
        except NameTaken:
            self.name_trouble = (
                f"Another server on this network is already {self.name}. "
                "Stop it and restart this one, or give this one another name with --name."
            )
        except (OSError, RuntimeError, zeroconf.Error) as error:
            self.name_trouble = f"The name {self.name} could not be announced ({error})."


def _remembered(file: Path, name: str | None) -> str:
    if name:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(name, encoding="utf-8")
    return (file.exists() and file.read_text(encoding="utf-8").strip()) or DEFAULT_NAME
