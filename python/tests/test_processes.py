import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sweep

SLOW_SOLVE = "sweep.solve('O2', method='dvr', size=10000, solver='dense')"
SLOW_STUDY = "sweep.run({'molecule': {'builtin': 'O2'}, 'method': {'name': 'dvr', 'solver': 'dense', 'size': range(2000, 4000)}})"


def lowest(depth):
    return sweep.solve(potential="morse", de=depth, re=1.2, alpha=2.6, atoms="O,O").levels.energy[0]


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def start(work):
    """A Python that is in the middle of the work, and the id of its Sweep process."""
    script = f"""
import signal, sweep
signal.signal(signal.SIGINT, signal.default_int_handler)
sweep.solve('F2')
print(sweep._session._pool.idle[0].child.pid, flush=True)
try:
    {work}
except KeyboardInterrupt:
    print(len(sweep.solve('F2').levels), sweep._session._pool.idle[0].child.pid)
"""
    environment = {**os.environ, "PYTHONPATH": str(Path(sweep.__file__).parent.parent)}
    python = subprocess.Popen([sys.executable, "-B", "-c", script], stdout=subprocess.PIPE, text=True, env=environment)
    pid = int(python.stdout.readline())
    time.sleep(1.5)
    assert is_running(pid)
    return python, pid


@pytest.mark.parametrize("work", [SLOW_SOLVE, SLOW_STUDY], ids=["solve", "study"])
def test_ctrl_c_stops_the_work_and_the_next_call_succeeds(work):
    python, first = start(work)
    python.send_signal(signal.SIGINT)
    levels, second = map(int, python.communicate(timeout=30)[0].split())
    assert levels == 26 and not is_running(first) and not is_running(second)


@pytest.mark.parametrize("work", [SLOW_SOLVE, SLOW_STUDY], ids=["solve", "study"])
def test_no_process_outlives_a_python_that_is_killed(work):
    python, pid = start(work)
    python.kill()
    python.communicate()
    wait_until(lambda: not is_running(pid))


def test_an_idle_process_that_died_is_replaced():
    expected = lowest(42000)
    for process in sweep._session._pool.idle:
        process.child.kill()
        process.child.wait()
    assert lowest(42000) == expected


def test_threads_and_processes_each_get_their_own_answer():
    depths = range(30000, 42000, 500)
    expected = [lowest(depth) for depth in depths]
    assert sorted(set(expected)) == expected
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lowest, depths)) == expected
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(lowest, depths) == expected
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(sweep.solve, ["F2"]).levels.equals(sweep.solve("F2").levels)
    assert lowest(depths[0]) == expected[0]
