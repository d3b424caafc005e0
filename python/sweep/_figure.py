"""A figure that Sweep draws."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Callable
from pathlib import Path


class Figure:
    """It shows itself in a notebook. `save` writes SVG, PDF or PNG."""

    def __init__(self, draw: Callable[[str], object]) -> None:
        self._draw = draw
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "figure.svg")
            draw(str(path))
            self.svg: str = path.read_text(encoding="utf-8")

    def save(self, path: str | os.PathLike[str]) -> None:
        """The file's ending chooses the format: .svg, .pdf or .png."""
        if Path(path).suffix.lower() not in (".svg", ".pdf", ".png"):
            raise ValueError(f"cannot draw {os.fspath(path)}: name a file that ends in .svg, .pdf or .png")
        self._draw(os.path.abspath(path))

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<sweep.Figure: save it with .save('name.pdf')>"
