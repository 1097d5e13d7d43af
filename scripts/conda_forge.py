"""Installs a program from conda-forge into a folder, with no conda and no administrator.

Run it with the virtual environment's Python: conda_forge.py FOLDER "PACKAGE VERSION"
"""

import asyncio
import sys
from pathlib import Path

from programs import TOOLS
from rattler import Gateway, VirtualPackage, install, solve

CACHE = TOOLS / "conda-cache"


async def fetch(folder: Path, package: str) -> None:
    records = await solve(
        ["conda-forge"],
        [package],
        gateway=Gateway(cache_dir=CACHE / "index"),
        virtual_packages=VirtualPackage.detect(),
    )
    await install(records, folder, cache_dir=CACHE / "packages", show_progress=False)


if __name__ == "__main__":
    asyncio.run(fetch(Path(sys.argv[1]), sys.argv[2]))
