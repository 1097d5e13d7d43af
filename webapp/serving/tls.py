"""HTTPS from certificate files that may be replaced while the server runs."""

import logging
import ssl
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request
from werkzeug.utils import redirect

from webapp.settings import CannotStart


class CertificateFiles:
    def __init__(self, certificate: Path, key: Path | None = None) -> None:
        """Without `key`, the key is in the certificate's file."""
        self._files = (certificate, key or certificate)
        try:
            self._version = self._current_version()
            self._context = self._load()
        except OSError as error:
            raise CannotStart(
                f"Cannot use the certificate {certificate} with the key {key or 'in that file'}. "
                f"They must belong together, in PEM format, with no passphrase. ({error})"
            ) from error

    @property
    def host_name(self) -> str | None:
        """The first name that the certificate is good for, unless it has only wildcards."""
        return next((name for name in self.host_names if "*" not in name), None)

    @property
    def host_names(self) -> list[str]:
        from cryptography import x509

        certificate = x509.load_pem_x509_certificates(self._files[0].read_bytes())[0]
        return [
            name.lower()
            for extension in certificate.extensions
            if isinstance(extension.value, x509.SubjectAlternativeName)
            for name in extension.value.get_values_for_type(x509.DNSName)
        ]

    def context(self) -> ssl.SSLContext:
        try:
            if (version := self._current_version()) != self._version:
                self._version = version
                self._context = self._load()
        except OSError as error:
            # A renewal writes two files, and may be caught between them.
            logging.getLogger(__name__).warning("Keeping the previous certificate: %s", error)
        return self._context

    def _current_version(self) -> list[tuple[int, int]]:
        return [(stat.st_ino, stat.st_mtime_ns) for stat in map(Path.stat, self._files)]

    def _load(self) -> ssl.SSLContext:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        # With no password given, OpenSSL would stop the server to ask for one on the console.
        context.load_cert_chain(*self._files, password="")
        return context


def by_scheme(*, https: WSGIApplication, http: WSGIApplication) -> WSGIApplication:
    def dispatch(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return (https if environ["wsgi.url_scheme"] == "https" else http)(environ, start_response)

    return dispatch


@Request.application
def to_https(request: Request) -> WSGIApplication:
    return redirect(request.url.replace("http:", "https:", 1))
