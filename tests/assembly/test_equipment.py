"""Fan, cooler, pump and tank weigh what the model says, and stand clear of all else."""

import math
from functools import cache

import pytest

from gearopt.assembly.parts import Role
from gearopt.assembly.placing import assemble
from gearopt.assembly.shapes import volume
from gearopt.pages.drawing.section import section
from gearopt.pages.drawing.svg import to_svg
from tests.assembly.solids import collisions
from tests.gearboxes import COOLED, MIXED, angled, drum, reducer

SPRAYED = COOLED | {"lubrication.method": "spray"}
CASES = {
    "box": lambda: reducer(COOLED),
    "bevel": lambda: angled(COOLED),
    "drum": lambda: drum(SPRAYED),
    "box and drum": lambda: drum(SPRAYED, MIXED),
}


@cache
def placed(name):
    sheet = CASES[name]()
    return sheet, assemble(sheet.box, 0)


@pytest.mark.parametrize("name", CASES)
def test_each_weighs_in_steel_what_the_model_says_and_meets_nothing(name):
    sheet, assembly = placed(name)
    parts = [part for part in assembly.parts if part.role is Role.EQUIPMENT]
    assert [part.name for part in parts] == ["fan", "cooler", "pump"] + ["oil tank"] * ("drum" in name)
    for part in parts:
        assert 7.83e-6 * (volume(*part.solid) - volume(*part.hollow)) == pytest.approx(part.mass, rel=1e-3)
    assert sum(part.mass or 0.0 for part in assembly.parts) == pytest.approx(sheet.summary["mass_kg"])
    assert collisions(assembly, count=20) == []


def test_the_fan_passes_its_air_and_the_tank_holds_its_oil_at_the_drums_level():
    sheet, assembly = placed("drum")
    (cowl,), tank = assembly.labelled["fan"].solid, assembly.labelled["oil tank"]
    air = 3.5 * math.pi / 4 * (cowl.diameter / 1e3) ** 2
    assert air == pytest.approx(sheet.box.thermal.equipment.air_flow[0])
    (room,) = tank.hollow
    depth = assembly.sections[0].oil.level - tank.axis.point(y=room.y[0])[1]
    litres = 1e-6 * depth * (room.x[1] - room.x[0]) * (room.z[1] - room.z[0])
    assert litres == pytest.approx(sheet.box.sections[0].oil.tank_volume[0], rel=0.03)


def test_the_drawing_shows_the_casing_alone():
    _, assembly = placed("drum")
    assert to_svg(section(assembly)) == to_svg(section(type(assembly)(assembly.sections, assembly.steps_up)))
