"""How the cost of importing a roster grows with its rows: `python bench/importing.py [ROWS]`."""

import sys
import time
from itertools import product
from string import ascii_lowercase

from webapp.exchange.importing import OpenFile
from webapp.exchange.merging import merge
from webapp.ics.content import Content

HEADINGS = "Request #,Resource Name,Item Code,Status,Agency,Check-In Date,Cell Phone\n"


def roster(rows: int) -> bytes:
    names = map("".join, product(ascii_lowercase, repeat=4))
    lines = (
        f'O-{n},"M{name}, Al",FFT1,C,BLM,8/14/2026,541555{n % 10_000:04}\n'
        for n, name in zip(range(rows), names, strict=False)
    )
    return (HEADINGS + "".join(lines)).encode()


def seconds_for(rows: int) -> dict[str, float]:
    data = roster(rows)
    start = time.process_time()
    incoming = OpenFile(data).read("ics211")
    read = time.process_time()
    once = merge(incoming, Content()).content
    merged = time.process_time()
    merge(incoming, once)
    again = time.process_time()
    return {"reading": read - start, "merging": merged - read, "merging again": again - merged}


if __name__ == "__main__":
    most = int(sys.argv[1]) if sys.argv[1:] else 20_000
    seconds_for(10)
    few, many = seconds_for(most // 10), seconds_for(most)
    for step, seconds in many.items():
        print(
            f"{step}: {seconds:.1f} s for {most:,} rows, {seconds / few[step]:.1f} times a tenth's"
        )
