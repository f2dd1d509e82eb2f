"""The stress numbers of AGMA 2101, and the factors that raise the load. Lengths are in mm."""

import numpy as np

from gearopt.core.arrays import TINY, Array, Number

FINEST_CLASS = 6
"""The curves of K_V start at this accuracy class. Finer gears are rated as if they were of it."""

_FEET_PER_MINUTE = 196.85  # in 1 m/s

ALIGNMENT = {
    "open": (0.247, 0.657e-3, -1.186e-7),
    "commercial": (0.127, 0.622e-3, -1.69e-7),
    "precision": (0.0675, 0.504e-3, -1.44e-7),
    "extra precision": (0.0380, 0.402e-3, -1.27e-7),
}
"""K_Hma as a polynomial in the face width, for open gearing and three kinds of enclosed unit."""

WIDEST_FACE = 1020.0
"""The empirical K_H ends at this width."""

_CROWNED = 0.8
_ADJUSTED = 0.8
_NEAR_MID_SPAN = 0.175  # offset / span
_OFF_CENTRE = 1.1
_SOLID_RIM = 1.2  # tooth depths


def contact_stress(Z_E: Number, F: Number, d_w1: Number, b: Number, Z_I: Number) -> Array:
    """σ_H under the tangential force `F`, which includes every load factor."""
    return Z_E * np.sqrt(F / (d_w1 * b * Z_I))


def root_stress(F: Number, b: Number, m_t: Number, Y_J: Number) -> Number:
    """σ_F under the tangential force `F`, which includes every load factor."""
    return F / (b * m_t * Y_J)


def accuracy_class(Q_v: float) -> float:
    """A_v, which counts as ISO 1328 does, for the quality number of the older AGMA standards."""
    return 17 - Q_v


def _dynamic_constants(A_v: Number) -> tuple[Array, Array]:
    B = 0.25 * (np.maximum(A_v, FINEST_CLASS) - 5) ** 0.667
    return B, 50 + 56 * (1 - B)


def dynamic_factor(v_t: Number, A_v: Number) -> Array:
    """K_V at the pitch line speed `v_t` in m/s."""
    B, C = _dynamic_constants(A_v)
    return (1 + np.sqrt(_FEET_PER_MINUTE * v_t) / C) ** B


def greatest_speed(A_v: Number) -> Array:
    """The pitch line speed, in m/s, at which the curve of K_V ends."""
    _, C = _dynamic_constants(A_v)
    return (C + 14 - np.maximum(A_v, FINEST_CLASS)) ** 2 / _FEET_PER_MINUTE


def proportion_factor(b: Array, d_w1: Array) -> Array:
    """K_Hpf: the pinion's deflection under load."""
    b_fit = np.minimum(b, WIDEST_FACE)
    wide = np.where(b <= 432, 0.000492 * b - 0.0375, (0.000815 - 0.353e-6 * b_fit) * b_fit - 0.1109)
    return np.maximum(b / (10 * d_w1), 0.05) + np.where(b <= 25, -0.025, wide)


def proportion_modifier(offset: Array, span: Array) -> Array:
    """K_Hpm: the pinion's place between its bearings."""
    return np.where(offset < _NEAR_MID_SPAN * span, 1.0, _OFF_CENTRE)


def alignment_factor(b: Array, enclosure: str) -> Array:
    """K_Hma: misalignment of the axes from causes other than load."""
    A, B, C = ALIGNMENT[enclosure]
    b = np.minimum(b, WIDEST_FACE)
    return A + (B + C * b) * b


def load_distribution_factor(
    K_Hpf: Array, K_Hpm: Array, K_Hma: Array, crowned: bool, adjusted: bool
) -> Array:
    """K_H by the empirical method."""
    K_Hmc = _CROWNED if crowned else 1.0
    K_He = _ADJUSTED if adjusted else 1.0
    return 1 + K_Hmc * (K_Hpf * K_Hpm + K_Hma * K_He)


def rim_factor(m_B: Array) -> Array:
    """K_B for a rim that is `m_B` tooth depths thick."""
    return np.where(m_B < _SOLID_RIM, 1.6 * np.log(2.242 / np.maximum(m_B, TINY)), 1.0)
