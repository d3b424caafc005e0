"""The commands for one molecule."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

from ._options import command
from ._results import Fit, LineList, Solution, frame

if TYPE_CHECKING:
    from pandas import DataFrame


def solve(molecule: Any = None, /, **keys: Any) -> Any:
    """The bound levels of a molecule, as a Solution; several curves or molecules give a list of them.

    >>> solve("F2")
    >>> solve(r=r, energy=energy, energy_unit="hartree", atoms=["H", "Cl"], j=range(5))
    >>> solve(potential="morse", de="11.2 eV", re=1.128, alpha=2.3, atoms=["C", "O"])

    `molecule` is a built-in's name, a file, a DataFrame of points, a dict of a [[molecule]]'s keys, or a Fit. The keywords are the
    options of `sweep help solve`, with _ for -. Plain numbers are in cm-1, angstrom and u.
    """
    call = command("solve", [molecule], keys)
    reply = call.run()
    data = json.loads(reply.output)
    if isinstance(data, list):
        return [Solution(call, data, reply.files_read, place) for place in range(len(data))]
    return Solution(call, data, reply.files_read)


def fit(points: Any = None, /, **keys: Any) -> Fit:
    """Fits a potential to points, to measured `levels` or to measured `transitions`; each may be a file or a DataFrame.

    >>> fit(r=r, energy=energy, form="emo", terms=6, atoms=["H", "Cl"])
    >>> fit(transitions="lines.csv", fix={"de": 23000})

    The keywords are the options of `sweep help fit`, with _ for -.
    """
    call = command("fit", [points], keys)
    reply = call.run()
    return Fit(call, json.loads(reply.output), reply.files_read)


def lines(molecule: Any = None, /, **keys: Any) -> LineList:
    """The dipole lines of a molecule, which is given as for `solve`.

    >>> lines(r=r, energy=energy, dipole=dipole, atoms=["C", "O"], v=range(3), j=range(40))

    The keywords are the options of `sweep help lines`, with _ for -.
    """
    if keys.get("out") is not None or keys.get("levels"):
        raise ValueError("out and levels do not apply in Python; the result has .save() and .levels")
    call = command("lines", [molecule], keys)
    reply = call.run()
    return LineList(call, json.loads(reply.output), reply.files_read)


def franck_condon(upper: Any, lower: Any, /, **keys: Any) -> DataFrame:
    """The Franck-Condon factors between the bound levels of two molecules, each given as the first argument of `solve` is."""
    return frame(json.loads(command("franck-condon", [upper, lower], keys).run().output), ["v_upper", "v_lower", "factor"])
