"""The placed parts of a drum: they fit, hold each other along the shafts, and weigh what the model says."""

import xml.etree.ElementTree as ET
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest

from gearopt.assembly.parts import Role
from gearopt.assembly.placing import assemble
from gearopt.assembly.shapes import Ring, bounds, enclosing, spread, volume
from gearopt.exports.bom.table import to_bom
from gearopt.exports.dxf import to_dxf
from gearopt.exports.rexs.model import to_rexs
from tests.assembly.solids import collisions
from tests.gearboxes import DRUM, HELICAL_SUNS, MIXED, drum

LOADED = {"duty.output_radial_load": "60 kN", "duty.input_radial_load": "4 kN", "shafts.joint": "spline"}
CASES = {
    "two stages": drum,
    "helical": lambda: drum(HELICAL_SUNS),
    "one stage, soft and light": lambda: drum(
        {
            "stages": DRUM["stages"][:1],
            "duty.output_torque": "60 Nm",
            "gears.material": "42CrMo4",
            "housing.material": "aluminium",
        }
    ),
    "loaded ends": lambda: drum(LOADED),
    "a small ring after a large one": lambda: drum(
        {"stages": DRUM["stages"][::-1], "duty.output_torque": "500 Nm"}
    ),
    "behind a box": lambda: drum(study=MIXED),
}
each_case = pytest.mark.parametrize("name", CASES)


@cache
def placed(name):
    sheet = CASES[name]()
    return sheet, assemble(sheet.box, 0)


@each_case
def test_no_two_parts_share_room(name):
    assert collisions(placed(name)[1], count=40) == []


@each_case
def test_the_parts_weigh_what_the_model_says_and_fill_its_size(name):
    sheet, assembly = placed(name)
    listed = sum(part.mass or 0.0 for part in assembly.parts)
    assert listed == pytest.approx(sheet.summary["mass_kg"], rel=1e-9)
    section = assembly.sections[-1]
    casing = [
        part for part in section.parts if part.role in (Role.HOUSING, Role.PLATE) and part.name != "pad"
    ]
    density = 2.7e-6 if sheet.study.housing.material == "aluminium" else 7.2e-6
    for part in casing:  # but for the holes of its screws
        assert 0.93 < part.mass / (density * volume(*part.solid)) <= 1.001
    for part in (own for own in section.parts if own.role is Role.CARRIER):
        assert part.mass == pytest.approx(7.83e-6 * volume(*part.solid), rel=0.2)
    whole = enclosing(bounds(*own) for part in casing for own in spread(part.solid, part.axes))
    assert (*whole.x, whole.z[1]) == pytest.approx((*section.overall.x, section.overall.z[1]))


def faces(assembly, start):
    """Of each coaxial ring: its part, and z, bore and diameter."""
    for part in assembly.parts:
        for ring, axis in spread(part.solid, part.axes):
            if type(ring) is Ring and axis.origin[:2] == pytest.approx(start.origin[:2]):
                yield part, sorted(axis.point(z=z)[2] for z in ring.z), ring.bore, ring.diameter


@pytest.mark.parametrize("name", ["two stages", "helical", "behind a box"])
def test_all_that_floats_is_held_both_ways_on_faces_that_overlap(name):
    assembly = placed(name)[1]
    rings = list(faces(assembly, assembly.sections[-1].end))

    def touching(label, side):
        own = [ring for ring in rings if ring[0].label == label]
        return {
            other.label
            for _, z, bore, diameter in own
            for other, at, inner, outer in rings
            if abs(z[side] - at[1 - side]) < 1e-6 and min(diameter, outer) - max(bore, inner) > 1.0
        } - {label}

    if name == "behind a box":
        column = [
            "adapter, shaft 2",
            "sleeve washer, stage 2",
            "sleeve, shaft 2",
            "thrust washer, stage 2",
            "carrier, stage 2",
            "shaft, shaft 3",
        ]
        suns = {"stage 2": "sleeve, shaft 2"}
    else:
        column = [
            "drum casing, shaft 1",
            "thrust washer, stage 1",
            "carrier, stage 1",
            "thrust washer, stage 2",
            "carrier, stage 2",
            "shaft, shaft 3",
        ]
        suns = {"stage 1": "shaft, shaft 1", "stage 2": "carrier, stage 1"}
    assert all(after in touching(before, 1) for before, after in pairwise(column))
    for stage, socket in suns.items():
        assert socket in touching(f"sun shaft, {stage}", 0)
        assert f"retaining ring, {stage}" in touching(f"sun shaft, {stage}", 1)
    assert "bearing, shaft 3, end a" in touching("shaft, shaft 3", 1)


@pytest.mark.parametrize("name", ["helical", "behind a box"])
def test_the_exports_hold_every_planet(name):
    sheet, assembly = placed(name)
    planets = sum(len(part.axes) for part in assembly.parts if part.name == "planet")
    rows = sum(len(part.axes) for part in assembly.parts if part.name == "bearing")
    kinds = Counter(own.get("type") for own in ET.fromstring(to_rexs(sheet)).iter("component"))
    assert planets == (7 if name == "helical" else 4)
    assert (
        kinds["cylindrical_stage"] - (name != "helical"),
        kinds["rolling_bearing_with_catalog_geometry"],
    ) == (2 * planets, rows)
    listing = to_bom(sheet).decode() if isinstance(to_bom(sheet), bytes) else to_bom(sheet)
    assert all(
        word in listing for word in ("side washer", "DIN 5480", "between_balls_mm", "Fed by the oil bath")
    )
    assert len(to_dxf(sheet)) > 1e4


def test_bare_gears_are_placed_too():
    sheet = drum({"scope": "gears", "bearings": None})
    parts = assemble(sheet.box, 0).parts
    assert [len(part.axes) for part in parts] == [1, 3, 1, 1, 4, 1]
    assert sum(part.mass for part in parts) == pytest.approx(sheet.summary["mass_kg"])
