"""The benchmark's baseline: Sweep's methods in NumPy and SciPy on OpenBLAS.

Each piece of work is timed with every LAPACK driver that can do it, and the fastest counts.
The arguments name the work. Prints JSON: for each, the least seconds, the driver and the levels.
"""

from __future__ import annotations

import ctypes
import itertools
import json
import math
import platform
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import matrix_free
import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.linalg import blas, lapack
from scipy.optimize import brentq

Array = NDArray[np.float64]
Driver = Callable[[Array, int], Array]

HALF_HBAR_SQUARED = 16.857629191640175
OPENBLAS = ctypes.CDLL("libopenblas.so.0")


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
MODEL = Gmp(1.618, 1.4142136, 126636.8623, 2.2214415, 2.3025851)


def by_syev(a: Array, count: int) -> Array:
    values: Array = lapack.dsyev(a, compute_v=0, lower=1, lwork=64 * len(a), overwrite_a=1)[0]
    return values[:count]


def by_syevr(a: Array, count: int) -> Array:
    values: Array = lapack.dsyevr(a, compute_v=0, range="I", lower=1, il=1, iu=min(count, len(a)), lwork=64 * len(a), overwrite_a=1)[0]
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


def by_two_stages(a: Array, count: int) -> Array:
    """LAPACK's own reduction through a band, which SciPy does not offer."""
    n, status, length = ctypes.c_int(len(a)), ctypes.c_int(), ctypes.c_int(1024 * len(a))
    values, work = np.empty(len(a)), np.empty(length.value)
    size, by = ctypes.c_size_t(1), ctypes.byref
    OPENBLAS.dsyev_2stage_(b"N", b"L", by(n), a.ctypes, by(n), values.ctypes, work.ctypes, by(length), by(status), size, size)
    if status.value:
        raise ArithmeticError(f"dsyev_2stage gave {status.value}")
    return values[:count]


def by_geev(a: Array, count: int) -> Array:
    real: Array = lapack.dgeev(a, compute_vl=0, compute_vr=0, lwork=64 * len(a), overwrite_a=1)[0]
    return np.sort(real)[:count]


def by_geev_with_vectors(a: Array, count: int) -> Array:
    """Past the turnover only the eigenvectors tell spurious states from levels."""
    real: Array = lapack.dgeev(a, compute_vl=0, compute_vr=1, lwork=64 * len(a), overwrite_a=1)[0]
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


def kinetic_matrix(mass: float, r: Array) -> Array:
    n = len(r)
    kinetic = HALF_HBAR_SQUARED / mass / (r[1] - r[0]) ** 2
    d = np.arange(1.0, n)
    row = 2 * kinetic * (1 - 2 * (d % 2)) / d**2
    both_ways = np.concatenate((row[::-1], prepend(kinetic * math.pi**2 / 3, row)))
    h: Array = sliding_window_view(both_ways, n)[::-1].copy().T
    return h


def dvr_matrix(gmp: Gmp, n: int, peak: float, ends: tuple[float, float] = (0.5, 5)) -> Array:
    r = np.linspace(*ends, n) * gmp.re
    h = kinetic_matrix(gmp.mass, r)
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
    return gmp.levels(driver(h, n))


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


def dvr(gmp: Gmp, n: int, peak: float, ends: tuple[float, float], driver: Driver) -> Array:
    return gmp.levels(driver(dvr_matrix(gmp, n, peak, ends), 53 if gmp == MODEL else 48) / gmp.unit)


def without_matrix(gmp: Gmp, n: int, ends: tuple[float, float]) -> dict[str, object]:
    """The fastest route, width of band and number of corrections that come within 1e-7 cm-1. It is told the count."""
    peak = gmp.peak()

    def grid(points: int, half_width: int) -> matrix_free.Dvr:
        r = np.linspace(*ends, points) * gmp.re
        y = np.minimum(np.exp(-gmp.alpha * (r - gmp.re)), peak)
        potential = gmp.de * (gmp.eta * y * (y - 1) - y**gmp.eta)
        return matrix_free.Dvr(HALF_HBAR_SQUARED / gmp.mass / (r[1] - r[0]) ** 2, potential, half_width)

    def solve(coarse: int | None, half_width: int, corrections: int) -> Array:
        fine = grid(n, half_width)
        if coarse is None:
            return gmp.de + fine.levels(fine.vectors_by_arpack(count), corrections)
        guesses = grid(coarse, half_width).band_values(count)
        return gmp.de + fine.levels(fine.vectors_by_inverse_iteration(guesses), corrections)

    enough = min(n, 4000 if gmp == MODEL else 1000)
    count = int((grid(enough, 12).band_values(100) < 0).sum())
    exact = solve(enough, 12, 3)
    trials: dict[str, tuple[float, Array]] = {}
    for coarse, width in itertools.product((None, enough // 2, enough), (3, 4, 6, 8, 12)):
        for corrections in range(3):
            try:
                seconds, found = timed(partial(solve, coarse, width, corrections))
            except np.linalg.LinAlgError:
                break
            if len(found) == count and np.abs(found - exact).max() < 1e-7:
                route = "ARPACK" if coarse is None else "inverse iteration"
                trials[f"{route} on a band of {2 * width + 1}, FFT"] = (seconds, found)
                break
    return best_of(trials)


def cheapest_grid(gmp: Gmp, tolerance: float) -> str | None:
    """The fewest points, and their range, that give every level; None if 3,000 do not."""
    peak, driver = gmp.peak(), SYMMETRIC["dsytrd (lower), dsterf"]
    exact = dvr(gmp, 2400, peak, (0.4, 20), driver)

    def suffices(n: int, ends: tuple[float, float]) -> bool:
        found = dvr(gmp, n, peak, ends, driver)
        return len(found) == len(exact) and bool(np.abs(found - exact).max() < tolerance)

    def least(fails: float, holds: float, step: float, test: Callable[[float], bool]) -> float:
        while abs(holds - fails) > 1.5 * step:
            middle = round((fails + holds) / 2 / step) * step
            fails, holds = (fails, middle) if test(middle) else (middle, holds)
        return holds

    outer = least(2, 20, 0.05, lambda end: suffices(int(120 * end), (0.4, end)))
    inner = least(0.9, 0.4, 0.01, lambda start: suffices(int(120 * outer), (start, outer)))
    n = next((n for n in range(100, 3000, 5) if suffices(n, (inner, outer))), None)
    return None if n is None else f"{n} {inner:.2f} {outer:.2f}"


def lowest(matrix: Array, driver: Driver) -> Array:
    return driver(matrix.copy(order="F"), 48)


def timed(work: Callable[[], Array]) -> tuple[float, Array]:
    times: list[float] = []
    while sum(times) < 0.15 or (len(times) < 2 and sum(times) < 1):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def fastest(work: Callable[[Driver], Array], drivers: dict[str, Driver]) -> dict[str, object]:
    return best_of({name: timed(partial(work, driver)) for name, driver in drivers.items()})


def best_of(trials: dict[str, tuple[float, Array]]) -> dict[str, object]:
    name = min(trials, key=lambda name: trials[name][0])
    return {"Seconds": trials[name][0], "Driver": name, "Levels": trials[name][1].tolist()}


def measure(words: list[str]) -> dict[str, object]:
    if words[-1] == "two-stage":
        drivers: dict[str, Driver] = {"dsyev_2stage": by_two_stages}
    elif words[-1] == "vectors":
        drivers = {"dgeev, with vectors": by_geev_with_vectors}
    elif words[0] == "lpm":
        drivers = {"dgeev": by_geev}
    else:
        # The other drivers make the same reduction or a slower one, and would take minutes at the largest sizes.
        size = int(words[1 if words[0] == "symmetric" else 2])
        prefix = "" if size < 1000 else "dsytrd" if size < 10_000 else "dsytrd (lower)"
        drivers = {name: driver for name, driver in SYMMETRIC.items() if name.startswith(prefix)}

    if words[0] == "symmetric":
        o2 = MOLECULES["O2"]
        return fastest(partial(lowest, dvr_matrix(o2, int(words[1]), o2.peak())), drivers)
    gmp, n = MODEL if words[1] == "model" else MOLECULES[words[1]], int(words[2])
    ends = (float(words[3]), float(words[4])) if len(words) > 4 else (0.5, 5)
    if words[-1] == "matrix-free":
        return without_matrix(gmp, n, ends)
    methods: dict[str, Callable[[Driver], Array]] = {
        "slpm": partial(slpm, gmp, n),
        "lpm": partial(lpm, gmp, n),
        "pem": partial(pem, gmp, n, gmp.peak()),
        "dvr": partial(dvr, gmp, n, gmp.peak(), ends),
    }
    return fastest(methods[words[0]], drivers)


def versions() -> str:
    OPENBLAS.openblas_get_config.restype = OPENBLAS.openblas_get_corename.restype = ctypes.c_char_p
    library = " ".join(OPENBLAS.openblas_get_config().decode().split()[:2])
    return (
        f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}, "
        f"{library} with its {OPENBLAS.openblas_get_corename().decode()} kernels"
    )


def main(arguments: list[str]) -> None:
    if arguments == ["versions"]:
        print(versions())
    elif arguments[0] == "grids":
        print(json.dumps({name: cheapest_grid(gmp, float(arguments[1])) for name, gmp in MOLECULES.items()}))
    else:
        print(json.dumps({work: measure(work.split()) for work in arguments}))


if __name__ == "__main__":
    main(sys.argv[1:])
