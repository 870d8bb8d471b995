"""The compiled parts. The suite is absent where its libraries were missing at the build."""

import importlib
import os
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
PROGRAM = FOLDER / "bin" / "besselia"

WHAT_TO_INSTALL = (
    "This besselia has only the functions, as it was built without the libraries that certified "
    "values, checks and the program need. On Debian or Ubuntu, run: apt-get install pkg-config "
    "libflint-arb-dev libmpfr-dev libboost-dev libcli11-dev nlohmann-json3-dev libfmt-dev "
    "libtbb-dev libcairo2-dev libpng-dev libxsimd-dev (libflint-dev where there is no "
    "libflint-arb-dev). Then install besselia again, with pip's --force-reinstall --no-cache-dir."
)

core: Any = importlib.import_module("._core", __package__)


def announce_fonts() -> None:
    """Tell the report where the wheel's own font is, for a system that has none."""
    if (FOLDER / "fonts").is_dir():
        os.environ.setdefault("BESSELIA_FONTS", str(FOLDER / "fonts"))


def suite() -> Any:
    announce_fonts()
    try:
        return importlib.import_module("._suite", __package__)
    except ModuleNotFoundError:
        raise ImportError(WHAT_TO_INSTALL) from None
