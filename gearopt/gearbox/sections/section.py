"""A section of a gearbox: some stages in a row, and all that carries and encloses them.

It takes their teeth, a speed, a torque and end loads, and gives parts, mass, loss, surface and checks.
Heat and cost are summed over the whole.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from gearopt.core.arrays import Array, Number, greatest, least, total
from gearopt.core.panels import Chapter
from gearopt.core.records import Caution
from gearopt.gearbox.cost import Account
from gearopt.gearbox.running.losses import Heats
from gearopt.gearbox.stages.kind import Stage
from gearopt.gearbox.teeth import Gearing
from gearopt.parts.shafts.duty import Extension


class Span:
    """The stages from `first` up to `stop`. Within it, stages and shafts count from 0 again."""

    def __init__(self, gearing: Gearing, first: int, stop: int) -> None:
        setting, stages, shafts = gearing.setting, slice(first, stop), slice(first, stop + 1)
        self.setting, self.first, self.oiling = setting, first, gearing.oiling
        self.variables: Sequence[Any] = gearing.designs.variables[stages]
        self.toothings: Sequence[Any] = gearing.toothings[stages]
        self.turnings, self.bearing_type = gearing.turnings[shafts], gearing.designs.bearing_type[shafts]
        self.stage_numbers, self.shaft_numbers = setting.stage_numbers[stages], setting.shaft_numbers[shafts]
        self.is_outer = first == 0, stop == gearing.designs.stages
        """Whether its fast and its slow shaft leave the gearbox, or join the next section."""
        numbers = self.shaft_numbers[0], self.shaft_numbers[-1]
        self.ends = [
            replace(end, joint=setting.study.shafts.end_joint(number))
            if outer
            else Extension.for_sun(end.side)
            for end, outer, number in zip(setting.drive.ends, self.is_outer, numbers, strict=True)
        ]

    def mesh_heat(self, temperature: Number) -> Array:
        lubrication = self.oiling.at(temperature)
        return total([teeth.heat(lubrication) for teeth in self.toothings])

    @cached_property
    def hottest_mesh_loss(self) -> Array:
        """W at each level, in the thinnest oil allowed. The teeth alone decide it, so it can size a sump."""
        return self.mesh_heat(self.setting.hottest)

    def shaft_name(self, j: int) -> str:
        number = self.shaft_numbers[j]
        role = {1: "input", len(self.setting.shaft_numbers): "output"}.get(number, "countershaft")
        return f"Shaft {number} ({role})"


class Extent(NamedTuple):
    """Across the shafts from the slow one's axis, along them, and the tube that would hold it."""

    x: tuple[Array, Array]
    y: tuple[Array, Array]
    along: Array
    diameter: Array


class Overall(NamedTuple):
    length: Array
    width: Array
    height: Array
    diameter: Array


def overall(extents: Sequence[Extent]) -> Overall:
    """Of sections that follow each other along the slow shaft."""
    length, height = (
        greatest(high for _, high in spans) - least(low for low, _ in spans)
        for spans in ([own.x for own in extents], [own.y for own in extents])
    )
    diameter = greatest([length, height, *(own.diameter for own in extents)])
    return Overall(length, total(own.along for own in extents), height, diameter)


class Running(NamedTuple):
    """A section as the heat balance sees it."""

    heats_at: Callable[[Number], Heats]
    surface: Array  # m² that shed heat
    face: Array  # m² that a fan must blow at
    spray_flow: Array  # l/min


class Weights(NamedTuple):
    """kg, without the gears."""

    shafts: Sequence[Number]  # each, with all that turns with it but gears and bearings
    inertias: Sequence[Number]  # kg·mm², of the same
    bearings: Number
    housing: Number


class ShaftFigures(NamedTuple):
    """For the columns. `bearings` are the places of ends a and b in the catalogue, where it has its own."""

    diameter: Array
    bearings: Array | None
    safety: Array
    life: Array | None
    needed: tuple[Array, Array, Array] | None = None  # bore, C and C0 of both bearings, each (2, n)


@dataclass(frozen=True)
class Section(ABC):
    """Its other fields hold arrays of designs, so that `core.rows.put` can replace some of those."""

    span: Span

    @classmethod
    @abstractmethod
    def rough_surface(cls, span: Span) -> Array:
        """m², from the teeth alone."""

    @classmethod
    @abstractmethod
    def sized(cls, span: Span, viscosity: Array) -> Self:
        """With bearings that last in oil of this viscosity."""

    @classmethod
    def following(cls, before: "Section | None", span: Span, viscosity: Array) -> Self:
        """As `sized`, for a section that must fit the one `before` it."""
        return cls.sized(span, viscosity)

    @abstractmethod
    def at(self, viscosity: Array) -> Self:
        """The same parts, rated in other oil."""

    @abstractmethod
    def running(self) -> Running: ...

    @abstractmethod
    def rated(self, temperatures: Array) -> tuple[Stage, ...]:
        """Its stages, as it carries them, in oil of these temperatures (L, n)."""

    @property
    @abstractmethod
    def life_use(self) -> Array:
        """That of its shortest-lived bearing."""

    @property
    @abstractmethod
    def extent(self) -> Extent: ...

    @property
    @abstractmethod
    def oil_volume(self) -> Array: ...

    @abstractmethod
    def weights(self) -> Weights: ...

    @abstractmethod
    def uses(self) -> dict[str, Array]:
        """Its checks under their full names. Of two sections that give one name, the greater use counts."""

    @abstractmethod
    def enter(self, account: Account, stages: Sequence[Any]) -> None:
        """Put all its parts in the account, with the gears of its `stages`."""

    def shafts(self) -> dict[int, ShaftFigures]:
        """By number."""
        return {}

    def planet_bearings(self) -> list[tuple[Array, Array]]:
        """Of each stage with planets: the bearing's place in its catalogue, and the number in a planet."""
        return []

    def chapters(self, temperature: Array) -> Iterator[Chapter]:
        """Of the datasheet."""
        yield from ()

    def cautions(self) -> Iterator[tuple[str, Caution]]:
        """Each with its place, as in "Shaft 2"."""
        yield from ()

    def assumptions(self) -> Iterator[str]:
        """What it asks of those who make and install it, beyond what every gearbox does."""
        yield from ()

    def diagrams(self) -> Iterator[dict[str, Any]]:
        """The bending moments and torque of each shaft that has any, for the report."""
        yield from ()

    def end_diameters(self) -> dict[int, Array]:
        """Of the shaft ends that take a user's hub, by the shaft's number."""
        return {}
