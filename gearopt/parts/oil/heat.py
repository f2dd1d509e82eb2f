"""The heat balance of the housing, and the fan and the cooler that it may need."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import TINY, Array, Number
from gearopt.core.records import quantity
from gearopt.parts.oil.supply import flow_for

NATURAL, FAN = 15.0, 29.0
"""Heat transfer from oil to air in W/(m²·K), in a room with ordinary air movement and under a fan."""

COOLINGS = ("natural", "fan", "cooler")
LEAST_RISE = 10.0
"""K. An air cooler needs the oil at least this much warmer than the air."""

COOLER_DROP = 10.0  # K, of the oil
HOTTEST = 250.0
"""°C. No balance is sought above it."""

AIR_SPEED = 3.5  # m/s over the housing's end, at which FAN is reached
_FAN_PRESSURE, _FAN_EFFICIENCY = 100.0, 0.35  # Pa; with its motor
_AIR_HEAT_CAPACITY = 1200.0  # J/(m³·K)
_CORE_EFFECT = 0.3  # the air warms in a cooler by this share of the difference
_SMALLEST_COOLER = 1.5  # kg, however little it takes
_STEPS = 3


@dataclass(frozen=True)
class HeatBalance:
    heat: Number = quantity("PV", "heat made, mean over the duty", "W")
    coefficient: Number = quantity("k", "heat transfer coefficient", "W/(m²·K)")
    shed: Number = quantity("Q", "heat that the housing sheds at the oil's temperature", "W")
    cooler_duty: Array = quantity("Qc", "cooler duty, mean over the duty", "W")
    oil_flow: Array = quantity("q", "oil flow through the cooler, for a drop of 10 K", "l/h")


def heat_balance(
    levels: Number, share: Number, surface: Number, coefficient: Number, temperature_rise: Number
) -> HeatBalance:
    """`levels` is the heat made at each level of the duty, which lasts for `share` of the time."""
    shed, levels = coefficient * surface * np.maximum(temperature_rise, 0.0), np.atleast_2d(levels)
    rest = np.maximum(levels - shed, 0.0)
    flow = 60 * flow_for(rest.max(axis=0), COOLER_DROP)
    return HeatBalance((share * levels).sum(axis=0), coefficient, shed, (share * rest).sum(axis=0), flow)


def settled_temperature(
    heat_at: Callable[[Array], Array], start: float, heat: Array, conductance: Array, ambient: float
) -> Array:
    """Where the heat made equals conductance × rise, by secant steps from `start`, at which it is `heat`.

    Losses follow the oil's viscosity, so the steps are taken in the logarithms of heat and rise.
    """
    top = np.log(max(HOTTEST - ambient, 1.0))
    x: Number = np.log(max(start - ambient, 1.0))
    y = np.log(np.maximum(heat / conductance, TINY))
    slope: Number = -0.15
    for step in range(_STEPS + 1):
        new_x = np.minimum(x + (y - x) / (1 - slope), top)
        if step < _STEPS:
            new_y = np.log(np.maximum(heat_at(ambient + np.exp(new_x)) / conductance, TINY))
            moved = new_x - x
            slope = np.clip((new_y - y) * moved / (moved * moved + TINY), -3.0, 0.7)
            x, y = new_x, new_y
    return ambient + np.exp(new_x)


def air_over(face: Array) -> Array:
    """The air in m³/s that a fan must blow at a housing whose end has this area in m²."""
    return AIR_SPEED * face


def air_through(duty: Array, rise: float) -> Array:
    """The air in m³/s that a cooler needs for `duty` in W, with the oil `rise` above it."""
    return duty / (_AIR_HEAT_CAPACITY * _CORE_EFFECT * max(rise, LEAST_RISE))


def fan_power(air: Array) -> Array:
    return air * _FAN_PRESSURE / _FAN_EFFICIENCY


def fan_mass(air: Array) -> Array:
    """kg, with its motor and cowl."""
    return 9.0 * air**0.7


def cooler_mass(air: Array) -> Array:
    """kg, of the core with its hoses and thermostat."""
    return _SMALLEST_COOLER * (air > 0) + 25.0 * air**0.7
