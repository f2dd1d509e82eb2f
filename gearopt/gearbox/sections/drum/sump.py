"""The oil in a drum whose axis is level: its level, its volume, and how it reaches each bearing."""

from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import Array, greatest, least, total
from gearopt.core.records import quantity
from gearopt.gearbox.sections.box.sump import Bath, fed_by, segment
from gearopt.gearbox.sections.drum.parts import DrumParts
from gearopt.parts.oil import supply
from gearopt.parts.oil.tank import FITTINGS, side_and_sheet
from gearopt.parts.shafts.shape import STEEL_DENSITY

_LEAST_FREE = 0.05  # of the room
_DRAINED = 0.95  # under jets, the oil leaves for its tank at this share of the largest radius below the axis


@dataclass(frozen=True, kw_only=True)
class Filling(Bath):
    """Its supplies and depths are those of the noses."""

    planet_supply: Array  # a place in SUPPLIES
    tank_volume: Array = quantity("", "of that volume, in a tank beside the drum", "l")
    tank_mass: Array = quantity("", "mass of the tank and its pipes", "kg")


def _rooms(drum: DrumParts) -> list[tuple[Array, Array]]:
    """The radius of each stage's room, and the length of it that no metal would fill."""
    shell, found = drum.shell, []
    edges = [shell.front, *(own.cheek for own in shell.stations[1:]), shell.back]
    for k, (teeth, bore) in enumerate(zip(drum.span.toothings, drum.walls.bores, strict=True)):
        g, length = teeth.gears, edges[k + 1] - edges[k]
        middle = (g.d_a + g.d_f) / 2
        gears = (
            np.pi / 4 * (middle[0] ** 2 + g.planets * middle[1] ** 2 + bore * bore - middle[2] ** 2) * g.b[0]
        )
        turning = (
            total(hoop.volume for hoop in drum.sun_shaft(k) + drum.socket(k))
            + drum.carrier_weight(k)[0] / STEEL_DENSITY
        )
        filled = (gears + turning) / (np.pi / 4 * bore * bore)
        found.append((bore / 2, np.maximum(length - filled, _LEAST_FREE * length)))
    return found


def fill(drum: DrumParts) -> Filling:
    """Every planet dips to its pin. The oil also reaches the bearings of a nose whose stage throws none.

    It rises as far as the axis where that is too little, and a tank holds what is then still lacking.
    """
    span, rooms = drum.span, _rooms(drum)
    drive, oiling, mesh_loss = span.setting.drive, span.oiling, span.hottest_mesh_loss
    is_running = (drive.share * drive.speed > 0)[:, 0]
    rolling = {j: -(own.bearings.d[:, 0] + own.bearings.D[:, 0]) / 4 for j, own in drum.noses.items()}
    level = -least(own.gears.a for own in span.toothings)
    for j, centres in rolling.items():
        slowest = span.toothings[max(j - 1, 0)].pitch_speed[is_running].min(axis=0)
        floods = (slowest < supply.THROWING_SPEED) & (not oiling.grease)
        level = np.where(floods, np.maximum(level, centres.max(axis=0)), level)

    diameters = total(own.bearings.D.sum(axis=(0, 1)) for own in drum.noses.values())
    diameters += total(
        own.gears.planets * nest.rolling.outer_diameter
        for own, nest in zip(span.toothings, drum.nests, strict=True)
    )
    # The jets stand still, and each wets every planet as it passes.
    widths = total(2 * own.gears.b[0] for own in span.toothings)
    flow = oiling.spray * supply.spray_flow(widths, mesh_loss.max(axis=0), diameters)
    needed = supply.least_volume(drive.mean(mesh_loss), flow)
    # The volume is convex in the level, so its tangent at the axis never promises too much.
    half = total(np.pi / 2 * r * r * free for r, free in rooms)
    surface = total(2 * r * free for r, free in rooms)
    level = np.maximum(level, np.minimum((1e6 * needed - half) / surface, 0.0))
    level = np.where(oiling.spray, -_DRAINED * greatest(r for r, _ in rooms), level)
    held = 1e-6 * total(segment(r, level + r) * free for r, free in rooms)

    tank = np.maximum(needed - held, 0.0) * (needed > held * (1 + 1e-9))
    side, sheet = side_and_sheet(tank)
    fed = [fed_by(oiling, level - rolling[j], own.bearings) for j, own in drum.noses.items()]
    return Filling(
        level=level,
        volume=held + tank,
        least_volume=needed,
        spray_flow=flow,
        supplies=tuple(own for own, _ in fed),
        depths=tuple(own for _, own in fed),
        planet_supply=np.where(oiling.spray, supply.OIL_LINE, supply.GREASE if oiling.grease else supply.BATH)
        + np.zeros(len(level), dtype=int),
        tank_volume=tank,
        tank_mass=FITTINGS * STEEL_DENSITY * 6 * side * side * sheet,
    )
