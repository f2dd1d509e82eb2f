"""What each constraint asks, in words, and the keys of the study that bear on it."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gearopt.gearbox.setting import Setting
from gearopt.study.reading.names import listed
from gearopt.study.schema.parts import SHAFT_KEYS

SAFETY, LIMIT, RULE = "safety", "limits", "rules"
PARTS = (SAFETY, LIMIT, RULE)
"""Of a verdict. A limit is the study's own demand. A rule is good practice alone, and never a need."""


class Meaning(NamedTuple):
    text: str
    keys: tuple[str, ...] = ()
    part: str = SAFETY

    @property
    def switch(self) -> str:
        """The key that frees a rule."""
        return next(key for key in self.keys if key.startswith("rules."))


_SIZE = (
    "gears.centre_distance",
    "gears.face_width",
    "gears.module",
    "gears.pinion_teeth",
    "gears.wheel_teeth",
    "gears.sun_teeth",
    "gears.planet_teeth",
    "gears.ring_teeth",
)
_SHIFTS = (
    "gears.pinion_shift",
    "gears.wheel_shift",
    "gears.centre_distance",
    "gears.pinion_teeth",
    "gears.sun_shift",
    "gears.planet_shift",
    "gears.sun_teeth",
)
_TEETH = ("stages", "gears.pinion_teeth", "gears.wheel_teeth", "gears.sun_teeth", "gears.ring_teeth")
_SET = ("gears.planets", "gears.sun_teeth", "gears.planet_teeth", "gears.ring_teeth")
_PLANET = (*_SET, "gears.module", "gears.face_width", "gears.centre_distance")
_BEARINGS = ("bearings.type", "bearings.life")
_CASING = (*_SIZE, "housing.material", "bearings.type")

WHOLE = {
    "ratio": Meaning("the ratio lies in its window", ("duty.ratio_tolerance", *_TEETH), LIMIT),
    "bearing_clearance": Meaning(
        "bearings leave room for each other and for passing shafts", (*_SIZE, "layout")
    ),
    "casing_stress": Meaning("stress in the walls, ribs and feet of the housing", _CASING),
    "casing_spread": Meaning("the walls yield little under the bearings' thrust", _CASING),
    "casing_bolts": Meaning("the bolts keep the housing shut and on its feet", _CASING),
    "cartridge_seat": Meaning(
        "the end wall holds the bevel pinion's cartridge still", (*_CASING, "shafts.slope")
    ),
    "drag": Meaning("the losses are less than the power put in", ("lubrication.viscosity_grade",)),
    "inline_closure": Meaning(
        "the centre distances bring the output onto the input's axis", (*_SHIFTS, "layout")
    ),
    "heat": Meaning(
        "the housing sheds all the heat at the oil's limit, even at the worst level",
        ("housing.cooling", "lubrication.method"),
    ),
    "grease_speed": Meaning("the teeth run slowly enough for grease", ("lubrication.method",)),
    "length": Meaning("the housing's length is within its limit", ("limits.length",), LIMIT),
    "width": Meaning("the housing's width is within its limit", ("limits.width",), LIMIT),
    "height": Meaning("the housing's height is within its limit", ("limits.height",), LIMIT),
    "diameter": Meaning("the housing's diameter is within its limit", ("limits.diameter",), LIMIT),
    "mass": Meaning("the mass is within its limit", ("limits.mass",), LIMIT),
    "cost": Meaning("the cost is within its limit", ("limits.cost",), LIMIT),
    "noise": Meaning("the exciting force is within what the noise limit allows", ("limits.noise",), LIMIT),
    "efficiency": Meaning(
        "the loss is within what the efficiency limit allows", ("limits.efficiency",), LIMIT
    ),
}
STAGE = {
    "contact": Meaning("safety against pitting", (*_SIZE, "gears.material")),
    "bending": Meaning("safety against tooth breakage", (*_SIZE, "gears.material")),
    "static_contact": Meaning("safety of the flanks at peak torque", (*_SIZE, "gears.material")),
    "static_bending": Meaning("safety of the roots at peak torque", (*_SIZE, "gears.material")),
    "resonance": Meaning("the mesh runs outside its main resonance", (*_SIZE, "duty.variable_speed")),
    "scuffing": Meaning("safety against scuffing", (*_SIZE, "rating.scuffing_safety")),
    "micropitting": Meaning("safety against micropitting", (*_SIZE, "rating.micropitting_safety")),
    "case_depth": Meaning(
        "the case that the contact stress needs suits the module", (*_SIZE, "gears.material")
    ),
    "hardened_tip": Meaning("the case does not harden the tips through", (*_SHIFTS, "gears.module")),
    "distortion": Meaning("grinding a warped gear leaves an even case", (*_SIZE, "gears.material")),
    "quality": Meaning("the finishing can reach the class", ("gears.finishing",)),
    "validity": Meaning("the pair lies within the range of the rating standard", _SIZE),
    "pinion_root": Meaning("the pinion's root is large enough for its shaft", (*_SIZE, "stages")),
    "wheel_root": Meaning("the wheel's root is large enough for its bore and keyway", _SIZE),
    "centre_distance": Meaning("these teeth can mesh on this centre distance", (*_SHIFTS, *_SIZE)),
    "interference": Meaning("each tip keeps off the mating fillet", _SHIFTS),
    "pointed_tip": Meaning("the flanks do not meet below the tip", _SHIFTS),
    "bottoming": Meaning("no tip strikes the mating root", _SHIFTS),
    "continuous_mesh": Meaning("each pair of teeth meets before the last one parts", _SHIFTS),
    "backlash": Meaning("teeth of this thickness leave backlash", ("gears.tooth_thickness", *_SHIFTS)),
    "end_float": Meaning(
        "the end float of the shafts cannot close the bevel teeth's backlash",
        ("bearings.type", "gears.backlash", "gears.module"),
    ),
    "reduction": Meaning("the wheel has no fewer teeth than the pinion", _TEETH),
    "undercut": Meaning("the cutter does not undercut the teeth", (*_SHIFTS, "rules.undercut"), RULE),
    "coprime_teeth": Meaning("the tooth counts share no factor", ("rules.coprime_teeth", *_TEETH), RULE),
    "tip_thickness": Meaning("the tips are thick enough", (*_SHIFTS, "rules.tip_thickness"), RULE),
    "tip_clearance": Meaning("the clearance under each tip is wide enough", ("rules.tip_clearance",), RULE),
    "contact_ratio": Meaning("the contact ratio is high enough", (*_SHIFTS, "rules.contact_ratio"), RULE),
    "profile_shift": Meaning(
        "the shifts lie in their usual range", (*_SHIFTS, *_SIZE, "rules.profile_shift"), RULE
    ),
    "overlap_ratio": Meaning(
        "the overlap ratio is high enough",
        ("gears.helix_angle", "gears.face_width", "rules.overlap_ratio"),
        RULE,
    ),
    "stage_ratio": Meaning("the stage's ratio is within its rule", ("stages", "rules.stage_ratio"), RULE),
    "width_to_diameter": Meaning(
        "the face width suits the pinion's diameter", ("gears.face_width", "rules.width_to_diameter"), RULE
    ),
    "width_to_module": Meaning(
        "the face width suits the module", ("gears.module", "gears.face_width", "rules.width_to_module"), RULE
    ),
    "width_to_cone": Meaning(
        "the face width suits the cone distance", ("gears.face_width", "rules.width_to_cone"), RULE
    ),
    "specific_sliding": Meaning(
        "sliding at the roots is low enough", (*_SHIFTS, "rules.specific_sliding"), RULE
    ),
    "clearance": Meaning("the gears clear all other shafts and gears", (*_SIZE, "layout")),
    "planetary_ratio": Meaning(
        "the planetary stage's ratio is within its rule", ("stages", "rules.planetary_ratio"), RULE
    ),
    "planet_spacing": Meaning("the teeth of sun and ring together are a multiple of the planets", _SET),
    "planet_clearance": Meaning("neighbouring planets clear each other", (*_SET, "stages")),
    "trochoid_interference": Meaning("the tips of planet and ring do not foul as they leave the mesh", _SET),
    "cutter": Meaning(
        "a cutter can make the teeth: a ring's shaper, or a bevel's face mill",
        ("gears.module", "gears.helix_angle", "gears.centre_distance", *_SET),
    ),
    "planet_rim": Meaning("the planet's rim is thick enough", _PLANET),
    "planet_bearing_room": Meaning("a bearing fits in the planet", _PLANET),
    "planet_bearing_life": Meaning(
        "the load rating that the planets' bearings need for their life, in this oil",
        (*_PLANET, "bearings.life"),
    ),
    "planet_bearing_static": Meaning("static safety of the planets' bearings", _PLANET),
    "planet_bearing_speed": Meaning("speed against the limit of the planets' bearings", _PLANET),
    "planet_bearing_least_load": Meaning("the planets' bearings carry enough load not to skid", _PLANET),
    "planet_pin": Meaning("stress and slope of the planets' pins", (*_PLANET, "shafts.safety")),
    "carrier_room": Meaning(
        "the carrier has room for its posts, and passes through the ring", (*_SET, "stages")
    ),
    "carrier_stress": Meaning("stress in the carrier's posts and cheeks", (*_PLANET, "shafts.material")),
    "carrier_tilt": Meaning("tilt of the pins as the carrier winds up", (*_PLANET, "shafts.slope")),
    "sun_shaft": Meaning("safety of the sun's neck against fatigue and yield", (*_PLANET, "shafts.safety")),
    "sun_spline": Meaning("pressure and wear on the spline of the floating sun", ("shafts.material",)),
    "sun_thrust": Meaning("the washers and the ring that hold the sun's thrust", ("gears.helix_angle",)),
    "derived_value": Meaning(
        "the two shifts and the centre distance agree with the study, within a shift of 0.005", _SHIFTS
    ),
}
LIMITS = ("length", "width", "height", "diameter", "mass", "efficiency", "cost", "noise")
SHAFT = {
    "fatigue": Meaning("safety against fatigue at shoulders and keyways", (*_SIZE, "shafts.safety")),
    "yield": Meaning("safety against yield at peak torque", (*_SIZE, "shafts.safety")),
    "key": Meaning("pressure on the keys", (*_SIZE, "shafts.joint")),
    "spline": Meaning("pressure on the flanks of the splines, and their wear", (*_SIZE, "shafts.joint")),
    "press_fit": Meaning("a fit holds the gear, and does not overstrain it", (*_SIZE, "shafts.joint")),
    "journal": Meaning("the gears pass over the journals to the seat that is given", ("bearings.type",)),
    "deflection": Meaning("deflection at the gears", (*_SIZE, "shafts.deflection")),
    "gear_slope": Meaning("slope at the gears", (*_SIZE, "shafts.slope")),
    "bearing_slope": Meaning("slope of shaft and wall at the bearings", (*_SIZE, "bearings.type")),
    "twist": Meaning("twist", (*_SIZE, "shafts.twist")),
    "critical_speed": Meaning("speed against the first critical speed", (*_SIZE, "shafts.critical_speed")),
    "bearing_life": Meaning("the load rating that the bearings need for their life, in this oil", _BEARINGS),
    "bearing_static": Meaning("static safety of the bearings", _BEARINGS),
    "bearing_speed": Meaning("speed against the bearings' limit", ("bearings.type",)),
    "bearing_thrust": Meaning(
        "thrust on the ribs of cylindrical rollers", ("bearings.type", "gears.helix_angle")
    ),
    "thrust_path": Meaning(
        "the faces, rings and covers that carry thrust to the housing", ("gears.helix_angle", *_CASING)
    ),
    "bearing_least_load": Meaning("the bearings carry enough load not to skid", ("bearings.type",)),
    "seal_speed": Meaning("the shaft turns slowly enough for a lip seal"),
    "bearing_bore": Meaning("the bearings' bores are large enough for the shaft and its end", _BEARINGS),
}
_SHORTFALLS = {
    "bearing_bore": "large",
    "bearing_life": "durable",
    "bearing_static": "strong",
    "bearing_speed": "fast",
}
CATALOGUE_LIMITS = tuple(f"{shaft}_{name}" for shaft in SHAFT_KEYS for name in _SHORTFALLS)
"""A freely chosen bearing fails these only when the catalogue has none that would do."""


def meaning(name: str) -> Meaning:
    if found := re.fullmatch(r"(s|shaft)(\d)_(.+)", name):
        part, table = ("stage", STAGE) if found[1] == "s" else ("shaft", SHAFT)
        return table[found[3]]._replace(text=f"{part} {found[2]}: {table[found[3]].text}")
    return WHOLE[name]


def beyond_catalogue(
    setting: Setting, failed: Sequence[str], needs: Callable[[int], str] = lambda _: ""
) -> str | None:
    """A message, if any of these failed constraints shows that no catalogue bearing would do.

    `needs` says what the bearings of a shaft must have, by its number.
    """
    shafts = sorted(
        {
            int(name[5])
            for name in failed
            if name.endswith(CATALOGUE_LIMITS) and not any(setting.study.fixed_bearings(int(name[5]) - 1))
        }
    )
    if not shafts:
        return None
    short = [word for end, word in _SHORTFALLS.items() if any(name[7:] == end for name in failed)]
    given = [f"shafts.shaft{own}.diameter" for own in shafts if setting.study.shafts.fixing(own).diameter]
    return (
        f"The duty of shaft {listed(shafts, 'and')} is beyond the bearing catalogue: "
        f"of the types allowed, none that fits is {listed(short, 'and')} enough. "
        f"{''.join(map(needs, shafts))}Its bores end at {setting.catalogue.largest_bore.max():g} mm. "
        "Allow other types in bearings.type, or give your own bearings.catalogue."
        + (f" The journals are held below {listed(given, 'and')}: raise or remove it." if given else "")
    )
