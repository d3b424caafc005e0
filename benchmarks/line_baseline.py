"""A line list in NumPy and SciPy: a DVR for each J, and the moments as matrix products.

Usage: line_baseline.py CURVES MASS LEVELS LAST_J OUTPUT. CURVES holds r, the energy from the limit and the dipole.
Finds the cheapest grid that gives every level to 1e-6 cm-1, and prints its JSON with the least seconds.
OUTPUT receives rows of v and J of both levels, the wavenumber, Einstein's A and the intensity, as doubles.
"""

from __future__ import annotations

import json
import math
import sys
from dataclasses import dataclass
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
class Problem:
    curve: BSpline
    dipole: BSpline
    mass: float
    levels: int
    last_j: int

    def states(self, r: Array, js: list[int], driver: str) -> list[tuple[Array, Array]]:
        still = kinetic_matrix(self.mass, r)
        add_band(still, 0, self.curve(r))
        subset = None if driver == "evd" else (0, self.levels - 1)
        found = []
        for j in js:
            h = still.copy(order="F")
            add_band(h, 0, HALF_HBAR_SQUARED / self.mass * j * (j + 1) / r**2)
            energies, psi = eigh(h, subset_by_index=subset, driver=driver, overwrite_a=True, check_finite=False)
            bound = min(self.levels, int(np.searchsorted(energies, 0)))
            found.append((energies[:bound], psi[:, :bound]))
        return found

    def cheapest_grid(self) -> Array:
        def energies(r: Array) -> Array:
            found: Array = np.concatenate([e for e, _ in self.states(r, [0, self.last_j // 2, self.last_j], "evr")])
            return found

        exact = energies(np.linspace(0.6, 6, 1000))

        def suffices(inner: float, outer: float, n: int) -> bool:
            found = energies(np.linspace(inner, outer, n))
            return len(found) == len(exact) and bool(np.abs(found - exact).max() < 1e-6)

        outer = next(end for end in np.arange(2, 6, 0.05) if suffices(0.6, end, int(150 * end)))
        inner = next(start for start in np.arange(0.85, 0.6, -0.01) if suffices(start, outer, int(150 * outer)))
        return np.linspace(inner, outer, next(n for n in range(100, 1000, 5) if suffices(inner, outer, n)))

    def lines(self, r: Array, driver: str) -> Array:
        states = self.states(r, list(range(self.last_j + 1)), driver)
        dipole, origin, beta = self.dipole(r), states[0][0][0], SECOND_RADIATION / TEMPERATURE
        partition = sum((2 * j + 1) * np.exp(-beta * (e - origin)).sum() for j, (e, _) in enumerate(states))
        blocks = []
        for j in range(self.last_j):
            (first, left), (second, right) = states[j], states[j + 1]
            moments = (left.T * dipole) @ right
            v, w = np.indices(moments.shape)
            rises = second > first[:, None]
            wavenumber = np.abs(second - first[:, None])
            strength = EINSTEIN * (j + 1) * wavenumber**3 * moments**2
            share = np.exp(-beta * (np.minimum(second, first[:, None]) - origin)) * -np.expm1(-beta * wavenumber)
            intensity = strength * share / (8 * math.pi * LIGHT_SPEED * partition * wavenumber**2)
            labels = np.where(rises, w, v), j + rises, np.where(rises, v, w), j + 1 - rises
            einstein = strength / (2 * labels[1] + 1)
            blocks.append(np.stack((*labels, wavenumber, einstein, intensity), axis=-1).reshape(-1, 7))
        return np.concatenate(blocks)


def main(curves: str, mass: str, levels: str, last_j: str, output: str) -> None:
    r, energy, dipole = np.loadtxt(curves, unpack=True)
    splines = make_interp_spline(r, energy, k=5), make_interp_spline(r, dipole, k=5)
    problem = Problem(*splines, float(mass), int(levels), int(last_j))
    grid = problem.cheapest_grid()
    trials = {driver: timed(partial(problem.lines, grid, driver)) for driver in ("evr", "evx", "evd")}
    driver = min(trials, key=lambda name: trials[name][0])
    trials[driver][1].tofile(output)
    settings = f"dsy{driver}, {len(grid)} points from {grid[0]:.2f} to {grid[-1]:.2f} angstrom"
    print(json.dumps({"Seconds": trials[driver][0], "Driver": settings, "Levels": []}))


if __name__ == "__main__":
    main(*sys.argv[1:])
