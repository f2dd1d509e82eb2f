"""The solids check the model: they weigh what the datasheet says, and no two share any room."""

import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
import shapely

from gearopt.assembly.parts import Role
from gearopt.assembly.placing import assemble
from gearopt.exports.formats import export
from gearopt.exports.step.solids import Solids
from gearopt.exports.verdict import statement
from tests.gearboxes import COOLED, mitre, reducer

cad = pytest.importorskip("build123d", reason="the cad extra is not installed")

STEEL, CAST_IRON = 7.85e-6, 7.2e-6  # kg/mm³
PAIR = {"module": 3, "pinion_teeth": 15, "wheel_teeth": 28, "face_width": 24, "pinion_shift": 0.3}
HELICAL = PAIR | {"helix_angle": 20, "centre_distance": 70}
PLANETS = {"planets": 3, "sun_teeth": 16, "planet_teeth": 14, "ring_teeth": 47, "sun_shift": 0.4}
PLANETS |= {"module": 3, "helix_angle": 0, "face_width": 15, "centre_distance": 47}
DESIGNS = {
    "box": lambda: reducer({"stages": [HELICAL], "duty.ratio": 28 / 15}),
    "bevel": mitre,
    "planetary": lambda: reducer(
        {"stages": [PLANETS], "duty": {"output_torque": "60 Nm", "input_speed": 1000}}
        | COOLED
        | {"lubrication.method": "spray"}
    ),
}


def solids_of(sheet):
    return [
        (piece, solid)
        for piece in Solids(assemble(sheet.box, sheet.row)).pieces()
        for solid in piece.copies()
    ]


def shared(one, other):
    """By the kernel itself, as build123d takes long to tidy the result."""
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

    common = BRepAlgoAPI_Common(one.wrapped, other.wrapped)
    assert common.IsDone()
    return sum(solid.volume for solid in cad.Compound(common.Shape()).solids())


def clashes(solids):
    """A part meets only one of its like: the others stand in a pattern with it."""
    boxes = [
        np.array([tuple(own.min), tuple(own.max)])
        for own in (s.bounding_box(optimal=False) for _, s in solids)
    ]
    near = {}
    for i, j in combinations(range(len(solids)), 2):
        if (np.minimum(boxes[i][1], boxes[j][1]) - np.maximum(boxes[i][0], boxes[j][0]) > 1e-3).all():
            near[solids[i][0].name, solids[j][0].name] = solids[i][1], solids[j][1]
    return [names for names, pair in near.items() if shared(*pair) > 1e-3]


@pytest.mark.parametrize("kind", DESIGNS)
def test_the_solids_weigh_what_the_datasheet_says_and_none_meets_another(kind):
    sheet = DESIGNS[kind]()
    solids = solids_of(sheet)
    assert {len(piece.solids) for piece, _ in solids} == {1}  # no part falls apart
    assert sheet.safe and all(solid.is_valid for _, solid in solids)
    iron = sheet.study.housing.material
    masses = Counter()
    for piece, solid in solids:
        density = CAST_IRON if piece.part.material == iron else STEEL
        masses[piece.part.role is Role.EQUIPMENT] += density * solid.volume
    # Apart, so that the equipment hides no error in the gearbox.
    box = sheet.box
    beside = box.thermal.equipment.mass[0] + (box.sections[0].oil.tank_mass[0] if kind == "planetary" else 0)
    assert masses[True] == pytest.approx(beside, rel=0.01)
    assert masses[False] == pytest.approx(sheet.summary["mass_kg"] - beside, rel=0.03)
    assert clashes(solids) == []


def test_helical_teeth_follow_their_outline_and_their_hand():
    sheet = reducer({"scope": "gears", "stages": [HELICAL], "duty.ratio": 28 / 15})
    (piece, pinion), (_, wheel) = solids_of(sheet)
    flanks = [face for face in pinion.faces() if face.geom_type is cad.GeomType.BSPLINE][:4]
    grid = np.linspace(0, 1, 9)
    x, y, z = np.array([tuple(face.position_at(u, v)) for face in flanks for u in grid for v in grid]).T
    # A right-hand helix turns anticlockwise as z rises, once in π·d / tan β.
    turn = (z - z.max() / 2) * 2 * np.sin(np.radians(20)) / (15 * 3)
    back = (x + 1j * y) * np.exp(-1j * turn)
    outline = shapely.LinearRing(piece.part.detail.outline())
    assert shapely.distance(outline, shapely.points(back.real, back.imag)).max() < 0.005 * 3
    # They do mesh: a tenth of a pitch is more than the backlash.
    assert shared(pinion.rotate(cad.Axis.Z, 36 / 15), wheel) > 1


def decoded(text):
    text = re.sub(r"\\X[24]\\(\w+)\\X0\\", lambda code: chr(int(code[1], 16)), text)
    return text.replace("''", "'").replace("\\\\", "\\")


def test_the_file_reads_back_in_mm_with_its_names_and_all_that_the_datasheet_says(tmp_path):
    name = "o'); #1=X('\\ é @1@"
    changes = {"name": name, "scope": "gears", "stages": [PAIR | {"helix_angle": 0, "centre_distance": 66}]}
    sheet = reducer(changes | {"duty.ratio": 28 / 15, "duty.power": "90 kW"})
    content = export(sheet, "step").decode("ascii")
    header = "".join(re.findall(r"'((?:[^']|'')*)'", content[: content.index("ENDSEC;\nDATA")]))
    assert "FAILS" in header and sheet.assumptions
    assert [
        own for own in statement(sheet) if own.replace(" ", "") not in decoded(header).replace(" ", "")
    ] == []

    (tmp_path / "a.step").write_text(content)
    whole = cad.import_step(tmp_path / "a.step")
    assert f"{name}: FAILS" in decoded(re.search(r"PRODUCT\('((?:[^']|'')*)'", content)[1])
    assert [re.sub(r"\W|_", "", own.label) for own in whole.children] == ["pinionstage1", "wheelstage1"]
    assert pytest.approx(66, abs=0.01) == whole.children[1].center().X
    assert pytest.approx(24) == whole.children[1].bounding_box().size.Z


def test_a_gear_that_cannot_be_cut_is_a_blank_and_the_file_says_why():
    stage = PAIR | {"helix_angle": 0, "pinion_teeth": 6, "pinion_shift": -1, "centre_distance": 51}
    content = export(reducer({"scope": "gears", "stages": [stage], "duty.ratio": 28 / 6}), "step")
    assert b"The pinion of stage 1 is shown without teeth" in content
