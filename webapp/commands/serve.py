"""`airboss serve`: migrate the database, then serve until Ctrl-C."""

import re
import signal
import time
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from ipaddress import IPv4Address
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING

import click
from flask import Flask

from webapp.app import create_app
from webapp.serving import console
from webapp.serving.server import Server, listening
from webapp.serving.tls import CertificateFiles, by_scheme, to_https
from webapp.settings import CannotStart, Settings
from webapp.store.backups import backup_timer
from webapp.views.team.setup import first_run_path

if TYPE_CHECKING:
    from webapp.serving.camp import Camp

WATCH_SECONDS = 1
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def _label(text: str) -> str:
    label = text.lower().removesuffix(".local")
    if not re.fullmatch(r"[a-z0-9]([a-z0-9-]{0,38}[a-z0-9])?", label):
        raise ValueError("Use up to 40 letters, digits and hyphens, as in helibase-2.")
    return label


@click.command()
@click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for the database, keys and backups.",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8220,
    show_default=True,
    help="0 picks a free port.",
)
@click.option("--demo", is_flag=True, help="Fill an empty data folder with an invented incident.")
@click.option("--lan", is_flag=True, help="Serve the devices on this network, over HTTPS.")
@click.option("--name", type=_label, metavar="NAME", help="With --lan, be NAME.local from now on.")
@click.option("--host", type=IPv4Address, metavar="ADDRESS", help="Listen on this address only.")
@click.option("--certificate", type=FILE, help="Serve HTTPS with your own certificate chain (PEM).")
@click.option("--key", type=FILE, help="Its private key, unless that is in the same file.")
@click.option("--behind-proxy", is_flag=True, help="Believe one proxy's X-Forwarded headers.")
def command(
    data: Path | None,
    port: int,
    demo: bool,
    lan: bool,
    name: str | None,
    host: IPv4Address | None,
    certificate: Path | None,
    key: Path | None,
    behind_proxy: bool,
) -> None:
    """Run Airboss, for this computer alone unless --lan is given."""
    is_camp = lan and not certificate
    if key and not certificate:
        raise click.UsageError("--key needs --certificate.")
    if name and not is_camp:
        raise click.UsageError("--name needs --lan, without --certificate.")
    host = host or IPv4Address("0.0.0.0" if lan else "127.0.0.1")
    click.get_current_context().with_resource(console.never_waiting())
    try:
        with suppress(KeyboardInterrupt), ExitStack() as running:
            settings = Settings.from_environment(data, demo)
            if behind_proxy:
                settings = replace(settings, behind_proxy=True)
            if is_camp and settings.behind_proxy:
                raise CannotStart("--lan serves devices directly. Behind a proxy, leave it out.")
            own = CertificateFiles(certificate, key) if certificate else None
            if not is_camp:
                settings = replace(settings, hosts=(*settings.hosts, *_own_hosts(host, own)))
            for number in STOP_SIGNALS:
                signal.signal(number, _interrupt)
            # The port first: a second start by mistake must not migrate the first one's data.
            server = running.enter_context(listening(str(host), port))
            app = create_app(settings)
            running.callback(backup_timer.start(app))
            if is_camp:
                camp = running.enter_context(closing(_open_camp(settings, server, host, name)))
                _serve_camp(server, app, settings, camp)
            else:
                _serve(server, app, settings, host, own)
    except CannotStart as reason:
        raise click.ClickException(str(reason)) from reason
    console.say("Airboss has stopped.")


def _own_hosts(host: IPv4Address, own: CertificateFiles | None) -> list[str]:
    addresses = [] if host.is_loopback else [host]
    if host.is_unspecified:
        from webapp.serving.network import own_addresses

        addresses += own_addresses()
    return [*map(str, addresses), *(own.host_names if own else [])]


def _serve(
    server: Server, app: Flask, settings: Settings, host: IPv4Address, own: CertificateFiles | None
) -> None:
    address = "127.0.0.1" if host.is_unspecified else host
    if own:
        server.answer(by_scheme(https=app, http=to_https), own.context)
        origin = f"https://{own.host_name or address}:{server.port}"
    else:
        server.answer(app)
        origin = f"http://{address}:{server.port}"
    console.show_start(origin, settings, first_run_path(app))
    if not (own or host.is_loopback or settings.behind_proxy):
        console.warn("This is plain HTTP: passwords travel openly, and nothing works offline.")
    if settings.behind_proxy and not settings.hosts:
        console.warn("Set AIRBOSS_HOSTS to the name that people reach the proxy by.")
    console.show_ready()
    while True:
        time.sleep(WATCH_SECONDS)


def _open_camp(settings: Settings, server: Server, host: IPv4Address, name: str | None) -> "Camp":
    from webapp.serving.camp import Camp

    try:
        camp = Camp(settings.data, server.port, host, name)
        camp.refresh()
    except OSError as error:
        raise CannotStart(f"Cannot keep the certificates in {settings.data}: {error}") from error
    return camp


def _serve_camp(server: Server, app: Flask, settings: Settings, camp: "Camp") -> None:
    from webapp.serving.trust_page import create_trust_page

    app.extensions["camp"] = camp
    certificate = CertificateFiles(camp.certificate_file)
    server.answer(by_scheme(https=app, http=create_trust_page(camp)), certificate.context)
    console.show_camp(camp)
    console.show_start(camp.origin_here, settings, first_run_path(app))
    console.show_ready()
    while True:
        time.sleep(WATCH_SECONDS)
        try:
            if camp.refresh():
                console.say("\nThis computer's address has changed.")
                console.show_camp(camp)
        except OSError as error:
            console.warn(f"The certificate could not be renewed; trying again shortly. {error}")
            time.sleep(60)


def _interrupt(number: int, frame: FrameType | None) -> None:
    # A second signal ends the process at once.
    for each in STOP_SIGNALS:
        signal.signal(each, signal.SIG_DFL)
    raise KeyboardInterrupt
