"""A camp's names and addresses, with nothing announced on any network."""

from ipaddress import IPv4Address

from webapp.serving.camp import Camp


def pitch_camp(app, data, monkeypatch):
    camp = Camp(data, 8443, IPv4Address("127.0.0.1"))
    camp.addresses = [IPv4Address("10.0.0.2")]
    monkeypatch.setitem(app.extensions, "camp", camp)
