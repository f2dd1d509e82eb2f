"""Fan, cooler, pump and oil tank. They stand in a row beside the casing, at +x, where no shaft leaves it.

The model knows a bought item only by its duty and its mass. So each is an envelope of a likely size, bored
through until it has that mass in steel.
"""

import math
from collections.abc import Iterator
from typing import Any

from gearopt.assembly.parts import Part, Role
from gearopt.assembly.placed import Oil
from gearopt.assembly.shapes import Block, Repeated, Ring, Shape, volume
from gearopt.assembly.space import Axis, about, middle
from gearopt.assembly.stock import mm, sizes
from gearopt.assembly.whole import Assembly
from gearopt.core.records import pick
from gearopt.core.rounding import written
from gearopt.gearbox.model import Gearbox
from gearopt.parts.oil import heat, tank
from gearopt.parts.shafts.shape import STEEL_DENSITY

_GAP = 0.1  # of the casing's height, around each
_FAN_DEPTH, _COOLER_DEPTH, _TUBE_LENGTH = 0.4, 0.25, 2.5  # in diameters
_MOST_METAL = 1 / 3  # of an envelope
_ALONG_X, _UPRIGHT = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0)), ((0.0, 1.0, 0.0), (1.0, 0.0, 0.0))


def _duct(mass: float, diameter: float, depth: float, is_square: bool = False) -> tuple[float, float]:
    """The length and the bore that give it this mass. It is `depth` diameters long, if that leaves a bore."""
    metal, face = mass / STEEL_DENSITY, diameter**2 * (1.0 if is_square else math.pi / 4)
    length = max(depth * diameter, metal / (_MOST_METAL * face))
    return length, diameter * math.sqrt(1 - metal / (face * length))


def _tube(mass: float) -> Ring:
    diameter = math.cbrt(mass / (STEEL_DENSITY * _MOST_METAL * _TUBE_LENGTH * math.pi / 4))
    length, bore = _duct(mass, diameter, _TUBE_LENGTH)
    return Ring((0.0, length), bore, diameter)


def _bought(name: str, axis: Axis, mass: float, notes: str, shape: Shape, **more: Any) -> Part:
    notes += " Bought in, and its mass is an estimate."
    common: dict[str, Any] = {"role": Role.EQUIPMENT, "is_envelope": True} | more
    return Part(name=name, axes=(axis,), solid=(shape,), mass=mass, notes=notes, **common)


class _Row:
    """It begins at the middle of the casing, and grows towards the lower z."""

    def __init__(self, box: Gearbox, row: int, casing: Block) -> None:
        self.box, self.row, self.casing = box, row, casing
        self.own = {name: pick(values, row) for name, values in vars(box.thermal.equipment).items()}
        self.shown = {name: written(value) for name, value in self.own.items()}
        self.gap = _GAP * (casing.y[1] - casing.y[0])
        self.x, self.z = casing.x[1] + self.gap, middle(casing.z)

    def _room(self, width: float) -> float:
        """The z of its middle."""
        centre = self.z - width / 2
        self.z -= width + self.gap
        return centre

    def blowing(self) -> Iterator[Part]:
        """The fan blows through the cooler at the casing. It is as wide as its stream of air."""
        own, shown, setting = self.own, self.shown, self.box.setting
        d = 1e3 * math.sqrt(4 / math.pi * own["air_flow"] / heat.AIR_SPEED)
        self.z += d / 2
        axis = Axis((self.x, max(middle(self.casing.y), self.casing.y[0] + d / 2), self._room(d)), *_ALONG_X)
        cooler, start = [], 0.0
        if mass := own["cooler_mass"]:
            depth, bore = _duct(mass, d, _COOLER_DEPTH, is_square=True)
            outside, inside = (Block(about(0, side), about(0, side), (0.0, depth)) for side in (d, bore))
            notes = (
                f"Oil to air, in the fan's draught. Takes {shown['cooler_rating']} W from oil at "
                f"{setting.hottest:g} °C, in air at {setting.study.housing.ambient:g} °C."
            )
            cooler, start = [_bought("cooler", axis, mass, notes, outside, hollow=(inside,))], depth
        depth, bore = _duct(own["fan_mass"], d, _FAN_DEPTH)
        notes = (
            f"Electric, with its cowl. {shown['air_flow']} m³/s along the housing, for about "
            f"{shown['fan_power']} W."
        )
        yield _bought("fan", axis, own["fan_mass"], notes, Ring((start, start + depth), bore, d))
        yield from cooler

    def pump(self) -> Part:
        is_sprayed, tube = pick(self.box.oiling.spray, self.row), _tube(self.own["pump_mass"])
        feeds = "the jets at each mesh, and each bearing" if is_sprayed else "the cooler"
        notes = (
            f"Electric, with filter and pipes. {self.shown['pump_flow']} l/min from the sump to {feeds}, for "
            f"about {self.shown['pump_power']} W."
        )
        axis = Axis((self.x, self.casing.y[0] + tube.diameter / 2, self._room(tube.diameter)), *_ALONG_X)
        return _bought("pump", axis, self.own["pump_mass"], notes, tube)

    def tank(self, oil: Oil) -> Part:
        """Its oil is level with the casing's. A tube on top stands for its fittings."""
        side, sheet = map(float, tank.side_and_sheet(oil.tank_volume))
        width = side + sheet
        outside, inside = (Block(*[about(0, own)] * 3) for own in (width, max(side - sheet, 0.0)))
        fittings = _tube((tank.FITTINGS - 1) * STEEL_DENSITY * (volume(outside) - volume(inside)))
        centre = self.x + width / 2, oil.level - side * (1 / tank.AIR - 0.5), self._room(width)
        return Part(
            name="oil tank",
            role=Role.EQUIPMENT,
            axes=(Axis(centre),),
            solid=(outside, Repeated(fittings, (Axis((0.0, width / 2, 0.0), *_UPRIGHT),))),
            hollow=(inside,),
            material="steel",
            size=sizes(*[round(width)] * 3),
            mass=oil.tank_mass,
            notes=f"Sheet {mm(round(sheet, 1))} thick. Holds {written(oil.tank_volume, 3)} l of the oil, "
            "which the drum has no room for. Level with it, on two wide pipes or in the pump's circuit. "
            "It may reach below the drum.",
        )


def equipment(box: Gearbox, row: int, casing: Assembly) -> Iterator[Part]:
    beside = _Row(box, row, casing.overall)
    if beside.own["fan_mass"]:
        yield from beside.blowing()
    if beside.own["pump_mass"]:
        yield beside.pump()
    yield from (beside.tank(own.oil) for own in casing.sections if own.oil and own.oil.tank_volume)
