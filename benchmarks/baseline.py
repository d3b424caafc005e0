"""The benchmark's baseline: Sweep's methods in NumPy and SciPy on OpenBLAS.

Each piece of work is timed with every LAPACK driver that can do it, and the fastest counts.
Prints JSON: for each, the least seconds, the driver and the levels.
"""

from __future__ import annotations

import json
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.linalg import blas, lapack
from scipy.optimize import brentq

Array = NDArray[np.float64]
Driver = Callable[[Array, int], Array]

HALF_HBAR_SQUARED = 16.857629191640175


@dataclass(frozen=True)
class Gmp:
    mass: float
    re: float
    de: float
    alpha: float
    eta: float

    @property
    def unit(self) -> float:
        return HALF_HBAR_SQUARED / self.mass * self.alpha**2

    @property
    def lam(self) -> float:
        return math.sqrt(self.de / self.unit)

    def peak(self) -> float:
        """y at the turnover."""
        return float(brentq(lambda y: 2 * y - 1 - y ** (self.eta - 1), 1.5, 1e3))

    def levels(self, epsilons: Array) -> Array:
        bound: Array = self.de + self.unit * epsilons[epsilons < 0]
        return bound


MOLECULES = {
    "B2": Gmp(5.50465268, 1.59, 23690.9724, 2.2241913, 2.3046965),
    "O2": Gmp(7.99745731, 1.208, 42021.489, 3.1982463, 2.3292895),
    "F2": Gmp(9.499201581, 1.411, 13340.9907, 3.6183452, 2.372574),
}


def by_syev(a: Array, count: int) -> Array:
    values: Array = lapack.dsyev(a, compute_v=0, lower=1, lwork=64 * len(a), overwrite_a=1)[0]
    return values[:count]


def by_syevr(a: Array, count: int) -> Array:
    values: Array = lapack.dsyevr(
        a, compute_v=0, range="I", lower=1, il=1, iu=min(count, len(a)), lwork=64 * len(a), overwrite_a=1
    )[0]
    return values[:count]


def by_sytrd(a: Array, count: int, lower: int, block: int) -> Array:
    _, diagonal, off_diagonal, _, _ = lapack.dsytrd(a, lower=lower, lwork=block * len(a), overwrite_a=1)
    values: Array = lapack.dsterf(diagonal, off_diagonal, overwrite_d=1, overwrite_e=1)[0]
    return values[:count]


SYMMETRIC: dict[str, Driver] = {
    "dsyev": by_syev,
    "dsyevr": by_syevr,
    "dsytrd (lower), dsterf": partial(by_sytrd, lower=1, block=64),
    "dsytrd (upper), dsterf": partial(by_sytrd, lower=0, block=64),
    "dsytd2, dsterf": partial(by_sytrd, lower=1, block=1),
}


def by_geev(a: Array, count: int) -> Array:
    real: Array = lapack.dgeev(a, compute_vl=0, compute_vr=0, lwork=64 * len(a), overwrite_a=1)[0]
    return np.sort(real)[:count]


def add_band(a: Array, offset: int, values: Array) -> None:
    """Adds to a diagonal and its mirror image."""
    n = len(a)
    flat = a.ravel(order="K")
    flat[offset :: n + 1][: n - offset] += values
    if offset:
        flat[offset * n :: n + 1] += values


def lower_toeplitz(column: Array) -> Array:
    view: Array = sliding_window_view(np.concatenate((column[::-1], np.zeros(len(column) - 1))), len(column))[::-1]
    return view


def prepend(first: float, rest: Array) -> Array:
    return np.concatenate((np.full(1, first), rest))


def binomials(s: float, n: int) -> Array:
    m = np.arange(1.0, n)
    return np.cumprod(prepend(1, (m - 1 - s) / m))


def dvr_matrix(gmp: Gmp, n: int, peak: float) -> Array:
    r = np.linspace(0.5, 5, n) * gmp.re
    kinetic = HALF_HBAR_SQUARED / gmp.mass / (r[1] - r[0]) ** 2
    d = np.arange(1.0, n)
    row = 2 * kinetic * (1 - 2 * (d % 2)) / d**2
    both_ways = np.concatenate((row[::-1], prepend(kinetic * math.pi**2 / 3, row)))
    h: Array = sliding_window_view(both_ways, n)[::-1].copy().T
    y = np.minimum(np.exp(-gmp.alpha * (r - gmp.re)), peak)
    add_band(h, 0, gmp.de * (gmp.eta * y * (y - 1) - y**gmp.eta))
    return h


def laguerre_potential(gmp: Gmp, n: int, a: float, linear: float, quadratic: float) -> tuple[Array, Array, Array]:
    """The potential's matrix, with the diagonal of z and minus its off-diagonal."""
    s, j = gmp.eta, np.arange(float(n))
    first = math.exp(math.lgamma(a + s + 1) - math.lgamma(a + 1))
    columns = np.sqrt(first * np.cumprod(prepend(1, (j[1:] + a + s) / j[1:])))
    rows = np.sqrt(np.cumprod(prepend(1, j[1:] / (j[1:] + a))))
    c = lower_toeplitz(binomials(s, n)) * np.outer(rows, columns)
    h: Array = blas.dgemm(-(gmp.lam**2) * (2 * gmp.lam) ** -s, c.T, c.T, trans_a=1)
    z, link = 2 * j + 1 + a, np.sqrt((j + 1) * (j + 1 + a))
    add_band(h, 0, linear * z + quadratic * (z * z + link * link + j * (j + a)))
    add_band(h, 1, -link[:-1] * (linear + quadratic * (z[1:] + z[:-1])))
    add_band(h, 2, quadratic * link[:-2] * link[1:-1])
    return h, z, link


def slpm(gmp: Gmp, n: int, driver: Driver) -> Array:
    h, _, link = laguerre_potential(gmp, n, 0, -gmp.lam * gmp.eta / 2, gmp.eta / 4)
    add_band(h, 0, (link**2 + (link - 1) ** 2) / 4)
    add_band(h, 2, -link[:-2] * link[1:-1] / 4)
    return gmp.levels(driver(h, 48))


def lpm(gmp: Gmp, n: int, driver: Driver) -> Array:
    h, z, link = laguerre_potential(gmp, n, 0, (1 - gmp.lam * gmp.eta) / 2, (gmp.eta - 1) / 4)
    j = np.arange(n)
    add_band(h, 0, j * z)
    h[j[:-1], j[1:]] -= j[1:] * link[:-1]
    h[j[1:], j[:-1]] -= j[:-1] * link[:-1]
    return gmp.levels(driver(h, 48))


def pem(gmp: Gmp, n: int, peak: float, driver: Driver) -> Array:
    """In the basis with a tridiagonal overlap, like Sweep's."""
    s, z0 = gmp.eta, min(8.0, 2 * peak) * gmp.lam
    k, m = np.arange(n + 1.0), np.arange(1.0, 2 * n + 1)
    by_sum = np.cumprod(prepend(2 / math.gamma(4 + s), (m + 2) / (m + s + 3)))
    gammas = np.cumprod(prepend(math.gamma(2 + s), (k[:-1] + s + 2) / (k[:-1] + 1)))
    c = lower_toeplitz(binomials(s, n + 1)) * sliding_window_view(by_sum, n + 1)
    c *= np.outer(np.sqrt((2 * k + 3) / ((k + 1) * (k + 2))), gammas * np.sqrt((2 * k + s + 3) * (k + s + 2) / (k + 1)))
    u = c @ c.T
    u *= -(gmp.lam**2) * (z0 / (2 * gmp.lam)) ** s

    link = np.sqrt((k + 1) * (k + 3) / ((2 * k + 3) * (2 * k + 5))) / 2
    linear, quadratic = -gmp.lam * gmp.eta / 2 * z0, gmp.eta / 4 * z0**2
    add_band(u, 0, linear / 2 + quadratic * (0.25 + link**2 + prepend(0, link[:-1] ** 2)))
    add_band(u, 1, -link[:-1] * (linear + quadratic))
    add_band(u, 2, quadratic * link[:-2] * link[1:-1])
    h = u[:n, :n] / 2 + link[:n, None] * u[1:, :n]
    h[1:] += link[: n - 1, None] * u[: n - 1, :n]
    add_band(h, 0, (k[:n] + 1) * (k[:n] + 2) / 2)
    add_band(h, 1, -((k[: n - 1] + 2) ** 2) * link[: n - 1])

    factor = lapack.dpbtrf(np.vstack((np.full(n, 0.5), link[:n])), lower=1)[0]
    half = lapack.dtbtrs(factor, h.T, uplo="L", overwrite_b=1)[0]
    return gmp.levels(driver(lapack.dtbtrs(factor, half.T, uplo="L")[0], 48))


def dvr(gmp: Gmp, n: int, peak: float, driver: Driver) -> Array:
    return gmp.levels(driver(dvr_matrix(gmp, n, peak), 48) / gmp.unit)


def lowest(matrix: Array, driver: Driver) -> Array:
    return driver(matrix.copy(order="F"), 48)


def least_seconds(work: Callable[[], Array]) -> float:
    times: list[float] = []
    while len(times) < 2 or sum(times) < 0.15:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def fastest(work: Callable[[Driver], Array], drivers: dict[str, Driver]) -> dict[str, object]:
    seconds, name = min((least_seconds(partial(work, driver)), name) for name, driver in drivers.items())
    return {"Seconds": seconds, "Driver": name, "Levels": work(drivers[name]).tolist()}


def main() -> None:
    o2 = MOLECULES["O2"]
    results = {
        f"symmetric {n}": fastest(partial(lowest, dvr_matrix(o2, n, o2.peak())), SYMMETRIC)
        for n in (47, 88, 150, 250, 500, 1000, 2000)
    }
    results["slpm O2 88"] = fastest(partial(slpm, o2, 88), SYMMETRIC)
    results["lpm O2 88"] = fastest(partial(lpm, o2, 88), {"dgeev": by_geev})
    results["pem O2 250"] = fastest(partial(pem, o2, 250, o2.peak()), SYMMETRIC)
    for name, gmp in MOLECULES.items():
        results[f"dvr {name} 500"] = fastest(partial(dvr, gmp, 500, gmp.peak()), SYMMETRIC)
    print(json.dumps(results))


if __name__ == "__main__":
    main()
