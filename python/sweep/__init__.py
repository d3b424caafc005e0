"""Vibrational levels of diatomic molecules, and how far to trust them.

>>> import sweep
>>> sweep.solve(potential="morse", de=42000, re=1.2, alpha=2.65, atoms=["O", "O"]).levels

Each function runs the command of the same name, and takes that command's options as keywords.
"""

from ._commands import fit, franck_condon, lines, solve
from ._errors import SweepError, SweepWarning
from ._figure import Figure
from ._results import Fit, LineList, Solution
from ._studies import Database, Study, open, run

__version__ = "1.2.0"

__all__ = [
    "Database",
    "Figure",
    "Fit",
    "LineList",
    "Solution",
    "Study",
    "SweepError",
    "SweepWarning",
    "fit",
    "franck_condon",
    "lines",
    "open",
    "run",
    "solve",
]
