"""Clearing: which designs may contend for a place in the population.

Steps in the size of a bearing, and mesh resonances, part the good designs into many small basins. Without
clearing, the variants of one design soon fill the population.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearopt.core.arrays import Array
from gearopt.search.moves.space import Space
from gearopt.search.rated import Rated, hashed

_MASS_BAND = 0.03  # the width of a niche, in the logarithm of mass
_FRONT_CELL = 0.01  # of designs on the front that are this near in every objective, one is enough
_WIDE_BAND, _STAGE_BAND, _WIDE_TEETH, _FARTHEST = 0.25, 0.12, 8, 0.3
_WIDE_SHARE = 0.3  # the most of the population
_CONTENDERS = 1.1  # for each place
_TIRING, _TIRED_BY = 0.005, 30.0  # lag for each e-fold of the children had, beyond so many
_SHARING, _LEAST_SPREAD = (
    0.3,
    0.01,
)  # of the population's spread in lag, for each e-fold of betters in a niche


def _families(space: Space, pool: Rated) -> Array:
    """Those of a family differ only in face widths and shifts."""
    return hashed([*pool.genes[space.coarse], pool.kind])


def with_inherited_broods(space: Space, population: Rated, children: Rated) -> Rated:
    """A child counts the children that its family has had as its own, so a mere trim is not taken for new."""
    if not len(population):
        return children
    old, new = _families(space, population), _families(space, children)
    order = np.lexsort((-population.brood, old))
    kin = order.take(np.searchsorted(old[order], new), mode="clip")
    return replace(children, brood=np.where(old[kin] == new, population.brood[kin], 0.0))


def niches(pool: Rated) -> Array:
    """Designs compete with those of their own kind and band of mass; the infeasible among themselves."""
    return hashed([pool.kind, pool.log_mass / _MASS_BAND, pool.penalty > 0])


def _wide_niches(space: Space, pool: Rated) -> Iterator[Array]:
    """Each sets a wide band of mass against one trait.

    The traits are each stage's module, alone and with the bearings on either side of it; its pinion's teeth,
    which decide resonance; and the pattern of spur and helical stages with the bearing types.
    """
    size, patterns = pool.log_mass, []
    band = size / _WIDE_BAND
    for stage in space.stages:
        module, teeth, helix = (
            pool.genes[stage.places[name]] for name in ("module", stage.teeth[0], "helix_angle")
        )
        patterns.append(helical := stage.axes["helix_angle"].values[helix] > 0)
        yield hashed([band, module, helical])
        yield hashed([size / _STAGE_BAND, module, helical, *pool.bearings[stage.k : stage.k + 2]])
        yield hashed([band, teeth // _WIDE_TEETH, helical, pool.penalty > 0])
    yield hashed([band, *patterns, *pool.genes[-len(space.bearing_axes) :]])


def _leaders(groups: Array, order: Array) -> Array:
    found = np.zeros(len(order), dtype=bool)
    found[order[np.unique(groups[order], return_index=True)[1]]] = True
    return found


def _betters(groups: Array, scores: Array) -> Array:
    """For each, the number of its group with a lower score."""
    order, found = np.lexsort((scores, groups)), np.empty(len(groups))
    found[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return found


def _spaced_front(pool: Rated, lag: Array) -> Array:
    front = np.flatnonzero((lag <= 0) & (pool.penalty == 0))
    front = front[np.argsort(pool.objectives[0, front], kind="stable")]
    cells = hashed(np.floor(pool.objectives[:, front] / _FRONT_CELL))
    return front[np.unique(cells, return_index=True)[1]]


def cleared(space: Space, pool: Rated, lag: Array, room: int) -> tuple[Array, Array]:
    """The places of the designs that contend for `room` places, and which of them lead a wide niche.

    With those leaders and the front go the best of as many families as there is room for. A family is set
    back for its betters in its niche, and for the children that it has had.
    """
    order = np.argsort(lag, kind="stable")
    is_wide = np.any([_leaders(own, order) for own in _wide_niches(space, pool)], axis=0) & (lag < _FARTHEST)
    is_wide[order[is_wide[order]][int(_WIDE_SHARE * room) :]] = False
    contends = is_wide.copy()
    contends[_spaced_front(pool, lag)[:room]] = True

    heads = np.flatnonzero(_leaders(hashed([_families(space, pool), pool.penalty > 0]), order))
    scores = lag[heads] + _TIRING * np.log1p(pool.brood[heads] / _TIRED_BY)
    spread = max(np.quantile(lag[order[:room]], 0.9), _LEAST_SPREAD)
    scores += _SHARING * spread * np.log1p(_betters(niches(pool)[heads], scores))
    heads = heads[np.argsort(scores, kind="stable")]
    contends[heads[~contends[heads]][: max(int(_CONTENDERS * room) - contends.sum(), 0)]] = True
    places = np.flatnonzero(contends)
    return places, is_wide[places]
