"""Where the micropitting method of ISO/TS 6336-22 ends."""

import numpy as np

from gearopt.catalogue.materials import Materials
from gearopt.catalogue.oils import Lubrication
from gearopt.core.arrays import Array
from gearopt.core.records import Caution
from gearopt.gears.geometry import Geometry
from gearopt.gears.micropitting.permissible import OilTest

_STEEPEST = np.radians(25.0) + 1e-9
_NEAR_THE_TEST = 15.0  # K


def cautions(
    geometry: Geometry, materials: Materials, lubrication: Lubrication, test: OilTest, v: Array
) -> tuple[Caution, ...]:
    """`v` is the pitch line speed in m/s at the level with the thinnest film."""
    working_angle = np.arcsin(np.sin(geometry.alpha_wt) * geometry.cos_beta_b)  # in the normal section
    return (
        Caution(
            "The pitch line speed is below 2 m/s, where the micropitting method does not hold and slow wear "
            "is the greater risk. Take its safety as a rough guide, and use an oil with anti-wear additives.",
            v < 2,
        ),
        Caution(
            "The micropitting method comes from tests with modules of 3 to 11 mm at 8 to 60 m/s, and this "
            "mesh lies outside them. Compare its safety with that of a similar gear that has run well.",
            (v >= 2) & ((v < 8) | (v > 60) | (geometry.m_n < 3) | (geometry.m_n > 11)),
        ),
        Caution(
            "The micropitting method was verified for helix and working pressure angles up to 25°. "
            "Confirm a small micropitting margin by a contact analysis.",
            (np.abs(geometry.beta) > _STEEPEST) | (working_angle > _STEEPEST),
        ),
        Caution(
            "With a transverse contact ratio above 2, micropitting is rated with the load sharing of "
            "shorter teeth. Confirm a small micropitting margin by a contact analysis.",
            geometry.eps_alpha > 2,
        ),
        Caution(
            "The micropitting test uses case-hardened steel, and other flanks are rated by a rough factor. "
            "Take the micropitting safety as a guide.",
            ~np.logical_and(*materials.is_class("Eh")),
        ),
        Caution(
            f"The oil runs more than 15 K from the {test.temperature:g} °C of its micropitting test, and its "
            "additives may act differently there. Ask for a test result near the working temperature.",
            np.abs(np.asarray(lubrication.temperature) - test.temperature) > _NEAR_THE_TEST,
        ),
    )
