"""Times a warm call of the Python package, against the same solve as a command of its own."""

import importlib
import statistics
import subprocess
import time
from collections.abc import Callable

sweep = importlib.import_module("sweep")

MORSE = {"potential": "morse", "re": 1.2, "alpha": 2.65, "atoms": "O,O"}


def times(call: Callable[[int], object], count: int) -> list[float]:
    """In ms. Each call has another depth, as in an optimiser."""
    found = []
    for k in range(count):
        start = time.perf_counter()
        call(42000 + k)
        found.append(1e3 * (time.perf_counter() - start))
    return found


def command(de: int) -> None:
    options = [f"--{key}={value}" for key, value in {**MORSE, "de": de, "format": "json"}.items()]
    subprocess.run([sweep._session.executable(), "solve", *options], check=True, capture_output=True)


first, *warm = times(lambda de: sweep.solve(de=de, **MORSE).data, 1001)
framed = statistics.median(times(lambda de: sweep.solve(de=de, **MORSE).levels, 1000))
alone = statistics.median(times(command, 11))
print("| first call | calls 2 to 11 | median of 1,000 | with its DataFrame | as a command | times faster |\n" + "|---" * 6 + "|")
print(
    f"| {first:.0f} ms | {statistics.median(warm[:10]):.1f} ms | {statistics.median(warm):.1f} ms | {framed:.1f} ms "
    f"| {alone:.0f} ms | {alone / framed:.0f} |"
)
