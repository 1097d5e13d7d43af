"""What the person who starts the server is told."""

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click
import segno

from webapp.serving.console_queue import ConsoleQueue, write
from webapp.settings import Settings
from webapp.store import demo

if TYPE_CHECKING:
    from webapp.serving.camp import Camp

_queue: ConsoleQueue | None = None


@contextmanager
def never_waiting() -> Iterator[None]:
    """Meanwhile the log, Python's warnings and all that is said here go through a queue."""
    global _queue
    _queue = queue = ConsoleQueue()
    logging.root.addHandler(queue)
    logging.captureWarnings(True)
    try:
        yield
    finally:
        queue.finish()
        logging.captureWarnings(False)
        logging.root.removeHandler(queue)
        _queue = None


def say(text: str) -> None:
    if _queue:
        _queue.say(text)
    else:
        write(text)


def warn(text: str) -> None:
    say(click.style(f"Warning: {text}", fg="yellow"))


def show_start(origin: str, settings: Settings, first_run_path: str | None) -> None:
    say(f"\nAirboss is running at {click.style(origin, bold=True)}")
    say(f"Its data is in {settings.data}")
    if settings.demo:
        say(f"\nDemo accounts, all with the password {click.style(demo.PASSWORD, bold=True)}:")
        say(f"  {', '.join(demo.ACCOUNTS)}")
    if first_run_path:
        say("\nOpen this link to create the first administrator. It works once:")
        say(f"  {click.style(origin + first_run_path, bold=True)}")


def show_camp(camp: "Camp") -> None:
    say(f"\nThis computer's own browser starts at {camp.trust_page_here}")
    if camp.trust_pages:
        say("Each tablet and phone scans this code once, on the same network:\n")
        say(_qr_code(camp.trust_pages[0]))
        say(f"  Set-up page   {'  or  '.join(camp.trust_pages)}")
        say(f"  Then Airboss  {'  or  '.join(camp.origins)}")
    else:
        warn("This computer is on no network. Devices can connect as soon as it joins one.")
    say(f"  Certificate   {camp.authority.title}")
    say(f"  SHA-256       {camp.authority.fingerprint}")
    if camp.name_trouble:
        warn(camp.name_trouble)


def show_ready() -> None:
    say("\nPress Ctrl-C to stop.")


def _qr_code(url: str) -> str:
    drawing = io.StringIO()
    segno.make_qr(url).terminal(drawing, compact=True)
    # The blocks are the code's light squares, whatever colours the terminal has.
    lines = drawing.getvalue().splitlines()
    return "".join(f"  {click.style(line, fg='bright_white', bg='black')}\n" for line in lines)
