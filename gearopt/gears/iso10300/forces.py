"""The forces on bevel teeth, which act at mid-face on the pitch cones.

An axial force is positive away from the apex, and a radial force towards the gear's own axis: both then push
the gears out of mesh. The tangential force opposes the turning of the gear that drives.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from gearopt.core.arrays import Array, pair
from gearopt.core.records import quantity
from gearopt.gears.iso10300.geometry import Cones

Flank = Literal["drive", "coast"]
"""On the drive flank the pinion's concave side meets the wheel's convex side."""


@dataclass(frozen=True)
class Forces:
    """`axial` and `radial` have the two gears on their first axis, before those of the torque."""

    tangential: Array = quantity("Fmt", "tangential force", "N")
    axial: Array = quantity("Fax", "axial force, away from the apex", "N")
    radial: Array = quantity("Frad", "radial force, towards the gear's axis", "N")


def forces(c: Cones, torque: Array, flank: Flank = "drive") -> Forces:
    """Under the pinion's `torque` in N·mm, (n,) or (L, n), whose sign is ignored: `flank` decides."""
    F_mt = 2 * np.abs(torque) / c.d_m[0]
    apart = np.tan(c.proportions.alpha_n) / np.cos(c.beta_m)  # across the pitch cones
    along = np.tan(c.beta_m) if flank == "drive" else -np.tan(c.beta_m)  # on the pinion, towards its heel
    outwards = pair(along, -along)
    axial, radial = apart * c.sin_delta + outwards * c.cos_delta, apart * c.cos_delta - outwards * c.sin_delta
    return Forces(F_mt, pair(axial[0] * F_mt, axial[1] * F_mt), pair(radial[0] * F_mt, radial[1] * F_mt))
