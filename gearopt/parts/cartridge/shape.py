"""The pinion's shaft and the sleeve around it.

Positions run along the shaft from the apex, and so are negative. From end a come the shaft end, the seal's
seat, the locknut's thread, bearing a, bearing b, the neck and the pinion. The outer rings rest on shoulders
of the sleeve between them. So bearing b takes the thrust away from the apex, from the neck, and bearing a
takes that towards it, from the nut.
"""

from dataclasses import dataclass, replace

import numpy as np

from gearopt.catalogue.bearings import Bearings
from gearopt.core.arrays import Array, greatest, pair, round_up
from gearopt.parts import seals
from gearopt.parts.cartridge.locknuts import Locknut, locknut
from gearopt.parts.housing.covers import spigot_bore
from gearopt.parts.joints import keys
from gearopt.parts.shafts.duty import Extension, ShaftDuty, ShaftRules, Sizes
from gearopt.parts.shafts.ends import End, end_joint, length_of
from gearopt.parts.shafts.rating import END_STEP
from gearopt.parts.shafts.seating import clearance
from gearopt.parts.shafts.seats import Seat
from gearopt.parts.shafts.section import Steel
from gearopt.parts.shafts.shape import STEEL_DENSITY

STEPS = ("seal seat", "thread", "journal a", "journal b", "neck")

_SPAN_PER_OVERHANG, _SPAN_PER_DIAMETER = 2.5, 0.7  # the least between the load centres
_SLEEVE_PER_BORE = 0.07  # its least thickness, unless the housing's wall is thicker
_SEATED_WALLS = 5.0  # the sleeve is this much longer than the housing's flange reaches: for its own, and more
_END_CLEARANCE = 2.0


@dataclass(frozen=True)
class Head:
    """The pinion, as its shaft and the sleeve see it."""

    heel: Array  # from the apex to the outer root
    nose: Array  # from the apex to the sleeve, which clears the wheel
    root_slope: Array  # of the root cone, along which the cutter runs out
    pitch_diameter: Array  # the outer one
    face_width: Array
    modulus: Array
    least_span: float = _SPAN_PER_OVERHANG  # in overhangs


@dataclass(frozen=True, kw_only=True)
class StemDuty(ShaftDuty):
    """The one gear's root diameter is that of its heel, and its thrust is positive away from the apex."""

    extension: Extension
    head: Head
    journal: float | None = None  # the diameter that the study gives: the greatest bore of both bearings


@dataclass(frozen=True)
class Stem:
    """The shaft. What it shares with `shafts.shape.Shape` has the same meaning."""

    edges: Array  # (6, n): positions that bound the STEPS
    diameters: Array  # (5, n)
    run_out: Array  # the length of neck, from the heel, that goes on along the root cone
    faces: Array  # (2, n): of each bearing, towards the other
    supports: Array
    abutments: Array
    clearance: Array
    nut: Locknut
    seats: tuple[Seat]
    end: End
    steel: Steel
    mass: Array  # from the heel on, with the nut and its washer
    inertia: Array

    # The sleeve, which reaches from `tail` to the head's nose.
    tail: Array
    cover: Array  # thickness of the plate in its tail, which holds the seal
    bores: Array  # (2, n)
    shoulder_bores: Array  # (2, n)
    shoulder_length: Array  # of each; between them the sleeve has the larger bore
    sleeve_diameter: Array
    sleeve_volume: Array  # without its flange
    cover_volume: Array


def seal_seat(end: Array) -> Array:
    return seals.stock_bore(end + END_STEP)


def stem(duty: StemDuty, rules: ShaftRules, sizes: Sizes, bearings: Bearings) -> Stem:
    """`bearings` is (2, n). They stand as near the pinion as the wheel and the cutter allow."""
    head, (gear,), wall, clear = duty.head, duty.gears, duty.cover, clearance(duty.cover)
    (d_a, d_b), (B_a, B_b), abutment = bearings.d, bearings.B, bearings.shoulder[1]
    run_out = np.clip((abutment - gear.root_diameter) / (2 * head.root_slope), 0.0, head.face_width)
    front = -np.maximum(head.nose, round_up(head.heel + run_out + clear / 2, 0.1))
    nut, seal = locknut(d_a), seal_seat(sizes.end)
    cover = np.maximum(wall, seals.seal_width(seal) + clear)
    behind = B_a + 2 * clear + nut.width + cover  # from the shoulder to the tail

    support_b = front - B_b + bearings.a[1]
    span = np.maximum(head.least_span * (gear.centre - support_b), _SPAN_PER_DIAMETER * head.pitch_diameter)
    seated = duty.flange + _SEATED_WALLS * wall - (-front - head.nose + B_b + behind)
    between = round_up(greatest([span - bearings.a[0] - bearings.a[1], seated, 2 * wall]))
    faces = pair(front - B_b - between, front - B_b)
    tail = faces[0] - behind
    shoulder, length = tail - _END_CLEARANCE * clear, length_of(duty.extension, sizes.end)

    steel = replace(duty.pinion_steel, blank_diameter=np.maximum(abutment, gear.root_diameter))
    joint = end_joint(duty, rules, sizes.end, steel)
    end = End(shoulder, shoulder - length / 2, -tail, seal, *joint, sizes.end, length)
    edges = np.stack(
        [shoulder, tail + cover + clear / 2, faces[0] - B_a, faces[1] - clear, front, -head.heel]
    )
    diameters = np.stack([seal, d_a, d_a, d_b, abutment])
    squares, root = diameters**2, np.minimum(gear.root_diameter, abutment)
    volumes = squares * (edges[1:] - edges[:-1])
    loose = (nut.diameter**2 - squares[1]) * nut.width + (bearings.shoulder[0] ** 2 - squares[1]) * clear
    volume = volumes.sum(axis=0) + sizes.end**2 * length + loose
    volume -= run_out * (2 * abutment**2 - root * (root + abutment)) / 3
    second_moment = (
        (volumes * squares).sum(axis=0) + sizes.end**4 * length + loose * (nut.diameter**2 + squares[1])
    )

    D, inner = bearings.D, spigot_bore(bearings.d, bearings.D)
    largest = np.maximum(*D)
    outer = round_up(largest + 2 * np.maximum(wall, _SLEEVE_PER_BORE * largest))
    # Shoulders that would leave less than a wall between them meet.
    each = np.where(between < 3 * wall, between / 2, wall)
    hollow = (
        D[0] ** 2 * behind
        + largest**2 * (between - 2 * each)
        + (inner**2).sum(axis=0) * each
        + D[1] ** 2 * (-head.nose - faces[1])
    )
    needed_root, nought = abutment - 2 * head.root_slope * head.face_width, np.zeros_like(root)
    return Stem(
        edges=edges,
        diameters=diameters,
        run_out=run_out,
        faces=faces,
        supports=pair(faces[0] - bearings.a[0], support_b),
        abutments=bearings.shoulder,
        clearance=clear,
        nut=nut,
        seats=(Seat(root, keys.no_key(root), None, None, nought, needed_root, nought == 0, root),),
        end=end,
        steel=steel,
        mass=STEEL_DENSITY * np.pi / 4 * volume,
        inertia=STEEL_DENSITY * np.pi / 32 * second_moment,
        tail=tail,
        cover=cover,
        bores=D,
        shoulder_bores=inner,
        shoulder_length=each,
        sleeve_diameter=outer,
        sleeve_volume=np.pi / 4 * (outer**2 * (-head.nose - tail) - hollow),
        cover_volume=np.pi / 4 * (D[0] ** 2 - (seal + clear) ** 2) * cover,
    )
