"""Addresses that leave the screen, as QR codes or on paper."""

import segno
from flask import current_app, request


def origins() -> list[str]:
    """Where other devices find this server, the best first.

    In a camp that is not the request's own address: whoever sits at the server uses loopback.
    """
    if camp := current_app.extensions.get("camp"):
        return camp.origins or [camp.origin_here]
    return [request.host_url.removesuffix("/")]


def qr_code(url: str) -> str:
    """Black on white in the dark theme too, which is what cameras expect."""
    return segno.make_qr(url, error="m").svg_data_uri(light="#fff", omitsize=True)
