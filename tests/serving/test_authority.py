import os
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from webapp.serving.authority import open_authority
from webapp.settings import CannotStart

NOW = datetime.now(UTC)
HOSTS = ["airboss.local", IPv4Address("192.168.4.20")]


@pytest.fixture
def issue(authority, tmp_path):
    def issue(hosts=HOSTS, days_later=0, by=authority):
        by.keep_current(tmp_path / "server.pem", hosts, NOW + timedelta(days=days_later))
        return x509.load_pem_x509_certificate((tmp_path / "server.pem").read_bytes())

    return issue


def extension(certificate, kind):
    return certificate.extensions.get_extension_for_class(kind)


def test_the_server_certificate_meets_apples_rules(authority, issue):
    server = issue()
    names = extension(server, x509.SubjectAlternativeName).value
    assert [name.value for name in names] == HOSTS
    assert ExtendedKeyUsageOID.SERVER_AUTH in extension(server, x509.ExtendedKeyUsage).value
    assert server.not_valid_after_utc - server.not_valid_before_utc <= timedelta(days=825)
    assert server.signature_hash_algorithm.name == "sha256"
    assert authority.certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)


def test_a_device_whose_clock_is_days_slow_finds_both_certificates_valid(authority, issue):
    for certificate in (authority.certificate, issue()):
        assert certificate.not_valid_before_utc < NOW - timedelta(days=3)


def test_the_authority_vouches_only_for_its_name_and_private_addresses(authority):
    limits = extension(authority.certificate, x509.NameConstraints)
    permitted = [each.value for each in limits.value.permitted_subtrees]
    assert limits.critical
    assert [each for each in permitted if isinstance(each, str)] == ["airboss.local", "localhost"]
    networks = [each for each in permitted if not isinstance(each, str)]
    assert networks and not any(network.is_global for network in networks)
    assert extension(authority.certificate, x509.BasicConstraints).value.path_length == 0


def test_the_authority_is_kept_even_when_the_clock_is_decades_off(authority, tmp_path):
    for year in (1970, 2099):
        again = open_authority(tmp_path / "authority.pem", "airboss.local", datetime(year, 1, 1))
        assert again.fingerprint == authority.fingerprint


def test_a_good_certificate_is_kept(issue):
    assert issue() == issue(days_later=300)


@pytest.mark.parametrize("days_later", [340, 1000, -30])
def test_a_certificate_is_renewed_when_it_ages_or_the_clock_is_put_back(issue, days_later):
    first, second = issue(), issue(days_later=days_later)
    assert second != first
    then = NOW + timedelta(days=days_later)
    assert second.not_valid_before_utc < then < second.not_valid_after_utc - timedelta(days=300)


def test_a_certificate_is_renewed_for_a_new_address(issue):
    issue()
    moved = issue(["airboss.local", IPv4Address("10.0.0.7")])
    names = extension(moved, x509.SubjectAlternativeName).value
    assert names.get_values_for_type(x509.IPAddress) == [IPv4Address("10.0.0.7")]


def test_a_certificate_is_renewed_when_damaged_or_from_another_authority(
    authority, issue, tmp_path
):
    issue(by=open_authority(tmp_path / "other.pem", "airboss.local", NOW))
    assert issue().issuer == authority.certificate.subject
    (tmp_path / "server.pem").write_text("half a fi")
    assert issue().issuer == authority.certificate.subject


def test_a_damaged_authority_is_reported_and_never_replaced_unasked(tmp_path):
    file = tmp_path / "authority.pem"
    file.write_text("half a fi")
    with pytest.raises(CannotStart, match=r"authority\.pem is damaged"):
        open_authority(file, "airboss.local", NOW)
    assert file.read_text() == "half a fi"


@pytest.mark.skipif(os.name == "nt", reason="Windows has no permission bits")
def test_only_the_owner_can_read_the_keys(issue, tmp_path):
    issue()
    modes = {file.name: file.stat().st_mode & 0o777 for file in tmp_path.iterdir()}
    assert modes == {"authority.pem": 0o600, "server.pem": 0o600}
