"""A DVR's bound levels in SciPy, without its matrix.

A finite-difference band has nearly the DVR's eigenvectors. They are found by ARPACK or by LAPACK's band solver, and
then corrected with products by FFT, as often as is asked.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray
from scipy import fft, linalg
from scipy.linalg import lapack
from scipy.sparse.linalg import LinearOperator, eigsh

Array = NDArray[np.float64]


class Dvr:
    def __init__(self, kinetic: float, potential: Array, half_width: int) -> None:
        """kinetic is hbar^2 / (2 mu step^2), and the potential counts from the limit."""
        self.potential, self.w, self.n = potential, half_width, len(potential)
        self.length = fft.next_fast_len(2 * self.n, real=True)
        d = np.arange(1.0, self.n)
        row = np.zeros(self.length)
        row[0], row[1 : self.n] = math.pi**2 / 3, 2 * (1 - 2 * (d % 2)) / d**2
        row[: -self.n : -1] = row[1 : self.n]
        self.symbol = kinetic * fft.rfft(row).real

        w = half_width
        weights = [2 * (-1) ** k / k**2 * math.comb(2 * w, w + k) / math.comb(2 * w, w) for k in range(1, w + 1)]
        stencil = kinetic * np.array([*weights[::-1], -2 * sum(weights), *weights])
        self.band = np.zeros((3 * w + 1, self.n), order="F")
        self.band[w:] = stencil[:, None]
        self.band[2 * w] += potential

    def times(self, rows: Array) -> Array:
        product: Array = fft.irfft(self.symbol * fft.rfft(rows, self.length), self.length)[:, : self.n]
        product += self.potential * rows
        return product

    def inverse(self, shift: float) -> LinearOperator:
        shifted = self.band.copy(order="F")
        shifted[2 * self.w] -= shift
        factors, pivots, _ = lapack.dgbtrf(shifted, self.w, self.w, overwrite_ab=1)
        return LinearOperator((self.n, self.n), lambda x: lapack.dgbtrs(factors, self.w, self.w, x, pivots)[0], dtype=float)

    def vectors_by_arpack(self, count: int) -> Array:
        """The levels crowd towards the limit, so those there get a shift of their own."""
        depth, upper = -float(self.potential.min()), count // 3
        parts = [(-0.55 * depth, count - upper + 2), (-0.07 * depth, upper + 2)]
        found = [eigsh(self.inverse(shift), k, tol=1e-10) for shift, k in parts]
        values = np.concatenate([shift + 1 / part[0] for (shift, _), part in zip(parts, found, strict=True)])
        order = np.argsort(values)
        distinct = order[np.diff(values[order], prepend=-np.inf) > 1e-4]
        rows: Array = np.hstack([part[1] for part in found]).T[distinct[:count]]
        return rows

    def vectors_by_inverse_iteration(self, guesses: Array) -> Array:
        """Rayleigh quotient iteration would cost a factorisation a step; two solves with one do as well."""
        rows = np.empty((len(guesses), self.n))
        start = np.random.default_rng(0).standard_normal(self.n)
        for row, guess in zip(rows, guesses, strict=True):
            inverse = self.inverse(guess)
            row[:] = inverse @ (inverse @ (inverse @ start))
        rows /= np.linalg.norm(rows, axis=1)[:, None]
        return rows

    def band_values(self, count: int) -> Array:
        values: Array = linalg.eigvals_banded(self.band[2 * self.w :], lower=True, check_finite=False)
        return values[:count]

    def levels(self, rows: Array, corrections: int) -> Array:
        """Rayleigh and Ritz's values, after so many of Olsen's corrections."""
        for step in range(corrections + 1):
            products = self.times(rows)
            values, mixing = linalg.eigh(rows @ products.T, rows @ rows.T, check_finite=False)
            if step == corrections:
                break
            rows, products = mixing.T @ rows, mixing.T @ products
            for row, product, value in zip(rows, products, values, strict=True):
                inverse = self.inverse(value)
                residual, own = inverse @ (product - value * row), inverse @ row
                row -= residual - (row @ residual) / (row @ own) * own
        result: Array = values
        return result
