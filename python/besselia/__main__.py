"""Starts the `besselia` program that the package carries."""

import os
import signal
import sys

from ._native import PROGRAM, WHAT_TO_INSTALL, announce_fonts


def main() -> None:
    if not PROGRAM.exists():
        print(WHAT_TO_INSTALL, file=sys.stderr)
        sys.exit(2)
    announce_fonts()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that.
    os.execv(PROGRAM, ["besselia", *sys.argv[1:]])


if __name__ == "__main__":
    main()
