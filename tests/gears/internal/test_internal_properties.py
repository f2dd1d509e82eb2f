"""A ring against independent constructions: a swept cutter, the teeth in mesh, Blok's formula, and a rack."""

import numpy as np
import pytest

from gearopt.core.arrays import pair
from gearopt.core.errors import StudyError
from gearopt.gears import friction
from gearopt.gears.agma import rating as agma
from gearopt.gears.geometry import Rack, involute, mesh
from gearopt.gears.iso6336.load_factors import GivenFactors
from gearopt.gears.iso6336.section import critical_section
from gearopt.gears.meshing import meshing
from gearopt.gears.scuffing import rating as scuffing
from gearopt.gears.scuffing.blok import Sliding
from gearopt.gears.workshop import workshop
from gearopt.tooth.pair import Pair
from gearopt.tooth.profile import outline
from tests.gears.meshes import outlines_in_mesh, plain
from tests.gears.planetary.sets import gears, loaded, rated


@pytest.mark.parametrize(
    ("z", "x"), [((23, 34, 94), (0.35, 0.4)), ((20, 20, 59), (0.3, 0.3)), ((23, 34, 93), (0.3, -0.1))]
)
def test_the_critical_section_is_that_of_a_swept_cutter(z, x):
    g = gears(z, x=x).meshes[1]
    cut, ring = g.shaping, z[2]
    z0, rho, a0 = cut.z0.item(), cut.tip_radius.item(), (cut.r_w - cut.r_w0).item()
    turn = np.linspace(-0.25, 0.25, 200001)  # of the cutter, from the middle of the space
    centre = (a0 + cut.r_M * np.exp(1j * (turn + cut.delta))) * np.exp(
        -1j * (turn * z0 / ring + np.pi / ring)
    )
    normal = np.gradient(centre) / np.abs(np.gradient(centre)) * 1j
    fillet = centre + rho * (normal := normal * np.sign(normal.real))
    k = np.abs(np.angle(normal) - np.pi / 6).argmin()
    radius = np.abs(fillet[k + 20] - fillet[k - 20]) / np.abs(np.angle(normal[k + 20] / normal[k - 20]))
    swept = [-2 * fillet[k].imag, radius, -fillet[k].real]
    assert np.array(critical_section(g))[:, 1, 0] == pytest.approx(swept, rel=2e-3)
    assert 3 * np.abs(fillet).max() == pytest.approx(-g.d_f[1] / 2)
    # The fillet ends on the ring's own involute.
    r_Ff, r_b = -g.d_Ff[1] / 6, -g.d_b[1] / 6
    half_tooth = (
        (np.pi / 2 + 2 * g.x_E[1] * np.tan(np.pi / 9)) / ring
        - involute(np.pi / 9)
        + involute(np.arccos(r_b / r_Ff))
    )
    assert np.abs(fillet - r_Ff * np.exp(-1j * half_tooth)).min() < 1e-3


def least_gap(g):
    """From the pinion's outline out to the ring's, along the ring's radii, through one mesh cycle."""
    gaps = []
    for turn in np.linspace(0, 2 * np.pi / g.z[0, 0], 12):
        pinion, ring = ((points - [g.a[0], 0]) @ [1, 1j] for points in outlines_in_mesh(g, 0, turn))
        gaps.append(
            np.interp(np.angle(pinion), np.angle(ring), np.abs(ring), period=2 * np.pi) - np.abs(pinion)
        )
    return np.min(gaps)


def test_the_drawn_teeth_touch_and_do_not_overlap():
    for beta in (0, 20):
        assert abs(least_gap(gears(beta=beta, backlash=0.0).meshes[1])) < 0.02
    assert least_gap(gears().meshes[1]) > 0.05


@pytest.mark.parametrize(("teeth", "fouls"), [(50, False), (54, True)])
def test_trochoid_interference_shows_in_the_drawn_teeth(teeth, fouls):
    g = plain(z=(teeth, -60), x=(0, 0), rack=Rack(dedendum=1.4, root_radius=0.2)).geometry
    assert (meshing(g).internal.trochoid_margin < 0) == (least_gap(g) < -0.02) == fouls


@pytest.mark.parametrize("z", [(20, 20, 60), (23, 34, 93)])
def test_the_balls_rest_on_the_drawn_flanks(z):
    for g in gears(z).meshes:
        found, teeth = workshop(g, 0.1), abs(g.z[1, 0])
        radius = (found.M_dK[1] - np.sign(g.z[1]) * found.D_M[1]) / (
            2 * np.cos(np.pi / 2 * (teeth % 2) / teeth)
        )
        points = outline(g, 0, 1) @ [1, 1j]
        points = np.interp(np.arange(0, len(points) / teeth, 0.02), np.arange(len(points)), points)
        points = np.concatenate([points, points * np.exp(2j * np.pi / teeth)])
        assert np.abs(points - radius * np.exp(1j * np.pi / teeth)).min() == pytest.approx(
            found.D_M[1] / 2, abs=0.01
        )
        assert np.isnan(found.W_k[1]) == g.internal


def test_a_huge_ring_and_a_huge_wheel_are_the_same_rack():
    def figures(teeth):
        case = plain(z=(25, teeth), beta=10, x=(0.4, -0.4))
        iso = case.iso(given=GivenFactors(KV=1.1, KHbeta=1.2, KHalpha=1.0))
        scuffed = scuffing.rate(case.geometry, case.load, case.materials, case.finish, case.lubrication, iso)
        found = iso.contact_stress[0], iso.root_stress[0], iso.factors.c_prime, case.loss().power
        return np.concatenate([np.ravel(each) for each in (*found, scuffed.S_flash, scuffed.S_integral)])

    assert figures(-1e5) == pytest.approx(figures(1e5), rel=2e-3)


def test_sliding_and_flash_temperature_follow_the_concave_flank():
    g = gears().meshes[1]
    rho_1 = g.rho_w[0] + 0.5 * g.p_bt
    rho_2 = rho_1 - g.line_of_action
    v_1, v_2 = rho_1, rho_2 * 34 / 94  # at 1 rad/s of the planet
    blok = np.abs(np.sqrt(v_1) - np.sqrt(v_2)) * (1 / rho_1 - 1 / rho_2) ** 0.25
    scale = np.sqrt(g.d_w[0] / 2) * (np.sin(g.alpha_wt) / -g.a) ** 0.25
    assert Sliding(g).at(np.array([0.5])) == pytest.approx(0.51 * blok / scale)
    eps_1, eps_2 = g.eps_tip
    assert friction.ohlendorf_factor(g) == pytest.approx(
        np.pi * (1 / 34 - 1 / 94) * (1 - eps_1 - eps_2 + eps_1**2 + eps_2**2)
    )


def test_the_ring_mesh_is_the_milder():
    inner, outer = rated(loaded(gears(z=(23, 34, 91), x=(0.2, 0), ring="18CrNiMo7-6"))).meshes
    assert outer.iso.sigmaH0 / inner.iso.sigmaH0 == pytest.approx(np.sqrt(23 / 91), rel=0.05)
    assert outer.scuffing.S_flash > inner.scuffing.S_flash
    assert outer.micropitting.S_lambda > inner.micropitting.S_lambda
    assert 0.3 < outer.excitation.transmission_error / inner.excitation.transmission_error < 3


def test_agma_and_the_finite_elements_refuse_a_ring():
    one, case = np.ones(1), plain()
    g = mesh(one, pair(30.0, -80.0), 0 * one, pair(10.0, 10.0), -25 * one, 0 * one, Rack())
    with pytest.raises(StudyError, match="cannot rate an internal mesh"):
        agma.rate(
            g,
            case.load,
            case.materials,
            case.mounting,
            quality=6,
            crowned=False,
            rim_thickness=g.b,
            oil_temperature=70.0,
        )
    with pytest.raises(StudyError, match="external teeth only"):
        Pair.of(g, 0, (0.0, 0.0))
