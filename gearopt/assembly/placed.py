"""What a section is given to place its parts, and what it hands back."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from gearopt.assembly.parts import Part
from gearopt.assembly.shapes import Block, Shape
from gearopt.assembly.space import Axis
from gearopt.core.records import pick
from gearopt.gearbox.model import Gearbox


@dataclass(frozen=True)
class Site:
    """One section of one design."""

    box: Gearbox
    row: int
    section: Any
    start: Axis  # the `end` of the section before it, or the gearbox's own frame

    def own(self, values: Any) -> Any:
        """This design's, as plain numbers."""
        return pick(values, self.row)

    @cached_property
    def stages(self) -> tuple[Any, ...]:
        """The section's, rated."""
        return self.box.stages_of(self.section)

    def stage_place(self, k: int) -> str:
        """Of the section's stage `k`, from 0 at its fast end. An increaser's count down."""
        return f"stage {self.section.span.stage_numbers[k]}"

    def shaft_place(self, j: int) -> str:
        return f"shaft {self.section.span.shaft_numbers[j]}"


class Stage(NamedTuple):
    """Its gears, by their labels. Each mesh names the gear nearer the fast shaft first.

    A planetary stage has the meshes (sun, planet) and (planet, ring), and names its carrier.
    """

    number: int  # as users count
    meshes: tuple[tuple[str, str], ...]
    carrier: str = ""
    note: str = ""  # a few words that the drawing must carry


class Oil(NamedTuple):
    level: float  # y
    space: Shape  # a Block, or a Ring that is Repeated on its axis
    tank_volume: float = 0.0  # l more, in a tank
    tank_mass: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Placed:
    """A section's parts. Shapes that belong to no part are in the gearbox's own frame."""

    parts: tuple[Part, ...]  # in the order of the parts list
    stages: tuple[Stage, ...]
    overall: Block  # with flanges, feet and bosses, without shaft ends: the drawing dimensions it
    end: Axis  # on its slow shaft, at the face where a next section starts, and pointing into that
    oil: Oil | None = None
    oil_needs: tuple[str, ...] = ()  # beyond a breather, a gauge and a drain: "gutters to its bearings"

    outline: tuple[Shape, ...] = ()
    """What the end view shows of its casing, if not every solid of it."""
    fine: tuple[Shape, ...] = ()
    """What the end view adds in thin lines."""
    beneath: tuple[Shape, ...] = ()
    """Those solids of its casing, such as flanges and feet, that the section shows unhatched from above."""
    unfolded: "Placed | None" = None
    """The same with all its shafts laid into y = 0, where they are not: the section is then developed."""
    record: Any = None
    """A dataclass whose fields stand beside the parts, in the `layout` of the datasheet's JSON."""
