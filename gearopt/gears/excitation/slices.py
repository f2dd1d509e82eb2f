"""The approach of two loaded gears through one mesh cycle, from independent slices across the face.

Places are in base pitches, gaps and approaches in µm on the transverse line of action, and loads are line
loads over the greatest stiffness of one pair, so in µm too. A slice carries its stiffness times what is left
of the approach once its gap has closed. For speed, it is all in single precision.

Sums over a few slices and positions would alias: they would find zeros at overlap ratios that have none.
So each position stands for the mean over its cell of the path, and the face is integrated harmonic by
harmonic, exactly for a load that is linear between the slices (Filon's rule).
"""

from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import Array
from gearopt.gears.excitation import fourier

POSITIONS = 16
"""In one mesh cycle."""

BAND = (0.75, 1.0, 1.25)
"""The shares of the load at which each mesh is solved."""

_SLICES = 7
_PITCHES = 3  # of the line of action, about the middle of the path: room for contact beyond both tips
_TIP_SOFTENING = 0.3  # a pair's stiffness is a parabola along the path, this much lower at either tip
_NEWTON_STEPS = 4
_MESHES_AT_ONCE = 2048  # so that the working arrays stay in the cache
_LANES = 16  # They are padded to a multiple of this, so that each is summed in the same order.
_SMALL = 1e-6

# One position lies in mid-path and one half a pitch from it, where a spur pair has its extremes.
_EDGES = (np.arange(_PITCHES * POSITIONS + 1, dtype=np.float32)[:, None] - 0.5) / POSITIONS - _PITCHES / 2
_CENTRES = (_EDGES[1:] + _EDGES[:-1]) / 2
_FACE = np.linspace(-0.5, 0.5, _SLICES, dtype=np.float32)[:, None]
_ORDERS = np.arange(POSITIONS // 2 + 1, dtype=np.float32)[:, None]


@dataclass(frozen=True, kw_only=True)
class Flanks:
    """Each array is (meshes,). Those of the tips are (2, meshes): the pinion's, then the wheel's."""

    load: Array
    eps_alpha: Array
    eps_beta: Array
    relief: Array  # at the tip, falling linearly to nothing
    relief_length: Array
    parting: Array  # the gap at a tip that has left the path, over the square of the distance
    crowning: Array  # the height of a parabola across the face
    misalignment: Array  # from one end of the face to the other


def _profile_gap(flanks: Flanks) -> Array:
    """The gap between unloaded flanks at the edges of the cells."""
    gaps = []
    for gear, edges in enumerate((_EDGES, -_EDGES)):
        beyond = edges - flanks.eps_alpha / 2
        relief = np.clip(1 + beyond / flanks.relief_length[gear], 0, 1) * flanks.relief[gear]
        gaps.append(relief + flanks.parting[gear] * np.maximum(beyond, 0) ** 2)
    return gaps[0] + gaps[1]


def _face_weights(eps_beta: Array) -> Array:
    """Each slice's part in each harmonic, (slices, 2, orders, meshes): the mean of hat times wave."""
    turn = 2 * np.pi * eps_beta * _ORDERS  # of the wave, across the face
    step = np.maximum(turn / (_SLICES - 1), _SMALL)
    even = (np.sin(step / 2) / (step / 2)) ** 2 / (_SLICES - 1)
    odd = np.where(step < 0.2, step / 6, (step - np.sin(step)) / step**2) / (_SLICES - 1)
    phase = turn * _FACE[:, None]
    cos, sin = np.cos(phase), np.sin(phase)
    weights = np.stack([cos, sin], axis=1) * even
    for end, sign in ((0, 1), (-1, -1)):  # half a hat
        weights[end] = weights[end] / 2 + sign * odd * np.stack([-sin[end], cos[end]])
    return weights


def _trial_approaches(flanks: Flanks, gap: Array, lead: Array, stiffness: Array) -> Array:
    """Four approaches that span the cycle and the band of load, from the mean approach on a coarser grid."""
    gaps = (gap[1::3] + lead[1::2, None]).reshape(-1, len(flanks.load))
    springs = np.tile(stiffness[1::3], (_SLICES // 2, 1)) * (3 / POSITIONS / (_SLICES // 2))
    # The mean force is convex in the approach, so Newton's steps fall towards the root from above.
    approach = gaps.min(axis=0) + 2 * flanks.load + flanks.relief.max(axis=0) + lead[1::2].max(axis=0)
    for _ in range(_NEWTON_STEPS):
        touching = springs * (gaps <= approach)
        slope = np.maximum(touching.sum(axis=0), _SMALL)
        approach = (flanks.load + (touching * gaps).sum(axis=0)) / slope
    trials = approach + flanks.load / slope * np.array([-0.3, 0.0, 0.3, 0.6], np.float32)[:, None]
    trials[-1] += flanks.relief.mean(axis=0) / 3
    return trials


class _Cells:
    """The cells of the path. The gap varies by `spread` within each."""

    def __init__(self, gap: Array, spread: Array, stiffness: Array) -> None:
        self._first_touch, self._spread, self._stiffness = gap - spread / 2, spread, stiffness / spread
        self._nothing = np.zeros_like(gap)  # numpy compares with an array several times as fast as with 0
        self._work = np.empty((3, *gap.shape), gap.dtype)

    def press(self, approach: Array, out: Array) -> None:
        """The force on one slice and its slope, (2, POSITIONS, meshes), summed over the pairs in contact."""
        closed, touching, half = self._work
        np.subtract(approach, self._first_touch, out=closed)
        np.maximum(closed, self._nothing, out=touching)
        np.minimum(touching, self._spread, out=touching)  # over `spread`, the share of the cell that touches
        closed -= np.multiply(touching, 0.5, out=half)
        touching *= self._stiffness
        closed *= touching
        first, second, *others = self._work[:2].reshape(2, _PITCHES, POSITIONS, -1).swapaxes(0, 1)
        np.add(first, second, out=out)
        for pair in others:
            out += pair


def _cycle(flanks: Flanks) -> Array:
    edges = _profile_gap(flanks)
    gap = (edges[1:] + edges[:-1]) / 2
    spread = np.maximum(np.abs(edges[1:] - edges[:-1]), flanks.load / 20)
    stiffness = 1 - _TIP_SOFTENING * np.minimum((2 * _CENTRES / flanks.eps_alpha) ** 2, 1)
    lead = flanks.misalignment * _FACE + flanks.crowning * (2 * _FACE) ** 2
    lead -= lead.min(axis=0)
    trials = _trial_approaches(flanks, gap, lead, stiffness)

    cells = _Cells(gap, spread, stiffness)
    weights, loads = _face_weights(flanks.eps_beta), flanks.load * np.array(BAND, np.float32)[:, None, None]
    pressed = np.empty((2, len(trials), POSITIONS, trials.shape[1]), np.float32)
    harmonics = np.zeros((2, len(_ORDERS), 2, *trials.shape), np.float32)
    for own, (real, imaginary) in zip(lead, weights[..., None, None, :], strict=True):
        for place, trial in enumerate(trials - own):
            cells.press(trial, pressed[:, place])
        waves = fourier.harmonics(np.moveaxis(pressed, 2, 0))
        harmonics += waves * real
        waves *= imaginary
        harmonics[0] -= waves[1]
        harmonics[1] += waves[0]
    force, slope = fourier.cycles(harmonics).swapaxes(0, 1)
    # The force is convex in the approach, and nearly straight by pieces: its highest tangent will do.
    slope = np.maximum(slope, np.maximum(force / trials, _SMALL))
    return (trials + (loads[..., None, :] - force) / slope).min(axis=2)


def approach(flanks: Flanks) -> Array:
    """The approach of the gears, (BAND, POSITIONS, meshes)."""
    count = len(flanks.load)
    found = np.empty((len(BAND), POSITIONS, count))
    for start in range(0, count, _MESHES_AT_ONCE):
        size = min(_MESHES_AT_ONCE, count - start)
        rows = start + np.arange(size + -size % _LANES) % size
        some = {name: values.take(rows, axis=-1).astype(np.float32) for name, values in vars(flanks).items()}
        found[..., start : start + size] = _cycle(Flanks(**some))[..., :size]
    return found
