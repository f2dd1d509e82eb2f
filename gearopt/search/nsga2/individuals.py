"""Rated designs as pymoo's individuals, and back. Each individual holds its design as one record."""

from typing import Any

import numpy as np
from pymoo.core.individual import Individual
from pymoo.core.population import Population

from gearopt.search.rated import Rated

_CONFIG = Individual.default_config()
_FEASIBLE, _INFEASIBLE = np.array([True]), np.array([False])


class _Design(Individual):
    """pymoo asks each generation whether every individual is feasible. This one answers quickly."""

    FEAS: Any = None

    def get(self, *keys: str) -> Any:
        return self.FEAS if keys == ("FEAS",) else super().get(*keys)


def individuals(rated: Rated) -> Any:
    arrays = {name: np.moveaxis(values, -1, 0) for name, values in vars(rated).items()}
    records = np.empty(len(rated), [(name, own.dtype, own.shape[1:]) for name, own in arrays.items()])
    for name, own in arrays.items():
        records[name] = own
    pop = np.empty(len(rated), dtype=object).view(Population)
    whole, size, layout = records.tobytes(), records.itemsize, records.dtype
    rows = zip(rated.genes.T, rated.objectives.T, rated.penalty[:, None], rated.brood.tolist(), strict=True)
    for place, (genes, objectives, penalty, brood) in enumerate(rows):
        one = pop[place] = _Design(_CONFIG)
        one.X, one.F, one.G, one.CV = genes, objectives, penalty, penalty
        one.FEAS = _FEASIBLE if penalty[0] <= 0 else _INFEASIBLE
        one.data = {"record": whole[place * size : (place + 1) * size], "layout": layout, "brood": brood}
    return pop


def rated_of(pop: Any) -> Rated:
    data = [one.data for one in pop.tolist()]
    records = np.frombuffer(b"".join([own["record"] for own in data]), data[0]["layout"])
    arrays = {name: np.moveaxis(records[name], 0, -1).copy() for name in records.dtype.names or ()}
    return Rated(**arrays | {"brood": np.array([own["brood"] for own in data])})


def note(pop: Any, **values: np.ndarray) -> None:
    """As `Population.set`, at a fraction of its cost."""
    for name, own in values.items():
        for one, value in zip(pop.tolist(), own.tolist(), strict=True):
            one.data[name] = value
