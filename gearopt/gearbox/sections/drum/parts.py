"""A drum as it is sized, and what its parts weigh."""

from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import Array, total
from gearopt.gearbox.sections.drum.column import Stop
from gearopt.gearbox.sections.drum.nests import Nest
from gearopt.gearbox.sections.drum.noses import Nose
from gearopt.gearbox.sections.drum.outlet import Outlet
from gearopt.gearbox.sections.drum.shell import Hoop, Shell
from gearopt.gearbox.sections.drum.walls import Joints, Plate, Walls, make_of
from gearopt.gearbox.sections.section import Span
from gearopt.gears.planetary.rims import Rims, rims
from gearopt.parts.planets import washers
from gearopt.parts.planets.washers import Washer
from gearopt.parts.shafts.shape import STEEL_DENSITY

_SPACER = 0.4  # of a bearing's section: the height of the spacers beside it
_WASHER_OVERLAP = 0.5  # of a planet's rim: how far its side washers reach over it


def steel_weight(hoops: list[Hoop]) -> tuple[Array, Array]:
    """Mass and inertia."""
    mass = STEEL_DENSITY * total(own.volume for own in hoops)
    return mass, STEEL_DENSITY * total(own.second_moment for own in hoops)


@dataclass(frozen=True)
class DrumParts:
    span: Span
    nests: tuple[Nest, ...]
    stops: tuple[Stop, ...]
    fast: Nose | None
    outlet: Outlet | None  # of the box before it, where it has no fast shaft of its own
    first_washer: Washer | None
    slow: Nose
    walls: Walls
    joints: Joints
    plates: tuple[Plate, Plate]
    shell: Shell

    @property
    def noses(self) -> dict[int, Nose]:
        """By the drum's shaft."""
        return ({0: self.fast} if self.fast else {}) | {len(self.nests): self.slow}

    @property
    def washers(self) -> list[Washer]:
        return [*filter(None, [self.first_washer]), *(own.washer for own in self.stops if own.is_needed)]

    def rims(self, k: int) -> Rims:
        g, joint = self.span.toothings[k].gears, self.joints.rings[k]
        return rims(
            g, (g.d_f[1] - self.nests[k].rolling.bore) / 2, (joint.diameter - g.d_f[2]) / 2, holes=joint.holes
        )

    def sun_shaft(self, k: int) -> list[Hoop]:
        """Its spline, which counts to the middle of its teeth, and its neck."""
        sun, at = self.nests[k].sun, self.shell.stations[k]
        spline = at.floor + sun.spline.length
        diameter = (sun.spline.tip_diameter + sun.spline.root_diameter) / 2
        return [Hoop(at.floor, spline, 0.0, diameter), Hoop(spline, at.ring[0], 0.0, sun.neck)]

    def socket(self, k: int) -> list[Hoop]:
        """Behind a box it is a sleeve, with a second socket for the box's shaft."""
        sun, stop, at = self.nests[k].sun, self.stops[k], self.shell.stations[k]
        bore, outer, root, found = self.sun_shaft(k)[0].diameter, sun.socket_diameter, at.root, []
        if k == 0 and self.outlet:
            root = root + self.walls.clear / 2
            found.append(Hoop(self.outlet.start, root, self.outlet.spline, outer))
        elif k == 0:
            root = np.asarray(self.hub(0).stop)
        found += [Hoop(root, at.floor, 0.0, outer), Hoop(at.floor, at.mouth, bore, outer)]
        collar = Hoop(at.mouth - stop.collar_thickness, at.mouth, outer, stop.washer.diameter)
        return found + [collar] * stop.has_collar

    def cheeks(self, k: int) -> tuple[Array, Array]:
        """Their diameters. Each reaches at least over the washer or the hub that stands on it."""
        least, stop = self.nests[k].carrier.diameter, self.stops[k]
        hub = (
            self.nests[k + 1].sun.socket_diameter if k + 1 < len(self.nests) else self.slow.stem.diameters[-1]
        )
        return np.maximum(least, stop.washer.diameter * stop.is_needed), np.maximum(least, hub)

    def hub(self, j: int) -> Hoop:
        """A nose's shoulder runs on into the drum, so that the socket or carrier clears the plate."""
        shell = self.shell
        ends = (shell.stations[-1].end, shell.back) if j else (shell.front, shell.front + self.walls.clear)
        return Hoop(*ends, 0.0, self.noses[j].stem.diameters[-1])

    def carrier_weight(self, k: int) -> tuple[Array, Array]:
        """Without its pins, and without the socket or shaft that it is one piece with."""
        nest = self.nests[k]
        return nest.carrier.weight(self.span.toothings[k].gears, nest.rolling.pin, *self.cheeks(k))

    def side_washer(self, k: int) -> Hoop:
        """One of the two beside a planet."""
        nest, root = self.nests[k], self.span.toothings[k].gears.d_f[1]
        bore = nest.rolling.bore
        return Hoop(
            0.0, nest.side_gap, nest.rolling.pin, bore + _WASHER_OVERLAP * np.maximum(root - bore, 0.0)
        )

    def spacers(self, k: int) -> Hoop:
        """All those of one planet, end to end."""
        own, width = self.nests[k].rolling, self.span.toothings[k].gears.b[1]
        return Hoop(own.count * own.width, width, own.pin, own.pin + _SPACER * (own.outer_diameter - own.pin))

    def pin_mass(self, k: int) -> Array:
        """Of one pin, with its washers, its spacers and any sleeve in its planet."""
        nest, width = self.nests[k], self.span.toothings[k].gears.b[1]
        own = nest.rolling
        steel = [
            Hoop(0.0, nest.carrier.length, 0.0, own.pin),
            self.spacers(k),
            Hoop(0.0, width, own.outer_diameter, own.bore),
        ]
        return (
            STEEL_DENSITY * total(hoop.volume for hoop in steel)
            + 2 * washers.DENSITY * self.side_washer(k).volume
        )

    def planet_bearing_mass(self, k: int) -> Array:
        own = self.nests[k].rolling
        return self.span.toothings[k].gears.planets * own.count * own.mass

    def shaft_weight(self, j: int) -> tuple[Array, Array]:
        """All that turns with shaft `j`, but gears and bearings. The planets' bearings add inertia."""
        hoops = self.socket(j) + self.sun_shaft(j) if j < len(self.nests) else []
        mass, inertia = steel_weight([*hoops, self.hub(j)] if j in self.noses else hoops)
        if j in self.noses:
            mass, inertia = mass + self.noses[j].stem.mass, inertia + self.noses[j].stem.inertia
        if j == 0:
            return mass + total([0.0, *(own.mass for own in self.washers)]), inertia
        g, (carrier, spinning) = self.span.toothings[j - 1].gears, self.carrier_weight(j - 1)
        pins = g.planets * self.pin_mass(j - 1)
        return mass + carrier + pins, inertia + spinning + (pins + self.planet_bearing_mass(j - 1)) * g.a**2

    def casting_masses(self) -> list[Array]:
        """Before each ring and after the last, with their noses, and without the holes of their screws."""
        volumes, joints = [total(hoop.volume for hoop in own) for own in self.shell.castings], self.joints
        for k, joint in enumerate(joints.rings):
            volumes[k] = volumes[k] - joint.holes * joint.headed
            volumes[k + 1] = volumes[k + 1] - joint.holes * joint.tapped
        volumes[-1] = volumes[-1] - joints.mount.holes * joints.mount.tapped
        if joints.adapter:
            volumes[0] = volumes[0] - joints.adapter.holes * joints.adapter.headed
        for j, own in self.noses.items():
            volumes[j] = volumes[j] + own.stem.sleeve_volume
        return [make_of(self.span).density * np.maximum(own, 0.0) for own in volumes]

    def pad_mass(self) -> Array:
        joint = self.joints.adapter
        if not joint:
            return np.zeros_like(self.walls.wall)
        return make_of(self.span).density * (
            total(own.volume for own in self.shell.pad) - joint.holes * joint.tapped
        )

    def cover_mass(self, own: Nose) -> Array:
        return make_of(self.span).density * own.stem.cover_volume
