"""`--lan` on a real network interface, inside a namespace that nothing leaves."""

import subprocess
import sys
from ipaddress import IPv4Address
from pathlib import Path

import pytest

from tests.serving.console import SERVE, started
from tests.serving.namespace import own_network
from webapp.serving.camp import Camp


@pytest.fixture
def network():
    with own_network() as network:
        network.ip("link add wlan0 type veth peer name docker0")
        network.ip("link set wlan0 up")
        network.ip("link set docker0 up")
        yield network


def test_the_name_and_certificate_follow_the_laptop_from_network_to_network(network, tmp_path):
    def serve(data, *options):
        return started([*network.enter, *SERVE, "--lan", "--data", data, *options])

    def address_that_a_tablet_reaches():
        authority = next(tmp_path.glob("first/**/authority.pem"))
        tablet = [sys.executable, Path(__file__).with_name("tablet.py")]
        command = [*network.enter, *tablet, "airboss.local", "8220", authority]
        return subprocess.check_output(command, text=True, timeout=60).strip()

    with serve(tmp_path / "first") as console:
        assert "on no network" in console.text

        network.ip("address add 192.168.4.20/24 dev wlan0")
        network.ip("address add 172.17.0.1/16 dev docker0")
        console.wait_for(r"Set-up page +http://192\.168\.4\.20:8220/\n")
        assert "█" in console.text
        assert address_that_a_tablet_reaches() == "192.168.4.20"

        network.ip("address add 10.8.0.7/24 dev wlan0")
        network.ip("address del 192.168.4.20/24 dev wlan0")
        console.wait_for(r"https://airboss\.local:8220 +or +https://10\.8\.0\.7:8220\n")
        assert address_that_a_tablet_reaches() == "10.8.0.7"

        network.ip("address add 169.254.0.9/16 dev wlan0")
        with serve(tmp_path / "second", "--host=169.254.0.9", "--port=8221") as second:
            assert "Another server on this network is already airboss.local" in second.text
            assert "Then Airboss  https://169.254.0.9:8221\n" in second.text


def test_a_chosen_name_is_remembered_and_each_name_keeps_its_authority(tmp_path):
    def camp(name=None):
        return Camp(tmp_path, 8220, IPv4Address("127.0.0.1"), name)

    first, renamed = camp(), camp("helibase")
    assert (first.name, renamed.name, camp().name) == ("airboss.local", *["helibase.local"] * 2)
    assert camp().authority.fingerprint == renamed.authority.fingerprint
    assert camp("airboss").authority.fingerprint == first.authority.fingerprint
