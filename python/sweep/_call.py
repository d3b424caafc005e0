"""One command line, with its errors and warnings turned into Python's."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from . import _session
from ._errors import SweepError, warn

BAD_INPUT = 2


@dataclass(frozen=True)
class Call:
    arguments: tuple[str, ...] = field(repr=False)  # they may hold a password
    files: dict[str, str] = field(default_factory=dict, repr=False)
    folder: str = field(default_factory=os.getcwd)

    def adding(self, options: Sequence[str]) -> Call:
        """With further options, which replace any of the same names."""
        names = {option.partition("=")[0] for option in options}
        kept = [argument for argument in self.arguments if argument.partition("=")[0] not in names]
        return replace(self, arguments=(*kept, *options))

    def run(self, *, known: Sequence[str] = (), notice: Callable[[str], None] | None = None) -> _session.Reply:
        """Issues the warnings that are not `known` yet, and gives any other message to `notice`."""
        errors: list[str] = []
        warnings: list[str] = []

        def listen(message: str) -> None:
            if message.startswith("error: "):
                errors.append(message.removeprefix("error: "))
            elif message.startswith("warning: "):
                warnings.append(message.removeprefix("warning: "))
            elif notice is not None:
                notice(message)

        reply = _session.ask(self.arguments, self.files, self.folder, listen)
        if reply.exit_code == BAD_INPUT:
            raise self._explained(ValueError("\n".join(errors)))
        for message in warnings:
            if not message.endswith(tuple(known)):  # of several molecules, each warning starts with a name
                warn(message)
        if errors:
            raise SweepError("\n".join(errors))
        return reply

    def _explained(self, error: ValueError) -> ValueError:
        """The message speaks of options and of lines in files, which the caller never wrote."""
        notes = []
        if options := re.findall(r"(?<![\w'-])--([a-z][a-z0-9-]*)", str(error)):
            notes.append(f"In Python, --{options[0]} is the keyword {options[0].replace('-', '_')}.")
        if self.files and "contradicts the heading" in str(error):
            notes.append("Arrays are in angstrom and cm-1 unless r_unit and energy_unit say otherwise, and their names must agree.")
        for name, text in self.files.items():
            if place := re.match(re.escape(name) + r":(\d+)", str(error)):
                notes += [f"That line is: {line[:200]}" for line in text.split("\n")[int(place[1]) - 1 : int(place[1])]]
        vars(error)["__notes__"] = notes
        return error
