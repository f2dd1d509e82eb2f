"""A tank for the oil that a casing has no room for: a cube of steel sheet."""

import numpy as np

from gearopt.core.arrays import Array, Number

AIR = 1.25  # its room over its oil
FITTINGS = 1.3  # its mass over the sheet's

_SHEET, _LEAST_SHEET = 0.006, 1.0  # of its side; mm


def side_and_sheet(litres: Number) -> tuple[Array, Array]:
    """mm, for so much oil."""
    side = 100 * np.cbrt(AIR * litres)
    return side, np.maximum(_SHEET * side, _LEAST_SHEET)
