"""Gearboxes of every layout and size, for the tests of what is made from them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from gearopt.assembly.placing import assemble
from gearopt.catalogue.bearings import BEARING_TYPES
from gearopt.gearbox.model import Gearbox, build
from gearopt.gearbox.penalties import Penalties, penalties
from gearopt.gearbox.setting import Setting
from gearopt.search.moves.first import first_population
from gearopt.search.moves.space import Space
from gearopt.sheets.datasheet import Datasheet, rate_study
from gearopt.study.load import load_study

KINDS = [("parallel", stages) for stages in (1, 2, 3, 4)] + [("inline", stages) for stages in (2, 3, 4)]
_RATIOS = {1: 4, 2: 14, 3: 50, 4: 160}

REDUCER = {
    "name": "reducer",
    "duty": {"power": "5 kW", "input_speed": "1500 rpm", "ratio": 8.8},
    "stages": [
        {"module": 2, "pinion_teeth": 21, "wheel_teeth": 62, "helix_angle": 15, "face_width": 30}
        | {"centre_distance": 87, "pinion_shift": 0.35},
        {"module": 3, "pinion_teeth": 19, "wheel_teeth": 56, "helix_angle": 12, "face_width": 50}
        | {"centre_distance": 116, "pinion_shift": 0.3},
    ],
}
COOLED = {"lubrication.max_temperature": 36, "housing.heat_transfer": 1}
"""It needs a fan, a cooler and a pump."""
_TYPES = ("tapered roller", "cylindrical roller", "tapered roller")


def on_its_bearings(changes):
    """With the types that the plain reducer chooses, unless these say more. Choosing takes two ratings."""
    if any(key.startswith("bearings") for key in changes):
        return changes
    return {f"bearings.shaft{j}.type": kind for j, kind in enumerate(_TYPES, 1)} | changes


def reducer(changes=None):
    """The datasheet of a small two-stage design that passes, with these changes to its study."""
    return rate_study(load_study(REDUCER, changes)) if changes else _unchanged()


@cache
def _unchanged():
    return rate_study(load_study(REDUCER))


def laid_out(box, row):
    """The record of a box's sizes and places."""
    return assemble(box, row).sections[0].record


BEVEL = {"module": 2.5, "pinion_teeth": 17, "wheel_teeth": 52, "helix_angle": 35, "face_width": 27}
ANGLED = {
    "name": "angled",
    "duty": {"power": "9 kW", "input_speed": "1460 rpm"},
    "layout": "right-angle",
    "stages": [
        BEVEL | {"pinion_shift": 0.35},
        {"module": 3, "pinion_teeth": 19, "wheel_teeth": 77, "helix_angle": 12, "face_width": 55}
        | {"centre_distance": 149, "pinion_shift": 0.3},
    ],
    "bearings": {"type": "tapered roller"},
}


def angled(changes=None):
    """The same of a spiral bevel stage before a helical one."""
    return rate_study(load_study(ANGLED, changes))


def mitre(changes=None):
    gears = BEVEL | {
        "type": "bevel",
        "pinion_teeth": 22,
        "wheel_teeth": 22,
        "face_width": 17,
        "pinion_shift": 0,
    }
    return rate_study(load_study({"duty": {"power": "3 kW", "input_speed": 1500}, "gears": gears}, changes))


DRUM = {
    "name": "drum",
    "duty": {"output_torque": "3000 Nm", "input_speed": "1450 rpm", "life": "10000 h"},
    "gears": {"helix_angle": 0},
    "stages": [
        {"planets": 3, "sun_teeth": 23, "planet_teeth": 47, "ring_teeth": 118, "sun_shift": 0.425}
        | {"module": 2, "face_width": 24, "centre_distance": 72},
        {"planets": 4, "sun_teeth": 24, "planet_teeth": 29, "ring_teeth": 84, "sun_shift": 0.6}
        | {"module": 3.5, "face_width": 44, "centre_distance": 96},
    ],
    "bearings": {"type": "tapered roller", "shaft1": "deep groove ball"},
}
HELICAL_SUNS = {
    "gears.helix_angle": 16,
    "stages.1.centre_distance": 74.5,
    "stages.2.centre_distance": 99.5,
}
MIXED = DRUM | {
    "duty": DRUM["duty"] | {"input_speed": "900 rpm"},
    "stages": [REDUCER["stages"][1] | {"type": "cylindrical"}, DRUM["stages"][1]],
    "bearings": {"type": "tapered roller"},
}


def drum(changes=None, study=DRUM):
    """The same of two planetary stages."""
    return rate_study(load_study(study, changes))


class Population(NamedTuple):
    box: Gearbox
    penalties: Penalties
    feasible: list[int]
    failing: list[int]  # the worst first

    def sheet(self, row):
        return Datasheet(self.box, row, self.penalties, number=row + 1)

    @property
    def best(self):
        return self.sheet(self.feasible[0] if self.feasible else self.failing[-1])

    @property
    def worst(self):
        return self.sheet(self.failing[0])


def population(layout, stages, power="15 kW", count=300):
    """A seeded first population on all types of bearing."""
    return _population(layout, stages, power, count)


@cache
def _population(layout, stages, power, count):
    duty = {"power": power, "input_speed": "1500 rpm", "ratio": _RATIOS[stages]}
    study = {"duty": duty, "stages": stages, "layout": layout, "bearings": {"type": list(BEARING_TYPES)}}
    setting = Setting(load_study(study))
    space = Space(setting, ("cylindrical",) * stages)
    box = build(setting, space.decode(first_population(space, count, np.random.default_rng(1))))
    found = penalties(box)
    order = np.argsort(found.total, kind="stable")
    passes = found.total[order] == 0
    return Population(box, found, order[passes].tolist(), order[~passes][::-1].tolist())
