"""Warm processes of the executable. Each runs one command at a time, and ends when its input closes."""

from __future__ import annotations

import atexit
import contextlib
import io
import json
import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import IO, NamedTuple, cast

from ._errors import SweepError

# A little more than a study is given to stop in good order.
LONGEST_STOP = 3.0


class Reply(NamedTuple):
    exit_code: int
    output: bytes
    files_read: list[str]


def executable() -> str:
    own = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "sweep.exe" if os.name == "nt" else "sweep")
    path = os.environ.get("SWEEP_EXECUTABLE") or own
    if not os.path.isfile(path):
        raise SweepError(f"there is no executable at {path}; install the wheel, or set SWEEP_EXECUTABLE to a build")
    return path


def _settings() -> dict[str, str]:
    return {name: os.environ[name] for name in list(os.environ) if name.startswith(("SWEEP_", "PG"))}


class _Process:
    def __init__(self, settings: dict[str, str]) -> None:
        self.settings = settings
        self.log = tempfile.TemporaryFile()
        # A group of its own, so that Ctrl+C at the prompt does not reach idle processes.
        self.child = subprocess.Popen(
            [executable(), "session"],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.requests = cast(IO[bytes], self.child.stdin)
        self.pipe = cast(io.RawIOBase, self.child.stdout)
        self.replies = io.BufferedReader(self.pipe)

    def ask(self, request: bytes, listen: Callable[[str], None]) -> Reply:
        with contextlib.suppress(BrokenPipeError):
            unsent = memoryview(request)
            while unsent:
                unsent = unsent[self.requests.write(unsent) :]
        while (line := self.replies.readline()).endswith(b"\n"):
            reply = json.loads(line)
            if "message" in reply:
                listen(reply["message"])
            elif len(output := self.replies.read(reply["length"])) == reply["length"]:
                return Reply(reply["exit_code"], output, reply["files_read"])
        code = self.child.wait()
        self.log.seek(0)
        raise SweepError(f"Sweep's process ended with code {code}. {self.log.read().decode(errors='replace')}".strip())

    def close(self) -> None:
        self.requests.close()
        self.pipe.close()
        self.log.close()

    def stop(self) -> None:
        self.requests.close()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.child.wait(LONGEST_STOP)
        finally:
            if self.child.poll() is None:
                if os.name == "posix":
                    os.killpg(self.child.pid, signal.SIGKILL)
                self.child.kill()
                self.child.wait()
            self.close()


class _Pool:
    """Each thread that calls at once gets a process of its own."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.idle: list[_Process] = []
        self.live: set[_Process] = set()

    def take(self) -> _Process:
        settings = _settings()
        with self.lock:
            while self.idle:
                process = self.idle.pop()
                if process.settings == settings and process.child.poll() is None:
                    return process
                self.stop(process)
            process = _Process(settings)
            self.live.add(process)
            return process

    def give_back(self, process: _Process) -> None:
        with self.lock:
            if len(self.idle) < 2 * (os.cpu_count() or 1):
                self.idle.append(process)
                return
        self.stop(process)

    def stop(self, process: _Process) -> None:
        try:
            process.stop()
        finally:
            self.live.discard(process)

    def stop_all(self) -> None:
        for process in list(self.live):
            self.stop(process)

    def forget(self) -> None:
        """After a fork, the processes are the parent's, and its pipes must not be held open."""
        for process in self.live:
            process.child.returncode = 0
            process.close()
        self.lock, self.idle, self.live = threading.RLock(), [], set()


_pool = _Pool()
atexit.register(_pool.stop_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=lambda: _pool.lock.acquire(), after_in_parent=lambda: _pool.lock.release(), after_in_child=_pool.forget)


def ask(arguments: Sequence[str], files: Mapping[str, str], folder: str, listen: Callable[[str], None]) -> Reply:
    """Runs one command. `listen` gets each of its messages at once. Any exception, Ctrl+C included, stops the work."""
    request = json.dumps({"arguments": arguments, "files": files, "folder": folder}).encode() + b"\n"
    process = _pool.take()
    try:
        reply = process.ask(request, listen)
    except BaseException:
        _pool.stop(process)
        raise
    # A study leaves much memory in use.
    if arguments[0] == "run":
        _pool.stop(process)
    else:
        _pool.give_back(process)
    return reply
