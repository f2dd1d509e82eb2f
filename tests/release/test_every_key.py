"""Every study key has an effect: changing it changes the figures of a design, or the outcome of a search."""

import json
from functools import cache

import pytest

import gearopt
from gearopt.catalogue.bearings import BEARING_TYPES
from gearopt.study.schema.costs import Costs
from gearopt.study.variants import variants
from tests.gearboxes import DRUM, REDUCER, on_its_bearings
from tests.release.surface import study_keys
from tests.tiny import tiny

AGMA = {"rating.standard": "agma2101"}
V_BELT = {"duty.input_drive": {"type": "v-belt", "ratio": 2}}
FLAT_BELT = {"duty.input_drive": {"type": "flat belt", "ratio": 2}}
CHAIN = {"duty.output_drive": {"type": "chain", "diameter": 200}}
OWN = {
    "materials.own.based_on": "42CrMo4",
    "gears.material": "own",
    "rating.standard": ["iso6336", "agma2101"],
}
WORDS = {"duty.load": "smooth"}
LEVEL = {"share": "100 %", "input_speed": 1000, "input_torque": "20 Nm"}
BEARING = {
    "designation": "own",
    "type": "tapered roller",
    "d_mm": 40,
    "D_mm": 70,
    "B_mm": 20,
    "C_kN": 60,
    "C0_kN": 70,
}

RATES = [name for name in Costs.declared() if name not in ("currency", "batch", "overhead")]
COSTS = {
    **{name: {"housing.material": name.replace("_", " ")} for name in ("aluminium", "welded_steel")},
    **{name.replace(" ", "_"): {"bearings.type": name} for name in BEARING_TYPES},
    "other_metal": {
        "materials.own": {
            "iso_class": "GG",
            "contact_limit": 300,
            "bending_limit": 90,
            "elastic_modulus": 100000,
            "density": 8700,
            "poisson_ratio": 0.34,
            "tensile_strength": 280,
            "yield_strength": 150,
            "hardness": "95 HB",
        },
        "gears.wheel_material": "own",
    },
    "nitriding": {"gears.material": "31CrMoV9"},
    "induction_hardening": {"gears.material": "42CrMo4 induction hardened"},
    "through_hardening": {"gears.material": "42CrMo4"},
    "cooling": {"housing.cooling": "fan"},
}

# Key: a value, or (a value, the changes under which it matters).
ON_A_DESIGN = {
    "duty.power": "6 kW",
    "duty.input_torque": "20 Nm",
    "duty.output_torque": "200 Nm",
    "duty.input_speed": 1000,
    "duty.ratio": 9,
    "duty.output_speed": 160,
    "duty.ratio_tolerance": "4 %",
    "duty.spectrum": [LEVEL],
    "duty.life": 500,
    "duty.application_factor": 1.5,
    "duty.driver": ("single-cylinder engine", WORDS),
    "duty.load": "heavy shock",
    "duty.hours_per_day": (20, WORDS),
    "duty.peak_factor": 3,
    "duty.reversing": True,
    **{f"duty.{end}_{way}_load": "1 kN" for end in ("input", "output") for way in ("radial", "axial")},
    "duty.input_drive.type": ("flat belt", V_BELT),
    "duty.input_drive.ratio": (3, V_BELT),
    "duty.input_drive.section": ("SPB", V_BELT),
    "duty.input_drive.small_pulley": (200, V_BELT),
    "duty.input_drive.large_pulley": (400, V_BELT),
    "duty.input_drive.length": (2500, V_BELT),
    "duty.input_drive.centre_distance": (900, V_BELT),
    "duty.input_drive.belts": (7, V_BELT),
    "duty.input_drive.service_factor": (2, V_BELT),
    "duty.input_drive.width": (200, FLAT_BELT),
    "duty.input_drive.thickness": (3, FLAT_BELT),
    "duty.output_drive.type": ("pulley", CHAIN),
    "duty.output_drive.diameter": (100, CHAIN),
    "layout": "inline",
    "scope": "gears",
    "duty.step_up": 8.8,
    **{f"gears.{gear}material": "C45" for gear in ("", "pinion_", "wheel_")},
    "gears.quality": 8,
    "gears.finishing": ("cut", {"gears.quality": 8}),
    "duty.variable_speed": (
        False,
        {"duty.spectrum": [LEVEL | {"share": "50 %", "input_speed": speed} for speed in (3000, 60000)]},
    ),
    "rating.micropitting_safety": 1.5,
    "lubrication.micropitting_stage": 7,
    "limits.cost": 500,
    "limits.noise": 50,
    "costs.batch": 3,
    "costs.overhead": "50 %",
    **{f"costs.{name}": (7, COSTS.get(name, {})) for name in RATES},
    "gears.pressure_angle": 22,
    "gears.transverse_pressure_angle": 22,
    "gears.backlash": 0.4,
    "gears.tooth_thickness": 3.3,
    "rules.advice": True,
    "gears.helix_modification": "none",
    "gears.tip_relief": 15,
    "gears.flank_roughness": 8,
    "gears.root_roughness": 8,
    "gears.limited_pitting": True,
    "gears.rack.addendum": 1.1,
    "gears.rack.dedendum": 1.35,
    "gears.rack.root_radius": 0.2,
    "gears.rack.protuberance": 0.02,
    **{f"gears.factors.{name}": 2.5 for name in ("KV", "KHbeta", "KFbeta", "KHalpha", "KFalpha", "Kgamma")},
    **{f"gears.factors.agma_{name}": (2.5, AGMA) for name in ("KV", "KH", "KS")},
    "materials.based_on": ("C45", OWN),
    "materials.iso_class": ("NV", OWN | {"rating.standard": "iso6336"}),
    "materials.hardness": ("200 HB", OWN | {"gears.pinion_material": "20MnCr5"}),
    **{
        f"materials.{name}_limit": (500, OWN | {"rating.standard": "iso6336"})
        for name in ("contact", "bending")
    },
    "materials.elastic_modulus": (150000, OWN),
    "materials.poisson_ratio": (0.25, OWN),
    "materials.density": (7000, OWN),
    "materials.tensile_strength": (1300, OWN),
    "materials.yield_strength": (600, OWN),
    **{f"materials.agma_{name}_allowable": (500, OWN) for name in ("contact", "bending")},
    "rating.standard": "iso6336:2006",
    **{
        f"rating.{name}_safety": 2.5
        for name in ("contact", "bending", "scuffing", "static_contact", "static_bending")
    },
    "rating.reliability": ("90 %", AGMA),
    "rules.coprime_teeth": (False, {"stages.1.wheel_teeth": 63}),
    "rules.undercut": False,
    "rules.width_to_cone": ({"max": 0.1}, {"layout": "right-angle"}),
    **{
        f"rules.{name}": {"min": 0.9}
        for name in ("contact_ratio", "overlap_ratio", "tip_thickness", "tip_clearance")
    },
    **{
        f"rules.{name}": {"max": 1}
        for name in (
            "stage_ratio",
            "width_to_diameter",
            "width_to_module",
            "specific_sliding",
            "profile_shift",
        )
    },
    "shafts.material": "C45",
    "shafts.ideal_moment": ("tresca", {"shafts.material": "GJS-600-3"}),
    "shafts.allowable_stress": (20, {"shafts.ideal_moment": "tresca"}),
    "shafts.fatigue_check": "soderberg",
    "shafts.safety": 2,
    "shafts.joint": "spline",
    "shafts.shaft1.joint": "spline",
    "shafts.shaft1.diameter": 20,
    "shafts.shaft1.end_joint": "spline",
    "shafts.deflection": 0.01,
    "shafts.slope": "0.001 rad",
    "shafts.twist": 1,
    "shafts.critical_speed": "50 %",
    "bearings.type": "spherical roller",
    "bearings.life": 90000,
    "bearings.static_safety": 4,
    "bearings.catalogue": [BEARING],
    "bearings.shaft1.type": "angular contact ball",
    "bearings.shaft1.a": "6305",
    "bearings.shaft1.b": "6305",
    "lubrication.oil": "PAO",
    "lubrication.viscosity_grade": 100,
    "lubrication.temperature": 90,
    "lubrication.method": "spray",
    "lubrication.fzg_stage": 8,
    "lubrication.max_temperature": 40,
    "lubrication.ep_additives": (True, {"lubrication.viscosity_grade": 32}),
    "bearings.cleanliness": 0.05,
    "shafts.hub_material": "GJL-250",
    "housing.material": "aluminium",
    "housing.cooling": "fan",
    "housing.ambient": 68,
    "housing.heat_transfer": 1,
    **{f"limits.{name}": 500 for name in ("length", "width", "height", "diameter", "mass")},
    "limits.efficiency": "90 %",
}
ON_A_DRUM = {
    "gears.planets": 6,
    "gears.sun_teeth": 25,
    "gears.planet_teeth": 30,
    "gears.ring_teeth": 85,
    "gears.sun_shift": 0.5,
    "gears.planet_shift": 0.1,
    **{f"gears.{gear}_material": "31CrMoV9" for gear in ("sun", "planet", "ring")},
    "rules.planetary_ratio": 5,
}
WIDE = {
    "practice": "open",
    "gears.pinion_teeth": "auto",
    "gears.face_width": "auto",
    "gears.pinion_shift": "auto",
    "search.time_limit": 0.01,
}
ON_A_SEARCH = {
    "stages": 2,
    "gears.module": 2.5,
    "gears.diametral_pitch": 10,
    "gears.transverse_module": (2.5, {"gears.helix_angle": 15}),
    "gears.transverse_diametral_pitch": (10, {"gears.helix_angle": 15}),
    "gears.pinion_teeth": 23,
    "gears.wheel_teeth": 64,
    "gears.helix_angle": 20,
    "gears.face_width": 40,
    "gears.pinion_shift": 0.4,
    "gears.wheel_shift": 0.2,
    "gears.centre_distance": (76, {"gears.wheel_shift": "auto"}),
    "practice": ("open", {"gears.helix_angle": "auto", "duty.input_speed": 3000}),
    "objectives": ["mass", "safety"],
    "search.seed": (2, WIDE),
    "search.effort": ("normal", WIDE),
    "search.front_size": (2, WIDE),
    "search.mass_span": (1.01, WIDE),
}
BELOW = (
    "gears.type",
    "costs.currency",
    "units",
    "format",
    "name",
    "variants",
    "sweep",
    "search.time_limit",
    "search.jobs",
)  # the last two are among the search's tests


pytestmark = pytest.mark.filterwarnings("ignore::gearopt.StudyWarning")


@cache
def figures(changes, drum=False):
    sheet = gearopt.rate(gearopt.load_study(DRUM if drum else REDUCER, json.loads(changes)))
    return sheet.summary, [(one["name"], one["use"]) for one in sheet.to_dict()["constraints"]]


@cache
def front(changes):
    return gearopt.run(tiny(json.loads(changes))).front.to_csv()


@pytest.mark.parametrize(
    ("key", "outcome"), [(key, figures) for key in ON_A_DESIGN] + [(key, front) for key in ON_A_SEARCH]
)
def test_the_key_has_an_effect(key, outcome):
    entry = (ON_A_DESIGN | ON_A_SEARCH)[key]
    value, others = entry if isinstance(entry, tuple) else (entry, {})
    if key == "stages":
        others = {"duty.ratio": 7.5, "gears.wheel_teeth": [58, 67], "rules.stage_ratio": {"max": 9}}
    if outcome is figures and not key.startswith("bearings"):
        others = on_its_bearings(others)
    changed = others | {key.replace("materials.", "materials.own."): value}
    assert outcome(json.dumps(changed)) != outcome(json.dumps(others))


@pytest.mark.parametrize("key", ON_A_DRUM)
def test_the_key_has_an_effect_on_a_drum(key):
    changed = {key.replace("gears.", "stages.2."): ON_A_DRUM[key]}
    assert figures(json.dumps(changed), drum=True) != figures("{}", drum=True)


def test_the_keys_that_name_and_multiply_a_study():
    study = tiny(
        {"name": "own", "variants": {"a": {}, "b": {"gears.quality": 7}}, "sweep": {"duty.life": [1e3, 1e4]}}
    )
    assert (study.name, len({variant.study.fingerprint() for variant in variants(study)})) == ("own", 4)
    with pytest.raises(gearopt.StudyError, match="format"):
        tiny({"format": 3})


def test_no_key_is_left_out():
    tried = [*ON_A_DESIGN, *ON_A_DRUM, *ON_A_SEARCH, *BELOW]
    keys = {
        key.replace(f"shaft{j}", "shaft1")
        for key in study_keys()
        for j in [next((c for c in key if c in "2345"), 1)]
    }
    untried = {
        key
        for key in keys
        if not any(f"{key}.".startswith(f"{own}.") or own.startswith(f"{key}.") for own in tried)
    }
    assert untried == set()
