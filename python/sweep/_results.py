"""What solve, fit and lines return. Every number is the command's own JSON."""

from __future__ import annotations

import base64
import html
import json
import os
import tempfile
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._call import Call
from ._errors import SweepError
from ._figure import Figure
from ._options import spell

if TYPE_CHECKING:
    from pandas import DataFrame

# Of a longer table, a notebook shows the first and last lines.
MOST_LINES = 70


def frame(rows: list[dict[str, Any]], columns: Iterable[str] = ()) -> DataFrame:
    """`columns` serves if there are no rows. pandas is imported only now, since the sweep command should not wait for it."""
    import pandas

    return pandas.DataFrame(rows) if rows else pandas.DataFrame(columns=list(columns))


def stamps(paths: Iterable[str]) -> dict[str, tuple[int, int] | None]:
    return {path: (os.stat(path).st_mtime_ns, os.stat(path).st_size) if os.path.exists(path) else None for path in paths}


class Result:
    """Each key of the command's JSON is an attribute, and each list of records is a DataFrame. `data` is the JSON itself."""

    def __init__(self, call: Call, data: dict[str, Any], files_read: Iterable[str]) -> None:
        self.data = data
        self._call = call
        self._stamps = stamps(files_read)
        self._warned = self.warnings

    @property
    def warnings(self) -> list[str]:
        return list(self.data["warnings"])

    def figure(self, **options: Any) -> Figure:
        """What the command's --plot draws."""
        return Figure(lambda path: self._again(**options, plot=path))

    def __getattr__(self, name: str) -> Any:
        data = vars(self).get("data", {})
        if name not in data:
            raise AttributeError(f"this {type(self).__name__} has no {name}; it has {', '.join(data)}")
        value = data[name]
        return vars(self).setdefault(name, frame(value)) if isinstance(value, list) and value and isinstance(value[0], dict) else value

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.data})

    def __str__(self) -> str:
        """The command's own table, which shows only the digits that the input supports."""
        return self._text

    def _repr_html_(self) -> str:
        lines = self._text.split("\n")
        if len(lines) > MOST_LINES:
            lines = [*lines[: MOST_LINES - 20], f"... {len(lines) - MOST_LINES:,} more lines ...", *lines[-20:]]
        text = "<pre>" + html.escape("\n".join(lines)) + "</pre>"
        try:
            picture = base64.b64encode(self.figure().svg.encode()).decode()
        except ValueError:  # some results, such as one of several curves, have no figure
            return text
        return f'{text}<img alt="The figure of this result" src="data:image/svg+xml;base64,{picture}">'

    @cached_property
    def _text(self) -> str:
        return self._again(format="table").decode().rstrip()

    def _again(self, **options: Any) -> bytes:
        """Runs the command once more, for something that its JSON does not hold."""
        for path, stamp in stamps(self._stamps).items():
            if stamp != self._stamps[path]:
                raise SweepError(f"{path} has changed since this result was computed; compute it again")
        return self._call.adding(spell(options)).run(known=self._warned).output


class Solution(Result):
    """The levels of one curve. Energies are in `unit`, from the minimum of the J = 0 curve."""

    def __init__(self, call: Call, data: Any, files_read: Iterable[str], place: int | None = None) -> None:
        """With a `place`, the data are those of several curves."""
        super().__init__(call, data if place is None else data[place], files_read)
        self._place = place
        if place is not None:
            self._warned = [warning for curve in data for warning in curve["warnings"]]

    @cached_property
    def levels(self) -> DataFrame:
        """v, j and energy, with the error_estimate of a formula or the uncertainty from points."""
        return frame(self.data["levels"], ["v", "j", "energy"])

    @cached_property
    def constants(self) -> dict[str, Any]:
        """d0, omega_e, omega_e_x_e, b_e, alpha_e and the scattering length; from points, each with its uncertainty."""
        return dict(self._part("constants", properties=True))

    @cached_property
    def quasibound(self) -> DataFrame:
        """The levels that a barrier holds above the limit, with their widths and lifetimes."""
        return frame(self._part("quasibound", quasibound=True), ["v", "j", "energy", "above_limit", "width", "lifetime"])

    def wavefunctions(self, v: int | Iterable[int] | str | None = None, points: int | None = None) -> DataFrame:
        """One column for each level, or for those in `v`, on a grid of distances that is even in ln r."""
        import pandas

        with tempfile.TemporaryDirectory() as folder:
            self._again(wavefunctions=(path := os.path.join(folder, "psi.csv")), v=v, points=points)
            return pandas.read_csv(path, float_precision="round_trip")

    def wavefunction_figure(self, v: int | Iterable[int] | str | None = None) -> Figure:
        """The wavefunctions, drawn on the curve."""
        return Figure(lambda path: self._again(wavefunctions=path, v=v))

    def __repr__(self) -> str:
        return f"<sweep.Solution: {len(self.data['levels'])} levels of {' '.join(filter(None, (self.molecule, self.variant)))}>"

    def _part(self, key: str, **options: Any) -> Any:
        if key in self.data:
            return self.data[key]
        data = json.loads(self._again(**options))
        return (data if self._place is None else data[self._place])[key]


class Fit(Result):
    """A fitted potential. `sweep.solve` and `sweep.lines` take it as their molecule."""

    @cached_property
    def residuals(self) -> DataFrame:
        return frame(self.data["residuals"])

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes molecule.toml, the figure and the tables there."""
        self._again(out=os.path.abspath(folder))

    def __repr__(self) -> str:
        name = "rmsd" if "rmsd" in self.data else "dimensionless_rms"
        return f"<sweep.Fit: {self.form}, {name} {self.data[name]:.4g}>"


class LineList(Result):
    """Lines in order of wavenumber. `figure` takes lorentz, doppler and step for a cross-section."""

    @cached_property
    def lines(self) -> DataFrame:
        return frame(self.data["lines"], ["v_upper", "j_upper", "v_lower", "j_lower", "wavenumber", "einstein_a", "intensity"])

    def save(self, path: str | os.PathLike[str], format: str = "csv", **options: Any) -> None:
        """Writes a csv, json or hitran file, or a folder in the exomol or exomol-database format."""
        self._again(**options, out=os.path.abspath(path), format=format)

    def __repr__(self) -> str:
        return f"<sweep.LineList: {len(self.data['lines']):,} lines>"
