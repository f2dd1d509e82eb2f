"""The casing of a drum, and where each stage stands in it.

Each ring is part of the wall, clamped by its own screws between two castings. The last casting has the nose
of the slow shaft, and a tapped flange that mounts the drum. The first has the nose of the fast shaft, or is
the adapter to a box.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearopt.core.arrays import Array, Number, greatest, round_up, total
from gearopt.gearbox.sections.drum.column import Stop
from gearopt.gearbox.sections.drum.nests import Nest
from gearopt.gearbox.sections.drum.noses import Nose
from gearopt.gearbox.sections.drum.outlet import Outlet
from gearopt.gearbox.sections.drum.walls import Joints, Plate, Walls
from gearopt.gearbox.sections.section import Span
from gearopt.parts.housing.sizes import STEP
from gearopt.parts.planets.washers import Washer

_FLOOR = 0.15  # of a socket that stands on no cheek, in the diameters of its spline


class Hoop(NamedTuple):
    """A hollow cylinder about the drum's axis."""

    start: Number
    stop: Number
    bore: Number
    diameter: Number

    @property
    def volume(self) -> Array:
        return (
            np.pi
            / 4
            * np.maximum(self.diameter**2 - self.bore**2, 0.0)
            * np.maximum(self.stop - self.start, 0.0)
        )

    @property
    def second_moment(self) -> Array:
        return self.volume * (self.diameter**2 + self.bore**2) / 8

    @property
    def surface(self) -> Array:
        return np.pi * self.diameter * np.maximum(self.stop - self.start, 0.0)


@dataclass(frozen=True)
class Station:
    """Positions of one stage."""

    root: Array  # where its sun's socket starts: on the fast shaft, a box's shaft or the carrier before
    floor: Array  # the end of the sun's spline
    mouth: Array  # the end of the socket
    cheek: Array  # the start of the carrier
    ring: tuple[Array, Array]
    end: Array  # of the carrier


@dataclass(frozen=True)
class Shell:
    stations: tuple[Station, ...]
    castings: tuple[tuple[Hoop, ...], ...]  # before each ring, and after the last; without the noses
    pad: tuple[Hoop, ...]  # what is cast on a box, to take the adapter
    front: Array  # the inner face of the front plate
    back: Array
    face: Array  # of the mounting flange
    length: Array
    surface: Array  # m²


def _stations(
    span: Span,
    nests: tuple[Nest, ...],
    stops: tuple[Stop, ...],
    walls: Walls,
    joints: Joints,
    root: Array,
    front: Array,
) -> list[Station]:
    """A socket is lengthened where the flanges and the screws around it need the room."""
    found: list[Station] = []
    for k, (nest, stop, joint) in enumerate(zip(nests, stops, joints.rings, strict=True)):
        sun, carrier = nest.sun, nest.carrier
        inset = carrier.thickness + nest.side_gap
        if found:
            root = found[-1].end
            plate = np.maximum(root + walls.gap, found[-1].ring[1] + joints.rings[k - 1].tapped) + walls.wall
            earliest = plate + np.maximum(walls.gap, joint.reach - inset) - stop.washer.thickness
            mouth = greatest([root + sun.socket_depth, root + stop.collar_thickness, earliest])
        else:
            floor = round_up(_FLOOR * sun.spline.reference_diameter + walls.clear, 0.5)
            earliest = front + np.maximum(walls.gap, joint.reach - inset) - stop.washer.thickness
            mouth = greatest(
                [root + floor + sun.socket_depth, earliest, front + stop.collar_thickness * stop.has_collar]
            )
        cheek = mouth + stop.washer.thickness
        ring = cheek + inset, cheek + inset + span.toothings[k].gears.b[2]
        found.append(Station(root, mouth - sun.socket_depth, mouth, cheek, ring, cheek + carrier.length))
    return found


def recess_diameter(span: Span, walls: Walls, k: int) -> Array:
    return np.maximum(round_up(span.toothings[k].gears.d_f[2], STEP), walls.bores[k])


def _adapter(
    outlet: Outlet, walls: Walls, joints: Joints, plate: Array
) -> tuple[tuple[Hoop, ...], list[Hoop]]:
    """The pad on the box, and the neck from it to where the front plate starts."""
    joint, bore = joints.adapter, walls.neck_bore
    assert joint is not None
    outer, split = bore + 2 * walls.wall, joint.tapped
    boss = Hoop(outlet.boss_face, 0.0, outlet.boss_bore, outlet.boss_diameter)
    pad = Hoop(0.0, split, bore, np.maximum(joint.diameter, outlet.boss_diameter))
    return (boss, pad), [
        Hoop(split, plate, bore, outer),
        Hoop(split, split + joint.headed, outer, joint.diameter),
    ]


def shell(
    span: Span,
    nests: tuple[Nest, ...],
    stops: tuple[Stop, ...],
    walls: Walls,
    joints: Joints,
    plates: tuple[Plate, Plate],
    entry: Nose | tuple[Outlet, Washer],
    slow: Nose,
) -> Shell:
    tubes, t, first = [bore + 2 * walls.wall for bore in walls.bores], plates[0].thickness, stops[0]
    pad: tuple[Hoop, ...] = ()
    if isinstance(entry, Nose):
        front = np.maximum(-entry.stem.tail, t)
        stations = _stations(span, nests, stops, walls, joints, front, front)
        hoops = [Hoop(front - t, front, entry.stem.sleeve_diameter, tubes[0])]
        if first.is_needed:
            hoops.append(Hoop(front, stations[0].mouth, first.washer.bore, first.washer.diameter))
        noses = [Hoop(0.0, front - t, 0.0, entry.stem.sleeve_diameter)]
    else:
        (outlet, washer), joint = entry, joints.adapter
        assert joint is not None
        earliest = joint.tapped + joint.reach + t + washer.thickness
        stations = _stations(span, nests, stops, walls, joints, outlet.stop, earliest)
        seat = stations[0].mouth - first.collar_thickness - washer.thickness
        front = np.minimum(seat, stations[0].ring[0] - joints.rings[0].reach)
        pad, hoops = _adapter(outlet, walls, joints, front - t)
        noses = hoops[:1]
        # The neck widens into the plate, however far outside it the washer stands.
        opening, neck = np.minimum(washer.bore, walls.neck_bore), walls.neck_bore + 2 * walls.wall
        hoops.append(Hoop(front - t, front, opening, np.maximum(tubes[0], neck)))
        hoops.append(Hoop(front, seat, washer.bore, washer.diameter))

    castings, start, outside = [], front, []
    for k, (own, joint, bore, tube) in enumerate(
        zip(stations, joints.rings, walls.bores, tubes, strict=True)
    ):
        # The planets reach the ring's root, so the castings touch the ring only beyond that.
        (before, after), recess = own.ring, recess_diameter(span, walls, k)
        clear_before, clear_after = before - walls.recess, after + walls.recess
        hoops += [
            Hoop(start, clear_before, bore, tube),
            Hoop(before - joint.headed, clear_before, tube, joint.diameter),
            Hoop(clear_before, before, recess, joint.diameter),
        ]
        castings.append(tuple(hoops))
        if k + 1 < len(stations):
            following = stations[k + 1]
            end = np.minimum(following.cheek - walls.gap, following.ring[0] - joints.rings[k + 1].reach)
            plate = Hoop(
                end - walls.wall, end, np.minimum(bore, walls.bores[k + 1]), np.maximum(tube, tubes[k + 1])
            )
        else:
            back = own.end + walls.gap
            end = np.maximum(back + plates[1].thickness, after + joint.tapped + joints.mount.tapped)
            plate = Hoop(back, end, slow.stem.sleeve_diameter, tube)
        hoops = [
            Hoop(after, clear_after, recess, joint.diameter),
            Hoop(clear_after, plate.start, bore, tube),
            Hoop(clear_after, after + joint.tapped, tube, joint.diameter),
            plate,
        ]
        outside += [
            Hoop(start, end, 0.0, tube),
            Hoop(before - joint.headed, after + joint.tapped, 0.0, joint.diameter - tube),
        ]
        start = end
    mounted = np.maximum(tubes[-1], slow.stem.sleeve_diameter)
    castings.append((*hoops, Hoop(end - joints.mount.tapped, end, mounted, joints.mount.diameter)))
    length = np.maximum(back - slow.stem.tail, end)
    # The mounting face sheds nothing.
    outside += [*noses, Hoop(end, length, 0.0, slow.stem.sleeve_diameter)]
    surface = total(own.surface for own in outside) + np.pi / 4 * joints.diameter**2
    return Shell(tuple(stations), tuple(castings), pad, front, back, end, length, 1e-6 * surface)
