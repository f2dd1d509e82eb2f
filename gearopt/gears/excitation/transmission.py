"""The loaded static transmission error of a mesh, and the force with which it shakes the gearbox."""

from dataclasses import dataclass

import numpy as np

from gearopt.core.arrays import TINY, Array, Number, total
from gearopt.core.records import quantity
from gearopt.gears.excitation import fourier, slices
from gearopt.gears.excitation.index import HARMONICS, decibels, weighted_power
from gearopt.gears.finish import Finish, per_gear
from gearopt.gears.geometry import Geometry
from gearopt.gears.iso6336.life import at_level, heaviest_level
from gearopt.gears.iso6336.rating import Rating
from gearopt.gears.loading import MeshLoad

_REPEATING_SHARE = 0.25  # of the profile form tolerance: the deviation that every tooth has alike
_LEAST, _GREATEST = 1e-3, 1e6  # µm or base pitches, so that an absurd mesh stays finite in single precision


@dataclass(frozen=True, kw_only=True)
class Excitation:
    """Transmission errors are on the transverse line of action."""

    transmission_error: Array = quantity("TE", "transmission error at the most torque, peak to peak", "µm")
    te_levels: Array = quantity("TE", "transmission error, peak to peak", "µm", per_level=True)
    te_made: Array = quantity("TEf", "the same from the deviations of the class, which the index adds", "µm")
    mesh_frequency: Array = quantity("fz", "mesh frequency", "Hz", per_level=True)
    force: Array = quantity("Fz", "exciting force, root mean square", "N", per_level=True)
    mesh_dB: Array = quantity("Lz", "excitation index of this mesh", "dB")


def long_relief(geometry: Geometry) -> Array:
    """The roll length in mm from a tip to the start of single pair contact, at most half of the path."""
    return np.clip(geometry.eps_alpha - 1, 0.0, geometry.eps_alpha / 2) * geometry.p_bt


def parting(geometry: Geometry) -> Array:
    """The gap at each gear's tip once it has left the path, in mm for each mm² along the line of action.

    The tip lies tan αa times that distance from where the whole involutes would touch, along the flank.
    """
    rho_a, length = geometry.rho_Na, geometry.line_of_action
    relative_radius = np.abs(rho_a * (length - rho_a)) / (np.abs(length) + TINY)
    return (2 * rho_a / geometry.d_b) ** 2 / (2 * relative_radius + TINY)


def cycle(
    geometry: Geometry,
    deflection: Array,
    *,
    relief: Number = 0.0,
    relief_length: Number | None = None,
    crowning: Number = 0.0,
    misalignment: Number = 0.0,
) -> Array:
    """The transmission error of flawless teeth in µm, (L, n, slices.BAND, slices.POSITIONS).

    `deflection` is (L, n): that of one pair in mid-path under the whole load. It, the `misalignment` and
    the heights of `relief` and `crowning` are in µm. `relief_length` is each gear's roll length in mm,
    and `long_relief` by default.
    """
    length = per_gear(long_relief(geometry) if relief_length is None else relief_length)

    def rows(values: Number, floor: float = 0.0, gears: tuple[int, ...] = ()) -> Array:
        bounded = np.clip(values, floor, _GREATEST)
        return np.broadcast_to(bounded, (*gears, *deflection.shape)).reshape(*gears, -1)

    flanks = slices.Flanks(
        load=rows(deflection, _LEAST),
        eps_alpha=rows(geometry.eps_alpha, _LEAST),
        eps_beta=rows(geometry.eps_beta),
        relief=rows(per_gear(relief)[:, None], gears=(2,)),
        relief_length=rows((length / geometry.p_bt)[:, None], _LEAST, (2,)),
        parting=rows((1e3 * parting(geometry) * geometry.p_bt**2)[:, None], gears=(2,)),
        crowning=rows(crowning),
        misalignment=rows(misalignment),
    )
    found = slices.approach(flanks).reshape(len(slices.BAND), slices.POSITIONS, *deflection.shape)
    return np.moveaxis(found, (0, 1), (-2, -1))


def _misalignment(iso: Rating) -> Array:
    """Fβy in µm, or where K_Hβ was given, the misalignment that would cause it."""
    factors = iso.factors
    if factors.Fbetay is not None:
        return factors.Fbetay
    tilt = np.where(factors.KHbeta < 2, factors.KHbeta - 1, factors.KHbeta**2 / 4)
    return 2 * tilt * factors.line_load * factors.KV / (0.85 * factors.c_gamma_alpha)


def rate(geometry: Geometry, load: MeshLoad, finish: Finish, iso: Rating) -> Excitation:
    """Rate pairs under the nominal `load`, with the stiffness, crowning and misalignment of `iso`."""
    factors, stiffness = iso.factors, iso.pair.stiffness
    line_load = factors.Kgamma * factors.Ft / (geometry.b_common * geometry.cos_alpha_t)
    error = cycle(
        geometry,
        line_load / stiffness.c_full,
        relief=finish.tip_relief,
        relief_length=finish.relief_length,
        crowning=0.0 if iso.crowning is None else iso.crowning,
        misalignment=_misalignment(iso),
    )
    peak_to_peak = np.ptp(error[:, :, slices.BAND.index(1.0)], axis=-1)

    # The mean square of each harmonic over the band of load, (HARMONICS, L, n).
    real, imaginary = fourier.harmonics(np.moveaxis(error, (-1, -2), (0, 1)))[:, 1 : HARMONICS + 1]
    squares = total((real**2 + imaginary**2).swapaxes(0, 1)) * (2 / len(slices.BAND) / slices.POSITIONS**2)
    # The pairs in contact average the deviations of the two flanks.
    made = _REPEATING_SHARE * np.hypot(*iso.pair.tolerances.f_falpha) / np.maximum(geometry.eps_gamma, 1.0)
    squares[0] += made**2 / 8

    forces = squares * (stiffness.c_full * stiffness.pairs * geometry.b_common) ** 2
    frequency = geometry.z[0] * np.abs(load.speed) / 60
    return Excitation(
        transmission_error=at_level(peak_to_peak, heaviest_level(factors.Ft)),
        te_levels=peak_to_peak,
        te_made=made,
        mesh_frequency=frequency,
        force=np.sqrt(total(forces)),
        mesh_dB=decibels(weighted_power(forces, frequency, load.hours)),
    )
