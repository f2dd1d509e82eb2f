"""How drafts are crossed and varied."""

import numpy as np

from gearopt.core.arrays import Array
from gearopt.search.moves.common import face_width, weighted_moves
from gearopt.search.moves.draft import Draft
from gearopt.search.moves.kind import Hand, StageSpace
from gearopt.search.moves.space import Space

_MOVE_CHANCES = (1.0, 0.45, 0.15)  # of a child's first, second and third move
_CROSSING, _MATE_BAND, _MATE_SPLIT = 0.25, 0.2, 0.01
_NO_HIGHER, _NO_LOWER = 0.6, 0.1
_NARROWEST_IF_MOVED, _NARROWEST_IF_NOT = 0.6, 0.15
_TRIMMING, _TOO_WIDE, _NARROWEST_IF_WRONG = 0.2, 1.04, 0.8


def _mates(stage: StageSpace, genes: Array, sizes: Array, random: np.random.Generator) -> Array:
    """For each design, one of much the same size, and ratio in this stage, so that the stage fits."""
    z1, z2 = (stage.axes[name].values[genes[stage.places[name]]] for name in stage.teeth[:2])
    band = np.floor(sizes / _MATE_BAND + random.random())
    order = np.argsort(100 * band + np.log(z2 / z1) + _MATE_SPLIT * random.normal(size=len(sizes)))
    mates = np.empty_like(order)
    mates[order] = np.roll(order, 1)
    return mates


def crossed(
    space: Space, genes: Array, needs: Array, sizes: Array, random: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Genes and needs, where some designs have a mate's stage with some of its bearings; and which have.

    `sizes` are logarithms.
    """
    stages, count = len(space.stages), len(sizes)
    is_crossed = random.random(count) < _CROSSING * (stages > 1)
    taken = random.integers(stages, size=count)
    children, their_needs = genes.copy(), needs.copy()
    for stage in space.stages if stages > 1 else ():
        rows, mates = np.flatnonzero(is_crossed & (taken == stage.k)), _mates(stage, genes, sizes, random)
        own = [[gene] for gene in stage.places.values()]
        children[own, rows] = genes[own, mates[rows]]
        their_needs[:, stage.k, rows] = needs[:, stage.k, mates[rows]]
        for shaft in (stage.k, stage.k + 1):
            some = rows[random.random(len(rows)) < (1.0 if shaft in (0, stages) else 0.5)]
            children[shaft - stages - 1, some] = genes[shaft - stages - 1, mates[some]]
    return children, their_needs, is_crossed


def vary(space: Space, draft: Draft, random: np.random.Generator, is_crossed: Array | bool = False) -> None:
    """Give each draft one to three moves, or one fewer if it is crossed.

    Most stages that moved then take their narrowest face. Some drafts with a face that is too narrow or too
    wide only have that put right.
    """
    # A parent may owe a smaller shaft or bearing to the last per mille of its ratio,
    # so most children keep to its side of the window.
    side, ratio = random.random(draft.count), draft.reduction().clip(*space.setting.gearbox_ratio)
    draft.aim[1, side < _NO_HIGHER] = ratio[side < _NO_HIGHER] * (1 + 1e-4)
    draft.aim[0, side > 1 - _NO_LOWER] = ratio[side > 1 - _NO_LOWER] * (1 - 1e-4)
    options = [
        (stage.k, move, weight)
        for stage in space.stages
        for move, weight in weighted_moves(stage, space.bearing_axes).items()
    ]
    weights = np.array([weight for _, _, weight in options])
    chosen = random.choice(len(options), size=(len(_MOVE_CHANCES), draft.count), p=weights / weights.sum())
    chosen[random.random(chosen.shape) > np.array(_MOVE_CHANCES)[:, None]] = -1
    chosen[0] = np.where(is_crossed, -1, chosen[0])
    draft.lead = random.integers(len(space.stages), size=draft.count)
    margins = np.array([own.margin for own in draft.stages])
    narrowest = np.where(margins < 1, _NARROWEST_IF_WRONG, _NARROWEST_IF_NOT)
    trimmed = ((margins < 1) | (margins > _TOO_WIDE)).any(axis=0) & (random.random(draft.count) < _TRIMMING)
    chosen[:, trimmed], narrowest[:, trimmed] = -1, _NARROWEST_IF_WRONG
    for option in random.permutation(len(options)):
        k, move, _ = options[option]
        if len(rows := np.flatnonzero((chosen == option).any(axis=0))):
            move(Hand(space.stages, space.bearing_axes, draft, k, rows, random))
            draft.lead[rows] = k
            narrowest[k, rows] = 0.0 if move is face_width else _NARROWEST_IF_MOVED
    for own, narrowed in zip(draft.stages, random.random(narrowest.shape) < narrowest, strict=True):
        own.margin[narrowed] = 1.01 + 0.015 * random.normal(size=np.count_nonzero(narrowed))
