"""The design variables of a spur or helical pair."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from gearopt.core.arrays import Array, pair
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.cells import SAME_SHIFT, Cells
from gearopt.gearbox.stages.cylindrical.stage import ALONE, Pair, gear_pair
from gearopt.gearbox.stages.envelope import Turning
from gearopt.gearbox.stages.kind import Traits, Variables
from gearopt.gearbox.stages.paired import NEEDED
from gearopt.gears.geometry import centre_distance, shift_sum
from gearopt.gears.hand import henriot_pinion_shift
from gearopt.study.schema.trains import CYLINDRICAL

_DIGITS = 8  # of a derived variable, so that a CSV holds it exactly
_ASSUMED = (
    "0, unless a centre distance is given. Its sum is then split by Henriot, or equally with a "
    "tooth_thickness. Give any two of pinion_shift, wheel_shift and centre_distance."
)
_WHOLE = 1e-5  # mm: a centre distance this near a whole number, by the rounding of its shifts, is that number


def _described(of: Callable[[str], str]) -> str:
    helix = "spur" if of("helix_angle_deg") == "0" else f"helix {of('helix_angle_deg')}°"
    return (
        f"module {of('module_mm')}, teeth {of('pinion_teeth')}/{of('wheel_teeth')}, {helix}, "
        f"width {of('face_width_mm')} mm, centres {of('centre_distance_mm')} mm"
    )


_TRAITS = Traits(
    name=CYLINDRICAL,
    needed=NEEDED,
    related={
        "centre_distance": "centre_distance_mm",
        "pinion_shift": "pinion_shift",
        "wheel_shift": "wheel_shift",
    },
    derived=("wheel_shift",),
    members=("pinion", "wheel"),
    teeth="pinion_teeth",
    describe=_described,
    mounting=ALONE,
)


def closed(
    m_n: Array, z: Array, beta: Array, alpha_n: float, a: Array, x1: Array, x2: Array
) -> tuple[Array, Array]:
    """The centre distance and pinion shift, from those of `a`, `x1` and `x2` that are not NaN.

    With a centre distance alone, the shifts follow Henriot's split. Without one, a missing shift is 0.
    """
    teeth = z[0] + z[1]
    if (open_a := np.isnan(a)).any():
        x1 = np.where(open_a & np.isnan(x1), 0.0, x1)
        derived = centre_distance(m_n, teeth, beta, alpha_n, np.nan_to_num(x1) + np.nan_to_num(x2))
        whole = np.round(derived)
        a = np.where(open_a, np.where(np.abs(derived - whole) < _WHOLE, whole, np.round(derived, _DIGITS)), a)
    if (open_x := np.isnan(x1)).any():
        shifts = shift_sum(m_n, teeth, beta, alpha_n, a)
        derived = np.where(np.isnan(x2), np.round(henriot_pinion_shift(z[0], z[1], shifts), 3), shifts - x2)
        x1 = np.where(open_x, np.round(derived, _DIGITS), x1)
    return a, x1


def note_shifts(
    cells: Cells, blanks: Array, m_n: Array, teeth: Array, beta: Array, a: Array, shifts: Array
) -> None:
    """`blanks` counts those of the two shifts and the centre distance that were not given."""
    findings, alpha_n = cells.rows.findings, cells.setting.specified(cells.k).alpha_n
    if (blanks == 0).any():
        differs = np.abs(shift_sum(m_n, teeth, beta, alpha_n, a) - shifts) > SAME_SHIFT
        cells.note(findings.recomputed, differs & (blanks == 0))


@dataclass(frozen=True)
class Cylindrical(Variables):
    """The face width is the wheel's. The centre distance fixes the wheel's shift."""

    pinion_teeth: Array
    wheel_teeth: Array
    pinion_shift: Array
    centre_distance: Array
    pinion_material: Array
    wheel_material: Array

    @staticmethod
    def traits() -> Traits:
        return _TRAITS

    @classmethod
    def read(cls, cells: Cells) -> Self:
        m, z1, z2, helix, b = (cells.needed(*names) for names in _TRAITS.needed.items())
        a, x1, x2 = (cells.optional(*names) for names in _TRAITS.related.items())
        blanks = np.isnan([a, x1, x2]).sum(axis=0)
        beta, alpha_n = np.radians(helix), cells.setting.specified(cells.k).alpha_n
        if cells.gears.tooth_thickness:  # Teeth of one thickness have one shift.
            x1 = np.where(~np.isnan(a) & (blanks == 2), shift_sum(m, z1 + z2, beta, alpha_n, a) / 2, x1)
        a, x1 = closed(m, np.stack([z1, z2]), beta, alpha_n, a, x1, x2)
        note_shifts(cells, blanks, m, z1 + z2, beta, a, x1 + x2)
        cells.assume(_ASSUMED, blanks > 1)
        pinion, wheel = map(cells.material, _TRAITS.members)
        return cls(m, helix, b, cells.quality(), z1, z2, x1, a, pinion, wheel)

    @property
    def ratio(self) -> Array:
        return self.wheel_teeth / self.pinion_teeth

    def toothed(self, setting: Setting, k: int, turning: Turning) -> Pair:
        return gear_pair(
            setting,
            k,
            turning,
            m_n=self.module,
            z=pair(self.pinion_teeth, self.wheel_teeth),
            beta=np.radians(self.helix_angle),
            b=self.face_width,
            a=self.centre_distance,
            x1=self.pinion_shift,
            places=pair(self.pinion_material, self.wheel_material),
            quality=self.quality,
        )
