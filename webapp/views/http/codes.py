"""Addresses that leave the screen, as QR codes or on paper."""

import segno
from flask import current_app, request


def origins(reached_at: str | None = None) -> list[str]:
    """Where other devices find this server, the best first.

    In a camp that is not the request's own address: whoever sits at the server uses loopback.
    Elsewhere it is, unless `reached_at` takes its place.
    """
    if camp := current_app.extensions.get("camp"):
        return camp.origins or [camp.origin_here]
    return [request.host_url.removesuffix("/") if reached_at is None else reached_at]


def qr_code(url: str) -> str:
    """Black on white in the dark theme too, which is what cameras expect."""
    return segno.make_qr(url, error="m").svg_data_uri(light="#fff", omitsize=True)
