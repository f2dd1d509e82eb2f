"""The Fourier transform of many short real cycles at once. Places run along the first axis.

numpy's own takes a cycle at a time, and BLAS rounds a column differently by its place among the others.
This one works on whole rows, so it is several times as fast as the first, and no column sees another.
"""

from functools import cache

import numpy as np

from gearopt.core.arrays import Array


@cache
def _waves(size: int, kind: np.dtype) -> Array:
    """(2, orders, places): the real and the imaginary part of exp(−2πi·order·place/size)."""
    phase = -2 * np.pi / size * np.outer(np.arange(size // 2 + 1), np.arange(size))
    return np.stack([np.cos(phase), np.sin(phase)]).astype(kind)


def _product(matrix: Array, rows: Array, out: Array | None = None) -> Array:
    return np.einsum("jk,k...->j...", matrix, rows, out=out)


def _analyse(cycles: Array, real: Array, imaginary: Array) -> None:
    """The sum of a cycle's two halves holds its even harmonics, and their difference the odd ones."""
    half = len(cycles) // 2
    if half == 1:
        real[0], real[1], imaginary[:] = cycles[0] + cycles[1], cycles[0] - cycles[1], 0
        return
    _analyse(cycles[:half] + cycles[half:], real[::2], imaginary[::2])
    odd, quarter = cycles[:half] - cycles[half:], half // 2
    # About a quarter of the cycle, an odd harmonic's sine is symmetric and its cosine changes sign.
    early, late = odd[1:quarter], odd[:quarter:-1]
    symmetric = odd[quarter:0:-1].copy()
    symmetric[1:] += late[::-1]
    early -= late
    cos, sin = _waves(len(cycles), cycles.dtype)[:, 1::2]
    _product(cos[:, :quarter], odd[:quarter], real[1::2])
    _product(sin[:, quarter:0:-1], symmetric, imaginary[1::2])


def harmonics(cycles: Array) -> Array:
    """As `numpy.fft.rfft`, for a power of two, but as (2, orders, ...): the real and the imaginary parts."""
    found = np.empty((2, len(cycles) // 2 + 1, *cycles.shape[1:]), cycles.dtype)
    _analyse(cycles, *found)
    return found


def cycles(harmonics: Array) -> Array:
    """The inverse of `harmonics`. The second half of a cycle mirrors the first, but for its sines' sign."""
    half = harmonics.shape[1] - 1
    counts = np.where(np.arange(half + 1) % half == 0, 1, 2).astype(harmonics.dtype) / (2 * half)
    cos, sin = _waves(2 * half, harmonics.dtype)[..., : half + 1] * counts[:, None]
    even, odd = _product(cos.T, harmonics[0]), _product(sin.T[1:-1, 1:-1], harmonics[1, 1:-1])
    found = np.concatenate([even, (even[1:-1] - odd)[::-1]])
    found[1:half] += odd
    return found
