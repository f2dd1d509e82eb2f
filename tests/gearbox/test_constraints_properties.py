"""Each constraint can fail: a sound design is spoilt in one way, and the fault is named."""

import re

import pytest

from gearopt.gearbox.constraints import SHAFT, STAGE, WHOLE
from tests.gearboxes import HELICAL_SUNS, angled, drum, on_its_bearings, reducer

SMALL_PINION = {
    "stages.1.pinion_teeth": 8,
    "stages.1.centre_distance": None,
    "stages.1.pinion_shift": 0,
    "stages.1.wheel_shift": 0,
}
FAULTS = {
    "ratio": {"duty.ratio": 10},
    "inline_closure": {"layout": "inline"},
    "heat": {"housing.cooling": "natural", "housing.ambient": 85},
    "length": {"limits.length": 200},
    "width": {"limits.width": 100},
    "height": {"limits.height": 100},
    "diameter": {"limits.diameter": 100},
    "mass": {"limits.mass": 10},
    "efficiency": {"limits.efficiency": "99.5 %"},
    "drag": {"duty.power": "2 W"},
    "bearing_clearance": {"bearings.shaft1": "6312", "bearings.shaft2": "6312"},
    "casing_stress": {"bearings.shaft3": "32310", "duty.output_axial_load": "300 kN"},
    "casing_spread": {"bearings.shaft1": "30204", "duty.input_axial_load": "90 kN"},
    "casing_bolts": {"bearings.shaft1": "6308", "bearings.shaft2": "6306", "duty.input_radial_load": "60 kN"},
    "s1_contact": {"duty.power": "30 kW"},
    "s2_bending": {"rating.bending_safety": 9},
    "s1_static_contact": {"duty.peak_factor": 20},
    "s1_static_bending": {"duty.peak_factor": 40},
    "s1_resonance": {"duty.input_speed": 23000, "duty.power": "100 kW"},
    "s1_scuffing": {"rating.scuffing_safety": 9},
    "s1_pinion_root": {"bearings.shaft1": "6210"},
    "s2_wheel_root": {"bearings.shaft3": "6032"},
    "s1_centre_distance": {"stages.1.centre_distance": 60},
    "s1_interference": {
        "stages.1.rack.addendum": 1.24,
        "stages.1.rack.dedendum": 1.25,
        "gears.finishing": "cut",
    },
    "s1_undercut": SMALL_PINION,
    "s1_specific_sliding": {"rules.specific_sliding": {"max": 0.5}},
    "s1_stage_ratio": SMALL_PINION,
    "s1_reduction": {"stages.1.pinion_teeth": 62, "stages.1.wheel_teeth": 21},
    "s1_coprime_teeth": {"stages.1.wheel_teeth": 63},
    "s1_tip_thickness": {"stages.1.pinion_shift": 1.3},
    "s1_pointed_tip": {"stages.1.pinion_shift": 1.7},
    "s1_bottoming": {"stages.1.tooth_thickness": 4.4},
    "s1_backlash": {"stages.1.tooth_thickness": 3.9},
    "s1_continuous_mesh": {"gears.rack.addendum": 0.5, "stages.1.helix_angle": 0},
    "s1_profile_shift": {"stages.1.pinion_shift": 1.3},
    "s1_tip_clearance": {"gears.rack": {"addendum": 1.24, "dedendum": 1.25}},
    "s1_contact_ratio": {"gears.rack.addendum": 0.7},
    "s1_overlap_ratio": {"stages.1.face_width": 20},
    "s1_width_to_diameter": {"stages.1.face_width": 70},
    "s1_width_to_module": {"stages.1.face_width": 70},
    "s1_clearance": {"stages.1.module": 4, "stages.1.centre_distance": 174},
    "s1_derived_value": {"stages.1.wheel_shift": -0.3},
    "s1_validity": {"gears.rack.addendum": 0.5},
    "shaft1_fatigue": {"bearings.shaft1": "6203", "duty.input_radial_load": "10 kN"},
    "shaft1_yield": {"bearings.shaft1": "6203", "duty.input_radial_load": "10 kN"},
    "shaft1_deflection": {"shafts.deflection": 0.0005, "bearings.shaft1": "6205"},
    "shaft1_gear_slope": {"shafts.slope": "0.00001 rad"},
    "shaft1_bearing_slope": {"bearings.shaft1": "30203", "duty.input_radial_load": "10 kN"},
    "shaft2_twist": {"shafts.twist": 0.002, "duty.power": "12 kW"},
    "shaft1_critical_speed": {"duty.input_speed": 90000, "shafts.critical_speed": "10 %"},
    "shaft1_bearing_speed": {"duty.input_speed": 90000},
    "shaft2_key": {"duty.power": "900 MW"},  # beyond the largest key
    "shaft3_spline": {"shafts.shaft3": {"joint": "spline", "diameter": 14}},
    "shaft3_press_fit": {"shafts.shaft3": {"joint": "press fit", "diameter": 20}},
    "shaft3_journal": {"shafts.shaft3.diameter": 40, "bearings.shaft3": "6210"},
    "shaft2_bearing_life": {"bearings.shaft2": "6004"},
    "shaft2_bearing_static": {"bearings.shaft2": "6004"},
    "shaft3_thrust_path": {"bearings.shaft3": "30207", "duty.output_axial_load": "90 kN"},
    "shaft1_bearing_thrust": {"bearings.shaft1": "NJ204"},
    "cost": {"limits.cost": 100},
    "noise": {"limits.noise": 20},
    "s2_micropitting": {"rating.micropitting_safety": 9},
    "s1_quality": {"gears.finishing": "cut"},
    "s2_case_depth": {"duty.power": "400 kW"},
    "s1_hardened_tip": {"stages.1.pinion_shift": 1.3},
    "s1_distortion": {
        "stages.1": {
            "module": 0.6,
            "pinion_teeth": 200,
            "wheel_teeth": 601,
            "face_width": 12,
            "helix_angle": 0,
        }
    },
    "grease_speed": {"lubrication.method": "grease", "duty.input_speed": 4000},
    "shaft1_bearing_least_load": {"bearings.shaft1": "NJ2305", "duty.power": "100 W"},
    "shaft1_seal_speed": {"duty.input_speed": 90000, "bearings.shaft1": "6203"},
    "shaft3_bearing_bore": {"bearings.shaft3": "32305"},
}
ANGLED_FAULTS = {
    "cartridge_seat": {"bearings.shaft1": "30207", "duty.input_radial_load": "300 kN"},
    "s1_cutter": {"stages.1.rack.root_radius": 0.47, "stages.1.backlash": 0},
    "s1_end_float": {
        "bearings.type": "deep groove ball",
        "stages.2.helix_angle": 25,
        "stages.2.centre_distance": 160,
    },
    "s1_width_to_cone": {"stages.1.face_width": 36},
}

TINY = {"stages.1.module": 0.2, "stages.1.centre_distance": 7.2, "stages.1.face_width": 3}
CLOSE_RING = {"stages.2.sun_teeth": 5, "stages.2.planet_teeth": 9, "stages.2.ring_teeth": 15}
CLOSE_RING |= {"stages.2.centre_distance": 22.5}
DRUM_FAULTS = {
    "s1_planetary_ratio": {"rules.planetary_ratio": 5},
    "s2_planetary_ratio": {"rules.stage_ratio": 4},
    "s1_planet_spacing": {"stages.1.planets": 4},
    "s2_planet_clearance": {"stages.2.planets": 6},
    "s1_carrier_room": {"stages.1.planets": 7},
    "s2_trochoid_interference": CLOSE_RING,
    "s1_cutter": {"gears.pressure_angle": 29},
    "s1_planet_rim": TINY,
    "s1_planet_bearing_room": TINY,
    "s2_planet_bearing_life": {"bearings.life": "1000000 h"},
    "s2_planet_bearing_static": {"bearings.static_safety": 30},
    "s1_planet_bearing_speed": {"duty.input_speed": 95000},
    "s2_planet_bearing_least_load": {
        "duty.output_torque": "0.1 Nm",
        "duty.input_speed": 100,
        "stages.2.module": 14,
        "stages.2.centre_distance": 384,
    },
    "s2_planet_pin": {"duty.peak_factor": 40, "shafts.safety": 4},
    "s2_carrier_stress": {"shafts.material": "S235", "duty.peak_factor": 8, "shafts.safety": 4},
    "s2_carrier_tilt": {"shafts.slope": "0.00001 rad"},
    "s2_sun_shaft": {"shafts.shaft2.diameter": 20},
    "s2_sun_spline": {"shafts.shaft2.diameter": 35},
    "s2_sun_thrust": HELICAL_SUNS | {"duty.input_speed": 20000},
    "s1_width_to_diameter": {"stages.1.face_width": 10},
    "s2_derived_value": {"stages.2.planet_shift": 0},
    "s2_contact": {"gears.ring_material": "C45"},
    "diameter": {"limits.diameter": 300},
    "casing_bolts": {"duty.output_radial_load": "3000 kN"},
    "casing_stress": {"duty.input_axial_load": "300 kN", "bearings.shaft1": "30206"},
    "casing_spread": {"duty.input_axial_load": "300 kN", "bearings.shaft1": "30206"},
    "shaft3_bearing_life": {"bearings.shaft3": "32020", "duty.output_radial_load": "90 kN"},
    "shaft3_bearing_bore": {"bearings.shaft3": "32010"},
    "shaft1_bearing_least_load": {"bearings.shaft1": "NJ2310"},
}


def test_the_design_is_sound_to_begin_with():
    assert reducer().violations == reducer(on_its_bearings({})).violations == []
    assert drum().violations == []


def test_there_is_a_fault_for_every_constraint():
    assert {re.sub(r"^(s|shaft)\d_", "", name) for name in FAULTS | ANGLED_FAULTS | DRUM_FAULTS} == {
        *WHOLE,
        *STAGE,
        *SHAFT,
    }


@pytest.mark.parametrize("name", FAULTS)
def test_the_fault_is_named(name):
    sheet = reducer(on_its_bearings(FAULTS[name]))
    assert name in sheet.violations
    assert not sheet.feasible


@pytest.mark.parametrize("name", ANGLED_FAULTS)
def test_the_fault_of_a_bevel_stage_is_named(name):
    assert name in angled(ANGLED_FAULTS[name]).violations


@pytest.mark.parametrize("name", DRUM_FAULTS)
def test_the_fault_of_a_drum_is_named(name):
    assert name in drum(DRUM_FAULTS[name]).violations
