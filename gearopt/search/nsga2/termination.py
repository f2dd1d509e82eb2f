"""When the search of one train ends."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from pymoo.core.termination import Termination

from gearopt.core.arrays import Array
from gearopt.search import fronts
from gearopt.search.effort import Effort

_END_WINDOW, _END_GAIN = 4, 0.001


@dataclass(frozen=True)
class Past:
    """After each of the last generations: the objectives of the front, and the least penalty."""

    fronts: tuple[Array, ...] = ()
    penalties: tuple[float, ...] = ()

    def then(self, front: Array, penalty: float, window: int) -> "Past":
        return Past((*self.fronts, front)[-window - 1 :], (*self.penalties, penalty)[-window - 1 :])

    def gain(self) -> float:
        """The fraction by which the front, or failing one the least penalty, has lately improved."""
        then, now = self.fronts[0], self.fronts[-1]
        if not now.size:
            return 0.1 * (self.penalties[0] / self.penalties[-1] - 1)
        return max(fronts.gap(then, now), 0.0) if then.size else np.inf

    def end_is_moving(self) -> bool:
        """Whether the best of the first objective has gained in the last few generations."""
        recent = self.fronts[-_END_WINDOW - 1 :]
        ends = [own[0].min() for own in recent if own.size]
        return bool(ends) and (len(ends) <= _END_WINDOW or ends[0] - ends[-1] > _END_GAIN)


class Settling(Termination):
    """Ends when the front has settled, or else after `budget` generations."""

    def __init__(self, effort: Effort, budget: int) -> None:
        super().__init__()
        self.effort, self.budget, self.past = effort, budget, Past()

    @property
    def settled(self) -> bool:
        return len(self.past.fronts) > self.effort.window and self.past.gain() <= self.effort.tolerance

    def _update(self, algorithm: Any) -> float:
        return 1.0 if self.settled else float(algorithm.n_iter / self.budget)
