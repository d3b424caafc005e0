"""Running studies, and reading their database."""

from __future__ import annotations

import csv
import html
import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._call import Call
from ._errors import SweepError
from ._figure import Figure
from ._options import is_table, operand, spell, take_points, to_csv
from ._results import frame
from ._toml import to_toml

if TYPE_CHECKING:
    from pandas import DataFrame

STUDY_FILE = "study.toml"
RESUMING = re.compile(r"[\d,]+ \w+ to compute")
PROGRESS = re.compile(r"[\d,]+ of [\d,]+ done")


class Database:
    """A database of results. Each view is an attribute, with the rows of every study, and `database["name"]` is one study."""

    def __init__(self, db: str | os.PathLike[str] | None = None, cluster: str | os.PathLike[str] | None = None) -> None:
        self._options = spell({"db": db, "cluster": cluster})
        self._folder = os.getcwd()

    @property
    def studies(self) -> DataFrame:
        """Each study's name and progress."""
        return frame(json.loads(self._output("status", "--format=json")), ["study"]).drop(columns=["workers", "analyses"], errors="ignore")

    def query(self, sql: str) -> DataFrame:
        """The rows of one SELECT statement on the views."""
        return self._table("query", f" {sql}")  # a leading -- comment is no option

    def __getitem__(self, name: str) -> Study:
        return Study(self, json.loads(self._output("status", name, "--format=json"))[0]["study"])

    def __getattr__(self, view: str) -> DataFrame:
        if view.startswith("_") or not view.isidentifier():
            raise AttributeError(view)
        try:
            return self.query(f'SELECT * FROM "{view}"')
        except ValueError as error:
            raise AttributeError(str(error)) from None

    def __repr__(self) -> str:
        return "<sweep.Database: see .studies, or read a view such as .solves>"

    def _repr_html_(self) -> str:
        return str(self.studies.to_html())

    def _call(self, *arguments: str) -> Call:
        return Call((*arguments, *self._options), folder=self._folder)

    def _output(self, *arguments: str) -> bytes:
        return self._call(*arguments).run().output

    def _table(self, *arguments: str) -> DataFrame:
        rows = json.loads(self._output(*arguments, "--format=json"))
        return frame(rows, [] if rows else next(csv.reader(self._output(*arguments, "--format=csv").decode().splitlines()), []))


class Study:
    """A stored study. Each view is an attribute, such as `solves`, `convergence` or `reference_levels`."""

    def __init__(self, database: Database, name: str, report: Path | None = None, summary: str | None = None) -> None:
        self.database = database
        self.name = name
        self._report = report
        self._summary = summary

    @property
    def report(self) -> Path:
        """The report's page. A study that was only opened writes it first."""
        return self._report or self.write_report()

    @property
    def summary(self) -> str:
        """The study's answer, in the words of `sweep run`."""
        if self._summary is None:
            with tempfile.TemporaryDirectory() as folder:
                self._write(folder, {})
        return self._summary or ""

    @property
    def answers(self) -> DataFrame:
        """Each molecule's cheapest method and size that converge."""
        import pandas

        labels = dict.fromkeys(("molecule", "variant"), str)
        return pandas.read_csv(self.report.with_name("answers.csv"), dtype=labels, float_precision="round_trip")

    @property
    def figures(self) -> list[str]:
        """The names of the report's figures, for `figure`."""
        return sorted(path.stem for path in self.report.with_name("figures").glob("*.svg"))

    def figure(self, name: str) -> Figure:
        if name not in self.figures:
            raise ValueError(f"the report has no figure {name!r}; it has {', '.join(self.figures)}")

        def draw(path: str) -> None:
            ending = Path(path).suffix.lower()
            drawn = self.report.with_name("figures") / (name + ending)
            if not drawn.exists():
                self._write(self.report.parent, {"figures": ["pdf", "png"]})
            shutil.copyfile(drawn, path)

        return Figure(draw)

    def view(self, name: str, **filters: Any) -> DataFrame:
        """One view's rows of this study, or only those of a `molecule` (or a list of them) and a `method`."""
        molecules = filters.pop("molecule", [])
        chosen = [f"--molecule={one}" for one in ([molecules] if isinstance(molecules, str) else molecules)]
        rows = self.database._table("export", self.name, *spell({"view": name, **filters}), *chosen)
        order = [column for column in ("molecule", "variant", "potential", "j", "method", "options", "size", "v") if column in rows]
        return rows.sort_values(order, kind="stable", ignore_index=True)

    def write_report(self, out: str | os.PathLike[str] | None = None, **options: Any) -> Path:
        """Writes the report anew, with the options of `sweep help report`, and returns its page."""
        self._report = self._write(out, options)
        return self._report

    def __getattr__(self, view: str) -> DataFrame:
        if view.startswith("_") or "database" not in vars(self):
            raise AttributeError(view)
        try:
            return self.view(view)
        except ValueError as error:
            raise AttributeError(str(error)) from None

    def __repr__(self) -> str:
        return f"<sweep.Study: {self.name}>"

    def _repr_html_(self) -> str:
        paragraphs = [*self.summary.split("\n"), *([f"The report is {self._report}"] if self._report else [])]
        return f"<b>{html.escape(self.name)}</b>" + "".join(f"<p>{html.escape(text)}</p>" for text in paragraphs)

    def _write(self, out: str | os.PathLike[str] | None, options: Mapping[str, Any]) -> Path:
        said: list[str] = []
        call = self.database._call("report", self.name, *spell({"out": out and os.path.abspath(out), **options}))
        page = call.run(notice=said.append).output.decode().strip()
        self._summary = "\n".join(said)
        return Path(call.folder, page)


def open(db: str | os.PathLike[str] | None = None, *, cluster: str | os.PathLike[str] | None = None) -> Database:
    """Opens a SQLite file, a postgresql:// address, or the folder of `sweep servers`. The default is SWEEP_DB, or sweep.db."""
    database = Database(db, cluster)
    database.query("SELECT 1")
    return database


def _files_of(study: Mapping[str, Any]) -> dict[str, str]:
    """The study's file, and one for each molecule or fit that is given as arrays or as a DataFrame."""
    files: dict[str, str] = {}

    def named(text: str) -> str:
        files[name := f"study-data-{len(files) + 1}.csv"] = text
        return name

    def with_files(block: Any) -> Any:
        if not isinstance(block, Mapping):
            return [with_files(one) for one in block] if isinstance(block, list | tuple) else block
        keys = dict(block)
        if "r" in keys and "energy" in keys and "file" not in keys and "dipole_r" not in keys:
            keys["file"] = named(take_points(keys))
        return {key: named(to_csv(value)) if is_table(value) else value for key, value in keys.items()}

    files[STUDY_FILE] = to_toml({key: with_files(value) for key, value in study.items()})
    return files


def run(study: str | os.PathLike[str] | Mapping[str, Any], /, *, progress: bool = True, **options: Any) -> Study:
    """Computes what a study lacks, writes its report and returns it. After Ctrl+C, the same call carries on.

    >>> run("paper.toml")
    >>> run({"name": "F2", "molecule": {"builtin": "F2"}, "method": {"name": ["slpm", "dvr"], "size": range(20, 400, 20)}})

    A dict has a study file's keys, with a dict or a list of dicts for each kind of block. The keywords are the options of
    `sweep help run`, such as db, out and fresh.
    """
    source, files = (STUDY_FILE, _files_of(study)) if isinstance(study, Mapping) else (operand(study), {})
    said: list[str] = []
    width = 0

    def notice(message: str) -> None:
        """Whatever follows the last count is the study's answer."""
        nonlocal width
        is_count = PROGRESS.match(message) is not None
        if is_count or RESUMING.match(message):
            said.clear()
        elif not message.startswith("note: "):
            said.append(message)
        if progress:
            start = "" if not width else "\r" if is_count else "\n"
            print(start + message.ljust(width * is_count), end="" if is_count else "\n", file=sys.stderr, flush=True)
            width = len(message) if is_count else 0

    try:
        reply = Call(("run", source, *spell(options)), files).run(notice=notice)
    finally:
        print(end="\n" if width else "", file=sys.stderr)
    if reply.exit_code != 0:
        raise SweepError("\n".join([*said, "Some solves failed. The rest are stored, and sweep.open reads them."]))
    database = Database(options.get("db"), options.get("cluster"))
    status = Call(("status", source, *database._options, "--format=json"), files).run()
    page = reply.output.decode().strip()
    for name in files.keys() - {STUDY_FILE} if page else ():
        Path(page).with_name(name).write_text(files[name], encoding="utf-8")  # the report's copy of the study names it
    return Study(
        database, json.loads(status.output)[0]["study"], Path(page).absolute() if page else None, "\n".join(said) if page else None
    )
