"""The camp's certificate authority, and the server certificates that it issues.

People install this authority on their own phones. It can therefore vouch only for web servers,
and only for Airboss's name and for private addresses: its key opens no bank or mail account.
"""

import os
import secrets
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address, IPv4Network
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from webapp.settings import CannotStart

PRIVATE_NETWORKS = [
    IPv4Network(network)
    for network in (
        "10.0.0.0/8",
        "100.64.0.0/10",
        "127.0.0.0/8",
        "169.254.0.0/16",
        "172.16.0.0/12",
        "192.168.0.0/16",
    )
]
# A fixed start, so that an authority made while the clock was wrong need not be trusted anew.
AUTHORITY_FROM = datetime(2025, 1, 1, tzinfo=UTC)
AUTHORITY_LIFE = timedelta(days=20 * 365)
# Apple refuses more than 825 days.
SERVER_LIFE = timedelta(days=397)
RENEW_BEFORE_END = timedelta(days=60)
# A device whose clock is slow must not find the certificate in its future.
BACKDATE = timedelta(days=7)

Host = str | IPv4Address


def is_private(address: IPv4Address) -> bool:
    return any(address in network for network in PRIVATE_NETWORKS)


@dataclass(frozen=True)
class Authority:
    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey

    @property
    def title(self) -> str:
        """What a device's settings call it."""
        return str(self.certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)[0].value)

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ").upper()

    @property
    def pem(self) -> bytes:
        """The certificate alone, for devices."""
        return self.certificate.public_bytes(serialization.Encoding.PEM)

    def keep_current(self, file: Path, hosts: Sequence[Host], now: datetime) -> None:
        """Leaves in `file` a key and a certificate for these hosts, issuing one only if need be."""
        names = x509.SubjectAlternativeName(
            x509.DNSName(host) if isinstance(host, str) else x509.IPAddress(host) for host in hosts
        )
        if self._is_current(file, names, now):
            return
        key = ec.generate_private_key(ec.SECP256R1())
        signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(self.key.public_key())
        certificate = (
            _draft(str(hosts[0]), key, is_authority=False)
            .issuer_name(self.certificate.subject)
            .not_valid_before(now - BACKDATE)
            .not_valid_after(now - BACKDATE + SERVER_LIFE)
            .add_extension(names, critical=False)
            .add_extension(signer, critical=False)
            .sign(self.key, hashes.SHA256())
        )
        _save(file, certificate, key)

    def _is_current(self, file: Path, names: x509.SubjectAlternativeName, now: datetime) -> bool:
        try:
            certificate, _ = _load(file)
            certificate.verify_directly_issued_by(self.certificate)
        except (FileNotFoundError, ValueError, InvalidSignature):
            return False
        renew_on = certificate.not_valid_after_utc - RENEW_BEFORE_END
        named = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        return named == names and certificate.not_valid_before_utc <= now < renew_on


def open_authority(file: Path, name: str, now: datetime) -> Authority:
    """The authority kept in `file`, made for the server `name` if there is none."""
    if not file.exists():
        _save(file, *_new_authority(name, now))
    try:
        return Authority(*_load(file))
    except ValueError as error:
        raise CannotStart(
            f"The certificate authority in {file} is damaged. Put back a copy of that file, or "
            "delete it to get a new authority, which every device must then trust anew."
        ) from error


def _new_authority(name: str, now: datetime) -> tuple[x509.Certificate, ec.EllipticCurvePrivateKey]:
    key = ec.generate_private_key(ec.SECP256R1())
    # A device that has served on several incidents lists several of these.
    title = f"Airboss camp {secrets.token_hex(3).upper()}"
    permitted = [x509.DNSName(name), x509.DNSName("localhost")]
    limits = x509.NameConstraints([*permitted, *map(x509.IPAddress, PRIVATE_NETWORKS)], None)
    certificate = (
        _draft(title, key, is_authority=True)
        .issuer_name(_common_name(title))
        .not_valid_before(AUTHORITY_FROM)
        .not_valid_after(max(now, AUTHORITY_FROM) + AUTHORITY_LIFE)
        .add_extension(limits, critical=True)
        .sign(key, hashes.SHA256())
    )
    return certificate, key


def _draft(
    subject: str, key: ec.EllipticCurvePrivateKey, *, is_authority: bool
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    role = x509.BasicConstraints(ca=is_authority, path_length=0 if is_authority else None)
    return (
        x509.CertificateBuilder()
        .subject_name(_common_name(subject))
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .add_extension(role, critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _common_name(text: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, text)])


def _load(file: Path) -> tuple[x509.Certificate, ec.EllipticCurvePrivateKey]:
    pem = file.read_bytes()
    certificate = x509.load_pem_x509_certificate(pem)
    key = serialization.load_pem_private_key(pem, password=None)
    if not isinstance(key, ec.EllipticCurvePrivateKey):
        raise ValueError("The key is not one that Airboss made")
    return certificate, key


def _save(file: Path, certificate: x509.Certificate, key: ec.EllipticCurvePrivateKey) -> None:
    """One file, replaced whole and readable by its owner only: a power cut cannot part the two."""
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    file.parent.mkdir(parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=file.parent)
    try:
        with os.fdopen(descriptor, "wb") as stream:
            stream.write(certificate.public_bytes(pem) + secret)
            stream.flush()
            os.fsync(descriptor)
        Path(draft).replace(file)
    finally:
        Path(draft).unlink(missing_ok=True)
