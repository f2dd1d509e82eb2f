"""Which children are hopeless, from their genes alone.

A child's objectives are forecast as its parent's, plus a linear function of the change in its sizes; and so
are the uses of its clearances and bearings. That function is fitted to how the latest children differed from
their parents, so it serves any objective and any kind of stage. A fit to the population would mislead, since
survival picks the designs whose chance gains and losses cancel.
"""

from typing import NamedTuple

import numpy as np

from gearopt.core.arrays import Array
from gearopt.search import fronts
from gearopt.search.moves.space import Space
from gearopt.search.rated import Rated

NO_LESSONS = np.zeros(0)

_LEAST_SAMPLE = 200  # children
_NEAR, _RIDGE = 0.15, 1e-3  # the penalty up to which a design is a sample; of a feature's variance
_MEMORY = 0.7  # the weight of what the last generation knew
_RESIZED = 0.1  # the weight of a child whose bearings are not its parent's
_SLACK, _ERRORS = 0.01, 0.75  # by this, and by so many of the fit's errors, a child may fall further behind
_LEAST_LUCK = 0.15  # the share of that slack which every child has
_OVERUSE, _USE_ERRORS = 0.003, 0.5  # likewise for a use


def _features(space: Space, genes: Array) -> Array:
    stages = zip(space.stages, space.values(genes), strict=True)
    found = [feature for stage, values in stages for feature in stage.features(values)]
    for axis, own in zip(space.bearing_axes, genes[-len(space.bearing_axes) :], strict=True):
        found += [own == gene for gene in range(1, len(axis))]
    return np.array(found, dtype=float)


def learnt(space: Space, lessons: Array, parents: Rated, children: Rated) -> Array:
    """`lessons` with these children's: sums of products of the changes in features, objectives and uses.

    The first sums are over children with their parents' bearings, and the second over the others. The last
    product of each is their number.
    """
    rows = np.flatnonzero(np.maximum(parents.penalty, children.penalty) < _NEAR)
    old, new = (
        np.vstack([_features(space, own.genes[:, rows]), own.objectives[:, rows], own.uses[:, rows]])
        for own in (parents, children)
    )
    changes, same = (
        np.vstack([new - old, np.ones(len(rows))]),
        (parents.bearings == children.bearings).all(axis=0)[rows],
    )
    # einsum, unlike a product by BLAS, sums in one order however many threads there are.
    parts = (changes.compress(own, axis=1) for own in (same, ~same))
    sums = np.array([np.einsum("fn,gn->fg", own, own) for own in parts])
    return sums + _MEMORY * lessons if lessons.size else sums


def _slopes(sums: Array, features: int) -> Array:
    gram = sums[:features, :features]
    gram = gram + np.diag(_RIDGE * np.diag(gram) + 1e-9)
    return np.round(np.linalg.solve(gram, sums[:features, features:-1]).T, 6)


def _errors(sums: Array, slopes: Array) -> Array:
    """The root mean square of what these slopes miss."""
    misses = np.hstack([slopes, -np.eye(len(slopes))])
    squares = np.einsum("of,fg,og->o", misses, sums[:-1, :-1], misses)
    return np.sqrt(np.maximum(squares, 0.0) / max(sums[-1, -1], 1.0))


class Forecast(NamedTuple):
    slopes: Array  # (objectives + uses, features)
    front: Array
    slack: float
    overuse: Array  # (uses, 1)

    def _fitted(self, space: Space, genes: Array) -> Array:
        return np.einsum("of,fn->on", self.slopes, _features(space, genes))  # type: ignore[no-any-return]

    def bequests(self, space: Space, parents: Rated) -> Array:
        """What each parent hands down: the part of its figures that the fit misses, less its own faults."""
        lag = np.maximum(fronts.behind(parents.objectives, self.front), 0.0) + parents.penalty
        own = np.vstack([parents.objectives - lag, np.minimum(parents.uses, 0.0)])
        return own - self._fitted(space, parents.genes)

    def is_hopeful(self, space: Space, genes: Array, bequests: Array, luck: Array) -> Array:
        """`luck`, from 0 to 1, lets a few through whom no smooth fit favours: a bearing may change size."""
        objectives, uses = np.split(self._fitted(space, genes) + bequests, [len(self.front)])
        slack = self.slack * (_LEAST_LUCK + (1 - _LEAST_LUCK) * luck**2)
        fits = ((uses - self.overuse) * (1 - luck) <= _OVERUSE).all(axis=0)
        return fits & (fronts.behind(objectives, self.front) <= slack)


def forecast(lessons: Array, population: Rated) -> Forecast | None:
    """None while there are too few children to learn from."""
    feasible, count = population.objectives[:, population.penalty == 0], len(population.objectives)
    if not (feasible.size and lessons.size) or lessons[0, -1, -1] < _LEAST_SAMPLE:
        return None
    same, resized = lessons
    features = len(same) - 1 - count - len(population.uses)
    smooth, rough = _slopes(same, features), _slopes(same + _RESIZED * resized, features)
    return Forecast(
        slopes=np.vstack([rough[:count], smooth[count:]]),
        front=fronts.yardstick(feasible[:, fronts.non_dominated(feasible)]),
        slack=_SLACK + _ERRORS * float(_errors(same + resized, rough)[:count].mean()),
        overuse=_USE_ERRORS * _errors(same, smooth)[count:, None],
    )
