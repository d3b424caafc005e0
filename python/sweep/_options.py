"""Turns keywords into a command's options, and arrays into files that exist only in memory."""

from __future__ import annotations

import csv
import io
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._call import Call
from ._toml import plain, to_toml

# Beside r, these hold one value for each point.
COLUMNS = ("dipole", "weight")


def spell(keys: Mapping[str, Any]) -> list[str]:
    options = []
    for key, given in keys.items():
        value = plain(given, key)
        if value is None:
            continue
        if isinstance(value, dict):
            texts = [f"{name}={_text(item, key)}" for name, item in value.items()]
        elif isinstance(value, list):
            texts = [_text(item, key) for item in value]
            # A column's heading may hold a comma.
            texts = texts if key.endswith("_column") or not texts else [",".join(texts)]
        else:
            texts = [_text(value, key)]
        if not texts or "" in texts:
            raise ValueError(f"{key} is empty; leave it out, or give None")
        options += [f"--{key.replace('_', '-')}={text}" for text in texts]
    return options


def command(name: str, operands: Iterable[Any], keys: Mapping[str, Any]) -> Call:
    """The call that prints the command's result as JSON."""
    keys = {key: value for key, value in keys.items() if value is not None}
    if "format" in keys:
        raise ValueError("format does not apply in Python, where a result is an object")
    if "help" in keys:
        raise ValueError(f"help is no keyword; the command sweep help {name} lists them")
    files: dict[str, str] = {}
    sources = [operand for operand in (*operands, keys.pop("file", None), keys.pop("builtin", None)) if operand is not None]
    if len(sources) == 1 and isinstance(sources[0], list | tuple):
        sources = list(sources[0])
    if "r" in keys or "energy" in keys:
        if sources:
            raise ValueError("give r and energy, or a molecule or file, but not both")
        files["points"] = take_points(keys)
        sources = ["points"]
    paths = [_path(source, f"points{i + 1 if i else ''}", files) for i, source in enumerate(sources)]
    for key, value in keys.items():
        if is_table(value) or key == "upper":
            keys[key] = _path(value, key, files)
    return Call((name, *paths, *spell(keys), "--format=json"), files)


def operand(path: str | os.PathLike[str]) -> str:
    text = os.fspath(path)
    return os.path.join(".", text) if text.startswith("-") else text


def _text(value: Any, key: str) -> str:
    if isinstance(value, list | dict):
        raise ValueError(f"{key} has lists within a list, which only a study can sweep; use sweep.run")
    return str(value).lower() if isinstance(value, bool) else str(value)


def is_table(value: Any) -> bool:
    return hasattr(type(value), "columns") and hasattr(type(value), "to_csv")


def to_csv(table: Any) -> str:
    """An index that has a name, such as r or v, is a column."""
    return str(table.to_csv(index=table.index.name is not None))


def _path(source: Any, name: str, files: dict[str, str]) -> str:
    if isinstance(source, str | os.PathLike):
        return operand(source)
    if is_table(source):
        files[name] = to_csv(source)
    elif isinstance(source, Mapping):
        files[name := name.replace("points", "molecule") + ".toml"] = to_toml({"molecule": source})
    elif isinstance(block := getattr(source, "molecule_toml", None), str):
        files[name := name.replace("points", "fit") + ".toml"] = block
    else:
        raise TypeError(
            f"a molecule is a name, a path, a DataFrame, a dict or a Fit, not a {type(source).__name__}; give arrays as r and energy"
        )
    return name


def take_points(keys: dict[str, Any]) -> str:
    """Takes the arrays out of the keys, and leaves the options that read them back. A header is written only where it says something."""
    if "r" not in keys or "energy" not in keys:
        raise ValueError("give both r and energy")
    r, energy = keys.pop("r"), keys.pop("energy")
    columns = {"r": _numbers(r, "r")}
    curves = {str(name): energy[name] for name in energy} if isinstance(energy, Mapping) or is_table(energy) else None
    for name, values in (curves or {"energy": energy}).items():
        columns[name] = _numbers(values, f"the energy of curve {name}" if curves else name)
    keys |= {"r_column": 1, "energy_column": list(range(2, len(columns) + 1)) if curves else 2}
    keys.setdefault("r_unit", "angstrom")
    keys.setdefault("energy_unit", "cm-1")
    for key in [key for key in keys if key not in ("r_column", "energy_column") and (key in COLUMNS or key.endswith("_column"))]:
        values = plain(keys[key], key)
        # A short dipole is the coefficients of a series.
        if isinstance(values, list) and (key != "dipole" or len(values) >= min(5, len(columns["r"]))):
            columns[key] = _numbers(keys.pop(key), key)
            keys[key.removesuffix("_column") + "_column"] = len(columns)
            if key.startswith("dipole"):
                keys.setdefault("dipole_unit", "debye")
    for name, values in columns.items():
        if len(values) != len(columns["r"]):
            raise ValueError(f"r has {len(columns['r'])} values, but {name} has {len(values)}")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    headings = [_heading(r, "r"), *(curves or [_heading(energy, "energy")])]
    if curves or headings != ["r", "energy"]:
        writer.writerow([*headings, *list(columns)[len(headings) :]])
    writer.writerows(zip(*columns.values(), strict=True))
    return text.getvalue()


def _heading(column: Any, usual: str) -> str:
    """The name of a pandas Series, if it may hold a unit. Arithmetic keeps a name, so it is only checked against the keywords."""
    name = getattr(column, "name", None)
    return name if isinstance(name, str) and not name.isalnum() else usual


def _numbers(given: Any, key: str) -> list[Any]:
    """A missing value becomes NaN, which the command refuses by its place."""
    values = plain(given, key)
    if isinstance(values, list):
        values = [math.nan if value is None else value for value in values]
    if not isinstance(values, list) or not all(isinstance(value, numbers.Real) for value in values):
        raise ValueError(f"{key} must be a one-dimensional array of numbers")
    return values
