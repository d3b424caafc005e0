"""A line list in NumPy and SciPy: a DVR for each J, and the moments as matrix products.

Usage: line_baseline.py CURVES LEVELS MASS OUTPUT. CURVES holds r, the energy from the limit and the dipole.
LEVELS holds the J and energy of each level wanted. They serve to find the cheapest grids that give all to 1e-6 cm-1,
each J with an outer end of its own, and that search is not timed. Prints JSON with the least seconds.
OUTPUT receives rows of v and J of both levels, the wavenumber, Einstein's A and the intensity, as doubles.
"""

from __future__ import annotations

import json
import math
import sys
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from baseline import HALF_HBAR_SQUARED, Array, add_band, kinetic_matrix, timed
from scipy.interpolate import BSpline, make_interp_spline
from scipy.linalg import eigh

EINSTEIN = 3.136188663e-7
SECOND_RADIATION = 1.438776877
LIGHT_SPEED = 2.99792458e10
TEMPERATURE = 296


@dataclass(frozen=True)
class Grid:
    inner: float
    step: float
    decay: float
    """Each J's points end where its last level has fallen by e to this power."""


@dataclass(frozen=True)
class Problem:
    curve: BSpline
    dipole: BSpline
    mass: float
    levels: list[Array]

    def lay(self, grid: Grid) -> tuple[Array, list[int]]:
        """The points, and how many of them each J takes."""
        r = np.arange(grid.inner, self.curve.t[-1], grid.step)
        still, sizes = self.curve(r), []
        for j, energies in enumerate(self.levels):
            squares = (still - energies[-1]) * self.mass / HALF_HBAR_SQUARED + j * (j + 1) / r**2
            turning = int(np.nonzero(squares <= max(0, squares.min()))[0][-1])
            decays = np.cumsum(np.sqrt(squares[turning:].clip(0))) * grid.step
            sizes.append(min(len(r), turning + 2 + int(np.searchsorted(decays, grid.decay))))
        return r[: max(sizes)], sizes

    def hamiltonian(self, r: Array, still: Array, j: int, n: int) -> Array:
        h = kinetic_matrix(self.mass, r[:n])
        add_band(h, 0, still[:n] + HALF_HBAR_SQUARED / self.mass * j * (j + 1) / r[:n] ** 2)
        return h

    def suffices(self, grid: Grid, stride: int) -> bool:
        r, sizes = self.lay(grid)
        still = self.curve(r)
        for j in reversed(range(0, len(sizes), stride)):
            exact = self.levels[j]
            found = eigh(self.hamiltonian(r, still, j, sizes[j]), eigvals_only=True)[: len(exact)]
            if len(found) < len(exact) or np.abs(found - exact).max() > 1e-6:
                return False
        return True

    def cheapest_grid(self) -> Grid:
        grid, stride = Grid(0.7, 0.01, 12), 25
        while self.suffices(coarser := replace(grid, step=grid.step * 1.03), stride):
            grid = coarser
        while self.suffices(later := replace(grid, inner=grid.inner + 0.01), stride):
            grid = later
        while self.suffices(shorter := replace(grid, decay=grid.decay - 0.5), stride):
            grid = shorter
        while not self.suffices(grid, 1):
            grid = Grid(grid.inner - 0.003, grid.step / 1.02, grid.decay + 0.5)
        return grid

    def lines(self, r: Array, sizes: list[int], driver: str) -> Array:
        still, states = self.curve(r), []
        for j, n in enumerate(sizes):
            count = len(self.levels[j])
            subset = None if driver == "evd" else (0, count - 1)
            h = self.hamiltonian(r, still, j, n)
            energies, psi = eigh(h, subset_by_index=subset, driver=driver, overwrite_a=True, check_finite=False)
            states.append((energies[:count], psi[:, :count]))
        dipole, origin, beta = self.dipole(r), states[0][0][0], SECOND_RADIATION / TEMPERATURE
        partition = sum((2 * j + 1) * np.exp(-beta * (e - origin)).sum() for j, (e, _) in enumerate(states))
        blocks = []
        for j in range(len(sizes) - 1):
            (first, left), (second, right) = states[j], states[j + 1]
            n = min(sizes[j : j + 2])
            moments = (left[:n].T * dipole[:n]) @ right[:n]
            v, w = np.indices(moments.shape)
            rises = second > first[:, None]
            wavenumber = np.abs(second - first[:, None])
            strength = EINSTEIN * (j + 1) * wavenumber**3 * moments**2
            share = np.exp(-beta * (np.minimum(second, first[:, None]) - origin)) * -np.expm1(-beta * wavenumber)
            intensity = strength * share / (8 * math.pi * LIGHT_SPEED * partition * wavenumber**2)
            labels = np.where(rises, w, v), j + rises, np.where(rises, v, w), j + 1 - rises
            einstein = strength / (2 * labels[1] + 1)
            blocks.append(np.stack((*labels, wavenumber, einstein, intensity), axis=-1).reshape(-1, 7))
        lines: Array = np.concatenate(blocks)
        return lines


def main(curves: str, levels: str, mass: str, output: str) -> None:
    r, energy, dipole = np.loadtxt(curves, unpack=True)
    js, energies = np.loadtxt(levels, unpack=True)
    splines = make_interp_spline(r, energy, k=5), make_interp_spline(r, dipole, k=5)
    problem = Problem(*splines, float(mass), [energies[js == j] for j in np.unique(js)])
    points, sizes = problem.lay(problem.cheapest_grid())
    trials = {driver: timed(partial(problem.lines, points, sizes, driver)) for driver in ("evr", "evx", "evd")}
    driver = min(trials, key=lambda name: trials[name][0])
    trials[driver][1].tofile(output)
    settings = f"dsy{driver}, {min(sizes)} to {max(sizes)} points"
    print(json.dumps({"Seconds": trials[driver][0], "Driver": settings, "Levels": []}))


if __name__ == "__main__":
    main(*sys.argv[1:])
