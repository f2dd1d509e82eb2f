"""A drum in the whole model. Loads, lives and joints are worked out again from the datasheet."""

import math
from functools import cache

import numpy as np
import pandas as pd
import pytest

import gearopt
from gearopt.catalogue.bearings import BEARING_TYPES
from gearopt.core.rows import take
from gearopt.gearbox.constraints import meaning
from gearopt.gearbox.model import build
from gearopt.gearbox.penalties import penalties
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.fixed import fixed_study
from gearopt.gearbox.table.frames import tabulate
from gearopt.jobs.tooth import analyse_stage
from gearopt.search.moves.first import first_population
from gearopt.search.moves.space import Space
from gearopt.sheets.size_sheet import size_sheet
from tests.gearboxes import DRUM, HELICAL_SUNS, MIXED, drum

pytestmark = pytest.mark.filterwarnings("ignore::gearopt.StudyWarning")

C, P = "cylindrical", "planetary"
LEVELS = [
    {"share": "20 %", "input_speed": "900 rpm", "input_torque": "95 Nm"},
    {"share": "80 %", "input_speed": "2400 rpm", "input_torque": "30 Nm"},
]
# One stage of the NREL 5 MW gearbox, as its drawing gives it.
NREL = {
    "duty": {"power": "5 MW", "input_speed": 12.1, "step_up": 3.947, "life": "175200 h"},
    "gears": {
        "planets": 3,
        "sun_teeth": 19,
        "planet_teeth": 17,
        "ring_teeth": 56,
        "module": 45,
        "face_width": 491,
    },
}


@cache
def details(helical=False):
    return drum(HELICAL_SUNS if helical else None).to_dict()


@cache
def population(train):
    duty = {"spectrum": LEVELS, "ratio": 4.5 ** len(train), "output_radial_load": "5 kN"}
    setting = Setting(gearopt.load_study({"duty": duty, "stages": [{"type": kind} for kind in train]}))
    space = Space(setting, train)
    box = build(setting, space.decode(first_population(space, 120, np.random.default_rng(1))))
    return box, penalties(box)


@pytest.mark.parametrize("train", [(P,), (P, P, P), (C, P, P)])
def test_a_batch_equals_its_rows_and_its_parts_add_up(train):
    box, found = population(train)
    for row in (0, int(found.total.argmax())):
        alone = build(box.setting, take(box.designs, np.array([row])))
        assert penalties(alone).uses[:, 0] == pytest.approx(found.uses[:, row], rel=1e-9)
        figures = [own[0] for own in (alone.masses.total, alone.losses.total, alone.cost.total)]
        assert figures == pytest.approx(
            [own[row] for own in (box.masses.total, box.losses.total, box.cost.total)]
        )
    table = tabulate(box.setting, [box.designs])
    assert table.filter(regex="._mass_kg").sum(axis=1).to_numpy() == pytest.approx(table.mass_kg)
    assert table.filter(regex="._loss_W").sum(axis=1).to_numpy() == pytest.approx(table.loss_W)
    assert all(meaning(name).text for name in found.names)
    oil = box.sections[-1].oil
    assert (oil.volume >= oil.least_volume * (1 - 1e-9)).all() and (oil.level <= 0).all()


@pytest.mark.parametrize(("power", "train"), [("1 W", (P, P)), ("15 kW", (C, P)), ("20 MW", (P,))])
def test_no_row_however_absurd_gives_nan_or_a_warning(power, train):
    random, count = np.random.default_rng(len(power)), 500

    def spread(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), count))

    table = {f"shaft{j + 1}_bearing_type": random.choice(BEARING_TYPES, count) for j in range(len(train) + 1)}
    for k, kind in enumerate(train, 1):
        gears = ("sun", "planet", "ring") if kind == P else ("pinion", "wheel")
        table |= {f"s{k}_{gear}_teeth": spread(5, 400).round() for gear in gears} | {
            f"s{k}_module_mm": spread(0.1, 100),
            f"s{k}_helix_angle_deg": random.uniform(-20, 45, count).clip(0),
            f"s{k}_face_width_mm": spread(1, 2000),
            f"s{k}_{gears[0]}_shift": random.uniform(-2, 2, count),
            f"s{k}_centre_distance_mm": np.where(random.random(count) < 0.5, np.nan, spread(2, 5000)),
            f"s{k}_{gears[1]}_material": random.choice(["18CrNiMo7-6", "GJL-250", "C45"], count),
        }
        table |= {f"s{k}_planets": random.integers(3, 8, count)} if kind == P else {}
    duty = {"power": power, "input_speed": 1500, "ratio": 4, "output_radial_load": "1 kN"}
    rated = gearopt.evaluate(
        {"duty": duty, "stages": [{"type": kind} for kind in train]}, pd.DataFrame(table)
    )
    figures = (
        rated.select_dtypes("number").dropna(axis=1, how="all").drop(columns=list(table), errors="ignore")
    )
    assert "error" not in rated and np.isfinite(figures).all(axis=None)
    assert (rated.mass_kg > 0).all() and (rated.loss_W > 0).all() and not rated.feasible.any()


def test_a_planets_bearings_carry_the_worst_planets_share_of_the_carriers_torque():
    data = details()
    bearings, torque = data["carriers"][1]["planet_bearings"], data["shafts"][1]["torque_Nm"]
    force = 1.25 * 1.25 * 1e3 * torque / (4 * 96)  # KA, and Kγ of four planets
    assert bearings["equivalent_load_N"] * bearings["count"] ** (7 / 9) == pytest.approx(force, rel=0.01)
    speed = 1450 / (1 + 118 / 23) / (1 + 84 / 24) * 84 / 29
    life = (bearings["C_N"] / bearings["equivalent_load_N"]) ** (10 / 3) * 1e6 / (60 * speed)
    assert bearings["life_h"] == pytest.approx(life)
    assert 10000 <= data["summary"]["bearing_life_h"] <= min(life, bearings["modified_life_h"])


def test_a_fast_carrier_loads_the_bearings_by_its_whirl():
    sheet = drum({"duty.input_speed": 30000, "duty.output_torque": "30 Nm"})
    data = sheet.to_dict()
    bearings, planet = data["carriers"][0]["planet_bearings"], data["stages"][0]["set"]["mass_kg"][1]
    whirl = (
        (planet + bearings["count"] * bearings["mass_kg"])
        * (30000 / (1 + 118 / 23) * math.pi / 30) ** 2
        * 0.072
    )
    assert bearings["equivalent_load_N"] * bearings["count"] ** (7 / 9) == pytest.approx(whirl, rel=0.01)
    assert any("The pins orbit at more than" in text for text in sheet.warnings)


def test_helical_teeth_tilt_the_planets_and_rub_on_the_washers():
    spur, helical = (details(helical)["carriers"] for helical in (False, True))
    assert spur[1]["planet_bearings"]["tilt_mrad"] == 0 < helical[1]["planet_bearings"]["tilt_mrad"]
    bearings, motion = helical[1]["planet_bearings"], details(True)["stages"][1]["motion"]
    assert (
        bearings["equivalent_load_N"] * bearings["count"] ** (7 / 9)
        > 1.1 * 1.25**2 * motion["pin_tangential_N"][0]
    )
    thrust = 2e3 * motion["sun_torque_Nm"][0] * math.sin(math.radians(16)) / (24 * 3.5)
    assert [own["thrust_washers"][0]["thrust_N"] for own in helical] == pytest.approx([thrust, thrust])
    rubbing = details(True)["losses"]["bearing_W"] - details()["losses"]["bearing_W"]
    assert rubbing > 0.05 * thrust * 0.05 * motion["sun_relative_rpm"][0] * math.pi / 30


def test_friction_under_the_screws_holds_each_rings_peak_torque():
    data = details()
    areas = {3: 5.03, 4: 8.78, 5: 14.2, 6: 20.1, 8: 36.6, 10: 58.0}  # ISO 898-1
    torques = [own["motion"]["carrier_torque_Nm"][0] for own in data["stages"]]
    for joint, torque in zip(data["drums"][0]["screws"], [*torques, torques[-1]], strict=True):
        held = joint["count"] * 435 * areas[joint["size_mm"]] * 0.15 * joint["circle_mm"] / 2e3
        assert 1.3 * 2 * torque < held < 2 * 1.3 * 2 * torque
        assert math.pi * joint["circle_mm"] / joint["count"] >= 2.5 * joint["size_mm"]


def test_a_load_on_the_output_end_tilts_the_last_carrier_alone():
    free, pulled = details(), drum({"duty.output_radial_load": "25 kN"}).to_dict()
    K = [
        [own["meshes"][1]["ratings"]["iso6336"]["KHbeta"] for own in data["stages"]]
        for data in (free, pulled)
    ]
    assert K[1][0] == pytest.approx(K[0][0], rel=0.01) and np.all(
        np.greater(K[1][1], np.multiply(1.1, K[0][1]))
    )
    assert (
        pulled["bearings"][-1]["radial_load_N"] > 25e3
        and pulled["summary"]["mass_kg"] > free["summary"]["mass_kg"]
    )


def test_an_increaser_is_the_same_drum_counted_from_its_other_end():
    reducer = drum({"duty.output_torque": None, "duty.power": "16 kW"}).summary
    duty = {
        "power": "16 kW",
        "input_speed": reducer["output_speed_rpm"],
        "step_up": reducer["ratio"],
        "life": 10000,
    }
    bearings = {"type": "tapered roller", "shaft3": "deep groove ball"}
    increaser = drum(
        study=DRUM | {"duty": duty, "stages": DRUM["stages"][::-1], "bearings": bearings}
    ).summary
    assert (increaser["s1_planets"], increaser["shaft1_bearing_a"]) == (4, reducer["shaft3_bearing_a"])
    assert increaser["mass_kg"] == pytest.approx(reducer["mass_kg"], rel=0.01)
    assert increaser["efficiency_pct"] == pytest.approx(reducer["efficiency_pct"], abs=0.1)


def test_a_box_drives_the_sun_through_a_spline_and_its_adapter_is_weighed():
    sheet = drum(study=MIXED)
    data, section = sheet.to_dict(), sheet.box.sections[1]
    assert data["summary"]["train"] == "cylindrical-planetary"
    (end,) = data["shafts"][1]["splines"]
    assert end["reference_diameter_mm"] == data["carriers"][0]["sun_spline"]["reference_diameter_mm"]
    assert (
        section.pad_mass()[0] > 0.1 and [own["name"] for own in data["drums"][0]["screws"]][-1] == "adapter"
    )
    assert "Shim its feet" in sheet.to_text()


@pytest.mark.parametrize("study", [DRUM, MIXED, DRUM | {"scope": "gears", "bearings": None}])
def test_a_row_of_a_table_is_a_study_again(study):
    sheet = drum(study=study)
    row = {name: value for name, value in sheet.summary.items() if value == value}
    assert "s2_pinion_teeth" not in row and row["s2_ring_teeth"] == 84
    again = gearopt.rate(gearopt.load_study(fixed_study(sheet.study, row, "again").to_dict()))
    open_study = {
        "duty": study["duty"] | {"ratio": row["ratio"]},
        "gears": {"type": "any"},
        "scope": sheet.study.scope,
    }
    listed = gearopt.evaluate(open_study, pd.DataFrame([row]))
    assert [again.summary["mass_kg"], listed.mass_kg[0]] == pytest.approx([row["mass_kg"]] * 2, rel=0.02)


def test_a_real_stage_rates_from_its_teeth_alone_and_as_drawn():
    guessed = gearopt.rate(NREL | {"scope": "gears"})
    assert not {"s1_centre_distance", "s1_interference"} & set(guessed.violations)
    assert any("Shifts were assumed" in text and "sun_shift" in text for text in guessed.warnings)
    drawn = gearopt.rate(gearopt.load_study(NREL, {"gears.centre_distance": 863, "gears.sun_shift": 0.617}))
    assert [drawn.summary[f"s1_{gear}_shift"] for gear in ("planet", "ring")] == pytest.approx(
        [0.8021, -0.5013], abs=1e-3
    )
    assert drawn.to_dict()["stages"][0]["motion"]["carrier_torque_Nm"][0] == pytest.approx(3945990, rel=1e-3)
    assert any("beyond the bearing catalogue" in text for text in drawn.warnings)


def test_what_cannot_take_a_ring_says_so():
    sheet = drum({"rating.standard": "agma2101"})
    assert any("AGMA 2101 was not applied to the ring's mesh" in text for text in sheet.warnings)
    with pytest.raises(gearopt.StudyError, match="finite elements take neither its ring"):
        analyse_stage(sheet, 1, None)


def test_a_soft_planet_gets_a_hard_raceway_or_bearings_with_rings():
    light = {"duty.output_torque": "300 Nm"}
    hard, soft = (
        drum(light | own).to_dict()["carriers"][0]["planet_bearings"]
        for own in ({}, {"gears.material": "42CrMo4"})
    )
    assert hard["type"] == soft["type"] == "needle roller"
    assert hard["bore_mm"] == hard["outer_diameter_mm"] and soft["bore_mm"] >= soft["outer_diameter_mm"] + 2


@pytest.mark.parametrize(
    "gears", [{"type": "planetary"}, {"type": "planetary", "centre_distance": 80, "planets": 4}]
)
def test_the_hand_design_passes_and_shows_its_steps(gears):
    sheet = size_sheet(
        gearopt.load_study(
            {"duty": {"power": "8 kW", "input_speed": 1000, "ratio": 4.5}, "gears": gears, "layout": "inline"}
        )
    )
    (stage,) = sheet.to_dict()["stages"]
    sizes = stage["sizes"]
    assert sheet.feasible and (sizes["sun_teeth"] + sizes["ring_teeth"]) % sizes["planets"] == 0
    assert stage["estimate"]["mesh_speed_rpm"] == pytest.approx(1000 * (1 - 1 / 4.5))
    assert "One planet and the sun" in sheet.to_text()
