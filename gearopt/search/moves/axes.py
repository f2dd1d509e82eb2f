"""The values that a gene can take, from what the study gives and the estimate suggests."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearopt.core.arrays import Array
from gearopt.gearbox.preferred import length_step, standard_modules
from gearopt.gearbox.setting import Setting, is_discrete
from gearopt.study.reading.choice import Choice, Range

GENE = np.int32

_LEAST_MODULE, _LEAST_WIDTH = {"gearbox": 0.3, "gears": 0.2}, {"gearbox": 2.0, "gears": 1.0}
_SPREAD = 6.0  # default modules and widths reach this factor beyond the estimate, each way


@dataclass(frozen=True)
class Axis:
    """The values of one gene, in rising order. A gene is a place among them."""

    values: Array

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def _middles(self) -> Array:
        return (self.values[1:] + self.values[:-1]) / 2

    @cached_property
    def _is_whole(self) -> bool:
        """Whether the values rise by ones, as teeth and millimetres do."""
        return bool((np.diff(self.values) == 1).all())

    def nearest(self, value: Array) -> Array:
        if self._is_whole:  # Several times as fast as a search.
            return np.fmax(np.fmin(np.ceil(value - (self.values[0] + 0.5)), len(self) - 1), 0).astype(np.intp)
        return np.searchsorted(self._middles, value)

    def above(self, value: Array) -> Array:
        return np.searchsorted(self.values[:-1], value - 1e-9)

    def below(self, value: Array) -> Array:
        return np.searchsorted(self.values[1:], value + 1e-9, side="right")

    def snap(self, value: Array) -> Array:
        return self.values[self.nearest(value)]

    def beside(self, value: Array, steps: Array) -> Array:
        """The values that lie so many steps from the nearest, or at the end."""
        return self.values.take(self.nearest(value) + steps, mode="clip")


def combinations(sizes: Sequence[int]) -> Array:
    """Every combination of the genes of axes this long, as (axes, n)."""
    return np.indices(sizes, dtype=GENE).reshape(len(sizes), -1)


def sides(bounds: Range | None, low: float = 0.0, high: float = np.inf) -> tuple[float, float]:
    """The two sides of a rule, with these for those that are open."""
    if bounds is None:
        return low, high
    return low if bounds.min is None else bounds.min, high if bounds.max is None else bounds.max


def lengths(setting: Setting, k: int, key: str, low: float, high: float) -> Axis:
    """Whole millimetres or fractions of an inch, unless the study lists values or a step."""
    choice, step = getattr(setting.gears[k], key), length_step(setting.study, key)
    if is_discrete(choice):
        return Axis(choice.grid(low, high, step))
    least = choice.min if choice.min is not None else min(low, (choice.max or np.inf) / 2)
    first = np.ceil(least / step - 1e-9)
    last = np.floor((choice.max if choice.max is not None else max(high, 2 * first * step)) / step + 1e-9)
    steps = np.round(step * np.arange(first, last + 1), 10)
    return Axis(steps if first <= last else np.array([choice.min or choice.max]))


def modules(setting: Setting, k: int, estimate: float) -> Axis:
    choice, least = setting.gears[k].module, _LEAST_MODULE[setting.study.scope]
    low, high = max(estimate / _SPREAD, least), max(estimate * _SPREAD, 4 * least)
    series = standard_modules(setting.study, choice)
    low = min(low, series[-1] / _SPREAD)
    if is_discrete(choice):
        return Axis(choice.grid(low, high, 1.0))
    low = choice.min or min(low, (choice.max or np.inf) / 2)
    high = choice.max or max(high, 2 * low)
    standard = series[(low - 1e-9 <= series) & (high + 1e-9 >= series)]
    return Axis(standard if len(standard) else np.unique([end for end in (choice.min, choice.max) if end]))


def widths(setting: Setting, k: int, estimate: float, largest_module: float) -> Axis:
    narrowest = max(estimate / (2 * _SPREAD), _LEAST_WIDTH[setting.study.scope])
    return lengths(setting, k, "face_width", narrowest, max(_SPREAD * estimate, 30 * largest_module))


def helix_angles(choice: Choice, low: float, high: float, step: float = 1.0) -> Axis:
    """With straight teeth too, unless the study gives a least angle."""
    angles = choice.grid(low, high, step)
    return Axis(np.union1d([0.0], angles) if choice.min is None else angles)


def materials(setting: Setting, names: Sequence[str]) -> Axis:
    return Axis(np.sort([setting.material_names.index(name) for name in names]))
