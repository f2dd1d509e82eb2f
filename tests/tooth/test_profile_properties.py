"""The generated outline against a cutter that is really rolled past the gear, and against its mate."""

import numpy as np
import pytest
import shapely

from benchmarks.tooth_validation import gear_pair
from gearopt.core.errors import StudyError
from gearopt.gears.geometry import Rack, mesh
from gearopt.gears.iso6336.section import critical_section
from gearopt.tooth.profile import Cut, Profile, outline, rotated
from tests.gears.meshes import outlines_in_mesh

DEG = np.pi / 180
PAIRS = {
    "spur": {"teeth": (25, 41), "shifts": (0.3, -0.1)},
    "helical": {"teeth": (17, 52), "shifts": (0.5, 0.4), "helix_deg": 30},
    "undercut": {"teeth": (12, 60), "shifts": (-0.2, 0.2), "rack": Rack(alpha_n=14.5 * DEG)},
    "protuberance": {"teeth": (23, 47), "helix_deg": 12, "rack": Rack(dedendum=1.4, protuberance=0.04)},
    "pointed": {"teeth": (12, 90), "shifts": (1.2, 0), "rack": Rack(alpha_n=25 * DEG, root_radius=0.3)},
}


def cutter_tooth(geometry):
    """In the transverse plane: x outwards from the reference line, y along it."""
    rack, m = geometry.rack, geometry.m_n[0]
    alpha, rho, depth = rack.alpha_n, rack.root_radius, rack.dedendum
    straight = [(x, np.pi / 4 + x * np.tan(alpha)) for x in (1.5, rho * (1 - np.sin(alpha)) - depth)]
    centre = np.pi / 4 - (depth - rho) * np.tan(alpha) - (rho - rack.protuberance) / np.cos(alpha)
    flanks = shapely.Polygon(straight + [(x, -y) for x, y in straight[::-1]])
    tip = shapely.LineString([(rho - depth, -centre), (rho - depth, centre)]).buffer(rho, quad_segs=64)
    return shapely.get_coordinates(flanks.union(tip).exterior) * m * (1, 1 / geometry.cos_beta[0])


@pytest.mark.parametrize("name", PAIRS)
def test_the_cutter_touches_all_of_the_profile_and_never_enters_it(name):
    geometry = gear_pair(**PAIRS[name], backlash=0.2)
    m, r, z = geometry.m_n[0], geometry.d[0, 0] / 2, geometry.z[0, 0]
    rolls = np.linspace(-1.1, 1.1, 1500)[:, None]
    tooth = cutter_tooth(geometry) + np.array([r + m * geometry.x_E[0, 0], 0])
    cutters = shapely.polygons(rotated(tooth - r * rolls[..., None] * (0, 1), rolls + np.pi / z))

    points = outline(geometry, 0, 0)
    angle, radius = np.arctan2(points[:, 1], points[:, 0]), np.hypot(*points.T)
    gap = points[(angle > 0) & (angle < 2 * np.pi / z) & (radius < radius.max() - 1e-6)]
    _, distances = shapely.STRtree(cutters).query_nearest(shapely.points(gap), return_distance=True)
    assert len(gap) > 100 and distances.max() < 1e-3 * m
    core = shapely.Polygon(points).buffer(-1e-3 * m)
    shapely.prepare(core)
    assert not shapely.intersects(core, cutters).any()


@pytest.mark.parametrize("name", PAIRS)
def test_meshing_outlines_never_overlap_and_leave_the_backlash(name):
    backlash = 0.16
    geometry = gear_pair(**PAIRS[name], backlash=backlash)
    m, pitch_point = geometry.m_n[0], geometry.d_w[0, 0] / 2
    window = (pitch_point - 4 * m, -8 * m, pitch_point + 4 * m, 8 * m)
    gaps = []
    for angle in np.linspace(0, 2 * np.pi / geometry.z[0, 0], 16):
        pinion, wheel = (
            shapely.clip_by_rect(shapely.Polygon(each), *window)
            for each in outlines_in_mesh(geometry, 0, angle)
        )
        assert not pinion.intersects(wheel)
        gaps.append(pinion.distance(wheel))
    transverse = backlash / geometry.cos_beta_b[0]
    assert 2 * min(gaps) == pytest.approx(transverse, abs=4e-4 * m)
    if name not in ("undercut", "pointed"):  # whose involutes are too short to face each other all the time
        assert 2 * max(gaps) == pytest.approx(transverse, abs=4e-4 * m)


def test_teeth_that_are_too_thick_do_overlap():
    pinion, wheel = outlines_in_mesh(gear_pair((25, 41), backlash=-0.02), 0, 0.1)
    assert shapely.Polygon(pinion).intersects(shapely.Polygon(wheel))


@pytest.mark.parametrize("name", PAIRS)
@pytest.mark.parametrize("gear", [0, 1])
def test_an_outline_is_simple_and_spans_root_to_tip(name, gear):
    geometry = gear_pair(**PAIRS[name], backlash=0.1)
    points = outline(geometry, 0, gear)
    ring, diameters = shapely.LinearRing(points), 2 * np.hypot(*points.T)
    assert ring.is_simple and ring.is_ccw
    assert len(np.unique(points.round(7), axis=0)) == len(points)
    assert diameters.min() == pytest.approx(geometry.d_f[gear, 0])
    assert 2 * points[:, 0].max() == pytest.approx(diameters.max())
    if (name, gear) == ("pointed", 0):
        assert diameters.max() < geometry.d_a[0, 0]
        assert np.isclose(diameters, diameters.max()).sum() == geometry.z[0, 0]
    else:
        assert diameters.max() == pytest.approx(geometry.d_a[gear, 0])


@pytest.mark.parametrize("name", ["spur", "undercut", "pointed"])
def test_the_fillet_has_the_critical_section_of_iso_6336(name):
    geometry = gear_pair(**PAIRS[name], backlash=0.1)
    profile = Profile(Cut.of(geometry, 0, 0))
    fractions = np.linspace(0, 1, 2000)
    at_30 = fractions[np.argmax(profile.fillet_normal(fractions) >= 60 * DEG)]
    chord, _, height = (geometry.m_n[0] * each[0, 0] for each in critical_section(geometry))
    assert profile.fillet(at_30) == pytest.approx([height, chord / 2], rel=1e-3)


def test_undercut_begins_below_17_1_teeth():
    assert [Profile(Cut.of(gear_pair((z, 40)), 0, 0)).undercut for z in (17, 18)] == [True, False]


def test_a_root_radius_that_does_not_fit_becomes_a_full_round():
    geometry = gear_pair((20, 40), rack=Rack(alpha_n=25 * DEG))
    profile = Profile(Cut.of(geometry, 0, 0))
    assert profile.cutter_radius == pytest.approx(0.318, abs=1e-3)  # the circle in a tip 0.405 modules wide
    assert shapely.LinearRing(outline(geometry, 0, 0)).is_simple


def test_each_row_and_gear_has_its_own_cutter():
    z, ones = np.array([[20, 31], [40, 53]]), np.ones(2)
    rack = Rack(dedendum=np.array([[1.25], [1.4]]))
    batch = mesh(4 * ones, z, 0 * ones, 40 * np.ones((2, 2)), 2.0 * z.sum(axis=0), 0 * ones, rack)
    assert outline(batch, 1, 1) == pytest.approx(outline(gear_pair((31, 53), rack=Rack(dedendum=1.4)), 0, 1))


@pytest.mark.parametrize(
    ("geometry", "message"),
    [
        (gear_pair((6, 60), (-1.0, 1.0)), "pinion: the cutter leaves no usable tooth"),
        (gear_pair((20, 40), rack=Rack(alpha_n=30 * DEG, dedendum=1.5)), "comes to a point"),
    ],
)
def test_a_tooth_that_cannot_be_cut_is_refused(geometry, message):
    with pytest.raises(StudyError, match=message):
        outline(geometry, 0, 0)
