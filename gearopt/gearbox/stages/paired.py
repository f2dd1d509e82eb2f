"""What the kinds of stage with one pinion and one wheel share."""

from dataclasses import replace
from typing import Any, TypeVar

from gearopt.core.arrays import Array
from gearopt.gearbox.setting import Setting
from gearopt.parts.joints.press_fits import root_share

_Teeth = TypeVar("_Teeth")

NEEDED = {
    "module": "module_mm",
    "pinion_teeth": "pinion_teeth",
    "wheel_teeth": "wheel_teeth",
    "helix_angle": "helix_angle_deg",
    "face_width": "face_width_mm",
}


class Paired:
    """A `Stage` of one mesh, whose `body` holds the masses and inertias of both gears."""

    mesh: Any
    body: Any

    @property
    def meshes(self) -> tuple[Any]:
        return (self.mesh,)

    @property
    def mass(self) -> Array:
        return self.body.mass[0] + self.body.mass[1]

    @property
    def inertias(self) -> tuple[Array, Array]:
        return self.body.inertia[0], self.body.inertia[1]

    def uses(self, setting: Setting) -> dict[str, Array]:
        return self.mesh.uses(setting)


def press_fitted(teeth: _Teeth, hoop_stress: Array | None) -> _Teeth:
    """With the endurance that is left to their roots by the `hoop_stress` of press fits, if there are any."""
    if hoop_stress is None:
        return teeth
    own: Any = teeth
    left = own.finish.root_endurance * root_share(hoop_stress, 2 * own.materials.sigma_Flim)
    return replace(own, finish=replace(own.finish, root_endurance=left))
