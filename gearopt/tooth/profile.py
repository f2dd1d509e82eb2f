"""The tooth profile that a rack cutter generates, in the transverse plane.

The cutter's straight flank leaves the involute, and its tip round leaves the fillet. The round of a
helical gear's cutter is an ellipse in this plane. A tooth is centred on +x, and its half above the
axis is described by radius and by angle from that axis.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearopt.core.arrays import Array, Number
from gearopt.core.errors import StudyError
from gearopt.core.records import pick
from gearopt.gears.geometry import Geometry, involute
from gearopt.tooth import ring

GEARS = ("pinion", "wheel")

_CHORD_ERROR = 1e-4  # in modules: how far an outline's straight segments stray from the true curve
_FILLET_CHORDS = 40
_FILLET_SAMPLES = 2001
_NARROWEST_LAND = 1e-3  # in modules; a cutter with less between its tip rounds counts as fully rounded
_LEAST_OFFSET = 1e-6  # in modules; a round centred on the rolling line would cut its fillet in one instant
_LAST_SWEEP = 20.0  # by then even a round at the least offset has left the tooth space
_BISECTIONS = 60


@dataclass(frozen=True)
class Cut:
    """What the cutting of one gear needs. The rack's lengths are in normal modules; `z` may be fractional."""

    name: str
    z: float
    m_n: float
    beta: float
    alpha_n: float
    x_E: float
    tip_radius: float
    dedendum: float
    root_radius: float
    protuberance: float

    @classmethod
    def of(cls, geometry: Geometry, row: int, gear: int) -> "Cut":
        """The pinion (0) or wheel (1) of one design."""
        if geometry.internal and gear == 1:
            raise StudyError(
                "The finite elements model external teeth only, and this mesh has a ring. "
                "Analyse the mesh of sun and planet; the ring is rated by ISO 6336."
            )

        def own(values: Number) -> float:
            return float(np.broadcast_to(pick(values, row), 2)[gear])

        rack = geometry.rack
        return cls(
            name=GEARS[gear],
            z=own(geometry.z),
            m_n=own(geometry.m_n),
            beta=own(geometry.beta),
            alpha_n=rack.alpha_n,
            x_E=own(geometry.x_E),
            tip_radius=own(geometry.d_a) / 2,
            dedendum=own(rack.dedendum),
            root_radius=own(rack.root_radius),
            protuberance=own(rack.protuberance),
        )

    @property
    def reference_radius(self) -> float:
        return self.z * self.m_n / (2 * np.cos(self.beta))

    def virtual(self, z_n: float) -> "Cut":
        """The spur gear of `z_n` teeth that stands for the normal section. It keeps the addendum."""
        addendum = self.tip_radius - self.reference_radius
        return replace(self, z=z_n, beta=0.0, tip_radius=z_n * self.m_n / 2 + addendum)


class Profile:
    """Half a tooth: root land, fillet, involute and tip land.

    The tip is cut back to where the tooth is `least_tip` modules thick, so a pointed tooth ends at its point.
    A root radius too large for the cutter's tip is reduced to the full round.
    """

    def __init__(self, cut: Cut, least_tip: float = 0.0) -> None:
        self.cut = cut
        m, alpha = cut.m_n, cut.alpha_n
        self.alpha_t = np.arctan(np.tan(alpha) / np.cos(cut.beta))
        self.half_pitch = np.pi / cut.z
        self.base_radius = cut.reference_radius * np.cos(self.alpha_t)
        self.root_radius = cut.reference_radius - m * (cut.dedendum - cut.x_E)
        self._base_angle = (np.pi / 2 + 2 * cut.x_E * np.tan(alpha)) / cut.z + involute(self.alpha_t)

        # Half the cutter's tip, were it sharp, and what each unit of round takes from it; in modules.
        sharp_tip = np.pi / 4 - cut.dedendum * np.tan(alpha) + cut.protuberance / np.cos(alpha)
        taken = (1 - np.sin(alpha)) / np.cos(alpha)
        if sharp_tip <= 0:
            raise StudyError(
                f"{cut.name}: a cutter of {np.degrees(alpha):.4g}° comes to a point before it reaches "
                f"a dedendum of {cut.dedendum:g} modules. Use a smaller dedendum or pressure angle."
            )
        land = sharp_tip - taken * cut.root_radius
        self.cutter_radius = min(cut.root_radius, sharp_tip / taken)
        self.land_angle = 2 * land / cut.z if land > _NARROWEST_LAND else 0.0

        flank_sweep = np.arcsinh(1 / np.tan(self.alpha_t))
        flank_depth = m * (cut.dedendum - cut.x_E - self.cutter_radius * (1 - np.sin(alpha)))
        self.undercut = bool(flank_depth > cut.reference_radius * np.sin(self.alpha_t) ** 2)
        self._form_sweep = flank_sweep
        if self.undercut or cut.protuberance > 0:
            self._form_sweep = _first(
                self._clears_involute, 0.0 if self.undercut else flank_sweep, _LAST_SWEEP
            )
        self.form_radius = max(float(self._trochoid(self._form_sweep)[0]), self.base_radius)

        def too_thin(radius: float) -> bool:
            return bool(2 * radius * self.flank_angle(radius) <= least_tip * m)

        self.pointed = too_thin(cut.tip_radius)
        self.tip_radius = cut.tip_radius
        if self.pointed:
            self.tip_radius = _first(too_thin, self.form_radius, cut.tip_radius)
        if (
            self.root_radius <= 0
            or self.form_radius + _NARROWEST_LAND * m >= self.tip_radius
            or self._severed()
        ):
            raise StudyError(
                f"{cut.name}: the cutter leaves no usable tooth with {cut.z:.4g} teeth and a generating "
                f"shift of {cut.x_E:.3f}. Use more teeth, or a shift nearer to zero."
            )

    def roll(self, radius: Number) -> Array:
        """The involute's radius of curvature at this radius."""
        return np.sqrt(np.maximum(np.square(radius) - self.base_radius**2, 0.0))

    def flank_angle(self, radius: Number) -> Array:
        """Half the angle that the tooth spans between its involutes at this radius."""
        return self._base_angle - involute(np.arctan(self.roll(radius) / self.base_radius))

    def flank(self, radius: Number) -> Array:
        """Points of the involute, as (..., 2)."""
        return cartesian(radius, self.flank_angle(radius))

    def fillet(self, fraction: Array) -> Array:
        """Points of the fillet from the root (0) to the form circle (1), closer where it curves more."""
        radius, angle, _ = self._trochoid(np.interp(fraction, *self._fillet_scale))
        return cartesian(radius, angle)

    def fillet_normal(self, fraction: Array) -> Array:
        """The angle from +x of the fillet's outward normal."""
        return self._trochoid(np.interp(fraction, *self._fillet_scale))[2]

    def _trochoid(self, sweep: Number) -> tuple[Array, Array, Array]:
        """The radius, angle and normal cut by the point of the round whose normal has the slope sinh(sweep).

        A point of the cutter cuts when its normal passes through the pitch point.
        """
        cut, r = self.cut, self.cut.reference_radius
        slope, stretch = np.sinh(sweep), 1 / np.cos(cut.beta)
        cosine = 1 / np.hypot(1, slope * stretch)  # of the normal's angle in the normal section
        centre = cut.x_E - cut.dedendum + self.cutter_radius
        centre = np.copysign(max(abs(centre), _LEAST_OFFSET), centre)
        height = cut.m_n * (centre - self.cutter_radius * cosine)  # above the rolling line
        from_round = cut.m_n * self.cutter_radius * slope * cosine * stretch**2
        along = r * (self.half_pitch - self.land_angle) - from_round  # from the middle of the tooth
        from_pitch_point = height * slope
        rolled = (along - from_pitch_point) / r
        angle = rolled + np.arctan2(from_pitch_point, r + height)
        return np.hypot(r + height, from_pitch_point), angle, rolled + np.arctan(slope)

    def _clears_involute(self, sweep: float) -> bool:
        radius, angle, _ = self._trochoid(sweep)
        beside_flank = radius >= self.base_radius and angle >= self.flank_angle(radius)
        return bool(beside_flank or radius >= self.cut.tip_radius)

    @cached_property
    def _fillet_scale(self) -> tuple[Array, Array]:
        """Fractions of the fillet, half by its length and half by its turning, and the sweep at each."""
        sweep = np.linspace(0.0, self._form_sweep, _FILLET_SAMPLES)
        radius, angle, normal = self._trochoid(sweep)
        length = np.hypot(*np.diff(cartesian(radius, angle), axis=0).T)
        turning = np.abs(np.diff(normal))
        # A protuberance close to the rolling line traces a minute loop, which is left out.
        outwards = radius[:-1] >= np.maximum.accumulate(radius)[:-1]
        steps = (length / length.sum() + turning / turning.sum()) * outwards
        return np.concatenate([[0.0], np.cumsum(steps)]) / steps.sum(), sweep

    def _severed(self) -> bool:
        return bool(self.fillet(np.linspace(0, 1, _FILLET_CHORDS))[:, 1].min() <= 0)

    def half_tooth(self) -> Array:
        """Points from the middle of the tip to the middle of the next root land."""
        error = _CHORD_ERROR * self.cut.m_n

        def arc(radius: float, start: float, end: float) -> Array:
            chords = int(np.ceil((end - start) * np.sqrt(radius / (8 * error))))
            return cartesian(radius, np.linspace(start, end, chords + 1))

        # Even steps in roll^1.5 give each chord of an involute the same error.
        high, low = self.roll(np.array([self.tip_radius, self.form_radius])) ** 1.5
        chords = int(np.ceil((high - low) / (self.base_radius * np.sqrt(18 * error))))
        flank = self.flank(np.hypot(self.base_radius, np.linspace(high, low, chords + 1) ** (2 / 3)))
        tip_angle = float(self.flank_angle(self.tip_radius))
        tip = arc(self.tip_radius, 0.0, tip_angle if tip_angle * self.tip_radius > error else 0.0)
        fillet = self.fillet(np.linspace(1, 0, _FILLET_CHORDS + 1))
        land = arc(self.root_radius, self.half_pitch - self.land_angle, self.half_pitch)
        return np.concatenate([tip, flank[1:], fillet[1:], land[1:]])


def cartesian(radius: Number, angle: Number) -> Array:
    """Polar coordinates as points, (..., 2)."""
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)


def rotated(points: Array, angle: Number) -> Array:
    """Points, (..., 2), turned anticlockwise about the origin."""
    x, y, cosine, sine = points[..., 0], points[..., 1], np.cos(angle), np.sin(angle)
    return np.stack([x * cosine - y * sine, x * sine + y * cosine], axis=-1)


def outline(geometry: Geometry, row: int, gear: int) -> Array:
    """The transverse outline of the pinion (0) or wheel (1), in mm, as (N, 2).

    It runs anticlockwise about the origin with a tooth centred on +x. The last point joins the first.
    A ring's is the outline of its bore.
    """
    if geometry.shaping and gear == 1:
        half = cartesian(*ring.half_tooth(geometry, geometry.shaping, row))
    else:
        half = Profile(Cut.of(geometry, row, gear)).half_tooth()
    tooth, z = np.concatenate([half[:0:-1] * (1, -1), half[:-1]]), abs(pick(geometry.z, row)[gear])
    return rotated(tooth, 2 * np.pi / z * np.arange(round(z))[:, None]).reshape(-1, 2)


def _first(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The least value at which a condition holds, given that it holds from there up to `high`."""
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
