"""This computer on the local network: its addresses, and its name by multicast DNS."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from ipaddress import IPv4Address

import ifaddr
from zeroconf import AddressResolverIPv4, DNSQuestionType, IPVersion, ServiceInfo, Zeroconf

from webapp.serving.authority import is_private

# Adapters of containers, virtual machines and VPNs, which no tablet can reach.
VIRTUAL = re.compile(
    r"docker|br-|veth|virbr|vmnet|vmware|vbox|virtualbox|hyper-v|u?tun|tap|wg|tailscale|zt", re.I
)
SERVICE = "_https._tcp.local."
# A responder that has just spoken holds its answer back for a little over a second.
RIVAL_MS = 1500


class NameTaken(Exception):
    """Another computer on this network answers to the name."""


def own_addresses() -> list[IPv4Address]:
    """The addresses that a device might reach, the likeliest first."""
    real: set[IPv4Address] = set()
    doubtful: set[IPv4Address] = set()
    for adapter in ifaddr.get_adapters():
        for address in (IPv4Address(ip.ip) for ip in adapter.ips if ip.is_IPv4):
            if address.is_loopback:
                continue
            # Windows gives every unplugged adapter a link-local address.
            unlikely = address.is_link_local or VIRTUAL.match(adapter.nice_name)
            (doubtful if unlikely else real).add(address)
    # Descending order puts 192.168, the range of nearly every Wi-Fi router, first.
    return sorted(real or doubtful, key=lambda each: (is_private(each), each), reverse=True)


@contextmanager
def announced(name: str, addresses: Sequence[IPv4Address], port: int) -> Iterator[None]:
    """Answers to `name`, which ends in `.local`, on the networks of these addresses."""
    interfaces = [str(address) for address in addresses]
    service = ServiceInfo(
        SERVICE,
        f"{name.removesuffix('.local')}.{SERVICE}",
        port=port,
        server=f"{name}.",
        parsed_addresses=interfaces,
    )
    with Zeroconf(interfaces=interfaces, ip_version=IPVersion.V4Only) as responder:
        # Zeroconf's own probe covers the service but not the host's name, and asks for a direct
        # reply, which goes astray where the system's responder shares the port.
        rival = AddressResolverIPv4(f"{name}.")
        is_answered = rival.request(responder, RIVAL_MS, question_type=DNSQuestionType.QM)
        if is_answered and set(rival.parsed_addresses()).isdisjoint(interfaces):
            raise NameTaken(name)
        responder.register_service(service, cooperating_responders=True)
        yield
