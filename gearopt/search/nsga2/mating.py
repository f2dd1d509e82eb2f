"""A generation's children, as one array.

pymoo's own `Mating` makes an individual of every child, which costs about as much as rating it. This one
calls the same operators in the same order on arrays, a litter to each process.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from pymoo.core.mating import Mating
from pymoo.operators.selection.tournament import TournamentSelection

from gearopt.core.arrays import Array
from gearopt.core.crew import Crew
from gearopt.search import fronts
from gearopt.search.moves.space import Space
from gearopt.search.nsga2.forecast import NO_LESSONS, Forecast, forecast, learnt
from gearopt.search.nsga2.individuals import note, rated_of
from gearopt.search.nsga2.niches import niches
from gearopt.search.nsga2.operators import is_new
from gearopt.search.nsga2.problem import Gearboxes
from gearopt.search.nsga2.survival import tilted
from gearopt.search.rated import Rated, hashed

_PRESSURE = 6  # contestants in a tournament
_PLACE, _BROOD = 4.0, 6.0
_CROWDED_NICHE, _FAVOURED, _LEAST_FAVOUR = 0.3, 0.7, 0.1
_STRETCH = 0.12  # in the logarithm of one objective over another
_END, _END_FAVOUR = 0.06, 1.0  # in the logarithm of the first objective; of merit
_FAR_END, _FAR_FAVOUR = 0.03, 1.5  # likewise, of the other objectives
_TOO_NARROW = 0.85  # of the width needed: a child that the rules leave no wider is not worth rating
_SAMPLE = 2000  # children of a generation from which the forecast learns
_MOST_TRIES = 5.0  # children made for each that is wanted


def _tournament(pop: Any, contests: Array, *, merit: Array, **_: Any) -> Array:
    return np.take_along_axis(contests, merit[contests].argmin(axis=1)[:, None], axis=1)


def _stretches(population: Rated) -> Array:
    """The number of the stretch of the front that each design lies behind."""
    objectives, feasible = tilted(population), np.flatnonzero(population.penalty == 0)
    if len(objectives) == 1 or not len(feasible):
        return np.zeros(len(population), dtype=np.intp)
    along = objectives[1:] - objectives[0]
    front = along[:, feasible[fronts.non_dominated(objectives[:, feasible])]]
    along = along.clip(front.min(axis=1, keepdims=True), front.max(axis=1, keepdims=True))
    return np.unique(hashed(np.floor(along / _STRETCH)), return_inverse=True)[1]


def _merit(population: Rated) -> Array:
    """Less is better: the place by rank and crowding, with handicaps that give the untried a turn.

    Those are for the children had, for a crowded niche, and for a stretch of the front with many favourites.
    """
    merit = _PLACE * np.linspace(0, 1, len(population)) + np.log1p(population.brood / _BROOD)
    _, niche, members = np.unique(niches(population), return_inverse=True, return_counts=True)
    merit += _CROWDED_NICHE * np.log(members[niche])
    stretch = _stretches(population)
    favour = np.bincount(stretch, np.exp(-merit))
    return merit + _FAVOURED * np.log(np.maximum(favour, _LEAST_FAVOUR * favour.mean()))[stretch]


def _at_the_end(population: Rated) -> Array:
    """Near the best of the first objective. There every check binds, so each step takes many children."""
    first = population.objectives[0]
    return first < first.min(where=population.penalty == 0, initial=np.inf) + _END


def _at_a_far_end(population: Rated, heaviest: float) -> Array:
    """Near the best of another objective. A long train's front may go on there, with another ratio split."""
    others, within = population.objectives[1:], population.mass <= heaviest
    best = others.min(axis=1, keepdims=True, where=within & (population.penalty == 0), initial=np.inf)
    return within & np.any(others < best + _FAR_END, axis=0)


def favour(population: Rated, stages: int, end_is_moving: bool, heaviest: float) -> Array:
    """For the ends of the front. A long train's may rest and yet gain, when several stages step at once."""
    if stages > 2:
        return _FAR_FAVOUR * _at_a_far_end(population, heaviest) + _END_FAVOUR * _at_the_end(population)
    return _END_FAVOUR * end_is_moving * _at_the_end(population)


def litter(
    problem: Gearboxes, mating: Mating, parents: Rated, chosen: Array, outlook: Forecast | None, seed: int
) -> tuple[Array, Array]:
    """The genes of the hopeful children of the `chosen` parents, and the place of each one's parent."""
    own, random = parents[chosen], np.random.default_rng(seed)
    X, *rest = mating.crossover._do(problem, own.genes.T, own.needs, np.log(own.mass), random_state=random)
    draft = mating.mutation._do(problem, X, *rest, random_state=random)
    genes: Array = mating.repair._do(problem, draft, random_state=random).T
    if outlook is None:
        return genes, chosen
    bequests = outlook.bequests(problem.space, parents)[:, chosen]
    hopeful = outlook.is_hopeful(problem.space, genes, bequests, random.random(len(chosen)))
    hopeful &= np.min([stage.margin for stage in draft.stages], axis=0) > _TOO_NARROW
    return genes[:, hopeful], chosen[hopeful]


@dataclass
class Brood:
    """Children that are not yet individuals. It has as much of a `Population` as `ask` needs."""

    genes: Array

    def __len__(self) -> int:
        return self.genes.shape[1]

    def set(self, *_: Any) -> None:
        """Only those that are told to the algorithm take attributes."""


class BroodMating(Mating):
    def __init__(self, operators: dict[str, Any], crew: Crew, litter_size: int) -> None:
        selection = TournamentSelection(_tournament, _PRESSURE)
        own = {name: operators[name] for name in ("crossover", "mutation", "repair")}
        super().__init__(selection, **own)
        self._alone, self._crew, self._litter_size = Mating(None, **own), crew, litter_size
        self.seen = np.zeros(0, dtype=np.uint64)  # the sorted hashes of all that have been tried
        self.lessons = NO_LESSONS
        self.tries = 1.5  # children made for each that was new and hopeful, last time
        self.end_is_moving, self.heaviest = False, np.inf

    def untried(self, genes: Array, most: int | None = None) -> Array:
        """The places of those that were never tried, which from now on have been."""
        hashes = hashed(genes)
        places = np.flatnonzero(is_new(hashes, self.seen))[:most]
        hashes = np.sort(hashes[places])
        self.seen = np.insert(self.seen, np.searchsorted(self.seen, hashes), hashes)
        return places

    def do(self, problem: Any, pop: Any, n_offsprings: int, random_state: Any = None, **_: Any) -> Brood:
        population, count = rated_of(pop), int(self.tries * n_offsprings)
        merit, outlook = _merit(population), forecast(self.lessons, population)
        merit -= favour(population, len(problem.space.stages), self.end_is_moving, self.heaviest)
        winners = self.selection.do(problem, pop, count, 1, False, random_state=random_state, merit=merit)
        chosen = winners[:, 0]
        note(pop, brood=population.brood + np.bincount(chosen, minlength=len(pop)) / self.tries)
        tasks = [
            (problem, self._alone, population, own, outlook, random_state.integers(2**63))
            for own in np.array_split(chosen, -(-n_offsprings // self._litter_size))
        ]
        litters = zip(*self._crew.map(litter, tasks), strict=True)
        genes, parents = (np.concatenate(own, axis=-1) for own in litters)
        places = self.untried(genes, n_offsprings)
        genes = genes[:, places]
        self._last = hashed(genes), population, parents[places]
        self.tries = min(
            count / max(genes.shape[1], 1) * (0.98 if genes.shape[1] == n_offsprings else 1), _MOST_TRIES
        )
        return Brood(genes)

    def learn(self, space: Space, children: Rated) -> None:
        """From those of the last brood that were rated."""
        children = children[:: -(-len(children) // _SAMPLE) or 1]
        born, population, parents = self._last
        order = np.argsort(born)
        places = parents[order[np.searchsorted(born[order], hashed(children.genes))]]
        self.lessons = learnt(space, self.lessons, population[places], children)
