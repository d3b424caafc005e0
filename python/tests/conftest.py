import json
import subprocess
import warnings

import pandas
import pytest

import sweep
from sweep._session import executable


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test starts in a folder of starter files, where a warning that it does not expect fails it."""
    monkeypatch.chdir(tmp_path)
    for name in ("SWEEP_DB", "SWEEP_BROKER", "SWEEP_CLUSTER"):
        monkeypatch.delenv(name, raising=False)
    sweep._call.Call(("init",)).run()
    with warnings.catch_warnings():
        warnings.simplefilter("error", sweep.SweepWarning)
        yield tmp_path


@pytest.fixture
def hydrogen():
    r, energy = pandas.read_csv("data/H2-fci.csv", comment="#", float_precision="round_trip").to_numpy().T
    return {"r": r, "energy": energy, "energy_unit": "hartree", "atoms": ["H", "H"]}


@pytest.fixture
def command():
    def run(*arguments):
        done = subprocess.run([executable(), *arguments, "--format", "json"], capture_output=True, text=True)
        return json.loads(done.stdout) if done.returncode == 0 else done.stderr

    return run
