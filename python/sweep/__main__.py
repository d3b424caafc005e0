"""The sweep command that pip installs."""

import os
import signal
import subprocess
import sys

from ._session import executable


def main() -> None:
    command = [executable(), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)
    # Windows cannot replace a process. The child gets Ctrl+C too, and decides when to end.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
