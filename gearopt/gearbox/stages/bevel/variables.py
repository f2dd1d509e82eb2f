"""The design variables of a bevel pair."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from gearopt.core.arrays import Array, pair
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.bevel.panels import PATTERN
from gearopt.gearbox.stages.bevel.stage import ALONE, Pair, bevel_pair
from gearopt.gearbox.stages.cells import SAME_SHIFT, Cells
from gearopt.gearbox.stages.envelope import Turning
from gearopt.gearbox.stages.kind import Traits, Variables
from gearopt.gearbox.stages.paired import NEEDED
from gearopt.study.schema.trains import BEVEL


def _described(of: Callable[[str], str]) -> str:
    spiral = "straight" if of("helix_angle_deg") == "0" else f"spiral {of('helix_angle_deg')}°"
    return (
        f"bevel, module {of('module_mm')}, teeth {of('pinion_teeth')}/{of('wheel_teeth')}, {spiral}, "
        f"width {of('face_width_mm')} mm"
    )


_TRAITS = Traits(
    name=BEVEL,
    needed=NEEDED,
    related={"pinion_shift": "pinion_shift", "wheel_shift": "wheel_shift"},
    derived=("wheel_shift",),
    members=("pinion", "wheel"),
    teeth="pinion_teeth",
    describe=_described,
    mounting=ALONE,
    assumes=f"Bevel gears: {PATTERN[0].lower()}{PATTERN[1:]}",
    by_hand="For a bevel stage, the centre distance is the sum of the two mean radii, and the torque and the "
    "tooth limit count √(u² + 1)/(u + 1) times. Its face is 0.35 of the mean cone distance, and at most 11 "
    "modules.",
)


@dataclass(frozen=True)
class Bevel(Variables):
    """The module is the mean normal one, and the helix angle the mean spiral angle."""

    pinion_teeth: Array
    wheel_teeth: Array
    pinion_shift: Array
    pinion_material: Array
    wheel_material: Array

    @staticmethod
    def traits() -> Traits:
        return _TRAITS

    @classmethod
    def read(cls, cells: Cells) -> Self:
        m, z1, z2, spiral, b = (cells.needed(*names) for names in _TRAITS.needed.items())
        x1, x2 = (cells.optional(*names) for names in _TRAITS.related.items())
        cells.rows.refuse(
            np.abs(x1 + x2) > SAME_SHIFT,
            f"{cells.prefix}wheel_shift: a bevel wheel has the opposite of its pinion's shift. Give one.",
        )
        cells.assume("0 for the bevel gears. Give pinion_shift.", np.isnan(x1) & np.isnan(x2))
        pinion, wheel = map(cells.material, _TRAITS.members)
        x1 = np.nan_to_num(np.where(np.isnan(x1), -x2, x1)) + 0.0
        return cls(m, spiral, b, cells.quality(), z1, z2, x1, pinion, wheel)

    @property
    def ratio(self) -> Array:
        return self.wheel_teeth / self.pinion_teeth

    @property
    def spread(self) -> Array:
        """The sum of the mean radii."""
        return (
            self.module * (self.pinion_teeth + self.wheel_teeth) / (2 * np.cos(np.radians(self.helix_angle)))
        )

    def toothed(self, setting: Setting, k: int, turning: Turning) -> Pair:
        z = pair(self.pinion_teeth, self.wheel_teeth)
        mesh = (self.module, z, np.radians(self.helix_angle), self.face_width, self.pinion_shift)
        return bevel_pair(
            setting, k, turning, mesh, pair(self.pinion_material, self.wheel_material), self.quality
        )
