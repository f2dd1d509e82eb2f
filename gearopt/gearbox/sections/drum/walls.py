"""The diameters of a drum's casing, its bolted joints and its two end plates."""

from dataclasses import dataclass, replace

import numpy as np

from gearopt.catalogue import bolts
from gearopt.core.arrays import Array, Number, greatest, round_up, total
from gearopt.core.records import quantity
from gearopt.gearbox.sections.drum.column import Stop, floating_thrusts
from gearopt.gearbox.sections.drum.nests import Nest
from gearopt.gearbox.sections.drum.noses import Nose
from gearopt.gearbox.sections.drum.outlet import Outlet
from gearopt.gearbox.sections.section import Span
from gearopt.gears.iso6336.root import SOLID_RING
from gearopt.parts.housing import nose, proportions
from gearopt.parts.housing.makes import MAKES, Make
from gearopt.parts.housing.seats import AIM
from gearopt.parts.housing.sizes import STEP
from gearopt.parts.planets.flanges import Joint, Load, joint
from gearopt.parts.planets.washers import PLAY
from gearopt.parts.shafts.seating import clearance

_GAP = 0.5  # of a box's running gap: these walls are turned
_SMALLEST_SCREW = 0.6  # of the screws in a box's flange
_FRAME = 1.5  # the thickness of what the drum is mounted on, in the diameters of its screws
_LOOSE_EDGE = 1.5  # a plate counts as this much wider around its hub, as its edge is not clamped
_PLATE_TILT, _PLATE_GIVE = 0.3, 0.001  # of the slope allowed at a gear; of the hub's diameter
_THICKEST = 6.0  # walls


@dataclass(frozen=True)
class Walls:
    clear: Array
    screw: Array  # the smallest
    wall: Array = quantity("δ", "wall thickness", "mm")
    gap: Array = quantity("Δ", "running gap to the walls", "mm")
    recess: Array = quantity("", "depth of the recess on each side of a ring, for the planets", "mm")
    bores: tuple[Array, ...] = ()  # of the tubes beside each ring
    neck_bore: Number = 0.0  # of the adapter


@dataclass(frozen=True)
class Joints:
    rings: tuple[Joint, ...]
    mount: Joint
    adapter: Joint | None
    tube_stress: Array

    @property
    def all(self) -> list[Joint]:
        return [*self.rings, self.mount, *filter(None, [self.adapter])]

    @property
    def diameter(self) -> Array:
        return greatest(own.diameter for own in self.all)


@dataclass(frozen=True)
class Plate:
    spread_use: Array
    thickness: Array = quantity("t", "thickness", "mm")
    tilt: Array = quantity("θ", "tilt of its hub", "mrad")
    give: Array = quantity("w", "give along the shaft", "mm")
    stress: Array = quantity("σ", "stress at peak torque", "MPa")


def make_of(span: Span) -> Make:
    return MAKES[span.setting.study.housing.material]


def usual_walls(span: Span) -> Walls:
    """Those of a box whose centre distance is the radius of the largest ring."""
    p = proportions(
        greatest(own.gears.d_f[2] for own in span.toothings) / 2, span.setting.study.housing.material
    )
    screw = bolts.below(np.maximum(_SMALLEST_SCREW * p.flange_bolt, bolts.SMALLEST))
    clear, plays = clearance(p.wall), len(span.toothings) + 2  # at each washer of the column, and on the pin
    return Walls(clear, screw, p.wall, round_up(_GAP * p.gap, STEP), round_up(clear + plays * PLAY, STEP))


def bored(
    walls: Walls,
    span: Span,
    nests: tuple[Nest, ...],
    stops: tuple[Stop, ...],
    entry: Nose | Outlet,
    slow: Nose,
) -> Walls:
    """Each tube clears its carrier and the sockets on both sides of it, and lets the nearest bearing pass."""
    widest, bores = [stop.widest(nest) for stop, nest in zip(stops, nests, strict=True)], []
    for k, (teeth, nest) in enumerate(zip(span.toothings, nests, strict=True)):
        turning = greatest([nest.carrier.diameter, *widest[k : k + 2]])
        bores.append(round_up(np.maximum(teeth.gears.d_a[2], turning + 2 * walls.gap)))
    bores[-1] = np.maximum(bores[-1], slow.stem.bores[1])
    if isinstance(entry, Nose):
        bores[0] = np.maximum(bores[0], entry.stem.bores[1])
        return replace(walls, bores=tuple(bores))
    neck = np.maximum(entry.boss_bore, nests[0].sun.socket_diameter + walls.clear)
    return replace(walls, bores=tuple(bores), neck_bore=neck)


def joints(span: Span, nests: tuple[Nest, ...], walls: Walls, fast: Nose | None, slow: Nose) -> Joints:
    """A ring's screws hold the torque of all the rings up to it. A box rests on its own feet."""
    make, peak, rings, stresses = make_of(span), span.setting.peak_factor, [], []
    usual, nought = (walls.wall, walls.screw, make), np.zeros_like(walls.wall)
    pull, axial, arm = nought, 0.0, nought
    if fast:
        end = fast.duty.extension
        pull, axial, arm = end.peak_pull(peak * fast.duty.torque), end.axial, -fast.stem.end.middle
    thrust = axial + peak * total(own.heaviest.thrust for own in span.toothings)
    for k, (teeth, nest, bore) in enumerate(zip(span.toothings, nests, walls.bores, strict=True)):
        g, arm = teeth.gears, arm + 2 * nest.sun.socket_depth + nest.carrier.length
        load = Load(peak * span.turnings[k + 1].torque, pull, thrust, pull * arm)
        rim = g.d_f[2] + 2 * SOLID_RING * g.m_n
        tube, beyond = bore + 2 * walls.wall, (rim + g.d_f[2]) / 2
        rings.append(joint(load, tube, beyond, g.b[2], *usual, outer=rim, recess=walls.recess))
        section = np.pi / 4 * (bore + walls.wall) ** 2 * walls.wall
        bending = (load.moment + load.pull * bore / 4) / section
        stresses.append(np.sqrt(bending * bending + 0.75 * (load.torque / section) ** 2))

    own = slow.load(nought, at_peak=True)
    held = Load(load.torque, pull + own.across + own.lift, thrust + own.thrust, load.moment + own.moment)
    beyond = np.maximum(walls.bores[-1] + 2 * walls.wall, slow.stem.sleeve_diameter)
    mount = joint(held, beyond, 0.0, 0.0, *usual, frame=_FRAME)
    adapter = None
    if not fast:
        load = Load(peak * span.turnings[0].torque, 0.0, 0.0, 0.0)
        adapter = joint(load, walls.neck_bore + 2 * walls.wall, 0.0, 0.0, *usual)
    return Joints(tuple(rings), mount, adapter, greatest(stresses))


def _plate(span: Span, walls: Walls, bore: Array, hub: Array, own: Nose | None, thrust: Number) -> Plate:
    """`thrust` is the nominal one of a washer on it."""
    rules, make, nought = span.setting.shaft_rules, make_of(span), np.zeros_like(bore)
    radius = hub / 2 + _LOOSE_EDGE * np.maximum(bore + walls.wall - hub, 2 * walls.wall) / 2
    give, pushed, tilt, bent = nose.plate(radius, hub / 2)
    working, peak = (
        own.load(nought, at_peak) if own else nose.Load(*[nought] * 6) for at_peak in (False, True)
    )
    tilted = tilt * working.moment / make.modulus
    given = give * (working.thrust + rules.application_factor * thrust) / make.modulus
    bending = pushed * (peak.thrust + rules.peak_factor * thrust) + bent * peak.moment
    spread = given / (_PLATE_GIVE * hub)
    stiff = np.cbrt(np.maximum(tilted / (_PLATE_TILT * rules.slope), spread / AIM))
    t = round_up(np.maximum(stiff, np.sqrt(bending / (AIM * make.stress))), STEP)
    t = np.clip(t, walls.wall, _THICKEST * walls.wall)
    return Plate(spread / t**3, t, tilted / t**3, given / t**3, bending / (t * t))


def plates(
    span: Span, stops: tuple[Stop, ...], walls: Walls, fast: Nose | None, slow: Nose
) -> tuple[Plate, Plate]:
    hub = fast.stem.sleeve_diameter if fast else stops[0].washer.diameter
    return (
        _plate(span, walls, walls.bores[0], hub, fast, total(floating_thrusts(span))),
        _plate(span, walls, walls.bores[-1], slow.stem.sleeve_diameter, slow, 0.0),
    )
