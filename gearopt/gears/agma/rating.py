"""Rate a mesh for pitting and bending by AGMA 2101."""

import dataclasses

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.core.arrays import TINY, Array, Number
from gearopt.core.errors import StudyError
from gearopt.gears.agma import cycles, strength, stress, validity
from gearopt.gears.agma.geometry_factors import bending_factor, pitting_factor
from gearopt.gears.agma.records import GivenFactors, Loading, Peak, Practice, Rating, Strength
from gearopt.gears.geometry import Geometry
from gearopt.gears.iso6336.pitting import elasticity_factor
from gearopt.gears.iso6336.root import grinding_notch_factor
from gearopt.gears.loading import MeshLoad, Mounting

__all__ = ["GivenFactors", "Practice", "Rating", "level_cycles", "rate"]

_COARSEST_PRECISION_CLASS = 6
_NOTHING_GIVEN = GivenFactors()
_USUAL_PRACTICE = Practice()


def _either(given: Number | None, computed: Number) -> Array:
    """The given factor if there is one, in at least the shape of the computed one."""
    return np.atleast_1d(computed) if given is None else given * np.ones(np.shape(computed) or 1)


def _tangential_force(g: Geometry, torque: Array) -> Array:
    return np.maximum(2 * np.abs(torque) / g.d_w[0], TINY)


def level_cycles(g: Geometry, load: MeshLoad) -> Array:
    """The (2, L, n) load cycles of each gear at each level."""
    return load.cycles(g.z)


def _alignment(g: Geometry, quality: Number, practice: Practice) -> Array:
    if practice.enclosure:
        return stress.alignment_factor(g.b_common, practice.enclosure)
    fine, coarse = (stress.alignment_factor(g.b_common, kind) for kind in ("precision", "commercial"))
    return np.where(quality <= _COARSEST_PRECISION_CLASS, fine, coarse)


def _loading(
    g: Geometry,
    load: MeshLoad,
    mounting: Mounting,
    quality: Number,
    crowned: bool,
    rim_thickness: Array,
    given: GivenFactors,
    practice: Practice,
) -> Loading:
    v_t = np.abs(load.speed) * g.d_w[0] * (np.pi / 60_000)
    m_B = 2 * rim_thickness / (g.d_a - g.d_f)
    K_Hpf = K_Hpm = K_Hma = None
    if given.KH is None:
        K_Hpf = stress.proportion_factor(g.b_common, g.d_w.min(axis=0))
        K_Hpm = stress.proportion_modifier(mounting.offset, mounting.span)
        K_Hma = _alignment(g, quality, practice)
        K_H = stress.load_distribution_factor(K_Hpf, K_Hpm, K_Hma, crowned, practice.adjusted)
    else:
        K_H = np.array([given.KH])
    return Loading(
        v_t=v_t,
        F_t=_tangential_force(g, load.torque),
        K_O=np.array([load.application_factor]),
        K_V=_either(given.KV, stress.dynamic_factor(v_t, quality)),
        K_S=_either(given.KS, np.ones((2, 1))),
        K_Hpf=K_Hpf,
        K_Hpm=K_Hpm,
        K_Hma=K_Hma,
        K_H=K_H,
        m_B=m_B,
        K_B=_either(given.KB, stress.rim_factor(m_B)),
    )


def _check(geometry: Geometry, materials: Materials, reliability: float) -> None:
    if geometry.internal:
        raise StudyError(
            "rating.standard: agma2101 cannot rate an internal mesh, as AGMA 908 gives no bending factor "
            "for a ring. Rate it by iso6336."
        )
    if np.isnan(materials.agma_sigma_HP + materials.agma_sigma_FP).any():
        raise StudyError(
            "rating.standard: agma2101 needs a material's AGMA allowable stresses, and a gear's material has "
            "none. Give them with the material, or rate by iso6336."
        )
    least, greatest = strength.RELIABILITY_RANGE
    if not least <= reliability <= greatest:
        raise StudyError(
            f"reliability: {reliability:g} is outside AGMA 2101. Give {least:g} to {greatest:g}."
        )


def rate(
    geometry: Geometry,
    load: MeshLoad,
    materials: Materials,
    mounting: Mounting,
    *,
    quality: Number,
    crowned: bool,
    rim_thickness: Array,
    oil_temperature: Number,
    reliability: float = 0.99,
    given: GivenFactors = _NOTHING_GIVEN,
    practice: Practice = _USUAL_PRACTICE,
    grinding_notch: Number = 0.0,
    root_endurance: Number = 1.0,
) -> Rating:
    """Rate pairs of the ISO 1328 class `quality`, with (2, n) mm of `rim_thickness` under their roots.

    Under a spectrum, a safety factor is the one on every level's stress that brings Miner's sum to 1.
    AGMA has no factor for a `grinding_notch`, whose depth is in mm, so ISO's is borrowed.
    `root_endurance` is the share of the allowable bending stress that grinding the fillet leaves.
    """
    _check(geometry, materials, reliability)
    g = geometry
    loading = _loading(g, load, mounting, quality, crowned, rim_thickness, given, practice)
    pitting = pitting_factor(g)
    bending = bending_factor(g, pitting)
    pitting = dataclasses.replace(pitting, Z_I=_either(given.ZI, pitting.Z_I))
    bending = dataclasses.replace(bending, Y_J=_either(given.YJ, bending.Y_J))
    Z_E = _either(given.ZE, elasticity_factor(materials))

    # The stresses under 1 N, which each level and the peak then scale.
    unit_force = loading.K_S * loading.K_H
    unit_H = stress.contact_stress(Z_E, unit_force, g.d_w[0], g.b_common, pitting.Z_I)
    unit_F = np.asarray(stress.root_stress(unit_force * loading.K_B, g.b_common, g.m_t, bending.Y_J))
    K_g = grinding_notch_factor(grinding_notch, bending.section.rho_F * g.m_n)
    force = loading.F_t * loading.K_O * loading.K_V
    sigma_H, sigma_F = unit_H[:, None] * np.sqrt(force), (unit_F * K_g)[:, None] * force
    contact_stress, root_stress = sigma_H.max(axis=1), sigma_F.max(axis=1)

    n_L = level_cycles(g, load)
    pitting_curve = cycles.pitting_curve(materials, practice.critical)
    s = Strength(
        sigma_HP=materials.agma_sigma_HP,
        sigma_FP=materials.agma_sigma_FP * root_endurance,
        n_L=n_L.sum(axis=1),
        Z_N=cycles.cycle_factor(pitting_curve, np.sqrt(force), n_L),
        Y_N=cycles.cycle_factor(cycles.bending_curve(materials, practice.critical), force, n_L),
        Z_W=_either(given.ZW, strength.hardness_ratio_factor(materials, g.u, practice.pinion_Ra)),
        Y_reversed=np.where(np.atleast_1d(load.alternating), strength.REVERSED_BENDING, 1.0),
        Y_theta=_either(given.Ytheta, 1.0),
        Y_Z=_either(given.YZ, strength.reliability_factor(reliability)),
    )
    allowable_H = s.sigma_HP * s.Z_W / (s.Y_theta * s.Y_Z)
    allowable_F = s.sigma_FP * s.Y_reversed / (s.Y_theta * s.Y_Z)
    SH, SF = allowable_H * s.Z_N / contact_stress, allowable_F * s.Y_N / root_stress

    peak_force = _tangential_force(g, load.peak_torque) * loading.K_V.max(axis=0)
    peak = Peak(
        sigma_H_peak=unit_H * np.sqrt(peak_force),
        sigma_H_static=allowable_H * pitting_curve.ceiling,
        sigma_F_peak=unit_F * peak_force / bending.section.K_f,
        sigma_yield=strength.allowable_yield_stress(materials),
    )
    return Rating(
        loading=loading,
        pitting=pitting,
        bending=bending,
        Z_E=Z_E,
        K_g=K_g,
        sigma_H=sigma_H,
        sigma_F=sigma_F,
        contact_stress=contact_stress,
        root_stress=root_stress,
        strength=s,
        SH=SH,
        SF=SF,
        C_SF=loading.K_O * (SH * s.Y_Z) ** 2,
        K_SF=loading.K_O * SF * s.Y_Z,
        peak=peak,
        SH_static=peak.sigma_H_static / peak.sigma_H_peak,
        SF_static=peak.sigma_yield / peak.sigma_F_peak,
        validity=validity.limits(g, loading, quality, given),
        cautions=validity.cautions(g, materials, s, quality, oil_temperature, given),
    )
