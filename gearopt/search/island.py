"""The search among designs with one train: one NSGA2 of pymoo's, from first generation to last."""

from dataclasses import dataclass, replace

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2

from gearopt.core.arrays import Array
from gearopt.core.crew import Crew
from gearopt.search import fronts
from gearopt.search.archive import recorded
from gearopt.search.effort import Effort
from gearopt.search.moves.enumeration import every_design
from gearopt.search.moves.neighbours import neighbours
from gearopt.search.nsga2.forecast import NO_LESSONS
from gearopt.search.nsga2.individuals import individuals, rated_of
from gearopt.search.nsga2.mating import BroodMating
from gearopt.search.nsga2.niches import cleared, with_inherited_broods
from gearopt.search.nsga2.problem import Gearboxes
from gearopt.search.nsga2.survival import Clearing, standing
from gearopt.search.nsga2.termination import Past, Settling
from gearopt.search.rated import Rated, joined
from gearopt.study.schema.trains import ORDER

RUNNING, SETTLED, EXACT, BEATEN, SPENT = "running", "settled", "exact", "beaten", "budget spent"

_CENTRES = 120  # designs of the front whose neighbours are tried
_HOPELESS_TEETH = 0.05  # a penalty from the teeth alone, once some design is feasible


@dataclass(frozen=True)
class State:
    """All that an island is, as plain data: a checkpoint holds exactly this."""

    population: Rated  # best first
    front: Rated
    seen: Array
    lessons: Array  # of the forecast
    past: Past
    random_state: dict
    tries: float
    generation: int
    evaluations: int
    status: str
    last_steps: int  # of the neighbourhood search that are left, once NSGA-II has ended

    @property
    def is_busy(self) -> bool:
        return self.status == RUNNING or self.last_steps > 0

    @property
    def nearest(self) -> Rated:
        """The design with the least penalty, and of those the best in the first objective."""
        return (
            self.front[:1]
            if len(self.front)
            else self.population[self.population.penalty.argmin(axis=0, keepdims=True)]
        )


class Island:
    """`ask` gives the genes to rate next, and `tell` takes their ratings."""

    def __init__(
        self, problem: Gearboxes, effort: Effort, seed: int, crew: Crew, state: State | None
    ) -> None:
        self.problem, self.effort, operators = problem, effort, problem.operators
        self.mating = BroodMating(operators, crew, effort.litter)
        self.settling = Settling(effort, effort.generations(len(problem.space.train)))
        self.nsga2 = NSGA2(
            effort.population, survival=Clearing(), mating=self.mating, output=None, **operators
        )
        own_seed = [seed, len(problem.space.train), *map(ORDER.index, problem.space.train)]
        self.nsga2.setup(problem, termination=self.settling, seed=own_seed)
        self.nsga2.start_time, self.is_whole = 0.0, False
        if state:
            self.nsga2.pop, self.nsga2.n_iter = individuals(state.population), state.generation + 1
            self.nsga2.random_state.bit_generator.state, self.nsga2.is_initialized = state.random_state, True
            self.mating.seen, self.mating.tries, self.settling.past = state.seen, state.tries, state.past
            self.mating.lessons = state.lessons

    def ask(self, state: State | None, litters: int, heaviest: float) -> tuple[Array, float]:
        """With the penalty of teeth that are not worth their shafts."""
        count, nsga2 = litters * self.effort.litter, self.nsga2
        if state is None:
            everything = every_design(self.problem.space, self.effort.enumerated)
            if everything is not None:
                self.is_whole = True
                return everything, np.inf
            X = nsga2.initialization.sampling._do(self.problem, count, random_state=nsga2.random_state)
            return X.T[:, self.mating.untried(X.T)], np.inf
        if state.status != RUNNING:
            front = state.front.genes[
                :, nsga2.random_state.permutation(fronts.thinned(state.front.objectives, _CENTRES))
            ]
            genes = neighbours(self.problem.space, front)
            return genes[:, self.mating.untried(genes, 2 * count)], 0.0
        nsga2.n_offsprings = count
        self.mating.end_is_moving, self.mating.heaviest = state.past.end_is_moving(), heaviest
        brood = nsga2.ask()
        genes = brood.genes if brood else state.front.genes[:, :0]
        return genes, _HOPELESS_TEETH if len(state.front) else np.inf

    def tell(self, state: State | None, children: Rated, asked: int, heaviest: float) -> State:
        none = children[:0]
        state = state or State(none, none, self.mating.seen, NO_LESSONS, Past(), {}, 1.0, 0, 0, RUNNING, 0)
        front = recorded(state.front, children, heaviest, is_whole=self.is_whole)
        state = replace(state, front=front, evaluations=state.evaluations + asked)
        if state.status == RUNNING:
            least = float(np.concatenate([state.past.penalties[-1:], children.penalty]).min())
            self.settling.past = state.past.then(front.objectives, least, self.effort.window)
            state = replace(state, past=self.settling.past, generation=state.generation + 1)
            state = self._listed(state, children) if self.is_whole else self._bred(state, children, heaviest)
        else:
            state = replace(state, last_steps=state.last_steps - 1 if asked else 0)
        mating, random_state = self.mating, dict(self.nsga2.random_state.bit_generator.state)
        return replace(
            state, seen=mating.seen, lessons=mating.lessons, tries=mating.tries, random_state=random_state
        )

    def _listed(self, state: State, everything: Rated) -> State:
        return replace(
            state, population=everything[everything.penalty.argmin(axis=0, keepdims=True)], status=EXACT
        )

    def _bred(self, state: State, children: Rated, heaviest: float) -> State:
        """Only the children that clearing would leave become individuals."""
        if len(state.population):
            self.mating.learn(self.problem.space, children)
        children = with_inherited_broods(self.problem.space, state.population, children)
        pool, nsga2 = joined([state.population, children]), self.nsga2
        places = cleared(self.problem.space, pool, standing(pool, heaviest)[1], nsga2.pop_size)[0]
        nsga2.survival.heaviest = heaviest
        nsga2.tell(infills=individuals(pool[places[places >= len(state.population)]]))
        state = replace(state, population=rated_of(nsga2.pop))
        if nsga2.has_next():
            return state
        return self.ended(state, SETTLED if self.settling.settled or not len(children) else SPENT)

    def ended(self, state: State, status: str) -> State:
        steps = self.effort.last_steps if len(state.front) and status != BEATEN else 0
        return replace(state, status=status, last_steps=steps)
