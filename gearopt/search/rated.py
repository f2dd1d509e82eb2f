"""Designs as the search sees them once they are rated: genes, objectives and a penalty."""

import dataclasses
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import Array, greatest, total
from gearopt.gearbox.model import Gearbox, chunks, completed
from gearopt.gearbox.penalties import penalties, teeth_penalties
from gearopt.gearbox.table.columns import NOISE_SCALE, centre_distances, tooth_safety, volume
from gearopt.gearbox.teeth import Gearing, gearing
from gearopt.search.moves.draft import WIDTH_POWER
from gearopt.search.moves.space import Space

# The constraints that many children fail, or meet only with larger bearings, and that their sizes foretell.
_FORETOLD, _USE_RANGE = re.compile(r"s\d_(clearance|pinion_root)|shaft\d_bearing_life"), (0.3, 3.0)
_TIE_BREAK = 1e-7
_WORTH_SIFTING = 0.15  # the share of hopeless teeth that pays for working out the others again
_HASH_FACTORS = 2 * np.random.default_rng(0).integers(2**62, size=128, dtype=np.uint64) + np.uint64(1)

# What each objective makes least.
_OBJECTIVES: dict[str, Callable[[Gearbox], Array]] = {
    "mass": lambda box: box.masses.total,
    "efficiency": lambda box: box.losses.fraction,
    "volume": volume,
    "length": lambda box: box.size.length,
    "inertia": lambda box: box.masses.inertia,
    "safety": lambda box: 1 / np.maximum(tooth_safety(box), 1e-9),
    "cost": lambda box: box.cost.total,
    "lifetime_cost": lambda box: box.cost.lifetime,
    "noise": lambda box: 10 ** (box.excitation / NOISE_SCALE),
    "centre_distance": centre_distances,
}


@dataclass(frozen=True)
class Goal:
    """The objectives. With `relaxed` constraints, the one aim is to break those as little as possible."""

    objectives: tuple[str, ...]
    relaxed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Rated:
    genes: Array  # (genes, n)
    objectives: Array  # (objectives, n): logarithms, all to be made least
    penalty: Array
    mass: Array
    needs: Array  # (2, stages, n): the face widths at which the flanks, and the roots, would be just safe
    uses: Array  # (constraints, n): logarithms, of those that a forecast watches
    bearings: Array  # (shafts, n): a hash of the pair that each shaft was given
    fittings: Array  # (f, n): its cooling, and a hash of the bearings in each stage's planets
    kind: Array  # a hash of what no small change would alter: the traits of its stages, and its bearings
    brood: Array  # the number of children that it has had

    @property
    def log_mass(self) -> Array:
        return np.log(np.maximum(self.mass, 1e-30))

    def __len__(self) -> int:
        return len(self.penalty)

    def __getitem__(self, rows: Array | slice) -> "Rated":
        return Rated(**{name: values[..., rows] for name, values in vars(self).items()})


def joined(parts: Sequence[Rated]) -> Rated:
    names = [field.name for field in dataclasses.fields(Rated)]
    return Rated(*(np.concatenate([getattr(part, name) for part in parts], axis=-1) for name in names))


def hashed(rows: Array | Sequence[Array]) -> Array:
    """One number for each column of whole numbers."""
    return total(row.astype(np.int64).view(np.uint64) * factor for row, factor in zip(rows, _HASH_FACTORS))  # noqa: B905


def _bearings(space: Space, box: Gearbox) -> Array:
    found = np.zeros((len(space.bearing_axes), box.designs.count), dtype=np.uint64)
    for row, number in zip(found, space.setting.shaft_numbers, strict=True):
        if number in box.shafts and (places := box.shafts[number].bearings) is not None:
            row[:] = hashed(places)
    return found


def _kind(space: Space, genes: Array, bearings: Sequence[Array]) -> Array:
    stages = zip(space.stages, space.values(genes), strict=True)
    return hashed([*(trait for stage, values in stages for trait in stage.traits(values)), *bearings])


def _excess(space: Space, teeth: Gearing) -> Array:
    stages = zip(space.stages, teeth.designs.variables, teeth.toothings, strict=True)
    return total(np.zeros(teeth.designs.count) + stage.excess(*own) for stage, *own in stages)


def _rate(space: Space, goal: Goal, genes: Array, hopeless: float) -> Rated:
    teeth = gearing(space.setting, space.decode(genes))
    if hopeless < np.inf:
        hopeful = teeth_penalties(teeth).total + _excess(space, teeth) <= hopeless
        hopeful[0] |= not hopeful.any()  # The model takes no empty batch.
        if hopeful.mean() < 1 - _WORTH_SIFTING:
            return _rate(space, goal, genes[:, hopeful], np.inf)
    box = completed(teeth)
    found = penalties(box)
    objectives, penalty = [_OBJECTIVES[name](box) for name in goal.objectives], found.total
    if len(objectives) == 1 and not goal.relaxed:  # Of designs that tie in it, the lightest is best.
        objectives[0] = objectives[0] * box.masses.total**_TIE_BREAK
    if goal.relaxed:
        objectives.insert(0, greatest([found.use(name) for name in goal.relaxed]))
        penalty = found.total_without(goal.relaxed)

    def worst(kind: str) -> Array:
        numbers = space.setting.stage_numbers
        return np.array(
            [np.maximum(found.use(f"s{k}_{kind}"), found.use(f"s{k}_static_{kind}")) for k in numbers]
        )

    widths = np.array([own.face_width for own in box.designs.variables])
    foretold = [bool(_FORETOLD.fullmatch(name)) and name not in goal.relaxed for name in found.names]
    bearings = _bearings(space, box)
    in_planets = [hashed(own) for section in box.sections for own in section.planet_bearings()]
    return Rated(
        genes=genes,
        objectives=np.log(np.clip(np.nan_to_num(objectives, nan=1e30), 1e-30, 1e30)),
        penalty=penalty + _excess(space, teeth),
        mass=box.masses.total,
        needs=widths * np.array([worst("contact") ** 2, worst("bending")]) ** WIDTH_POWER,
        uses=np.log(found.uses[foretold].clip(*_USE_RANGE)),
        bearings=bearings,
        fittings=np.array([hashed([box.thermal.cooling]), *in_planets]),
        kind=_kind(space, genes, [*bearings, *in_planets]),
        brood=np.zeros(len(penalty)),
    )


def rate(space: Space, goal: Goal, genes: Array, hopeless: float = np.inf) -> Rated:
    """Designs whose teeth alone earn a penalty above `hopeless` may be left out, with no shaft sized."""
    return joined(
        [_rate(space, goal, genes[:, rows], hopeless) for rows in chunks(space.setting, genes.shape[1])]
    )
