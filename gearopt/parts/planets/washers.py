"""The plain bronze washers that locate what floats in a drum, and carry the thrust of helical suns."""

from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import Array, Number, greatest, round_up
from gearopt.core.records import quantity

DENSITY = 8.8e-6  # kg/mm³
FRICTION = 0.06
PLAY = 0.2  # mm, at each

_PV, _PRESSURE = 2.6, 27.0  # MPa·m/s and MPa, of a leaded tin bronze in oil
_NARROWEST, _WIDEST = 0.06, 0.3  # of the bore, and 1 mm more
_THICKNESS = 0.015  # of the bore, and 1 mm more


@dataclass(frozen=True, kw_only=True)
class Washer:
    bore: Array = quantity("d", "bore", "mm")
    diameter: Array = quantity("D", "outer diameter", "mm")
    thickness: Array = quantity("t", "thickness", "mm")
    thrust: Array = quantity("Fa", "thrust at the heaviest nominal torque, in the worse sense", "N")
    pv: Array = quantity("pv", "pressure times sliding speed, at the worst level", "MPa·m/s")
    use: Array
    loss: Array  # W at each level, as the mean of both senses of rotation

    @property
    def mass(self) -> Array:
        return DENSITY * np.pi / 4 * (self.diameter**2 - self.bore**2) * self.thickness


def thickness(bore: Array) -> Array:
    return round_up(1.0 + _THICKNESS * bore, 0.5)


def washer(
    bore: Array,
    thrusts: tuple[Number, Number],
    levels: Array,
    speed: Array,
    working: float,
    peak: float,
    margin: Array,
    least: Number = 0.0,
) -> Washer:
    """`thrusts` are those of the two senses. `levels` are fractions of them, and `speed` is relative.

    The losses are found at the nominal load, which is less by `margin`. `least` is an outer diameter.
    """
    thrust = np.maximum(*thrusts) + np.zeros_like(bore)
    rubbing = working * thrust * (levels * speed).max(axis=0) / 60e3  # pv, times the width
    needed = greatest([rubbing / _PV, peak * thrust / (np.pi * bore * _PRESSURE)])
    width = round_up(np.clip(needed, 1.0 + _NARROWEST * bore, 1.0 + _WIDEST * bore), 0.5)
    width = np.maximum(width, (least - bore) / 2)
    mean = (thrusts[0] + thrusts[1]) / (2 * margin)
    return Washer(
        bore=bore,
        diameter=bore + 2 * width,
        thickness=thickness(bore),
        thrust=thrust,
        pv=rubbing / width,
        use=needed / width,
        loss=FRICTION * mean * np.pi * (bore + width) / 60e3 * levels * speed,
    )
