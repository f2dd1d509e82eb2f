"""A spur or helical stage: its envelope, and its rating once the shafts that carry it are known."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.catalogue.oils import Lubrication
from gearopt.core.arrays import Array, Number, collapsed, pair, round_up
from gearopt.core.panels import Block, Panel
from gearopt.core.records import Caution
from gearopt.gearbox.cost import Toothed
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.cylindrical.checks import backlash_use, geometry_uses
from gearopt.gearbox.stages.envelope import Envelope, Turning
from gearopt.gearbox.stages.kind import Size
from gearopt.gearbox.stages.make import make, pinion_hand
from gearopt.gearbox.stages.mesh import Ratings, drawn, mesh_load, methods
from gearopt.gearbox.stages.paired import Paired, press_fitted
from gearopt.gearbox.stages.uses import as_chosen
from gearopt.gears import friction
from gearopt.gears.finish import Blank
from gearopt.gears.geometry import shift_sum, usual_backlash
from gearopt.gears.loading import Mounting
from gearopt.gears.meshing import Meshing, meshing
from gearopt.gears.micropitting.permissible import OilTest
from gearopt.gears.pairs.making import Mesh, loaded
from gearopt.gears.pairs.rating import rate
from gearopt.gears.process.tooling import made
from gearopt.gears.workshop import Workshop, workshop
from gearopt.parts.blanks import Body, body, disc_mass
from gearopt.parts.hubs import gear_yield

_LEAST_OVERHANG = 2.0  # mm: the pinion is wider than its wheel by this, or by one to two modules
_ALONE_BORE, _ALONE_SHAFT, _ALONE_SPAN = 0.35, 0.9, 3.0  # of the root diameters; of the face width
ALONE = (
    f"each pinion stands midway between bearings {_ALONE_SPAN:g} face widths apart, in one piece with a "
    f"shaft of {_ALONE_SHAFT:g} of its root diameter, and each wheel has a bore of {_ALONE_BORE:g} of its own"
)


@dataclass(frozen=True, kw_only=True)
class Pair(Mesh):
    meshing: Meshing
    places: Array  # of its materials
    backlash: Number
    envelope: Envelope

    @property
    def pitch_speed(self) -> Array:
        return self.envelope.pitch_speed

    @property
    def size(self) -> Size:
        return Size(
            self.envelope.tip_radius[0], self.envelope.tip_radius[1], self.geometry.a, self.geometry.b[0]
        )

    def heat(self, lubrication: Lubrication) -> Array:
        return self.friction.power(lubrication)

    def uses(self, setting: Setting, k: int) -> dict[str, Array]:
        g, derived = self.geometry, setting.derived_variable(k)
        uses, choice = geometry_uses(setting.study.rules, g, self.meshing), getattr(setting.gears[k], derived)
        if setting.gears[k].tooth_thickness:
            uses["backlash"] = backlash_use(np.asarray(self.backlash), g.m_n)
        if choice.min is not None or choice.max is not None:
            value = {"pinion_shift": g.x[0], "wheel_shift": g.x[1], "centre_distance": g.a}[derived]
            uses["derived_value"] = as_chosen(value, choice)
        return uses

    def cells(self) -> dict[str, Number]:
        g = self.geometry
        return {
            "wheel_shift": np.round(g.x[1], 7) + 0.0,
            "pinion_tip_diameter_mm": g.d_a[0],
            "wheel_tip_diameter_mm": g.d_a[1],
            "contact_ratio": g.eps_alpha,
            "overlap_ratio": g.eps_beta,
        }

    def rated(
        self,
        setting: Setting,
        k: int,
        oil: Callable[[Number], Lubrication],
        temperatures: Array,
        mounting: Mounting,
        bores: Array,
        hub: Array,
        hoop_stress: Array | None = None,
    ) -> "Stage":
        """`temperatures` are those of the levels, and `hub` the length of a bored gear's.

        `hoop_stress` is what press fits put in the roots.
        """
        g, teeth = self.geometry, press_fitted(self, hoop_stress)
        hubs = pair(*(setting.fixing(k + member).hub_per_bore for member in (0, 1)))
        bodies = body(g.d_a, g.d_f, g.b, g.m_n, bores, hub, self.materials.density, hubs)
        blank = Blank(bodies.inner_diameter, bodies.web / g.b, bodies.rim_thickness)
        hottest, test = oil(temperatures.max(axis=0)), OilTest(setting.study.lubrication.micropitting_stage)
        rated = rate(teeth, hottest, mounting, blank, methods(setting, setting.gears[k]))
        mesh = Ratings(members=("pinion", "wheel"), rated=rated, lubrication=hottest, oil_test=test)
        return Stage(self, mesh, bodies, self.friction.loss(oil(temperatures)))

    def rated_alone(
        self, setting: Setting, k: int, oil: Callable[[Number], Lubrication], temperatures: Array
    ) -> "Stage":
        g, nought = self.geometry, np.zeros_like(self.geometry.a)
        mounting = Mounting(_ALONE_SPAN * g.b[0], nought, _ALONE_SHAFT * g.d_f[0], K_prime=nought)
        return self.rated(
            setting, k, oil, temperatures, mounting, pair(nought, _ALONE_BORE * g.d_f[1]), g.b_common
        )


@dataclass(frozen=True)
class Stage(Paired):
    pair: Pair
    mesh: Ratings
    body: Body
    loss: friction.MeshLoss

    @cached_property
    def measures(self) -> Workshop:
        return workshop(self.pair.geometry, self.pair.backlash)

    def cautions(self, setting: Setting) -> Iterator[Caution]:
        yield from (*self.mesh.cautions(setting), *self.measures.cautions)
        yield Caution(
            "The specific sliding is undefined, as the teeth interfere or touch at the base circle.",
            np.logical_or(*self.pair.meshing.sliding_undefined),
        )

    def toothed(self) -> list[Toothed]:
        g, made = self.pair.geometry, self.mesh.process
        sizes = (self.body.mass, g.z, g.b / g.cos_beta, g.m_n, self.pair.tools.quality)
        return [Toothed(self.pair.materials, *sizes, made.ground, made.grinding_stock, made.case_depth)]

    def blocks(self, setting: Setting, k: int) -> Iterator[Block]:
        gears, given = ("Pinion", "Wheel"), ", ".join(setting.gears[k].factors.written())
        hands = ("right", "left") if pinion_hand(k) > 0 else ("left", "right")
        note = "Here and below, a value between the two columns holds for the pair."
        note += f" The study gives these factors outright: {given}." * bool(given)
        yield Panel(
            "Materials and finish assumed",
            "make",
            [make(setting, self.pair, self.pair.places, hands)],
            gears,
            note,
        )
        yield Panel("Geometry", "geometry", [self.pair.geometry, self.pair.meshing], gears)
        note = '"As cut" includes the thinning for backlash, but no tolerance. '
        note += "A pinion with a bore of 0 is cut on its shaft."
        yield Panel("For the workshop", None, [self.measures, self.body], gears, note)
        yield Panel(None, "workshop", [self.measures])
        yield Panel(None, "bodies", [self.body])
        yield Panel("Friction", "friction", [self.loss], gears)


def _thinning(
    setting: Setting, k: int, m_n: Array, z: Array, beta: Array, a: Array
) -> tuple[Number, Array | None]:
    """The normal backlash, and the generating shifts if the study's tooth thickness fixes them."""
    gears = setting.gears[k]
    if gears.tooth_thickness is None:
        return usual_backlash(a, m_n) if gears.backlash is None else gears.backlash, None
    alpha_n = setting.specified(k).alpha_n
    x_E = (gears.tooth_thickness / m_n - np.pi / 2) / (2 * np.tan(alpha_n))
    spare = shift_sum(m_n, z[0] + z[1], beta, alpha_n, a) - 2 * x_E
    return 2 * m_n * np.sin(alpha_n) * spare, pair(x_E, x_E)


def gear_pair(
    setting: Setting,
    k: int,
    turning: Turning,
    *,
    m_n: Array,
    z: Array,
    beta: Array,
    b: Array,
    a: Array,
    x1: Array,
    places: Array,
    quality: Array,
) -> Pair:
    study, gears = setting.study, setting.gears[k]
    backlash, x_E = _thinning(setting, k, m_n, z, beta, a)
    materials = Materials.of(setting.materials, places)
    overhang = np.maximum(round_up(m_n), np.minimum(round_up(2 * m_n, 0.5), _LEAST_OVERHANG))
    tools, g = made(
        setting.specified(k),
        materials,
        collapsed(quality),
        m_n,
        z,
        beta,
        pair(b + overhang * setting.has_shafts, b),  # Gears alone may be bought ones, of one width.
        a,
        x1,
        backlash=backlash,
        x_E=x_E,
    )
    K_gamma, load = gears.factors.Kgamma or 1.0, mesh_load(setting, turning)
    teeth = loaded(
        tools, g, materials, load, drawn(gears, tools.quality), K_gamma=K_gamma, margin=turning.margin
    )

    hub_yield, tangential = gear_yield(materials, g.d_f, g.b), 2 * turning.torque / g.d_w[0]
    hub = setting.fixing(k + 1).hub_length(
        turning.torque * g.u, hub_yield[1], study.duty.K_A, setting.peak_factor, study.duty.reversing
    )
    envelope = Envelope(
        ratio=g.u,
        centre_distance=a,
        module=m_n,
        tip_radius=g.d_a / 2,
        root_diameter=g.d_f,
        pitch_radius=g.d_w / 2,
        pitch_speed=g.pitch_line_speed(turning.speed),
        face_width=b,
        width=np.maximum(g.b[0], round_up(hub)),
        tangential=tangential,
        radial=tangential * g.tan_alpha_wt,
        axial=2 * turning.torque / g.d[0] * np.tan(g.beta),
        pinion_may_be_cut=~materials.is_class("GG", "GGG")[0],
        hub_yield=hub_yield,
        solid_mass=disc_mass(g.d, g.b, materials.density),
    )
    return Pair(**vars(teeth), meshing=meshing(g), places=places, backlash=backlash, envelope=envelope)
