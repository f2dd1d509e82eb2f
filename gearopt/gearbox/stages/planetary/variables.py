"""The design variables of a planetary stage."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.core.arrays import Array, collapsed
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.cells import Cells
from gearopt.gearbox.stages.cylindrical.variables import closed, note_shifts
from gearopt.gearbox.stages.envelope import Turning
from gearopt.gearbox.stages.kind import Traits, Variables
from gearopt.gearbox.stages.mesh import drawn, mesh_load
from gearopt.gearbox.stages.planetary.stage import MEMBERS
from gearopt.gearbox.stages.planetary.teeth import ALONE, Teeth
from gearopt.gears.meshing import meshing
from gearopt.gears.planetary.geometry import gear_set
from gearopt.gears.planetary.motion import forces
from gearopt.gears.planetary.stage import loaded
from gearopt.study.schema.trains import PLANETARY

_TOWARDS_RING = 0.75
_ASSUMED = (
    "0 for sun and planet, unless a centre distance is given or the ring has spare teeth. Their sum is then "
    "split by Henriot. Give any two of sun_shift, planet_shift and centre_distance."
)


def _described(of: Callable[[str], str]) -> str:
    helix = "spur" if of("helix_angle_deg") == "0" else f"helix {of('helix_angle_deg')}°"
    teeth = "/".join(of(f"{own}_teeth") for own in MEMBERS)
    return (
        f"{of('planets')} planets, module {of('module_mm')}, teeth {teeth}, "
        f"{helix}, width {of('face_width_mm')} mm, centres {of('centre_distance_mm')} mm"
    )


_TRAITS = Traits(
    name=PLANETARY,
    needed={
        "module": "module_mm",
        **{f"{own}_teeth": f"{own}_teeth" for own in MEMBERS},
        "planets": "planets",
        "helix_angle": "helix_angle_deg",
        "face_width": "face_width_mm",
    },
    related={
        "centre_distance": "centre_distance_mm",
        "sun_shift": "sun_shift",
        "planet_shift": "planet_shift",
    },
    derived=("planet_shift",),
    members=MEMBERS,
    teeth="sun_teeth",
    describe=_described,
    mounting=ALONE,
)


def usual_centres(m_n: Array, beta: Array, sun: Array, planet: Array, ring: Array) -> Array:
    """Where a ring has spare teeth, most of them go to the sun's mesh, which is the one that gains."""
    spare = np.maximum(ring - sun - 2 * planet, 0.0)
    return m_n / np.cos(beta) * (sun + planet + _TOWARDS_RING * spare) / 2


@dataclass(frozen=True)
class Planetary(Variables):
    """All three gears have the face width. The centre distance fixes the planet's and the ring's shifts."""

    sun_teeth: Array
    planet_teeth: Array
    ring_teeth: Array
    planets: Array
    sun_shift: Array
    centre_distance: Array
    sun_material: Array
    planet_material: Array
    ring_material: Array

    @staticmethod
    def traits() -> Traits:
        return _TRAITS

    @classmethod
    def read(cls, cells: Cells) -> Self:
        m, sun, planet, ring, planets, helix, b = (cells.needed(*names) for names in _TRAITS.needed.items())
        a, x1, x2 = (cells.optional(*names) for names in _TRAITS.related.items())
        blanks, beta = np.isnan([a, x1, x2]).sum(axis=0), np.radians(helix)
        alpha_n, is_open = cells.setting.specified(cells.k).alpha_n, np.isnan(a) & (blanks > 1)
        a = np.where(
            is_open & (ring > sun + 2 * planet), np.round(usual_centres(m, beta, sun, planet, ring), 3), a
        )
        a, x1 = closed(m, np.stack([sun, planet]), beta, alpha_n, a, x1, x2)
        note_shifts(cells, blanks, m, sun + planet, beta, a, x1 + x2)
        cells.assume(_ASSUMED, blanks > 1)
        return cls(
            m, helix, b, cells.quality(), sun, planet, ring, planets, x1, a, *map(cells.material, MEMBERS)
        )

    @property
    def ratio(self) -> Array:
        return 1 + self.ring_teeth / self.sun_teeth

    def toothed(self, setting: Setting, k: int, turning: Turning) -> Teeth:
        given = setting.gears[k]
        places = np.stack([self.sun_material, self.planet_material, self.ring_material])
        quality = collapsed(self.quality)
        gears = gear_set(
            setting.specified(k),
            Materials.of(setting.materials, places),
            quality,
            self.module,
            np.stack([self.sun_teeth, self.planet_teeth, self.ring_teeth]),
            self.planets,
            np.radians(self.helix_angle),
            self.face_width,
            self.centre_distance,
            self.sun_shift,
            backlash=given.backlash,
        )
        running = loaded(
            gears,
            mesh_load(setting, turning),
            drawn(given, quality),
            K_gamma=given.factors.Kgamma,
            margin=turning.margin,
        )
        sun, ring = map(meshing, gears.meshes)
        return Teeth(running, (sun, ring), places, forces(gears, turning.torque))
