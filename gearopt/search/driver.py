"""A whole search: an island for each train that can reach the ratio, all advanced in step."""

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from gearopt.core.arrays import Array
from gearopt.core.crew import Crew
from gearopt.gearbox.designs import Designs
from gearopt.gearbox.setting import Setting
from gearopt.search import fronts, race
from gearopt.search.causes import out_of_range
from gearopt.search.effort import EFFORTS
from gearopt.search.island import BEATEN, EXACT, RUNNING, SPENT, Island, State
from gearopt.search.moves.reach import reaches_ratio
from gearopt.search.moves.space import Space
from gearopt.search.nsga2.problem import Gearboxes
from gearopt.search.rated import Goal, Rated, joined, rate
from gearopt.study.schema.trains import Train

_BEYOND_SPAN = 1.08  # designs a little too heavy for the front still breed
_WORTH_HELP = 30_000  # stages to be rated, before another process earns its start


@dataclass(frozen=True)
class Progress:
    """The state of a search after a whole number of steps."""

    islands: dict[Train, State]
    history: tuple[dict[str, float | None], ...]

    @property
    def evaluations(self) -> int:
        return sum(one.evaluations for one in self.islands.values())


def rate_litter(problem: Gearboxes, genes: Array, hopeless: float) -> Rated:
    return rate(problem.space, problem.goal, genes, hopeless)


class Search:
    """`step` replaces `progress` in one assignment, so an interrupted search is whole at its last step."""

    def __init__(self, setting: Setting, goal: Goal | None = None, crew: Crew | None = None) -> None:
        self.setting, self.options, self.crew = setting, setting.study.search, crew or Crew(1)
        self.goal, self.effort = goal or Goal(setting.study.objectives), EFFORTS[self.options.effort]
        self.all_spaces = [Space(setting, train) for train in setting.trains]
        self.spaces = {space.train: space for space in self.all_spaces if reaches_ratio(space)}
        self.progress = Progress({}, ())
        self._islands: dict[Train, Island] = {}

    @property
    def finished(self) -> bool:
        states = self.progress.islands
        return len(states) == len(self.spaces) and not any(one.is_busy for one in states.values())

    @property
    def fraction_done(self) -> float:
        """Of the longest budget that may still be spent. It only rises."""
        states, effort = self.progress.islands, self.effort
        left = [
            effort.generations(len(train)) - one.generation + effort.last_steps
            if one.status == RUNNING
            else one.last_steps
            for train, one in states.items()
        ]
        return len(self.progress.history) / max(len(self.progress.history) + max(left, default=0), 1)

    @property
    def exact(self) -> bool:
        return self.finished and all(one.status == EXACT for one in self.progress.islands.values())

    @property
    def settled(self) -> bool:
        return self.finished and all(one.status != SPENT for one in self.progress.islands.values())

    def step(self) -> None:
        """One generation of every island that is still busy."""
        states, effort = dict(self.progress.islands), self.effort
        busy = [train for train in self.spaces if train not in states or states[train].is_busy]
        heaviest = self._heaviest(states)
        lags = race.lags(states, heaviest)
        asked = {}
        for train in busy:
            if train not in self._islands:
                problem = Gearboxes(self.spaces[train], self.goal)
                self._islands[train] = Island(
                    problem, effort, self.options.seed, self.crew, states.get(train)
                )
            # Of several trains, only those on the front have a whole generation's children.
            leads = len(busy) == 1 or lags.get(train, np.inf) <= 0
            asked[train] = self._islands[train].ask(
                states.get(train), effort.litters if leads else -(-effort.litters // 2), heaviest
            )
        for train, children in self._rated(asked).items():
            children = children or [states[train].population[:0]]
            states[train] = self._islands[train].tell(
                states.get(train), joined(children), asked[train][0].shape[1], heaviest
            )
        self._judge(states)
        self.progress = Progress(states, (*self.progress.history, self._entry(states)))

    def _rated(self, asked: dict[Train, tuple[Array, float]]) -> dict[Train, list[Rated]]:
        """Litters are cut by their size alone, so that the number of cores can change no digit."""
        tasks, ahead, effort = {}, 0, self.effort
        for train, (genes, hopeless) in asked.items():
            count, problem = genes.shape[1], self._islands[train].problem
            parts = np.array_split(genes, -(-count // effort.litter), axis=1) if count else []
            tasks[train] = [(problem, part, hopeless) for part in parts]
            ahead += count * len(train) * (1 if self._islands[train].is_whole else effort.window)
        every = [task for own in tasks.values() for task in own]
        if ahead > _WORTH_HELP:
            self.crew.hire(len(every), rate_litter, every[0][0])
        results = iter(list(self.crew.map(rate_litter, every[::-1]))[::-1])  # The longest trains go first.
        return {train: list(islice(results, len(own))) for train, own in tasks.items()}

    def _judge(self, states: dict[Train, State]) -> None:
        effort = self.effort
        budget = effort.shared * 3 * effort.generations(3) * effort.litters * effort.litter
        spent = (
            sum(len(train) * one.evaluations for train, one in states.items() if one.status != EXACT) / budget
        )
        for train in race.hopeless(states, self._heaviest(states)):
            states[train] = self._islands[train].ended(states[train], BEATEN)
        for train, one in states.items():
            if one.generation == 1 and one.status == RUNNING and not len(one.front):
                space = self.spaces[train]
                one = states[train] = replace(
                    one, status=out_of_range(space.setting, space.decode(one.population.genes)) or RUNNING
                )
            if one.status == RUNNING and spent >= 1:
                states[train] = self._islands[train].ended(one, SPENT)
            elif not one.is_busy:
                self._islands.pop(train, None)

    def _heaviest(self, states: dict[Train, State]) -> float:
        masses = [one.front.mass.min() for one in states.values() if len(one.front)]
        if not (masses and self.options.mass_span and "mass" in self.goal.objectives) or self.goal.relaxed:
            return np.inf
        return min(masses) * self.options.mass_span * _BEYOND_SPAN

    def _entry(self, states: dict[Train, State]) -> dict[str, float | None]:
        found = [one for one in states.values() if len(one.front)]
        gain = max(
            (one.past.gain() for one in found if one.status != BEATEN and one.generation > 1), default=np.inf
        )
        return {
            "generation": len(self.progress.history) + 1,
            "evaluations": sum(one.evaluations for one in states.values()),
            "designs": sum(len(one.front) for one in found),
            "lightest_kg": min((float(one.front.mass.min()) for one in found), default=None),
            "least_penalty": min(one.past.penalties[-1] for one in states.values()),
            "recent_gain_pct": 100 * gain if np.isfinite(gain) else None,
        }

    def front(self) -> tuple[list[Designs], bool]:
        """The designs to report, for each train; and whether `mass_span` cut the front short."""
        found = {train: one.front for train, one in self.progress.islands.items() if len(one.front)}
        if not found:
            return [], False
        objectives = np.concatenate([front.objectives for front in found.values()], axis=1)
        masses = np.concatenate([front.mass for front in found.values()])
        best = fronts.non_dominated(objectives)
        within = masses[best] <= masses[best].min() * (self.options.mass_span or np.inf)
        best = best[within]
        kept = np.zeros(len(masses), dtype=bool)
        kept[best[fronts.thinned(objectives[:, best], self.options.front_size)]] = True
        parts: list[Array] = np.split(kept, np.cumsum([len(front) for front in found.values()])[:-1])
        return [
            self.spaces[train].decode(front.genes[:, part])
            for (train, front), part in zip(found.items(), parts, strict=True)
            if part.any()
        ], not within.all()

    def nearest(self) -> Designs | None:
        """The design with the least penalty, and of those the best in the first objective."""
        found = {train: one.nearest for train, one in self.progress.islands.items()}
        if not found:
            return None
        train = min(found, key=lambda train: (found[train].penalty[0], found[train].objectives[0, 0]))
        return self.spaces[train].decode(found[train].genes)
