"""The keys of `gears`."""

from typing import Annotated, ClassVar, get_args

from gearopt.gears.finish import HelixModification
from gearopt.gears.planetary.checks import FEWEST_PLANETS, MOST_PLANETS
from gearopt.gears.process.tooling import Finishing
from gearopt.study.reading import units
from gearopt.study.reading.auto import OrAuto
from gearopt.study.reading.choice import Choice, Choices
from gearopt.study.reading.kinds import (
    Flag,
    Quantity,
    Several,
    Word,
    number,
    tooth_count,
    whole,
)
from gearopt.study.reading.section import Key, Part, Section
from gearopt.study.schema.gears.rack import Rack
from gearopt.study.schema.materials import MaterialName
from gearopt.study.schema.quality import Qualities, Quality
from gearopt.study.schema.trains import CYLINDRICAL, READ_BY, TYPE

MODULE = Quantity(units.LENGTH, 0.05, 100)
TEETH = tooth_count(5, 2000)
HELIX_ANGLE = Quantity(units.ANGLE, 0, 45)
FACE_WIDTH = Quantity(units.LENGTH, 0.5, 5000)
SHIFT = number(-3, 3)
CENTRE_DISTANCE = Quantity(units.LENGTH, 1, 20_000)
PLANETS = whole(FEWEST_PLANETS, MOST_PLANETS)
OWN_MATERIALS = tuple(key for key in READ_BY if key.endswith("_material"))
"""They take the place of `material`, each for one gear."""

RIVALS = (
    ("module", "diametral_pitch", "transverse_module", "transverse_diametral_pitch"),
    ("pressure_angle", "transverse_pressure_angle"),
    ("backlash", "tooth_thickness"),
)
"""Keys that say one thing in several ways. A stage's own replaces all its rivals."""

_PITCHES = Choices(Quantity(units.PITCH, 0.254, 500))
_MATERIALS = Several(MaterialName())
_FACTOR = number(1, 20)
_MODIFICATION = Word(
    get_args(HelixModification),
    {"crowned": "crowning", "crown": "crowning", "lead correction": "helix correction"},
)
_FINISHING = Word(
    get_args(Finishing),
    dict.fromkeys(("grinding", "ground teeth"), "ground")
    | dict.fromkeys(("hobbed", "shaped", "milled"), "cut"),
)
_Factor = float | None


class Factors(Section):
    aliases: ClassVar = {"KHβ": "KHbeta", "KFβ": "KFbeta", "KHα": "KHalpha", "KFα": "KFalpha", "Kγ": "Kgamma"}

    KV: Annotated[_Factor, Key(_FACTOR, "ISO dynamic factor.", "computed")] = None
    KHbeta: Annotated[_Factor, Key(_FACTOR, "ISO face load factor for contact.", "computed")] = None
    KFbeta: Annotated[_Factor, Key(_FACTOR, "ISO face load factor for bending.", "computed")] = None
    KHalpha: Annotated[_Factor, Key(_FACTOR, "ISO transverse load factor for contact.", "computed")] = None
    KFalpha: Annotated[_Factor, Key(_FACTOR, "ISO transverse load factor for bending.", "computed")] = None
    Kgamma: Annotated[_Factor, Key(_FACTOR, "ISO mesh load factor.", "1")] = None
    agma_KV: Annotated[_Factor, Key(_FACTOR, "AGMA dynamic factor.", "computed")] = None
    agma_KH: Annotated[_Factor, Key(_FACTOR, "AGMA load distribution factor.", "computed")] = None
    agma_KS: Annotated[_Factor, Key(_FACTOR, "AGMA size factor.", "1")] = None


class GearKeys(Section):
    aliases: ClassVar = {
        "normal_module": "module",
        "normal_pressure_angle": "pressure_angle",
        "normal_diametral_pitch": "diametral_pitch",
        "normal_tooth_thickness": "tooth_thickness",
        "helix": "helix_angle",
    }

    type: Annotated[
        tuple[str, ...],
        Key(Several(TYPE), "The kinds of stage to choose from. `any` is all that the layout admits."),
    ] = (CYLINDRICAL,)
    material: Annotated[
        tuple[str, ...], Key(_MATERIALS, "Of all the gears. From a list, a stage takes one.")
    ] = ("18CrNiMo7-6",)
    pinion_material: Annotated[tuple[str, ...] | None, Key(_MATERIALS, "Of the pinion.", "`material`")] = None
    wheel_material: Annotated[tuple[str, ...] | None, Key(_MATERIALS, "Of the wheel.", "`material`")] = None
    sun_material: Annotated[tuple[str, ...] | None, Key(_MATERIALS, "Of the sun.", "`material`")] = None
    planet_material: Annotated[tuple[str, ...] | None, Key(_MATERIALS, "Of the planets.", "`material`")] = (
        None
    )
    ring_material: Annotated[tuple[str, ...] | None, Key(_MATERIALS, "Of the ring.", "`material`")] = None
    quality: Annotated[
        tuple[Quality, ...],
        Key(Qualities(), "Accuracy. A bare number is an ISO 1328-1:2013 class, where lower is finer."),
    ] = (Quality(6),)
    finishing: Annotated[Finishing, Key(_FINISHING, "`auto` follows the heat treatment and the class.")] = (
        "auto"
    )
    pressure_angle: Annotated[float, Key(Quantity(units.ANGLE, 10, 35), "Normal pressure angle.")] = 20.0
    module: Annotated[
        Choice,
        Key(
            Choices(MODULE),
            "Normal module; of bevel gears, the mean one. A range without a step holds the standard modules.",
        ),
    ] = Choice()
    diametral_pitch: Annotated[
        Choice | None,
        Key(
            _PITCHES,
            "Normal diametral pitch, in place of the module. "
            "A range without a step holds the common pitches.",
        ),
    ] = None
    transverse_module: Annotated[
        Choice | None,
        Key(Choices(MODULE), "In the plane of rotation, in place of the module. Needs one `helix_angle`."),
    ] = None
    transverse_diametral_pitch: Annotated[
        Choice | None, Key(_PITCHES, "The same, as teeth per inch of the pitch diameter.")
    ] = None
    transverse_pressure_angle: Annotated[
        float | None,
        Key(Quantity(units.ANGLE, 10, 45), "In place of the pressure angle. Needs one `helix_angle`."),
    ] = None
    pinion_teeth: Annotated[Choice, Key(Choices(TEETH), "Teeth of the smaller gear.")] = Choice()
    wheel_teeth: Annotated[Choice, Key(Choices(TEETH), "Teeth of the larger gear.")] = Choice()
    planets: Annotated[Choice, Key(Choices(PLANETS), "The number of planets.")] = Choice.of(3, 4, 5)
    sun_teeth: Annotated[
        Choice, Key(Choices(TEETH), "Teeth of the sun. With no `type`, it makes the stage planetary.")
    ] = Choice()
    planet_teeth: Annotated[Choice, Key(Choices(TEETH), "Teeth of each planet.")] = Choice()
    ring_teeth: Annotated[
        Choice, Key(Choices(TEETH), "Teeth of the ring, as a positive number. Near sun + 2 planets.")
    ] = Choice()
    helix_angle: Annotated[
        Choice, Key(Choices(HELIX_ANGLE), "0 is spur. Of bevel gears, the mean spiral angle; 0 is straight.")
    ] = Choice()
    face_width: Annotated[
        Choice, Key(Choices(FACE_WIDTH), "The wheel's width, or that of sun, planets and ring.")
    ] = Choice()
    pinion_shift: Annotated[
        Choice, Key(Choices(SHIFT), "Profile shift coefficient. Positive is outwards.")
    ] = Choice()
    wheel_shift: Annotated[Choice, Key(Choices(SHIFT), "The same, of the wheel.")] = Choice()
    sun_shift: Annotated[Choice, Key(Choices(SHIFT), "The same, of the sun.")] = Choice()
    planet_shift: Annotated[
        Choice, Key(Choices(SHIFT), "The same, of the planets. The ring's follows from the centre distance.")
    ] = Choice()
    centre_distance: Annotated[
        Choice,
        Key(
            Choices(CENTRE_DISTANCE),
            "Whole millimetres when free. Any two of it and the shifts fix the third.",
        ),
    ] = Choice()
    rack: Annotated[Rack, Key(Part(Rack), "The basic rack.")] = Rack.blank()
    backlash: Annotated[
        float | None, Key(Quantity(units.LENGTH, 0, 10), "Backlash of the pair.", "by size")
    ] = None
    tooth_thickness: Annotated[
        float | None,
        Key(
            Quantity(units.LENGTH, 0.01, 300),
            "Normal, on the reference circle, of both gears as cut. In place of the backlash.",
        ),
    ] = None
    helix_modification: Annotated[
        HelixModification,
        Key(_MODIFICATION, "Correction along the face, which lowers KHβ. The datasheet gives the crowning."),
    ] = "crowning"
    tip_relief: Annotated[
        float | None,
        Key(
            OrAuto(Quantity(units.FINE_LENGTH, 0, 1000)),
            "Relief at the tooth tips. `auto` suits the load.",
            "auto",
        ),
    ] = None
    flank_roughness: Annotated[
        float | None,
        Key(OrAuto(Quantity(units.FINE_LENGTH, 0.1, 100)), "Rz of the flanks.", "by the finishing"),
    ] = None
    root_roughness: Annotated[
        float | None,
        Key(OrAuto(Quantity(units.FINE_LENGTH, 0.1, 200)), "Rz of the root fillets.", "by the finishing"),
    ] = None
    limited_pitting: Annotated[
        bool, Key(Flag(), "Whether some pitting is acceptable, for a finite life.")
    ] = False
    factors: Annotated[Factors, Key(Part(Factors), "Load factors given outright.")] = Factors.blank()
