"""Every placed part as solids: with its teeth, its keyways and its bolt holes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gearopt.assembly.parts import CASING, Part, Role, Rolling
from gearopt.assembly.phases import phases
from gearopt.assembly.shapes import Block, Ring, Shape, Simple, Turned, bounds, enclosing, spread, volume
from gearopt.assembly.space import Axis, dot, length_of, widened
from gearopt.assembly.teeth import Cone, Teeth
from gearopt.assembly.whole import Assembly
from gearopt.core.errors import StudyError
from gearopt.exports.step.bodies import Body, bodies, less, placed, united
from gearopt.exports.step.teeth import with_teeth
from gearopt.parts.shafts.shape import STEEL_DENSITY

_Laid = tuple[Simple, Axis]

_DEEPEST_RECESS = 0.45  # of a bearing's width, from each face
_CONE_DEPTH = 0.99  # of the way from the root cone to the pitch cone, so that a pair's do not touch
_UNDER_ROOTS = 0.02  # modules
_GEARS = (Role.PINION, Role.WHEEL)
_CONES = "Bevel gears are solid up to their pitch cones, and have no teeth."


class Piece(NamedTuple):
    """A part, or its base or lid. Its copies share their geometry."""

    name: str
    part: Part
    solids: list[Body]
    axes: Sequence[Axis]

    def copies(self) -> Iterator[Body]:
        return (placed(solid, axis) for axis in self.axes for solid in self.solids)


def _recesses(part: Part) -> list[Shape]:
    """In a bearing's faces, between its rings: so deep that in steel it weighs what the catalogue says."""
    ring = part.solid[0]
    if not (isinstance(part.detail, Rolling) and isinstance(ring, Ring) and part.mass):
        return []
    spare = 1 - part.mass / (len(part.axes) * STEEL_DENSITY * volume(ring))
    depth, (start, stop) = min(spare, _DEEPEST_RECESS) * length_of(ring.z), ring.z
    bore, diameter = widened((ring.bore, ring.diameter), (ring.bore - ring.diameter) / 4)
    return [Ring(z, bore, diameter) for z in ((start, start + depth), (stop - depth, stop))]


def _cone(teeth: Cone) -> Turned:
    roots = teeth.zone[:2]
    tops = [
        (z + _CONE_DEPTH * (a - z), r + _CONE_DEPTH * (b - r))
        for (z, r), (a, b) in zip(roots, teeth.pitch_line, strict=True)
    ]
    return Turned((*roots, *tops[::-1]))


def _under_roots(shape: Shape, teeth: Teeth) -> Shape:
    """A hub as wide as the root circle would touch every tooth space, which takes a kernel minutes."""
    if isinstance(shape, Ring) and shape.diameter == teeth.root_diameter:
        return replace(shape, diameter=shape.diameter - _UNDER_ROOTS * teeth.module)
    return shape


def _overlap(a: Block, b: Block) -> bool:
    return all(p[0] < q[1] and q[0] < p[1] for p, q in zip((a.x, a.y, a.z), (b.x, b.y, b.z), strict=True))


def _cuts(tool: Part, part: Part) -> bool:
    if tool.role is Role.KEY:
        is_coaxial = (
            math.hypot(*part.axis.local(tool.axis.origin)[:2]) < 1e-6
            and abs(dot(part.axis.z, tool.axis.z)) > 0.5
        )
        return is_coaxial and part.role in (Role.SHAFT, Role.CARRIER, *_GEARS)
    is_ring = isinstance(part.detail, Teeth) and part.detail.internal
    return tool is not part and (part.role in (*CASING, Role.CARRIER) or (is_ring and tool.role is Role.BOLT))


class Solids:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.phases = assembly, phases(assembly)
        self.rooms = [
            (part, own, bounds(*own)) for part in assembly.parts for own in spread(part.room, part.axes)
        ]
        self.notes: list[str] = []
        """What is not as it will be made."""

    def _plain(self, part: Part, axes: Sequence[Axis]) -> tuple[list[_Laid], list[_Laid]]:
        solid = list(part.solid)
        if isinstance(part.detail, Teeth):
            solid = [_under_roots(shape, part.detail) for shape in solid]
        elif isinstance(part.detail, Cone):
            solid.append(_cone(part.detail))
            self.notes += [_CONES] * (_CONES not in self.notes)
        return list(spread(solid, axes)), list(spread([*part.hollow, *_recesses(part)], axes))

    def _made(self, group: Sequence[Part], is_single: bool) -> list[Body]:
        """Of parts that are one piece: in the gearbox's frame if there is only one, and else in its own."""
        laid = [self._plain(part, part.axes if is_single else (Axis(),)) for part in group]
        solid, hollow = ([shape for own in laid for shape in own[side]] for side in (0, 1))
        if is_single:
            room = enclosing(bounds(*own) for own in solid)
            hollow += [
                own
                for tool, own, block in self.rooms
                if _overlap(block, room) and any(_cuts(tool, part) for part in group)
            ]
        body = less(united(bodies(solid)), bodies(hollow))
        for part in group:
            if isinstance(teeth := part.detail, Teeth):
                try:
                    body = with_teeth(body, teeth, self._turned(part)[0] if is_single else Axis())
                except StudyError as error:
                    self.notes.append(f"The {part.name} of {part.place} is shown without teeth. Its {error}")
        return body

    def _turned(self, part: Part) -> list[Axis]:
        turns = self.phases.get(part.label, [0.0] * len(part.axes))
        return [axis.turned(phase) for axis, phase in zip(part.axes, turns, strict=True)]

    def _halves(self, name: str, part: Part, body: list[Body]) -> Iterator[Piece]:
        room = enclosing(section.overall for section in self.assembly.sections)
        x, y, z = (widened(span, length_of(span)) for span in (room.x, room.y, room.z))
        for half, other in (("base", (0.0, y[1])), ("lid", (y[0], 0.0))):
            first, *caps = sorted(
                less(body, bodies([(Block(x, other, z), Axis())])), key=lambda own: -own.volume
            )
            yield Piece(f"{name}, {half}", part, [first], [Axis()])
            yield from (
                Piece(f"{name}, cap {i}", part, [cap], [Axis()]) for i, cap in enumerate(caps, start=1)
            )

    def pieces(self) -> Iterator[Piece]:
        parts = [part for part in self.assembly.parts if part.solid]

        def with_guests(host: Part) -> list[Part]:
            return [
                host,
                *(own for part in parts if part.one_with == host.label for own in with_guests(part)),
            ]

        for part in (part for part in parts if part.one_with not in self.assembly.labelled):
            group, is_single = with_guests(part), len(part.axes) == 1
            name = ", ".join(
                filter(None, (part.name, part.place, part.designation, "envelope" * part.is_envelope))
            )
            name += "".join(f", with {own.label}" for own in group[1:] if own.listed)
            body = self._made(group, is_single)
            if part.split:
                yield from self._halves(name, part, body)
            elif body:
                yield Piece(name, part, body, [Axis()] if is_single else self._turned(part))
