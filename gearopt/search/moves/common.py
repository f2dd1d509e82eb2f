"""Moves that follow the physics, for any kind of stage. Each changes some drafts, and repairs nothing."""

from collections.abc import Sequence

import numpy as np

from gearopt.catalogue.bearings import CYLINDRICAL
from gearopt.core.arrays import Array
from gearopt.gearbox.setting import is_discrete
from gearopt.search.moves.axes import Axis
from gearopt.search.moves.draft import WIDTH_POWER
from gearopt.search.moves.kind import Hand, Move, StageSpace

_SPUR_CONTACT, _SPUR_BENDING = 1.1, 1.35  # a first guess at the width that spur teeth need, over helical
_WIDTH_PER_CLASS = 1.1


def _stepped_module(h: Hand) -> Array:
    """Step the module, and return the old over the new."""
    old = h.own.module[h.rows]
    h.own.module[h.rows] = h.axes["module"].beside(old, h.steps(0.75))
    return old / h.own.module[h.rows]


def module_at_same_diameters(h: Hand) -> None:
    h.own.scale_teeth(h.rows, _stepped_module(h))


def module_at_same_teeth(h: Hand) -> None:
    _stepped_module(h)


def module_for_bending(h: Hand) -> None:
    """Scale the stage, and take the module at which its roots are as fully used as before."""
    size, old = np.exp(h.noise(0.03, 0.2)), h.own.module[h.rows]
    h.own.module[h.rows] = h.axes["module"].snap(old * size ** -h.chance())
    h.own.scale_teeth(h.rows, size * old / h.own.module[h.rows])


def stage_size(h: Hand) -> None:
    h.own.scale_teeth(h.rows, (1 + h.steps() / h.own.pinion[h.rows].clip(min=12)).clip(min=0.3))


def gearbox_size(h: Hand) -> None:
    factor = np.exp(h.noise(0.02, 0.2))
    for stage in h.draft.stages:
        stage.scale_teeth(h.rows, factor)


def gearbox_at_same_teeth(h: Hand) -> None:
    """Every module steps the same way."""
    steps = h.steps(0.9)
    for stage, own in zip(h.stages, h.draft.stages, strict=True):
        own.module[h.rows] = stage.axes["module"].beside(own.module[h.rows], steps)


def two_modules(h: Hand) -> None:
    """Two neighbouring stages step the same way, as one that shrinks alone may foul the other's wheel."""
    steps, first = h.steps(0.7), min(h.k, len(h.stages) - 2)
    for k in (first, first + 1):
        own = h.draft.stages[k]
        old = own.module[h.rows]
        own.module[h.rows] = new = h.stages[k].axes["module"].beside(old, steps)
        own.scale_teeth(h.rows, (old / new) ** (h.chance() * h.chance()))


def _ratio_by_wheel(h: Hand, k: int, factor: Array) -> tuple[Array, Array]:
    """Multiply a stage's ratio by changing its wheel, and return that wheel's old and new teeth."""
    own = h.draft.stages[k]
    old, offset = own.wheel[h.rows], own.ratio_offset * own.pinion[h.rows]
    own.wheel[h.rows] = new = np.maximum((old + offset) * factor - offset, 3.0)
    return old, new


def change_ratio(h: Hand, k: int, factor: Array) -> None:
    """For half of the drafts the pinion stays as it is; for the others, the sum of the teeth."""
    own, (wheel, new) = h.draft.stages[k], _ratio_by_wheel(h, k, factor)
    pinion = own.pinion[h.rows]
    own.scale_teeth(h.rows, np.where(h.chance() < 0.5, 1.0, (pinion + wheel) / (pinion + new)))


def ratio_split(h: Hand) -> None:
    factor, count = np.exp(h.noise(0.02, 0.25)), len(h.stages)
    change_ratio(h, h.k, factor)
    if count > 1:
        change_ratio(h, (h.k + int(h.random.integers(1, count))) % count, 1 / factor)


def ratio_by_pinions(h: Hand) -> None:
    """A stage trades ratio with all the others. Each wheel keeps its teeth, which may be the most allowed.

    That stage's module makes up for some of the change in its pinion.
    """
    factor, others = np.exp(h.noise(0.03, 0.35)), len(h.stages) - 1
    for k, own in enumerate(h.draft.stages):
        old, new = _ratio_by_wheel(h, k, factor if k == h.k else factor ** (-1 / others))
        own.scale_teeth(h.rows, old / new)
        if k == h.k:
            own.module[h.rows] = h.axes["module"].snap(own.module[h.rows] * (new / old) ** h.chance())


def set_helix(h: Hand, helix: Array) -> None:
    """The diameters stay. Spur teeth need more width, and put no thrust on their bearings."""
    old, new = h.own.helix[h.rows], h.axes["helix_angle"].snap(helix)
    h.own.helix[h.rows] = new
    h.own.scale_teeth(h.rows, np.cos(np.radians(new)) / np.cos(np.radians(old)))
    to_spur = (new == 0).astype(float) - (old == 0)
    h.own.contact[h.rows] *= _SPUR_CONTACT**to_spur
    h.own.bending[h.rows] *= _SPUR_BENDING**to_spur
    for shaft in (h.k, h.k + 1):
        axis, types = h.bearing_axes[shaft], h.draft.bearing_type[shaft, h.rows]
        redrawn = (to_spur != 0) & (h.chance() < 0.7)
        wanted = np.where(new == 0, CYLINDRICAL, np.where(types == CYLINDRICAL, h.any_of(axis), types))
        h.draft.bearing_type[shaft, h.rows] = np.where(redrawn & (axis.snap(wanted) == wanted), wanted, types)


def helix_step(h: Hand) -> None:
    h.own.helix[h.rows] += h.steps(0.5)


def helix_jump(h: Hand) -> None:
    """To any angle, to the least that the study allows, or to another stage's; the diameters stay."""
    axis = h.axes["helix_angle"]
    choices = [h.any_of(axis), h.any_of(axis), axis.values[0], h.draft.stages[h.k - 1].helix[h.rows]]
    set_helix(h, np.choose(h.random.integers(len(choices), size=len(h.rows)), choices))


def face_width(h: Hand) -> None:
    """By some per cent; or, among widths that the study lists, which may lie far apart, to a neighbour."""
    if not is_discrete(h.stages[h.k].gears.face_width):
        h.own.margin[h.rows] *= np.exp(h.noise(0.02, 0.2))
        return
    needed = h.draft.needed_width(h.k)[h.rows]
    h.own.margin[h.rows] = h.axes["face_width"].beside(needed * h.own.margin[h.rows], h.steps()) / needed


def bearing_type(h: Hand) -> None:
    shaft = h.k + h.random.integers(2, size=len(h.rows))
    types = [h.any_of(axis) for axis in h.bearing_axes[h.k : h.k + 2]]
    h.draft.bearing_type[shaft, h.rows] = np.where(shaft == h.k, *types)


def material(h: Hand) -> None:
    """The width that the stage needs follows the limits of the weakest material that is chosen."""
    stage = h.stages[h.k]
    limits = np.array([[m.sigma_Hlim**2, m.sigma_Flim] for m in stage.setting.materials])
    old = h.own.materials[:, h.rows].astype(np.intp)
    new = np.array([h.any_of(axis) for axis in stage.material_axes.values()])
    contact, bending = (limits[old].min(axis=0) / limits[new].min(axis=0)).T
    h.own.materials[:, h.rows] = new
    h.own.contact[h.rows] *= contact**WIDTH_POWER
    h.own.bending[h.rows] *= bending**WIDTH_POWER
    h.own.scale_teeth(h.rows, contact ** (h.chance() / 3))


def quality(h: Hand) -> None:
    """A coarser class needs a wider face."""
    old = h.own.quality[h.rows]
    h.own.quality[h.rows] = new = h.axes["quality"].beside(old, h.steps(0.75))
    for needed in (h.own.contact, h.own.bending):
        needed[h.rows] *= _WIDTH_PER_CLASS ** (new - old)


def weighted_moves(stage: StageSpace, bearing_axes: Sequence[Axis]) -> dict[Move, float]:
    def varies(*axes: Axis) -> bool:
        return any(len(axis) > 1 for axis in axes)

    modules, helices = varies(stage.axes["module"]), varies(stage.axes["helix_angle"])
    weights: dict[Move, float] = {
        module_at_same_diameters: 1.0 * modules,
        module_at_same_teeth: 0.3 * modules,
        gearbox_at_same_teeth: 0.2 * modules,
        module_for_bending: 0.7 * modules,
        stage_size: 1.5,
        gearbox_size: 0.5,
        ratio_split: 1.5,
        helix_step: 1.2 * helices,
        helix_jump: 0.6 * helices,
        face_width: 1.2,
        bearing_type: 0.8 * varies(*bearing_axes[stage.k : stage.k + 2]),
        material: 0.6 * varies(*stage.material_axes.values()),
        quality: 0.8 * varies(stage.axes["quality"]),
    }
    if len(bearing_axes) > 3:  # With two stages, gearbox_at_same_teeth and ratio_split do much the same.
        weights |= {two_modules: 1.0 * modules, ratio_by_pinions: 1.0}
    return weights | stage.moves()
