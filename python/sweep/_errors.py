"""The package's own warning and error. Bad input is a plain ValueError."""

import os
import sys
import warnings
from types import FrameType


class SweepWarning(UserWarning):
    """Something that Sweep assumed, repaired or left out."""


class SweepError(RuntimeError):
    """The input was sound, but the work could not be finished."""


def warn(message: str) -> None:
    """Blames the caller's own line, however deep in the package the warning arose."""
    package = os.path.dirname(__file__)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SweepWarning, stacklevel=level)
