"""Pairs of gears for the tests of ISO 6336, scuffing, friction and outlines."""

import dataclasses

import numpy as np

from gearopt.catalogue.materials import Materials, standard_materials
from gearopt.catalogue.oils import Lubrication, oil
from gearopt.core.arrays import pair
from gearopt.core.records import pick
from gearopt.gears import friction
from gearopt.gears.finish import Blank, Finish
from gearopt.gears.geometry import Geometry, Rack, centre_distance, mesh
from gearopt.gears.iso6336 import rating
from gearopt.gears.loading import MeshLoad, Mounting
from gearopt.gears.meshing import meshing
from gearopt.gears.process import rating as process
from gearopt.gears.process.relief import tip_relief
from gearopt.gears.process.surface import finished
from gearopt.gears.process.tooling import Specified, made
from gearopt.gears.scuffing import rating as scuffing
from gearopt.tooth.profile import outline, rotated

# The catalogue has no structural steel, so one is added to cover every class.
MATERIALS = standard_materials() | {
    "St": dataclasses.replace(standard_materials()["C45"], iso_class="St", yield_strength=350.0)
}


@dataclasses.dataclass(frozen=True)
class Case:
    geometry: Geometry
    load: MeshLoad
    materials: Materials
    finish: Finish
    lubrication: Lubrication
    mounting: Mounting
    blank: Blank

    def but(self, **changes):
        return dataclasses.replace(self, **changes)

    def loaded(self, **changes):
        return self.but(load=dataclasses.replace(self.load, **changes))

    def iso(self, **options):
        return rating.rate(*vars(self).values(), **options)

    def scuffing(self):
        return scuffing.rate(
            self.geometry, self.load, self.materials, self.finish, self.lubrication, self.iso()
        )

    def loss(self):
        return friction.mesh_loss(self.geometry, self.load, self.finish, self.lubrication)


def made_of(pinion, wheel):
    return Materials.of([MATERIALS[pinion], MATERIALS[wheel]], np.array([[0], [1]]))


def spectrum(torque, speed, hours):
    """One design's levels, with torques in N·m."""
    torque, speed, hours = (np.array(values, dtype=float).reshape(-1, 1) for values in (torque, speed, hours))
    return MeshLoad(1e3 * torque, speed, hours, 1.0, 2e3 * torque.max(axis=0))


def plain(m_n=3.0, z=(23, 71), beta=0.0, b=50.0, x=(0.2, 0.0), rack=None, torque=400.0, speed=1000.0):
    """Case-hardened, solid gears at mid-span. `b` or `speed` may list several designs."""
    n = max(np.size(b), np.size(speed))
    m_n, beta, b, x1, speed = (np.zeros(n) + value for value in (m_n, np.radians(beta), b, x[0], speed))
    rack, teeth = rack or Rack(), pair(np.full(n, float(z[0])), z[1])
    a = centre_distance(m_n, sum(z), beta, rack.alpha_n, sum(x))
    geometry = mesh(m_n, teeth, beta, pair(b, b), a, x1, rack)
    torque = np.full((1, n), 1e3 * torque)
    return Case(
        geometry,
        MeshLoad(torque, speed[None], np.array([[20000.0]]), 1.0, 2 * torque[0]),
        made_of("18CrNiMo7-6", "18CrNiMo7-6"),
        Finish(6),
        Lubrication(oil("mineral", 220), 70.0),
        Mounting(3 * b, 0 * b, geometry.d_f[0], np.full(n, 0.48)),
        Blank.solid(geometry.d_f),
    )


def _finish(random):
    return Finish(
        quality=int(random.integers(3, 11)),
        helix_modification=random.choice(["none", "end relief", "crowning"]),
        tip_relief=random.choice([0.0, 15.0]),
        limited_pitting=bool(random.integers(2)),
        tolerance_edition=random.choice([1995, 2013]),
    )


def sound(seed, n, levels):
    """Gears that could be made, of any materials, from idling to overload and through resonance."""
    random = np.random.default_rng(seed)
    m_n, z1 = random.choice([1.0, 2, 4, 8, 16], n), random.integers(14, 45, n).astype(float)
    z = pair(z1, np.round(z1 * random.uniform(1, 7, n)))
    beta, b = np.radians(random.choice([0, 3, 8, 15, 28], n)), m_n * z1 * random.uniform(0.2, 1.4, n)
    a = centre_distance(m_n, z.sum(axis=0), beta, Rack.alpha_n, random.uniform(0, 0.8, n))
    geometry = mesh(m_n, z, beta, pair(b + 2, b), a, random.uniform(0.1, 0.5, n), Rack(), backlash=0.1)
    torque = 10 ** random.uniform(1, 3, n) * b * m_n * z1 / 2 * random.uniform(0.3, 1, (levels, n))
    speed, hours = 10 ** random.uniform(0, 4, (levels, n)), 10 ** random.uniform(0, 5, (levels, 1))
    bore = geometry.d_f * random.uniform(0, 0.7, (2, n))
    return Case(
        geometry,
        MeshLoad(torque, speed, hours, 1.25, 2 * torque.max(axis=0), bool(random.integers(2))),
        Materials.of(list(MATERIALS.values()), random.integers(len(MATERIALS), size=(2, n))),
        _finish(random),
        Lubrication(oil("mineral", 220), 70.0),
        Mounting(3 * b, b * random.uniform(0, 0.9, n), 0.9 * geometry.d_f[0], random.choice([-0.8, 0.8], n)),
        Blank(bore, random.choice([0.25, 1.0], (2, n)), (geometry.d_f - bore) / 2),
    )


def absurd(seed, n, levels):
    """Every number is drawn by itself, over many orders of magnitude, and some are zero."""
    random = np.random.default_rng(seed)

    def wide(low, high, *shape, zeros=False):
        values = 10 ** random.uniform(low, high, shape or n)
        return values * (random.random(values.shape) > 0.1) if zeros else values

    m_n, z = wide(-2, 2.5), np.round(wide(0, 3.7, 2, n))
    rack = Rack(np.radians(random.uniform(10, 40)), *random.uniform(0, [2.5, 3, 0.8, 0.1]))
    a = m_n * z.sum(axis=0) / 2 * np.where(random.integers(2, size=n), wide(-2, 2), wide(-0.02, 0.05))
    beta, x1 = np.radians(random.uniform(-20, 85, n).clip(0)), random.normal(size=n) * wide(-1, 1.5)
    geometry = mesh(m_n, z, beta, wide(-2, 4, 2, n), a, x1, rack, backlash=wide(-2, 1))
    torque, speed = wide(-3, 12, levels, n, zeros=True), wide(-4, 6, levels, n, zeros=True)
    return Case(
        geometry,
        MeshLoad(torque, speed, wide(-3, 7, levels, 1, zeros=True), 1.25, wide(-3, 12, zeros=True)),
        Materials.of(list(MATERIALS.values()), random.integers(len(MATERIALS), size=(2, n))),
        _finish(random),
        Lubrication(oil("PAO", 32), random.uniform(-30, 150), spray=True, fzg_stage=random.integers(1, 15)),
        Mounting(wide(-1, 4), wide(-1, 4, zeros=True), wide(-1, 3, zeros=True), random.normal(size=n)),
        Blank(wide(-1, 4, 2, n, zeros=True), wide(-2, 1, 2, n, zeros=True), wide(-2, 3, 2, n) - 1),
    )


def as_made(case, quality=6, **specified):
    """The same pairs as the process makes them, with their tip relief and the process's own record."""
    g, materials = case.geometry, case.materials
    tools, g = made(
        Specified(**specified), materials, quality, g.m_n, g.z, g.beta, g.b, g.a, g.x[0], x_E=g.x_E
    )
    relief = tip_relief(tools, g, case.load, materials, case.blank)
    case = case.but(geometry=g, finish=finished(case.finish, tools, g, materials, relief))
    stress = case.iso().contact_stress
    return case, relief, process.rate(tools, g, materials, case.finish, meshing(g).tip_thickness, stress)


def outlines_in_mesh(geometry, row, pinion_angle=0.0):
    """Both outlines, the pinion about the origin and the wheel about (a, 0).

    The pinion is turned anticlockwise by `pinion_angle`, in radians. The wheel follows with the backlash
    shared equally between the flanks.
    """
    z1, z2 = pick(geometry.z, row)
    wheel_angle = np.pi * (z2 > 0) + (np.pi - pinion_angle * z1) / z2
    wheel = rotated(outline(geometry, row, 1), wheel_angle) + np.array([pick(geometry.a, row), 0.0])
    return rotated(outline(geometry, row, 0), pinion_angle), wheel
