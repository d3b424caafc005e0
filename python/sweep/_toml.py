"""Writes a study that is a dict as the TOML that the commands read."""

from __future__ import annotations

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any


def plain(value: Any, key: str) -> Any:
    """The same value as text, numbers, lists and dicts alone."""
    if value is None or isinstance(value, str | bool):
        return value
    if type(value).__name__ == "NAType":  # pandas' missing value
        return float("nan")
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(type(value), "unit") or hasattr(type(value), "units"):
        # Its bare number would be taken in Sweep's own unit.
        raise TypeError(f'{key} carries a unit; give plain numbers, or text such as "1.2 bohr"')
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, Mapping):
        return {str(name): plain(item, str(name)) for name, item in value.items() if item is not None}
    if hasattr(value, "tolist"):
        return plain(value.tolist(), key)
    if isinstance(value, Iterable) and not hasattr(value, "columns"):
        return [plain(item, key) for item in value]
    raise TypeError(f"{key} cannot be a {type(value).__name__}")


def to_toml(study: Mapping[str, Any]) -> str:
    keys: list[str] = []
    blocks: list[str] = []
    for name, value in plain(study, "study").items():
        tables = [value] if isinstance(value, dict) and name != "levels" else value
        if isinstance(tables, list) and tables and all(isinstance(table, dict) for table in tables):
            blocks += [line for table in tables for line in ("", f"[[{_key(name)}]]", *_pairs(table))]
        else:
            keys += _pairs({name: value})
    return "\n".join(keys + blocks).lstrip("\n") + "\n"


def _pairs(table: dict[str, Any]) -> list[str]:
    return [f"{_key(name)} = {_value(value)}" for name, value in table.items()]


def _key(name: str) -> str:
    return name if name.isascii() and name.isidentifier() else _value(name)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_pairs(value)) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    return repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
