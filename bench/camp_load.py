"""Accepting edits: one at a time against a bare route, and with a whole camp at work."""

import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from itertools import count
from pathlib import Path
from statistics import median, quantiles

from bench.figures import milliseconds, report
from bench.large import DEVICES
from bench.remote import Device, server
from webapp.settings import Settings

TYPISTS = DEVICES // 10
SECONDS, POLL, PAUSE_IN_TYPING = 30, 2.5, 2.0


def one_edit_a_request(settings: Settings, form: str, label: str) -> None:
    with server(settings, "bench.bare") as (bare_port, _), server(settings) as (port, _):
        connection = HTTPConnection("127.0.0.1", bare_port)
        device, numbers = Device(port, "aobd", form), count()

        def commit() -> None:
            connection.request("POST", "/", "{}")
            connection.getresponse().read()

        def edit() -> None:
            device.type("transportation", f"Van {next(numbers)}")

        # In turns, so that both meet the same machine.
        turns = [(milliseconds(commit, 50), milliseconds(edit, 50)) for _ in range(20)]
    bare, ours = map(median, zip(*turns, strict=True))
    figure = f"{ours:.1f} ms against {bare:.1f} ms, {bare / ours:.2f} of the rate"
    report(f"One edit a request, {label}", figure, "0.25", bare / ours >= 0.25)


def whole_camp(settings: Settings, form: str, label: str) -> None:
    """Each typist sends an edit every two seconds on average, and has the large ICS 220 open."""
    with server(settings) as (port, pid), ThreadPoolExecutor(2 * DEVICES) as pool:
        devices = [Device(port, f"crew{n}", form) for n in range(DEVICES)]
        typists = [Device(port, f"crew{n}", form) for n in range(TYPISTS)]
        planner = Device(port, "aobd", form)
        for device in devices:
            # Nobody's connection has idled out while the others signed in.
            device.connection.close()
            device.poll()
        end = time.monotonic() + SECONDS
        polling = [pool.submit(_poll, one, n < TYPISTS, end) for n, one in enumerate(devices)]
        typing = [pool.submit(_type, one, n, end) for n, one in enumerate(typists)]
        time.sleep(5)
        assert planner.ask("/now/iap.pdf").startswith(b"%PDF")
        waits = [wait for typist in typing for wait in typist.result()]
        polls = sum(device.result() for device in polling)
        planner.connection.close()
        stored = json.loads(planner.ask(f"/sync/forms/{form}"))["draft"]["values"]
        assert all(one.values.items() <= stored.items() for one in typists)
        status = Path(f"/proc/{pid}/status").read_text()
        megabytes = int(status.split("VmHWM:")[1].split()[0]) // 1024
    slow = quantiles(waits, n=20)[-1]
    figure = f"{polls} polls and {len(waits)} edits, none lost, 95% within {slow:.0f} ms"
    report(f"A whole camp, {label}", figure, "250 ms", slow <= 250)
    report(f"Server memory, {label}", f"{megabytes} MB at most", "400 MB", megabytes < 400)


def _poll(device: Device, watch: bool, end: float) -> int:
    time.sleep(random.uniform(0, POLL))
    polls = 0
    while time.monotonic() < end:
        device.poll(watch)
        polls += 1
        time.sleep(POLL)
    return polls


def _type(device: Device, row: int, end: float) -> list[float]:
    device.connection.close()
    waits: list[float] = []
    send = partial(device.type, f"helicopters.x{row}.departure")
    device.values = {f"helicopters.x{row}.departure": "0835"}
    while time.monotonic() < end:
        time.sleep(random.uniform(0, 2 * PAUSE_IN_TYPING))
        start = time.perf_counter()
        send(f"{900 + len(waits):04}")
        waits.append((time.perf_counter() - start) * 1000)
    return waits
