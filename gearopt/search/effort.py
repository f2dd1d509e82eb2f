"""How hard a search works. Budgets count designs, so that a result depends on no clock and no machine."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Effort:
    litter: int  # the children that one process makes and rates at a time
    budgets: tuple[int, int, int, int]  # generations, for one to four stages
    window: int  # a front has settled when, over this many generations,
    tolerance: float  # no part of it has gained more than this fraction
    enumerated: int  # a space of no more designs than this is rated whole
    litters: int = 1  # in each generation
    population: int = 400
    last_steps: int = 1  # of the neighbourhood search
    shared: float = 2.2  # the budget of all trains together, in searches of three stages

    def generations(self, stages: int) -> int:
        return self.budgets[stages - 1]


EFFORTS = {
    "quick": Effort(2500, (8, 11, 16, 18), 4, 0.01, 100_000, 2, 800, 1),
    "normal": Effort(4000, (50, 80, 110, 110), 12, 0.004, 400_000, 2, 2200, 2, 1.6),
    "thorough": Effort(4000, (80, 120, 160, 180), 25, 0.001, 3_000_000, 6, 4000, 4),
}
