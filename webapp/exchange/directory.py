"""People from an LDAP directory, each as a vCard for the ICS 205A's import."""

import re
import ssl
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import ldap3
from ldap3.core import results
from ldap3.core.exceptions import LDAPException, LDAPInvalidFilterError
from ldap3.utils.conv import escape_filter_chars

from webapp.ics.values.names import last_name_first
from webapp.settings import Directory

MOST_PEOPLE = 50
MOST_WORDS = 5
SEARCHED = ("cn", "displayName", "title", "mail")
VCARD_LINES = {
    "mobile": "TEL;TYPE=CELL",
    "telephoneNumber": "TEL;TYPE=VOICE",
    "pager": "TEL;TYPE=PAGER",
    "mail": "EMAIL",
}


class SearchFailed(Exception):
    """Its message names the cause, and the setting to check."""


@dataclass(frozen=True)
class Found:
    cards: list[str]
    there_are_more: bool


class _Verified(ldap3.Tls):
    """Python checks the name and the chain. ldap3's own check knows no IP addresses from 3.12."""

    def __init__(self, authorities: str | None) -> None:
        super().__init__(validate=ssl.CERT_REQUIRED)
        self.context = ssl.create_default_context(cafile=authorities)
        self.distrust = ""

    def wrap_socket(self, connection: Any, do_handshake: bool = False) -> None:
        try:
            host = connection.server.host
            connection.socket = self.context.wrap_socket(connection.socket, server_hostname=host)
        except ssl.SSLCertVerificationError as fault:
            self.distrust = fault.verify_message.rstrip(".")
            raise


def search(directory: Directory, words: str) -> Found:
    """Those who have each word in their name, title or email. Raises `SearchFailed`."""
    try:
        tls = _Verified(directory.authorities)
    except OSError:
        raise SearchFailed("AIRBOSS_LDAP_CA_FILE is no readable file of certificates.") from None
    connection = _connection(directory, tls)
    try:
        _sign_in(connection)
        connection.search(
            directory.base,
            _filter(directory, words),
            attributes=[*SEARCHED, *VCARD_LINES],
            size_limit=MOST_PEOPLE,
            time_limit=directory.seconds,
        )
        return _found(connection.result, connection.response or [])
    except LDAPInvalidFilterError:
        raise SearchFailed("AIRBOSS_LDAP_FILTER is no valid LDAP filter.") from None
    except (LDAPException, OSError) as fault:
        raise SearchFailed(_cause(directory, tls, fault)) from fault
    finally:
        with suppress(LDAPException, OSError):
            connection.strategy.close()


def _connection(directory: Directory, tls: ldap3.Tls) -> Any:
    address = urlsplit(directory.url)
    server = ldap3.Server(
        address.hostname or "",
        address.port,
        use_ssl=address.scheme == "ldaps",
        tls=tls,
        get_info=ldap3.NONE,
        connect_timeout=directory.seconds,
    )
    return ldap3.Connection(
        server,
        directory.user or None,
        directory.password.encode() or None,  # type: ignore[arg-type]
        # Following a referral would take the password to whichever host it names.
        auto_referrals=False,
        read_only=True,
        check_names=False,
        receive_timeout=directory.seconds,
    )


def _sign_in(connection: Any) -> None:
    connection.open(read_server_info=False)
    if not connection.server.ssl and not connection.start_tls(read_server_info=False):
        raise LDAPException("startTLS failed")
    if not connection.bind(read_server_info=False):
        raise SearchFailed(
            f"The directory refused Airboss's sign-in ({connection.result['description']}). "
            "Check AIRBOSS_LDAP_USER and AIRBOSS_LDAP_PASSWORD."
        )


def _filter(directory: Directory, words: str) -> str:
    escaped = map(escape_filter_chars, words.replace(",", " ").split()[:MOST_WORDS])
    each = ("".join(f"({name}=*{word}*)" for name in SEARCHED) for word in escaped)
    return f"(&{directory.filter}{''.join(f'(|{anywhere})' for anywhere in each)})"


def _found(result: dict[str, Any], entries: list[dict[str, Any]]) -> Found:
    cut_short = (results.RESULT_SIZE_LIMIT_EXCEEDED, results.RESULT_TIME_LIMIT_EXCEEDED)
    if result["result"] not in (results.RESULT_SUCCESS, *cut_short):
        raise SearchFailed(
            f"The directory refused the search ({result['description']}). Check AIRBOSS_LDAP_BASE."
        )
    people = [_texts(entry["raw_attributes"]) for entry in entries if "raw_attributes" in entry]
    people.sort(key=lambda person: last_name_first(_name(person)))
    return Found(
        [_card(person) for person in people if _name(person)], result["result"] in cut_short
    )


def _texts(attributes: Any) -> dict[str, list[str]]:
    return {
        name: [" ".join(raw.decode(errors="replace").split()) for raw in attributes.get(name) or ()]
        for name in (*SEARCHED, *VCARD_LINES)
    }


def _name(person: dict[str, list[str]]) -> str:
    return next(iter(person["displayName"] + person["cn"]), "")


def _card(person: dict[str, list[str]]) -> str:
    lines = [("FN", _name(person)), *(("TITLE", title) for title in person["title"][:1])]
    lines += ((line, text) for name, line in VCARD_LINES.items() for text in person[name])
    escaped = (f"{line}:" + re.sub(r"[\\,;]", r"\\\g<0>", text) for line, text in lines)
    return "\n".join(("BEGIN:VCARD", "VERSION:3.0", *escaped, "END:VCARD", ""))


def _cause(directory: Directory, tls: _Verified, fault: Exception) -> str:
    if tls.distrust:
        return (
            f"The directory's certificate is not trusted ({tls.distrust}). "
            "Check AIRBOSS_LDAP_URL and AIRBOSS_LDAP_CA_FILE."
        )
    if "timed out" in str(fault):
        return f"The directory did not answer within {directory.seconds} s. Try again."
    if "startTLS failed" in str(fault):
        return "The directory offers no TLS, and Airboss sends nothing without it."
    return f"The directory at {directory.url} cannot be reached. The server may have no signal."
