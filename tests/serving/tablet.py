"""A device, to run inside a test's network: looks a name up, then connects by name and address."""

import socket
import ssl
import sys

from zeroconf import AddressResolverIPv4, DNSQuestionType, Zeroconf

name, port, authority = sys.argv[1:]
with Zeroconf() as multicast:
    lookup = AddressResolverIPv4(f"{name}.")
    lookup.request(multicast, timeout=10_000, question_type=DNSQuestionType.QM)
(address,) = lookup.parsed_addresses()
for host in (name, address):
    with socket.create_connection((address, int(port)), timeout=10) as plain:
        ssl.create_default_context(cafile=authority).wrap_socket(
            plain, server_hostname=host
        ).close()
print(address)
