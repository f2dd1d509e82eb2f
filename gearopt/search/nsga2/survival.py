"""NSGA-II's survival by rank and crowding, among the designs that clearing leaves."""

from typing import Any

import numpy as np
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding

from gearopt.core.arrays import Array
from gearopt.search import fronts
from gearopt.search.nsga2.individuals import note, rated_of
from gearopt.search.nsga2.niches import cleared
from gearopt.search.rated import Rated

_PENALTY_WEIGHT, _LEAST_WEIGHT, _INFEASIBLE = 0.5, 0.1, 0.004
_TILT = 0.1
_EXCUSED, _MOST_EXCUSED = 0.9, 0.3  # the share of a lag that is due to the fittings, and of how much of it


def tilted(pool: Rated) -> Array:
    """The objectives, forgiving a little of each gain in mass.

    A front may be flat for a while, and then fall again. Tilted, the designs across that gap are on it too.
    """
    return pool.objectives - _TILT * pool.log_mass


def _standing(pool: Rated, heaviest: float) -> tuple[Array, Array]:
    """The objectives by which designs are ranked, and how far those lie behind the pool's feasible front.

    An infeasible design is set back by its penalty, and always to behind that front.
    """
    feasible = np.flatnonzero(pool.penalty == 0)
    if not len(feasible):
        return pool.penalty[None], pool.penalty - pool.penalty.min()
    objectives = tilted(pool) if heaviest < np.inf else pool.objectives
    heaviest = max(heaviest, pool.mass[feasible].min())
    feasible = feasible[pool.mass[feasible] <= heaviest]
    front = objectives[:, feasible[fronts.non_dominated(objectives[:, feasible])]]
    objectives = np.maximum(objectives, front.min(axis=1, keepdims=True))
    behind = fronts.behind(objectives, fronts.yardstick(front))
    setback = np.maximum(_PENALTY_WEIGHT * pool.penalty, _LEAST_WEIGHT * pool.penalty - behind)
    handicap = (setback + _INFEASIBLE) * (pool.penalty > 0)
    handicap += np.log(np.maximum(pool.mass / heaviest, 1.0))
    return objectives + handicap, behind + handicap


def standing(pool: Rated, heaviest: float) -> tuple[Array, Array]:
    """As `_standing`, but a design is excused most of the lag of the best ones with its fittings.

    A larger planet bearing, or a cooler, first only adds mass. It pays once the other stages have shrunk.
    """
    (objectives, lag), excuse = _standing(pool, heaviest), np.zeros(len(pool))
    for fitted in pool.fittings:
        kinds = np.unique(fitted[pool.penalty == 0])
        for kind in kinds if len(kinds) > 1 else ():
            rows = np.flatnonzero(fitted == kind)
            excuse[rows] = np.maximum(excuse[rows], lag[rows] - _standing(pool[rows], heaviest)[1])
    excuse = _EXCUSED * np.minimum(excuse, _MOST_EXCUSED)
    return objectives - excuse, lag - excuse


class Clearing(RankAndCrowding):
    """It leaves the population best first. The best of each wide niche survives whatever its rank."""

    heaviest = np.inf  # the mass at which the front ends

    def __init__(self) -> None:
        super().__init__()
        self.filter_infeasible = False

    def _ranked(self, objectives: Array) -> tuple[Array, Array]:
        ranks, crowding = np.zeros(objectives.shape[1], dtype=int), np.zeros(objectives.shape[1])
        if len(objectives) == 1:
            return np.unique(objectives[0], return_inverse=True)[1], crowding
        for rank, front in enumerate(self.nds.do(objectives.T)):
            ranks[front], crowding[front] = rank, self.crowding_func.do(objectives[:, front].T)
        return ranks, crowding

    def _do(self, problem: Any, pop: Any, *args: Any, n_survive: int, **_: Any) -> Any:
        pool = rated_of(pop)
        objectives, lag = standing(pool, self.heaviest)
        places, is_wide = cleared(problem.space, pool, lag, n_survive)
        ranks, crowding = self._ranked(objectives[:, places])
        order = np.lexsort((-crowding, ranks))
        order = order[np.sort(np.argsort(~is_wide[order], kind="stable")[:n_survive])]
        survivors = pop[places[order]]
        note(survivors, rank=ranks[order], crowding=crowding[order])
        return survivors
