"""A circle of screws between round flanges. Friction alone holds their torque."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearopt.catalogue import bolts
from gearopt.core.arrays import Array, Number, greatest, round_up
from gearopt.core.records import quantity
from gearopt.parts.housing.feet import FRICTION
from gearopt.parts.housing.joints import SEALING_PITCH
from gearopt.parts.housing.lid import SCATTER
from gearopt.parts.housing.makes import Make
from gearopt.parts.housing.seats import AIM
from gearopt.parts.housing.sizes import STEP
from gearopt.parts.housing.weight import BOLT_DENSITY, bolt_volume

_USUAL_PITCH, _LEAST_PITCH = 4.0, 2.5  # in diameters
_FEWEST = 4.0
_PRYING = 1.5  # the pull on a screw outside a tube, over that in the tube
_PRELOAD_PER_SQUARE = 260.0  # N/mm², of the nominal diameter: for a first size
_HEAD_FLANGE_WALLS = 1.2


class Load(NamedTuple):
    """At peak torque."""

    torque: Array
    shear: Number
    pull: Number
    moment: Number


@dataclass(frozen=True, kw_only=True)
class Joint:
    """The screws pass through one flange and all that is clamped, into threads in the other."""

    size: Array = quantity("M", "screws", "mm")
    count: Array = quantity("", "their number")
    length: Array = quantity("", "their length", "mm")
    circle: Array = quantity("", "diameter of their circle", "mm")
    diameter: Array = quantity("", "outer diameter of the flanges", "mm")
    headed: Array = quantity("", "thickness of the flange under their heads", "mm")
    tapped: Array = quantity("", "thickness of the tapped flange", "mm")
    use: Array = quantity("", "preload needed, over that given")

    @property
    def mass(self) -> Array:
        """Of the screws."""
        return BOLT_DENSITY * self.count * bolt_volume(self.size, self.length)

    @property
    def holes(self) -> Array:
        """Their area."""
        return np.pi / 4 * self.count * self.size**2

    @property
    def reach(self) -> Array:
        """From the clamped parts to beyond the heads, with room for a key."""
        return self.headed + 1.5 * self.size


def _needed(load: Load, circle: Array) -> Array:
    """The preload of all the screws together."""
    slipping = (2 * load.torque / circle + load.shear) / FRICTION
    return SCATTER * (slipping + _PRYING * (load.pull + 4 * load.moment / circle))


def joint(
    load: Load,
    tube: Array,
    beyond: Number,
    clamped: Number,
    wall: Array,
    least: Array,
    make: Make,
    outer: Number = 0.0,
    frame: float = 0.0,
    recess: Number = 0.0,
) -> Joint:
    """The heads stand around a `tube` of this outer diameter, and the holes lie `beyond` another diameter.

    The flanges are at least `outer` across. The heads may stand on a `frame`, so many screws thick.
    A `recess` in the flanges' faces leaves them their least thickness behind it.
    """

    def circle_for(size: Array) -> Array:
        return round_up(np.maximum(tube + bolts.ROOM * size, beyond + size))

    # At a given pitch, what they hold together grows in proportion to their size.
    size = least
    for _ in range(2):
        circle = circle_for(size)
        wanted = _needed(load, circle) * _USUAL_PITCH / (AIM * np.pi * circle * _PRELOAD_PER_SQUARE)
        size = np.maximum(bolts.below(np.minimum(1.1 * wanted, np.maximum(tube / 8, least))), least)
    circle = circle_for(size)
    needed, around = _needed(load, circle) / bolts.preload(size), np.pi * circle / size
    count = 2 * np.ceil(greatest([needed / AIM, around / SEALING_PITCH, _FEWEST]) / 2)
    count = np.minimum(count, np.maximum(2 * np.floor(around / (2 * _LEAST_PITCH)), _FEWEST))
    thinnest = _HEAD_FLANGE_WALLS * wall + recess
    headed = round_up(frame * size if frame else np.maximum(thinnest, size), STEP)
    length = bolts.length(headed + clamped + make.thread * size)
    return Joint(
        size=size,
        count=count.astype(int),
        length=length,
        circle=circle,
        diameter=np.maximum(circle + bolts.ROOM * size, round_up(outer)),
        headed=headed,
        tapped=np.maximum(length - headed - clamped, thinnest),
        use=needed / count,
    )
