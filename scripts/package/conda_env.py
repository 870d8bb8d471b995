"""usage: conda_env.py FOLDER PACKAGE...

Installs packages of conda-forge into a folder, for a system that has no conda.
"""

import asyncio
import importlib
import os
import sys


async def install(folder: str, packages: list[str]) -> None:
    rattler = importlib.import_module("rattler")
    records = await rattler.solve(
        ["conda-forge"], packages, virtual_packages=rattler.VirtualPackage.detect()
    )
    await rattler.install(records, folder, show_progress=False)


if __name__ == "__main__":
    asyncio.run(install(sys.argv[1], sys.argv[2:]))
    os._exit(0)  # rattler's threads can abort an interpreter that shuts down in the usual way.
