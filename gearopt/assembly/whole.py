"""The placed parts of all the sections of one gearbox."""

import dataclasses
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from gearopt.assembly.parts import Part
from gearopt.assembly.placed import Placed, Stage
from gearopt.assembly.shapes import Block, Repeated, Shape, enclosing
from gearopt.assembly.space import Axis


@dataclass(frozen=True)
class Assembly:
    sections: tuple[Placed, ...]  # from the fast end
    steps_up: bool  # whether the input is at the slow end
    equipment: tuple[Part, ...] = ()  # what serves them all, outside the overall sizes

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """From the input on, and then the equipment."""
        sections = self.sections[:: -1 if self.steps_up else 1]
        return (*(part for own in sections for part in own.parts), *self.equipment)

    @cached_property
    def labelled(self) -> dict[str, Part]:
        return {part.label: part for part in self.parts}

    @cached_property
    def stages(self) -> list[Stage]:
        """From the input on."""
        return sorted(stage for section in self.sections for stage in section.stages)

    @cached_property
    def overall(self) -> Block:
        return enclosing(section.overall for section in self.sections)

    @property
    def slow_end(self) -> str:
        return "input" if self.steps_up else "output"

    @property
    def is_developed(self) -> bool:
        return any(section.unfolded for section in self.sections)

    def gears(self, stage: Stage) -> list[Part]:
        """From the fast shaft on."""
        return [
            self.labelled[label] for label in dict.fromkeys(label for mesh in stage.meshes for label in mesh)
        ]

    def flat(self) -> "Assembly":
        """As the section shows it. What follows an unfolded section moves with that one's slow shaft."""
        sections, shift = [], 0.0
        for section in self.sections:
            own = section.unfolded or section
            sections.append(_moved(own, shift) if shift else own)
            shift += own.end.origin[0] - section.end.origin[0]
        return Assembly(tuple(sections), self.steps_up) if self.is_developed else self

    def to_dict(self) -> dict[str, Any]:
        """Dicts, lists, texts and numbers, ready for JSON."""
        records = [_plain(section.record) for section in self.sections if section.record]
        parts = [_part(part) for part in self.parts]
        return {key: value for record in records for key, value in record.items()} | {"parts": parts}


def _moved(section: Placed, x: float) -> Placed:
    low, high = section.overall.x
    return replace(
        section,
        parts=tuple(part.moved(x, 0.0) for part in section.parts),
        overall=replace(section.overall, x=(low + x, high + x)),
        beneath=tuple(Repeated(shape, (Axis((x, 0.0, 0.0)),)) for shape in section.beneath),
    )


def _shape(shape: Shape) -> dict[str, Any]:
    if isinstance(shape, Repeated):
        return {"shape": "repeated", "of": _shape(shape.shape), "axes": _plain(shape.axes)}
    return {"shape": type(shape).__name__.lower()} | _plain(shape)


def _part(part: Part) -> dict[str, Any]:
    names = ("name", "place", "material", "designation", "on", "one_with", "axes")
    return {name: _plain(getattr(part, name)) for name in names} | {
        "role": part.role.value,
        "mass_kg": part.mass,
        "envelope": part.is_envelope,
        "solid": [_shape(shape) for shape in part.solid],
        "hollow": [_shape(shape) for shape in part.hollow],
        "teeth": _plain(getattr(part.detail, "zone", None)),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, Axis):
        return {name: [own + 0.0 for own in item] for name, item in value._asdict().items()}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if dataclasses.is_dataclass(value):
        return {name: _plain(item) for name, item in vars(value).items()}
    return value
