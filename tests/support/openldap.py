"""A throwaway OpenLDAP on loopback, with invented people."""

import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.support.tools import program, unavailable
from webapp.settings import Directory

BASE = "dc=example,dc=org"
USER, PASSWORD = f"cn=airboss,{BASE}", "sésame"
SCHEMAS = ("/etc/ldap/schema", "/etc/openldap/schema")
PEOPLE = {
    "Luis Peña": "title: Air Support; nights\nmobile: 541-555-0102\nmail: luis@example.org",
    "Rae Okafor": "telephoneNumber: 541-555-0177\npager: 541-555-0178",
    "Dispatch (east*) <b>": r"title: Desk \2a",
    **{f"Crew Member {number}": "title: Firefighter" for number in range(51)},
}


@contextmanager
def openldap(tls=True):
    """Gives its settings, and the address at which it speaks TLS from the start."""
    slapd = program("slapd")
    # Where slapd is confined by AppArmor, it may use /var/tmp and not /tmp.
    with tempfile.TemporaryDirectory(prefix="airboss-ldap-", dir="/var/tmp") as scratch:
        folder = Path(scratch)
        _configure(folder, tls)
        settings = ["-f", folder / "slapd.conf"]
        subprocess.run([slapd, "-T", "add", *settings, "-l", folder / "people.ldif"], check=True)
        with (
            socket.create_server(("127.0.0.1", 0)) as one,
            socket.create_server(("127.0.0.1", 0)) as two,
        ):
            ports = [probe.getsockname()[1] for probe in (one, two)]
        plain, secure = f"ldap://127.0.0.1:{ports[0]}", f"ldaps://127.0.0.1:{ports[1]}"
        addresses = f"{secure} {plain}" if tls else plain
        with subprocess.Popen([slapd, *settings, "-h", addresses, "-d", "0"]) as server:
            try:
                _wait_for(server, ports[0])
                yield Directory(plain, BASE, USER, PASSWORD, str(folder / "server.crt")), secure
            finally:
                server.terminate()


def _configure(folder, tls):
    schemas = next((path for path in SCHEMAS if Path(path).exists()), None)
    if not schemas:
        unavailable("OpenLDAP's schemas are not installed")
    _certify(folder)
    (folder / "data").mkdir()
    lines = [
        *(f"include {schemas}/{name}.schema" for name in ("core", "cosine", "inetorgperson")),
        f"TLSCertificateFile {folder}/server.crt" if tls else "",
        f"TLSCertificateKeyFile {folder}/server.key" if tls else "",
        *("database ldif", f"suffix {BASE}", f"directory {folder}/data"),
        *(f"rootdn {USER}", f"rootpw {PASSWORD}"),
    ]
    (folder / "slapd.conf").write_text("\n".join(lines) + "\n", encoding="utf-8")
    entries = [f"dn: {BASE}\nobjectClass: domain\ndc: example"] + [
        f"dn: uid={n},{BASE}\nobjectClass: inetOrgPerson\nuid: {n}\nsn: x\ncn: {name}\n{more}"
        for n, (name, more) in enumerate(PEOPLE.items())
    ]
    (folder / "people.ldif").write_text("\n\n".join(entries) + "\n", encoding="utf-8")


def _certify(folder):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=Test directory")
    address = x509.SubjectAlternativeName([x509.IPAddress(IPv4Address("127.0.0.1"))])
    draft = x509.CertificateBuilder(name, name, key.public_key(), 1)
    draft = draft.not_valid_before(now - timedelta(days=1)).not_valid_after(now + timedelta(days=1))
    certificate = draft.add_extension(address, critical=False).sign(key, hashes.SHA256())
    (folder / "server.crt").write_bytes(certificate.public_bytes(Encoding.PEM))
    private = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    (folder / "server.key").write_bytes(private)


def _wait_for(server, port):
    for _ in range(500):
        assert server.poll() is None, "slapd ended at once"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
    raise TimeoutError("slapd does not listen")
