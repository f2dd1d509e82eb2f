"""The draft of a spur or helical pair, and the moves of its centre distance and shifts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearopt.core.arrays import Array
from gearopt.search.moves.common import change_ratio, set_helix
from gearopt.search.moves.cylindrical.practice import PINION_SHIFT, WHEEL_SHIFT
from gearopt.search.moves.draft import StageDraft
from gearopt.search.moves.kind import Hand, Move

SPREAD_RANGE = (-0.9, 2.0)  # beyond it, shifts cannot make up the centre distance
_NEARLY_SLOW = 1.5  # of the pitch speed that spur teeth may have


@dataclass(kw_only=True)
class PairDraft(StageDraft):
    spread: Array  # modules by which the centre distance exceeds that of unshifted gears
    shift: Array  # of the pinion
    held: Array  # the centre distance to meet, where it cannot simply follow the teeth. Repair sets it.

    @property
    def distance(self) -> Array:
        return self.transverse_module * (self.pinion + self.wheel) / 2 + self.spread * self.module


def spread_features(values: Mapping[str, Array], teeth: Sequence[str], shifted: str) -> list[Array]:
    """Of the mesh of the gears with these `teeth`, if its centre distance is a gene."""
    if "centre_distance" not in values:
        return []
    distance, both = values["centre_distance"], values[teeth[0]] + values[teeth[1]]
    spread = distance / values["module"] - both / (2 * np.cos(np.radians(values["helix_angle"])))
    spread = spread.clip(*SPREAD_RANGE)
    return [np.log(distance), spread, spread / both, spread * spread / both, spread * values[shifted]]


def wheel_teeth_at_same_distance(h: Hand) -> None:
    steps = h.steps(0.8)
    h.own.wheel[h.rows] += steps
    h.own.spread[h.rows] -= steps / 2
    h.own.shift[h.rows] -= steps / 2 * h.chance() ** 2


def centre_distance(h: Hand) -> None:
    """By about a millimetre at a time, which the shifts of the two gears take up."""
    change = h.steps(0.7) * np.clip(1 / h.own.module[h.rows], 0.15, 1.0)
    h.own.spread[h.rows] += change
    h.own.shift[h.rows] += change * h.chance() ** 2


def shift_split(h: Hand) -> None:
    h.own.shift[h.rows] += h.noise(0.03, 0.3)


def nudge(h: Hand) -> None:
    """Teeth and helix step together. Half of those with free shifts then take as much shift as is usual.

    The best designs lie where whole teeth and a whole centre distance just allow that, and one step alone
    seldom leads from one of them to another.
    """
    for values, chance, small in (
        (h.own.pinion, 0.35, 0.85),
        (h.own.wheel, 0.7, 0.4),
        (h.own.helix, 0.35, 0.85),
    ):
        values[h.rows] += h.steps(small) * (h.chance() < chance)
    gears = h.stages[h.k].gears
    if gears.pinion_shift.is_free and gears.wheel_shift.is_free:
        change = (PINION_SHIFT[1] + WHEEL_SHIFT[1] - h.own.spread[h.rows]).clip(min=0) * (h.chance() < 0.5)
        h.own.spread[h.rows] += change
        h.own.shift[h.rows] += change / 2 * h.chance() ** 3


def slow_spur(h: Hand) -> None:
    """A pinion that is a little too fast for spur teeth shrinks until it may have them. Its wheel stays."""
    stage: Any = h.stages[h.k]
    excess = (stage.pinion_speed(h.own) / h.draft.reduction(h.k))[h.rows] / stage.usual.spur_speed
    near = (excess > 1) & (excess < _NEARLY_SLOW)
    h, pinion = replace(h, rows=h.rows[near]), h.own.pinion[h.rows[near]]
    ratio = h.own.ratio[h.rows]
    set_helix(h, np.zeros(len(h.rows)))
    h.own.pinion[h.rows] = np.floor(pinion / excess[near]).clip(min=3.0)
    change_ratio(h, (h.k + 1) % len(h.stages), ratio / h.own.ratio[h.rows])


MOVES: dict[Move, float] = {
    wheel_teeth_at_same_distance: 0.4,
    centre_distance: 0.7,
    shift_split: 1.5,
    nudge: 4.0,
}
