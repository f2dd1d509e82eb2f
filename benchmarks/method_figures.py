"""The measured figures of docs/methods that no test holds: `python -m benchmarks.method_figures [PAGE...]`.

Unless a page says otherwise, the pair is the tests' plain one: module 3, 23/71 teeth, class 6, 1,000 rpm.
"""

import sys
from unittest.mock import patch

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.core.arrays import pair
from gearopt.gears import friction
from gearopt.gears.excitation import slices, transmission
from gearopt.gears.finish import Blank, Finish
from gearopt.gears.geometry import Rack, centre_distance, usual_backlash
from gearopt.gears.iso6336.root import root
from gearopt.gears.planetary.geometry import gear_set
from gearopt.gears.process import tooling
from gearopt.tooth import member
from gearopt.tooth.analysis import analyse
from tests.gears.excitation import brute_force
from tests.gears.meshes import MATERIALS, made_of, plain

STEEL = MATERIALS["18CrNiMo7-6"]


def show(title, values, digits=2):
    print(f"  {title:58}", *(f"{value:7.{digits}f}" for value in np.ravel(values)))


def _excited(case, **finish):
    case = case.but(finish=Finish(6, **finish))
    return transmission.rate(case.geometry, case.load, case.finish, case.iso())


def _error(geometry, deflection, **shape):
    """Peak to peak, at the nominal load."""
    cycle = transmission.cycle(geometry, np.reshape(deflection, (1, -1)), **shape)
    return np.ptp(cycle[0, :, slices.BAND.index(1.0)], axis=-1)


def _elements(geometry):
    return analyse(geometry, 0, torque=400e3, speed=1000, materials=(STEEL, STEEL))


def _noise_trends():
    overlaps = np.array([0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5])
    case = plain(beta=15.0, b=overlaps * 3 * np.pi / np.sin(np.radians(15.0)))
    g = case.geometry
    torque = 200 * g.b_common * g.d[0] / 2
    case = case.loaded(torque=torque[None], peak_torque=2 * torque)
    show("overlap ratio", overlaps)
    show("error when aligned, µm", _error(g, 200 / (g.cos_alpha_t * case.iso().pair.stiffness.c_full)))
    show("error as mounted, µm", _excited(case).transmission_error)
    show("index, dB", _excited(case).mesh_dB)

    torques = np.arange(100.0, 700.0, 100.0)
    case = plain(b=np.full(6, 50.0)).loaded(torque=1e3 * torques[None], peak_torque=2e3 * torques)
    short = {"tip_relief": 20.0, "relief_length": transmission.long_relief(case.geometry) / 2}
    show("torque, N·m", torques, 0)
    for name, relief in {"no relief": {}, "20 µm": {"tip_relief": 20.0}, "20 µm, short": short}.items():
        rated = _excited(case, helix_modification="crowning", **relief)
        show(f"error with {name}, µm", rated.transmission_error)
        show(f"index with {name}, dB", rated.mesh_dB)


def noise():
    _noise_trends()
    for beta, b in ((0, 40), (8, 34), (15, 36.4), (15, 55), (25, 56)):
        case = plain(beta=beta, b=b)
        g, solved = case.geometry, _elements(case.geometry).mesh
        stiffnesses = case.iso().pair.stiffness.c_full, solved.single_stiffness
        sliced = [_error(g, 800e3 / (g.d_b[0] * b * own)).item() for own in stiffnesses]
        show(
            f"{beta}°, {b} mm: elements, slices, at their stiffness",
            [solved.transmission_error_range, *sliced],
        )

    random, errors = np.random.default_rng(0), []
    for beta in [0.0, 6.0, 15.0, 28.0] * 50:
        g, deflection = plain(beta=beta, b=random.uniform(20, 80)).geometry, random.uniform(4, 25)
        relief, crowning, tilt = random.uniform(0, [20, 25, 15])
        slow = brute_force.transmission_error(
            g, deflection, relief, g.eps_alpha.item() - 1, crowning, tilt, 100
        )
        fast = _error(g, deflection, relief=relief, crowning=crowning, misalignment=tilt)
        errors.append([100 * (fast.item() - np.ptp(slow)) / own for own in (np.ptp(slow), deflection)])
    for base, own in zip(("error", "deflection"), np.transpose(errors), strict=True):
        show(
            f"against 100 slices, % of the {base}: centiles 0, 5, 95, 100",
            np.percentile(own, [0, 5, 95, 100]),
            0,
        )


def process():
    """The least shift at which a ground spur pinion keeps each undercut, against 80 unshifted teeth."""
    shifts = np.arange(-20, 41) / 40
    one, steel = np.ones_like(shifts), made_of("18CrNiMo7-6", "18CrNiMo7-6")
    for teeth in (18, 30, 40):
        a = centre_distance(3 * one, teeth + 80, 0 * one, Rack.alpha_n, shifts)
        sizes = 3 * one, pair(teeth * one, 80), 0 * one, pair(40 * one, 40), a, shifts
        left = tooling.made(tooling.Specified(), steel, 6, *sizes, backlash=usual_backlash(a, 3.0))[
            1
        ].rack.protuberance[0]
        least = [
            shifts[left >= wanted].min() for wanted in (tooling.RESIDUAL_UNDERCUT, tooling.LEAST_UNDERCUT)
        ]
        show(f"{teeth} teeth: least shift for 0.01 and 0.005 modules", least, 3)


def planetary():
    """Rings of sets with no spare teeth, whose planets are shifted as far as their suns are shifted back."""
    sun, planet, shift = (
        own.ravel() for own in np.meshgrid([17.0, 25, 40], [17.0, 25, 40, 60], [-0.3, 0, 0.3])
    )
    one, steel = np.ones_like(sun), Materials.of([STEEL], np.zeros((3, 1), int))
    sizes = (
        3 * one,
        np.stack([sun, planet, sun + 2 * planet]),
        3 * one,
        0 * one,
        40 * one,
        1.5 * (sun + planet),
    )
    g = gear_set(tooling.Specified(), steel, 6, *sizes, shift).meshes[1]
    new, old = (root(g, Finish(6), Blank.solid(g.d_f), edition) for edition in (2019, 2006))
    excess = 100 * (new.YF * new.YS / (old.YF * old.YS) - 1)[1]
    show("ring's YF·YS, 2019 over 2006, %: least, median, most", np.percentile(excess, [0, 50, 100]), 0)


def iso6336():
    g = plain(beta=15.0, b=np.linspace(5, 120, 47)).geometry
    shortfall = 100 * (1 - friction.ohlendorf_factor(g) / friction.loss_factor(g))
    show("Ohlendorf's H_V below ours, %: least and most", [shortfall.min(), shortfall.max()], 0)


def tooth():
    g, found = plain(z=(25, 100), x=(0.0, 0.0)).geometry, []
    for depth in (member.RIM_DEPTH, 0.67, 3.0):
        with patch.object(member, "RIM_DEPTH", depth):
            solved = _elements(g)
        stresses = (own.figures.fe_root_stress for own in (solved.pinion, solved.wheel))
        found.append(np.array([solved.mesh.single_stiffness, *stresses]))
        show(f"rim of {depth} depths: stiffness and root stresses, %", 100 * (found[-1] / found[0] - 1), 1)


if __name__ == "__main__":
    pages = {page.__name__: page for page in (iso6336, noise, planetary, process, tooth)}
    for name in sys.argv[1:] or pages:
        print(name)
        pages[name]()
