"""A bevel stage: its envelope, and its rating once the shafts that carry it are known."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.catalogue.oils import Lubrication
from gearopt.core.arrays import Array, Number, collapsed, of_gear, pair, round_up
from gearopt.core.panels import Block
from gearopt.core.records import Caution
from gearopt.gearbox.cost import Toothed
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.bevel import panels
from gearopt.gearbox.stages.bevel.bodies import Bodies, bodies, wheel_back
from gearopt.gearbox.stages.bevel.checks import geometry_uses, seatless
from gearopt.gearbox.stages.bevel.mesh import Ratings, rate
from gearopt.gearbox.stages.envelope import Envelope, Turning
from gearopt.gearbox.stages.kind import Size
from gearopt.gearbox.stages.mesh import drawn, mesh_load
from gearopt.gearbox.stages.paired import Paired, press_fitted
from gearopt.gearbox.stages.uses import as_chosen
from gearopt.gears import friction
from gearopt.gears.geometry import Geometry
from gearopt.gears.iso10300.forces import forces
from gearopt.gears.iso10300.load_factors import Mounting
from gearopt.gears.iso10300.making import Made, made
from gearopt.parts.blanks import disc_mass
from gearopt.parts.hubs import gear_yield

_ALONE_BORE = 0.35  # of the root diameter at the toe
ALONE = (
    "the bevel pinion overhangs stiff bearings, in one piece with its shaft, and its wheel has a bore of "
    f"{_ALONE_BORE:g} of its least root diameter"
)


@dataclass(frozen=True, kw_only=True)
class Pair(Made):
    places: Array  # of its materials
    envelope: Envelope

    @property
    def pitch_speed(self) -> Array:
        return self.envelope.pitch_speed

    @property
    def geometry(self) -> Geometry:
        """As the hand formulas read it: the virtual gears, with the real teeth, width and mean diameters."""
        c, apart = self.bevels.cones, self.envelope.centre_distance
        return replace(self.bevels.virtual, z=c.z, u=c.u, d=c.d_m, b_common=c.b, a=apart)

    @property
    def size(self) -> Size:
        """Along the wheel's axis, from the back of its hub to the far side of the pinion."""
        c = self.bevels.cones
        radius = np.maximum(c.d_ae[1] / 2, c.t_fe[0])
        return Size(c.d_ae[0] / 2, radius, 0.0, self.envelope.width + c.t_xi[1] + c.d_ae[0] / 2)

    def heat(self, lubrication: Lubrication) -> Array:
        return self.friction.power(lubrication)

    def uses(self, setting: Setting, k: int) -> dict[str, Array]:
        uses, choice = geometry_uses(setting.study.rules, self.bevels), setting.gears[k].wheel_shift
        if not choice.is_free:
            uses["derived_value"] = as_chosen(self.bevels.cones.x[1], choice)
        return uses

    def cells(self) -> dict[str, Number]:
        c, g = self.bevels.cones, self.bevels.virtual
        return {
            "wheel_shift": c.x[1] + 0.0,
            "pinion_tip_diameter_mm": c.d_ae[0],
            "wheel_tip_diameter_mm": c.d_ae[1],
            "contact_ratio": g.eps_alpha,
            "overlap_ratio": g.eps_beta,
        }

    def body(self, setting: Setting, bore: Array, keyway: Array) -> Bodies:
        hub = setting.fixing(1).hub_per_bore
        return bodies(self.bevels.cones, bore, self.envelope.width, keyway, self.materials.density, hub)

    def disc(self, body: Bodies) -> Array:
        """l/(E·t³) of the wheel, between its hub and the middle of its face."""
        c = self.bevels.cones
        free, thickness = np.maximum(c.d_m[1] - body.hub_diameter[1], 0.0) / 2, body.back[1] - c.t_fi[1]
        return free / (of_gear(self.materials.E, 1) * np.maximum(thickness, c.m_mn) ** 3)

    def rated(
        self,
        setting: Setting,
        k: int,
        oil: Callable[[Number], Lubrication],
        temperatures: Array,
        mounting: Mounting,
        body: Bodies,
        hoop_stress: Array | None = None,
    ) -> "Stage":
        teeth = press_fitted(self, hoop_stress)
        rated = rate(teeth, setting, k, oil(temperatures.max(axis=0)), mounting, body.rim_thickness)
        return Stage(self, rated, body, self.friction.loss(oil(temperatures)))

    def rated_alone(
        self, setting: Setting, k: int, oil: Callable[[Number], Lubrication], temperatures: Array
    ) -> "Stage":
        bore = _ALONE_BORE * np.abs(self.bevels.cones.d_fi[1])
        return self.rated(setting, k, oil, temperatures, Mounting(), self.body(setting, bore, 0 * bore))


@dataclass(frozen=True)
class Stage(Paired):
    pair: Pair
    mesh: Ratings
    body: Bodies
    loss: friction.MeshLoss

    def cautions(self, setting: Setting) -> Iterator[Caution]:
        yield from self.mesh.cautions(setting)
        gears = setting.gears[0]
        yield Caution(
            "gears.tip_relief and gears.helix_modification do not reach a bevel stage. Its flanks are taken "
            "to be crowned both ways, as the gear maker chooses.",
            bool(gears.tip_relief) or gears.helix_modification != "crowning",
        )
        yield Caution(
            "The bevel pinion is in one piece with its shaft, which is then of cast iron too. DIN 743 does "
            "not cover that. Make the pinion of steel.",
            self.pair.materials.is_class("GG", "GGG")[0] & setting.has_shafts,
        )
        yield from seatless(setting)

    def toothed(self) -> list[Toothed]:
        c, done = self.pair.bevels.cones, self.mesh.process
        sizes = (self.body.mass, c.z, c.b / np.cos(c.beta_m), c.m_mn, self.pair.tools.quality)
        return [Toothed(self.pair.materials, *sizes, done.ground, done.grinding_stock, done.case_depth)]

    def blocks(self, setting: Setting, k: int) -> Iterator[Block]:
        return panels.blocks(setting, self.pair, self.pair.places, self.body, self.loss)


def bevel_pair(
    setting: Setting,
    k: int,
    turning: Turning,
    variables: tuple[Array, Array, Array, Array, Array],
    places: Array,
    quality: Array,
) -> Pair:
    gears, materials = setting.gears[k], Materials.of(setting.materials, places)
    finish = drawn(gears, collapsed(quality))
    load = mesh_load(setting, turning)
    teeth = made(
        setting.specified(k),
        materials,
        finish,
        load,
        variables,
        backlash=gears.backlash,
        margin=turning.margin,
    )

    c = teeth.bevels.cones
    coast, disc = forces(c, turning.torque, "coast"), np.abs(wheel_back(c) - c.t_xi[1])
    hub_yield = gear_yield(materials, np.abs(c.d_fe), pair(c.b, disc))
    duty = setting.study.duty
    hub = setting.fixing(k + 1).hub_length(
        turning.torque * c.u, hub_yield[1], duty.K_A, setting.peak_factor, duty.reversing
    )
    envelope = Envelope(
        ratio=c.u,
        centre_distance=(c.d_m[0] + c.d_m[1]) / 2,
        module=c.m_mn,
        tip_radius=c.d_ae / 2,
        root_diameter=c.d_ae - 2 * c.h_m,
        pitch_radius=c.d_e / 2,
        pitch_speed=np.pi / 60000 * c.d_m[0] * turning.speed,
        face_width=c.b,
        width=round_up(np.maximum(disc, hub)),
        tangential=coast.tangential,
        radial=coast.radial[1],
        axial=coast.axial[1],
        pinion_may_be_cut=np.ones(len(c.b), dtype=bool),
        hub_yield=hub_yield,
        solid_mass=disc_mass(c.d_m, pair(c.b, disc), materials.density),
        cones=c,
    )
    return Pair(**vars(teeth), places=places, envelope=envelope)
