"""The designs that a study allows with one train, as integer genes."""

from functools import cached_property
from typing import Any

import numpy as np

from gearopt.core.arrays import Array
from gearopt.gearbox.designs import Designs
from gearopt.gearbox.presize import presize
from gearopt.gearbox.setting import Setting
from gearopt.search.moves.axes import Axis
from gearopt.search.moves.draft import Draft
from gearopt.search.moves.kinds import SPACES
from gearopt.study.schema.study import Study
from gearopt.study.schema.trains import Train

_LEAST_NEED = 1e-6  # mm


class Space:
    """Genes are (genes, n): those of each stage in turn, then the bearing type of each shaft."""

    def __init__(self, setting: Setting, train: Train) -> None:
        self.setting, self.train = setting.of(train), train
        estimates = presize(self.setting, len(train))
        self.stages = [SPACES[kind](self.setting, k, estimates[k]) for k, kind in enumerate(train)]
        for stage in self.stages:
            stage.join(self.stages)
        self.bearing_axes = [Axis(np.sort(self.setting.bearing_types(j))) for j in range(len(train) + 1)]
        self.axes = [axis for stage in self.stages for axis in stage.axes.values()] + self.bearing_axes

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process builds its own, from the study."""
        return _space, (self.setting.study, self.train)

    @cached_property
    def tooth_sets(self) -> list[tuple[Array, Array]]:
        return [stage.tooth_sets() for stage in self.stages]

    @cached_property
    def coarse(self) -> list[int]:
        """The rows of the stages' genes, less face widths and shifts, which only trim a design."""
        places = [own for stage in self.stages for own in stage.places.items()]
        return [row for name, row in places if not name.endswith(("face_width", "shift"))]

    def values(self, genes: Array) -> list[dict[str, Array]]:
        """Of each stage, by axis."""
        return [
            {name: axis.values[genes[stage.places[name]]] for name, axis in stage.axes.items()}
            for stage in self.stages
        ]

    def _bearing_types(self, genes: Array) -> Array:
        own = genes[-len(self.bearing_axes) :]
        return np.stack([axis.values[gene] for axis, gene in zip(self.bearing_axes, own, strict=True)])

    def decode(self, genes: Array) -> Designs:
        stages = zip(self.stages, self.values(genes), strict=True)
        return Designs(tuple(stage.decode(values) for stage, values in stages), self._bearing_types(genes))

    def drafted(self, genes: Array, needs: Array) -> Draft:
        """Drafts that repair turns back into these genes, unless a move changes them.

        `needs` are (2, stages, n): the widths at which the flanks, and the roots, would be just safe.
        """
        values, count = self.values(genes), genes.shape[1]
        draft = Draft(
            tuple(
                stage.drafted(own, stage.decode(own)) for stage, own in zip(self.stages, values, strict=True)
            ),
            bearing_type=self._bearing_types(genes),
            aim=np.outer(self.setting.gearbox_ratio, np.ones(count)),
            lead=np.zeros(count, dtype=np.intp),
        )
        for k, own in enumerate(draft.stages):
            needed = np.maximum(needs[:, k], _LEAST_NEED)
            own.contact, own.bending = needed / draft.loadings(k)
            own.margin = values[k]["face_width"] / needed.max(axis=0)
        return draft


def _space(study: Study, train: Train) -> Space:
    return Space(Setting(study), train)
