"""What a kind of stage gives the search: a subclass of `StageSpace`, named in `moves/kinds.py`.

An instance is stage `k` of one train. `cylindrical/` is the pattern. A kind of one pinion and one wheel can
start from `pairs.PairSpace`, which has `tooth_sets` and `fit_teeth` already.

Genes       `axes` maps each study key that is searched to its values, and `decode` turns a value of each into
            the model's `Variables`. Every kind has "module", "helix_angle", "face_width" and "quality"; the
            names of its materials end in "material"; and `teeth` names the tooth counts that fix the ratio.
            `__init__` makes the axes with the helpers of `moves/axes.py`. What follows from other genes, as a
            planet's teeth may from sun and ring, needs no axis.
Drafts      Moves work on real numbers: a subclass of `StageDraft`, with a field for each further gene.
            `drafted` makes one from rated designs, and `first` from the classical estimate. Both start from
            `self.blank(...)`, which gives the fields that all kinds share.
Moves       `moves` adds the kind's own to those of `moves/common.py`, which already vary module, size, ratio,
            helix, width, quality, materials and bearings. A move changes drafts freely, and repairs nothing.
Repair      runs over all stages in four passes: `prepare`; `fit_teeth` for each stage alone; `fit_teeth`
            again, for the drafts that miss the total ratio; and `genes`. An unmoved draft of a sound design
            must come back as the same genes.
Reach       `tooth_sets` lists the teeth that the rules allow. It tells which trains can give the ratio, and
            small spaces are enumerated from it. `listed` may sift further genes.
Niches      Designs compete with those of the same `traits`: what no small change would alter.
Forecast    Which children are worth rating is forecast from their `features`.
Practice    `excess` and `pressed` hold those bounds of `practice: usual` that no axis does.
By hand     `first` with no `random` is the hand design, which `by_hand` may touch up.

Only `__init__`, `decode`, `drafted`, `first`, `tooth_sets` and `fit_teeth` must be written, and `genes` where
the kind has further genes. tests/search/test_kinds_properties.py holds every kind to this contract.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from gearopt.core.arrays import Array, Number
from gearopt.gearbox.presize import Estimate
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.kind import Variables
from gearopt.search.moves.axes import Axis
from gearopt.search.moves.draft import Draft, StageDraft

MUST, SHOULD = 1e4, 100.0
"""In choosing teeth, the costs of missing the ratio and of breaking a rule. One tooth off costs 1 to 4."""

_AIM = 40.0  # the cost of missing the aim within the window


class Guess(NamedTuple):
    """How n first designs depart from the estimate."""

    size: Array  # a factor on its diameters
    module: Array  # on the axis
    ratio: Array
    helix: Array  # degrees


@dataclass(frozen=True)
class Hand:
    """What a move works with: stage `k` of the drafts in `rows`."""

    stages: Sequence["StageSpace"]
    bearing_axes: Sequence[Axis]
    draft: Draft
    k: int
    rows: Array
    random: np.random.Generator

    @property
    def own(self) -> Any:
        """The stage's draft, of all rows."""
        return self.draft.stages[self.k]

    @property
    def axes(self) -> Mapping[str, Axis]:
        return self.stages[self.k].axes

    def chance(self) -> Array:
        return self.random.random(len(self.rows))

    def steps(self, chance: float = 0.6) -> Array:
        """Whole steps up or down, mostly small."""
        count = len(self.rows)
        return self.random.geometric(chance, count) * (2 * self.random.integers(2, size=count) - 1)

    def noise(self, least: float, greatest: float) -> Array:
        """Normal noise, whose scale is spread evenly in its logarithm."""
        return self.random.normal(size=len(self.rows)) * least * (greatest / least) ** self.chance()

    def any_of(self, axis: Axis) -> Array:
        return axis.values[self.random.integers(len(axis), size=len(self.rows))]


Move = Callable[[Hand], None]


class StageSpace(ABC):
    teeth: ClassVar[tuple[str, ...]] = ("pinion_teeth", "wheel_teeth")
    """The axes that `tooth_sets` lists. The first two are the draft's `pinion` and `wheel`."""

    sifted: tuple[str, ...] = ()
    """The further axes that `listed` fills."""

    reasons: ClassVar[Mapping[str, str]] = {}
    """Why the usual range of each key of `pressed` ends where it does."""

    axes: dict[str, Axis]

    def __init__(self, setting: Setting, k: int, estimate: Estimate) -> None:
        """`estimate` is that of `presize`. Its module, helix angle and face width seed the first designs."""
        self.setting, self.k, self.estimate = setting, k, estimate
        self.gears, self.rules = setting.gears[k], setting.study.rules

    def join(self, stages: Sequence["StageSpace"]) -> None:
        """Meet the other stages of the train. `places` are then the rows of its genes among all."""
        first = sum(len(stage.axes) for stage in stages[: self.k])
        self.places = {name: first + row for row, name in enumerate(self.axes)}

    @cached_property
    def material_axes(self) -> dict[str, Axis]:
        return {name: axis for name, axis in self.axes.items() if name.endswith("material")}

    @abstractmethod
    def decode(self, values: Mapping[str, Array]) -> Variables: ...

    def blank(
        self,
        module: Array,
        pinion: Array,
        wheel: Array,
        helix: Array,
        given: Mapping[str, Array] | None = None,
    ) -> dict[str, Array]:
        """The fields of every `StageDraft`. Class and materials are those `given`, or the study's first."""
        first = {"quality": self.gears.classes[0]} | {
            name: self.setting.material_names.index(self.first_material(name)) for name in self.material_axes
        }
        values = np.array(
            [given[name] if given else np.full(len(module), first[name]) for name in first], float
        )
        sizes = {"module": module, "pinion": pinion, "wheel": wheel, "helix": helix}
        return (
            {name: np.array(value, dtype=float) for name, value in sizes.items()}
            | {"quality": values[0], "materials": values[1:]}
            | {name: np.ones(len(module)) for name in ("contact", "bending", "margin")}
        )

    def first_material(self, name: str) -> str:
        """The one that the study names first for this axis."""
        allowed = [self.setting.material_names[place] for place in self.axes[name].values]
        return next(
            (own for own in getattr(self.gears, name, None) or self.gears.material if own in allowed),
            allowed[0],
        )

    @abstractmethod
    def drafted(self, values: Mapping[str, Array], variables: Any) -> StageDraft:
        """`variables` are these `values`, decoded."""

    @abstractmethod
    def first(self, guess: Guess, random: np.random.Generator | None) -> StageDraft:
        """With `random`, the kind's own fields are scattered too."""

    def by_hand(self, variables: Any) -> Variables:
        return variables  # type: ignore[no-any-return]

    def moves(self) -> dict[Move, float]:
        """With their weights. A shared move weighs 0.5 to 1.5; name one here to weigh it otherwise."""
        return {}

    def prepare(self, draft: Draft) -> None:
        """Put on its axis all that is settled before the teeth are."""
        own = draft.stages[self.k]
        own.module, own.helix = self.axes["module"].snap(own.module), self.axes["helix_angle"].snap(own.helix)
        own.pinion, own.wheel = own.pinion.clip(min=3.0), own.wheel.clip(min=3.0)

    def pinion_speed(self, own: StageDraft) -> Array:
        """m/s at the pitch circle of a straight-toothed pinion, if it were on the fast shaft."""
        fastest = self.setting.drive.fast_shaft(np.array([self.setting.reduction]), 1)[1].max()
        speed: Array = np.pi / 60e3 * own.module * own.pinion * fastest
        return speed

    def unsound(self, draft: Draft) -> Array:
        """Which drafts need `fit_teeth` whatever the total ratio. Naming fewer than all only saves time."""
        return np.ones(draft.count, dtype=bool)

    @abstractmethod
    def fit_teeth(self, draft: Draft, rows: Array, others: Array | None) -> None:
        """Give these drafts whole teeth, near those that they have, which keep the rules.

        With `others`, the ratio of the other stages, the teeth must also meet the total: see `ratio_cost`.
        """

    def ratio_cost(self, total: Array, aim: Array) -> Array:
        low, high = self.setting.gearbox_ratio
        miss = np.maximum(low / total, total / high)
        return MUST * miss * (miss > 1) + _AIM * ((total < aim[0]) | (total > aim[1]))

    def width_range(self, own: Any) -> tuple[Number, Number]:
        """The least and the greatest face width that the rules allow these drafts."""
        return 0.0, np.inf

    def genes(self, draft: Draft) -> dict[str, Array]:
        """By axis, less the face width. A kind adds those of its own fields."""
        own = draft.stages[self.k]
        values = {"module": own.module, "helix_angle": own.helix, "quality": own.quality}
        values |= dict(zip(self.teeth, (own.pinion, own.wheel), strict=False))
        values |= dict(zip(self.material_axes, own.materials, strict=True))
        return {name: self.axes[name].nearest(value) for name, value in values.items()}

    @abstractmethod
    def tooth_sets(self) -> tuple[Array, Array]:
        """The genes (teeth, n) and the ratios of all tooth counts that could be feasible."""

    def listed(self, genes: Array, most: int) -> Array | None:
        """These genes of whole designs, each with all values of `sifted` that could be feasible.

        None if there are more than `most`.
        """
        return genes

    def traits(self, values: Mapping[str, Array]) -> list[Array]:
        """Arrays of whole numbers."""
        plain = [values[name] for name in ("quality", *self.material_axes)]
        return [values["module"] * 1000, values["helix_angle"] > 0, *plain]

    def features(self, values: Mapping[str, Array]) -> list[Array]:
        """In these, the logarithms of mass, loss and load should be nearly linear."""
        module, helix = values["module"], values["helix_angle"]
        z1, z2 = (values[name] for name in self.teeth[:2])
        transverse = module / np.cos(np.radians(helix))
        found = [*np.log([transverse * z1, transverse * z2, values["face_width"], module]), 1 / z1 + 1 / z2]
        found += [helix, helix * helix, helix > 0]
        for name, axis in self.axes.items():
            if name.endswith("shift"):
                found += [values[name], values[name] ** 2]
            elif name == "quality" or name in self.material_axes:
                found += [values[name] == value for value in axis.values[1:]]
        return found

    def excess(self, variables: Any, toothing: Any) -> Number:
        """How far designs lie outside the usual ranges. It counts as a penalty, in the search alone."""
        return 0.0

    def pressed(self, toothing: Any) -> dict[str, Array]:
        """Which designs lie at the end of the usual range of each key of `gears`."""
        return {}
