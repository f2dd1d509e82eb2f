"""What a run took for granted, in words."""

from collections.abc import Iterable

from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.mesh import STANDARDS
from gearopt.study.reading.names import capitalised, listed
from gearopt.study.schema.study import Study

_COOLINGS = {
    "natural": "The housing must shed all the heat by itself",
    "fan": "The housing must shed all the heat under a fan",
    "any": "Heat limits no design: each one states the cooling that you must provide",
}
_OF_A_GEARBOX = ("Shafts", "Bearings", "Heat", "Housing")
_FATIGUE_CHECKS = {"din743": "DIN 743", "soderberg": "Soderberg's rule"}


def _either(values: Iterable[object]) -> str:
    return listed(dict.fromkeys(values))


def _teeth(study: Study) -> str:
    rating = study.rating
    scuffing = (
        f"{rating.scuffing_safety:g} against scuffing" if rating.scuffing_safety else "no check of scuffing"
    )
    return (
        f"Rated by {listed([STANDARDS[name] for name in rating.standard], 'and')}, with a safety of at least "
        f"{rating.contact_safety:g} against pitting and {rating.bending_safety:g} against breakage, and "
        f"{scuffing}. Micropitting is reported, and wear is not rated."
    )


def _gears(study: Study) -> str:
    stages = [study.stage(k) for k in range(max(study.stage_counts))]
    reliefs = ("to suit the load" if own.tip_relief is None else f"{own.tip_relief:g} µm" for own in stages)
    materials = _either(
        name for own, kinds in zip(stages, study.kinds, strict=True) for name in own.materials_of(kinds)
    )
    return (
        f"{materials}, to class {_either(grade for own in stages for grade in own.classes)} of ISO 1328-1. "
        "Helix modification, which the ratings rely on: "
        f"{_either(own.helix_modification for own in stages)}. Tip relief: {_either(reliefs)}."
    )


def _bearings(study: Study) -> str:
    source = (
        "the study's own catalogue"
        if study.bearings.catalogue
        else "the built-in catalogue, whose ratings are indicative: confirm them with the maker"
    )
    life = study.bearings.life or study.duty.life
    return (
        f"Both the basic and the modified life of ISO 281 are at least {life:g} h. They come from {source}."
    )


def _shafts(study: Study) -> str:
    shafts = study.shafts
    return (
        f"{shafts.material}, or the pinion's steel where that is cut on the shaft. Sections are checked by "
        f"{_FATIGUE_CHECKS[shafts.fatigue_check]}, with a safety of at least {shafts.safety:g}."
    )


def drives(study: Study) -> list[str]:
    """What the shaft ends carry, where it is not a coupling."""
    found = []
    if belt := study.duty.input_drive:
        found.append(
            f"A {belt.type} drive comes before the gearbox. The duty counts from the motor, "
            "while mass and efficiency are the gearbox's own."
        )
    if driven := study.duty.output_drive:
        found.append(
            f"The output shaft carries a {driven.type} drive, on a diameter of {driven.diameter:g} mm."
        )
    return found


def assumptions(study: Study) -> list[tuple[str, str]]:
    """Each topic, and what was assumed of it."""
    oil, housing = study.lubrication, study.housing
    limits = [f"{name} {value}" for name, value in study.limits.written().items()]
    heat = _COOLINGS.get(housing.cooling, "A fan, and then a cooler, is fitted where needed, and is counted")
    grade = f"ISO VG {oil.viscosity_grade}" if oil.viscosity_grade else "A grade to suit each design's speed"
    method = "splash or spray, as the speed asks" if oil.method == "auto" else oil.method
    warm = (
        f"the temperature that it settles to, up to {oil.max_temperature:g}"
        if oil.temperature is None
        else f"{oil.temperature:g}"
    )
    topics = [
        ("Teeth", _teeth(study)),
        ("Gears", _gears(study)),
        ("Shafts", _shafts(study)),
        ("Bearings", _bearings(study)),
        ("Oil", f"{grade}, {oil.oil}, at {warm} °C, by {method}."),
        ("Heat", f"{heat}, in air at {housing.ambient:g} °C."),
        (
            "Housing",
            f"{housing.material.capitalize()}, for the {study.layout} layout. Its walls, ribs and bolts "
            "are sized for the bearings' loads.",
        ),
        ("Mass", "Gears, shafts, bearings and housing, with bolts, fan, cooler and pump, but without oil."),
        (
            "Efficiency",
            "Mesh, bearing, seal, churning and windage losses, and the power of fan and pump, at nominal "
            "load, by energy over a spectrum. They are calculated from published formulas, not measured.",
        ),
        (
            "Cost",
            f"Indicative, in {study.costs.currency}, for a batch of {study.costs.batch}. To own is to make, "
            f"and to pay {study.costs.energy_price:g} for each kWh lost in {study.duty.life:g} h.",
        ),
        ("Noise", "An index for comparing designs, from the transmission error. It is not a sound level."),
        (
            "Limits",
            f"{capitalised(listed(limits, 'and'))}."
            if limits
            else "None on size, mass, efficiency, cost or noise.",
        ),
    ]
    if study.scope == "gearbox":
        return topics
    alone = {
        "Oil": f"{grade}, {oil.oil}, held at {Setting(study).hottest:g} °C.",
        "Mass": "The gears alone. Shafts, bearings, casing and heat are not rated.",
        "Efficiency": "The loss in the meshes alone, at nominal load, by energy over a spectrum.",
    }
    return [(topic, alone.get(topic, text)) for topic, text in topics if topic not in _OF_A_GEARBOX]
