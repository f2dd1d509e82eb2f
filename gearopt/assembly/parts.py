"""A placed part: what it is called, what it weighs, its shape, where it stands and what it is fixed to.

One `Part` is one row of the parts list, one figure of the drawing, and one solid for each of its axes.
`assembly.stock` makes the usual ones, and `assembly.placing` says how a section hands them in.
"""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

from gearopt.assembly.shapes import Ring, Shape
from gearopt.assembly.space import Axis, Span
from gearopt.assembly.teeth import Cone, Teeth


class Role(StrEnum):
    """It decides how a part is hatched and coloured. Neighbours read best in different roles."""

    HOUSING = "housing"
    PLATE = "plate"  # a part of the casing that is bolted to the housing
    COVER = "cover"
    CARRIER = "carrier"
    SHAFT = "shaft"  # a pin too
    KEY = "key"
    SLEEVE = "sleeve"  # washers, spacers and locknuts too
    PINION = "pinion"  # a sun or a ring too
    WHEEL = "wheel"  # a planet too
    BEARING = "bearing"
    CIRCLIP = "circlip"
    SEAL = "seal"
    BOLT = "bolt"  # a nut too
    EQUIPMENT = "equipment"  # beside the casing, and not in the drawing


CASING = (Role.HOUSING, Role.PLATE, Role.COVER)


@dataclass(frozen=True)
class Step:
    """A length of shaft. Its `role` is a word for it. An "end" takes a user's hub, and is dimensioned."""

    role: str
    z: Span
    diameter: float


@dataclass(frozen=True)
class Spindle:
    """What makes a part a shaft or a pin. Give a carrier one too: its hubs, end to end."""

    steps: tuple[Step, ...]  # in rising z, with no gaps
    bore: float = 0.0
    number: int | None = None  # of the shaft, as users count. A pin has none

    @property
    def z(self) -> Span:
        return self.steps[0].z[0], self.steps[-1].z[1]

    @property
    def end(self) -> Step | None:
        return next((step for step in self.steps if step.role == "end"), None)


@dataclass(frozen=True)
class Rolling:
    """What makes a part a bearing. Its part's only shape is the `Ring` that it fills."""

    type: str  # one of the catalogue's, or "needle roller" or any other for rollers with no rings
    thrust: Literal[-1, 0, 1]  # the way along its axis that it stops its inner part from moving
    C: float  # N
    C0: float
    max_speed: float | None = None  # rpm
    outer: str = ""  # the label of the part around it, unless that is the casing


@dataclass(frozen=True, kw_only=True)
class Part:
    """Its metal is all that lies in a `solid` shape and in no `hollow` one. Solids may overlap.

    A part with no shape is only listed. Parts name each other by their `label`, which must then be unique.
    """

    name: str  # "planet"
    place: str = ""  # "stage 2", or "shaft 3, end b". Use the numbers that users count by
    role: Role
    axes: tuple[Axis, ...] = (Axis(),)  # one for each of it
    solid: tuple[Shape, ...] = ()
    hollow: tuple[Shape, ...] = ()

    material: str = ""  # the study's name for it, if it has one: the parts list adds the treatment
    designation: str = ""
    size: str = ""  # see `stock.sizes`
    mass: float | None = None  # kg of all of it. None if weighed with another: a section's add up to its own
    notes: str = ""

    detail: Spindle | Rolling | Teeth | Cone | None = None
    on: str = ""
    """The label of what it turns with: a gear's shaft, a pin's carrier, what a shaft or a carrier is splined
    to, or what a bearing's bore stands on. Leave it out for a planet, and for all that stands still."""
    one_with: str = ""
    """The label of the part that it is one piece with: a pinion's shaft, or the housing under a boss."""
    room: tuple[Shape, ...] = ()
    """What it cuts out of others. A key cuts shafts and gears. Anything else cuts the casing and carriers,
    and a bolt cuts rings too. So no part needs its own bolt holes or keyways."""
    split: bool = False
    """Whether it is a base and a lid, which meet at y = 0."""
    is_envelope: bool = False
    """Whether its shape only stands for a bought item, whose real one is not known."""
    listed: bool = True
    """False leaves it out of the parts list, as for a boss that is `one_with` a housing."""

    @property
    def label(self) -> str:
        return f"{self.name}, {self.place}" if self.place else self.name

    @property
    def axis(self) -> Axis:
        return self.axes[0]

    @property
    def bore(self) -> float:
        """The least of its rings, or 0."""
        return min((own.bore for own in self.solid if isinstance(own, Ring)), default=0.0)

    def moved(self, x: float, y: float) -> "Part":
        """The same, shifted across the gearbox."""
        shift = Axis((x, y, 0.0))
        return replace(
            self, axes=tuple(axis._replace(origin=shift.point(*axis.origin)) for axis in self.axes)
        )
