"""A drum can be cast and put together, whatever its proportions."""

from itertools import product

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from gearopt.assembly.parts import Role
from gearopt.assembly.placing import assemble
from gearopt.assembly.shapes import bounds, spread, volume
from gearopt.gearbox.model import build
from gearopt.gearbox.setting import Setting
from gearopt.search.moves.first import first_population
from gearopt.search.moves.space import Space
from gearopt.study.load import load_study
from tests.assembly.solids import metal
from tests.gearboxes import MIXED, drum

LARGE_SUN = {"sun_teeth": 60, "planet_teeth": 24, "ring_teeth": 108, "centre_distance": 147, "sun_shift": 0}


def pieces(rings):
    """Rings that share a face at least 1 mm wide are one piece."""
    shared = np.array(
        [
            (
                min(a.z[1], b.z[1]) - max(a.z[0], b.z[0]),
                (min(a.diameter, b.diameter) - max(a.bore, b.bore)) / 2,
            )
            for a, b in product(rings, repeat=2)
        ]
    )
    joined = (shared.min(axis=1) > -1e-6) & (shared.max(axis=1) > 1.0)
    return connected_components(joined.reshape(len(rings), -1))[0]


def test_the_adapter_is_one_piece_behind_a_sun_much_larger_than_its_neck():
    box = drum({f"stages.2.{key}": value for key, value in LARGE_SUN.items()}, MIXED).box
    section, parts = box.sections[-1], assemble(box, 0).sections[-1].parts
    assert section.first_washer.bore > section.walls.neck_bore + 2 * section.walls.wall
    for part in (own for own in parts if own.role in (Role.HOUSING, Role.PLATE)):
        assert pieces(part.solid) == 1, part.label
    (adapter,) = (own for own in parts if own.name == "adapter")
    holes = sum(own.holes[0] * own.headed[0] for own in (section.joints.adapter, section.joints.rings[0]))
    assert adapter.mass == pytest.approx(7.2e-6 * (volume(*adapter.solid) - holes))


@pytest.mark.parametrize("study", [(), (MIXED,)], ids=["drum", "behind a box"])
def test_the_planets_run_clear_of_the_castings(study):
    """Solids that only touch share no volume, so this asks for a gap: 1 mm at the ends of their teeth."""
    assembly = assemble(drum({}, *study).box, 0)
    parts = assembly.sections[-1].parts
    castings = [own for own in parts if own.role in (Role.HOUSING, Role.PLATE)]
    planets = [own for own in parts if own.name == "planet"]
    assert planets
    for planet in planets:
        z, radius = np.transpose(planet.detail.zone)
        rim = np.linspace(0, 2 * np.pi, 360)
        points = [
            planet.axes[0].point(radius.max() * np.cos(angle), radius.max() * np.sin(angle), end)
            for angle, end in product(rim, (z.min() - 1, z.min() - 0.01, z.max() + 0.01, z.max() + 1))
        ]
        for casting in castings:
            assert not metal(casting, np.transpose(points)).any(), (planet.label, casting.label)


def test_the_fast_socket_stands_off_the_front_plate():
    parts = assemble(drum({}).box, 0).labelled
    socket = parts["shaft, shaft 1"].detail.steps[-1]
    plate = max(parts["drum casing, shaft 1"].solid, key=lambda own: own.diameter - own.bore)
    assert socket.role == "socket" and socket.z[0] >= plate.z[1] + 1


def test_a_part_with_a_socket_is_listed_at_the_size_of_all_its_metal():
    for part in (own for own in assemble(drum({}).box, 0).parts if "Socket DIN" in own.notes):
        boxes = [bounds(shape, axis) for shape, axis in spread(part.solid, part.axes)]
        length = max(own.z[1] for own in boxes) - min(own.z[0] for own in boxes)
        across = max(own.y[1] - own.y[0] for own in boxes)
        assert [float(own) for own in part.size.split(" x ")] == pytest.approx([across, length], abs=0.06)


def test_each_planet_slides_in_between_the_posts():
    duty = {"output_torque": "4000 Nm", "input_speed": "1450 rpm", "ratio": 28}
    setting = Setting(load_study({"duty": duty, "gears": {"type": "planetary"}}))
    space = Space(setting, ("planetary",) * 2)
    box = build(setting, space.decode(first_population(space, 200, np.random.default_rng(1))))
    for teeth, nest in zip(box.toothings, box.sections[0].nests, strict=True):
        g, carrier = teeth.gears, nest.carrier
        # Points along the side of a post, with the planet's centre anywhere from (a, 0) outwards.
        radius = np.linspace(carrier.post_bore, carrier.diameter, 30) / 2
        side = radius * np.exp(1j * (np.pi / g.planets - carrier.post_angle / 2))
        distance = np.abs(side - np.maximum(side.real, g.a)).min(axis=0)
        has_room = carrier.room_use <= 1
        assert has_room.sum() > 100
        assert (distance > g.d_a[1] / 2)[has_room].all()


@pytest.mark.parametrize(("method", "words"), [("splash", "splash which enters"), ("spray", "Aim a jet")])
def test_each_socket_says_how_its_spline_gets_oil(method, words):
    parts = assemble(drum({"lubrication.method": method}).box, 0).parts
    sockets = [own.notes for own in parts if "Socket DIN" in own.notes]
    assert len(sockets) == 2
    assert all(words in own and "oil holes" in own for own in sockets)
