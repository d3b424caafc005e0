"""Puts one platform's executable into the wheel. scripts/release sets the two variables."""

import os
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ExecutableHook(BuildHookInterface):  # type: ignore
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if "SWEEP_FOLDER" not in os.environ:
            raise RuntimeError("the wheel holds Sweep's executable, so build it with scripts/release")
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{os.environ['SWEEP_PLATFORM']}"
        build_data["force_include"][os.environ["SWEEP_FOLDER"]] = "sweep/bin"
