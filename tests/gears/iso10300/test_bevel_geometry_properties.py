"""The shape of bevel gears, against constructions that share no formula with the package."""

import numpy as np
import pytest
from shapely import Polygon

from gearopt.gears.iso10300.cutter import Trace
from gearopt.gears.iso10300.forces import forces
from gearopt.gears.iso10300.geometry import Proportions
from gearopt.gears.iso10300.meshing import uses
from tests.gears.iso10300.bevels import gears


def test_each_tip_keeps_its_clearance_over_the_mating_root_along_the_face():
    c = gears(beta=[0, 20, 35]).cones
    # The pinion's axis is x and the wheel's is y.
    tips = np.array([[c.t_xi[0], c.d_ai[0] / 2], [c.t_xo[0], c.d_ae[0] / 2]])
    roots = np.array([[c.d_fi[1] / 2, c.t_fi[1]], [c.d_fe[1] / 2, c.t_fe[1]]])
    assert np.linalg.norm(tips - roots, axis=1) == pytest.approx(0.25 * 3.213)
    run, rise = tips[1] - tips[0]
    assert np.arctan2(rise, run) == pytest.approx(c.delta_a[0])


def test_the_teeth_fill_half_of_the_ring_that_their_outline_sweeps():
    c = gears().cones
    for k in (0, 1):
        corners = ((c.t_xi, c.d_ai), (c.t_xo, c.d_ae), (c.t_fe, c.d_fe), (c.t_fi, c.d_fi))
        outline = Polygon([(t[k, 0], d[k, 0] / 2) for t, d in corners])
        assert c.tooth_volume()[k] == pytest.approx(np.pi * outline.centroid.y * outline.area, rel=2e-3)


def test_straight_teeth_that_meet_at_the_apex_are_alike_at_both_ends():
    pair = gears(beta=0, proportions=Proportions(taper="apex"))
    assert pair.teeth.s_ai / pair.teeth.s_ae == pytest.approx((pair.cones.R_i / pair.cones.R_e).item())


def test_a_straight_mitre_has_the_tip_of_its_spur_gear():
    """√2·z teeth on the back cone. A standard spur gear of 20 teeth has a tip 0.695 modules thick."""
    z = 20 / np.sqrt(2)
    pair = gears(m=1, z=(z, z), beta=0, b=1e-6, x=0, backlash=0.0)
    assert pair.teeth.s_ae == pytest.approx(0.695, abs=5e-4)
    assert pair.teeth.least_shift == pytest.approx(1.1 - 20 / 17.097, abs=1e-4)


@pytest.mark.parametrize("blade_groups", [0, 7])
def test_the_spiral_angles_are_those_of_the_path_of_a_blade(blade_groups):
    """A hobbing cutter turns by one blade group while the crown gear turns by one tooth."""
    R_m, beta, m, r = 80.0, 0.6, 3.0, 70.0
    centre = abs(R_m - 1j * r * np.exp(-1j * (beta - np.arcsin(blade_groups * m / (2 * r)))))
    turn, crown_teeth = np.linspace(1.7, 2.3, 601), 2 * R_m * np.cos(beta) / m
    path = (centre + r * np.exp(1j * turn)) * np.exp(1j * turn * blade_groups / crown_teeth)
    angles = np.angle(-np.gradient(path, edge_order=2) / path)
    trace = Trace(*(np.array([value]) for value in (R_m, beta, m, r)), blade_groups)
    assert trace.spiral_angle(np.abs(path)) == pytest.approx(-angles, abs=1e-5)
    assert trace.spiral_angle(np.array([R_m])) == pytest.approx(beta)


@pytest.mark.parametrize("beta", [0, 8, 20, 35])
def test_contact_lines_are_the_chords_of_the_zone_of_action(beta):
    pair = gears(beta=beta, proportions=Proportions(effective_width=1.0))
    g, lines, along = pair.virtual, pair.lines, np.linspace(-30, 30, 60001)
    for f, length in zip(lines.f_m + g.p_bt * g.cos_beta_b * [1 + 1e-9, 0, -1], lines.lengths, strict=True):
        sine, cosine = np.sin(g.beta_b), np.cos(g.beta_b)
        across, up = f * sine + along * cosine, f * cosine - along * sine
        inside = (np.abs(across) <= 25.4 / 2) & (np.abs(up) <= lines.g_alpha / 2)
        if beta or abs(f) < 0.99 * lines.f_max:  # a straight line at the very tip carries no load
            assert length == pytest.approx(inside.sum() * 1e-3, abs=3e-3)


def test_the_chosen_thickness_evens_the_root_stresses():
    options = {"z": ([14, 12, 20], [39, 60, 20]), "x": [0.1, 0.0, 0.0]}
    plain, chosen = (gears(x_smn=x_smn, **options).form for x_smn in (0.0, None))
    before, after = (np.abs(np.diff(np.log(form.YF * form.YS), axis=0))[0] for form in (plain, chosen))
    assert before[:2].min() > 0.02
    assert after.max() < 0.01


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("undercut", {"z": (9, 39), "beta": 0, "x": 0.2, "b": 18}),
        ("undercut", {"z": (12, 12), "beta": 0, "x": 0.4, "b": 8}),
        ("tip_thickness", {"z": (10, 60), "x": 0.8}),
        ("interference", {"proportions": Proportions(dedendum=1.05, tool_radius=0.4)}),
        ("interference", {"x": 1.05}),
        ("contact_ratio", {"beta": 45, "z": (10, 39), "b": 30}),
        ("width_to_cone", {"b": 33}),
        ("width_to_module", {"z": (40, 120), "b": 45}),
        ("cutter", {"cutter_radius": 44.45}),
        ("cutter", {"proportions": Proportions(tool_radius=0.6)}),
    ],
)
def test_each_use_passes_on_the_sample_and_can_fail(name, change):
    assert uses(gears())[name] <= 1 < uses(gears(**change))[name]


@pytest.mark.parametrize("hand", ["left", "right"])
@pytest.mark.parametrize("clockwise", [True, False])
@pytest.mark.parametrize("wheel_drives", [True, False])
def test_forces_lie_along_the_normal_of_the_flank(hand, clockwise, wheel_drives):
    """The pinion's axis is z, from the apex to its back, and the mesh lies towards x."""
    c, alpha, beta = gears().cones, np.radians(20), np.radians(35)
    delta, round_it = np.arctan2(14, 39), np.array([0.0, 1.0, 0.0])
    ray, out = np.array([np.sin(delta), 0, np.cos(delta)]), np.array([np.cos(delta), 0, -np.sin(delta)])
    # A right-hand screw winds anticlockwise about z as it advances along it.
    trace = np.cos(beta) * ray + np.sin(beta) * round_it * (1 if hand == "right" else -1)
    across = np.cross(out, trace)
    resists = 1 if clockwise != wheel_drives else -1
    force = np.cos(alpha) * across * np.sign(across[1]) * resists - np.sin(alpha) * out
    force *= 1e5 / (c.d_m[0, 0] / 2) / abs(force[1])
    # A left-hand pinion that drives clockwise, seen from its back, loads the drive flank.
    flank = "drive" if ((hand == "left") == clockwise) != wheel_drives else "coast"
    found = forces(c, np.array([[1e5]]), flank)
    assert found.axial.ravel() == pytest.approx([force[2], -force[0]])
    assert found.radial.ravel() == pytest.approx([-force[0], force[2]])
    assert (flank == "drive") == (force[2] > 0)
