"""What each addition to NSGA-II gains: the search with one of them taken out, for as many generations.

    python -m benchmarks.additions [STUDY] [--seeds 4] [--generations 40]

Favouring the other ends acts on three stages or more, and excusing fittings where designs differ in them.
It also rates the children that the forecast drops, to count the good ones among them.
"""

import argparse
import time
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from unittest import mock

import numpy as np

import gearopt
from benchmarks.front_quality import updated_best
from benchmarks.measures import example, gap_pct
from gearopt.core.memory import keep_freed_memory
from gearopt.search import fronts, island
from gearopt.search.effort import EFFORTS
from gearopt.search.moves import variation
from gearopt.search.nsga2 import mating, niches, survival
from gearopt.search.nsga2.forecast import Forecast
from gearopt.search.rated import Goal, hashed, rate

WITHOUT = {
    "nothing": [],
    "clearing": [
        (niches, "_families", lambda space, pool: hashed(pool.genes)),
        (niches, "_SHARING", 0.0),
        (niches, "_WIDE_SHARE", 0.0),
    ],
    "wide niches": [(niches, "_WIDE_SHARE", 0.0)],
    "excusing fittings": [(survival, "_EXCUSED", 0.0)],
    "the tilt": [(survival, "_TILT", 0.0)],
    "sharing the tournament along the front": [(mating, "_FAVOURED", 0.0)],
    "favouring the light end": [(mating, "_END_FAVOUR", 0.0)],
    "favouring the other ends": [(mating, "_FAR_FAVOUR", 0.0)],
    "counting children in the tournament": [(mating, "_BROOD", np.inf)],
    "crossover": [(variation, "_CROSSING", 0.0)],
    "the forecast": [(Forecast, "is_hopeful", lambda self, space, genes, *_: np.ones(genes.shape[1], bool))],
    "the neighbourhood search": [(island, "neighbours", lambda space, genes: genes[:, :0])],
}
_SAMPLE = 3000  # children of a litter
_EVERY = 4  # litters


def forecast_losses(study: gearopt.Study) -> str:
    counts, is_hopeful = Counter(), Forecast.is_hopeful

    def watched(self: Forecast, space, genes: np.ndarray, *rest: np.ndarray) -> np.ndarray:
        kept = is_hopeful(self, space, genes, *rest)
        counts["litters"] += 1
        if counts["litters"] % _EVERY == 0:
            rated, dropped = rate(space, Goal(study.objectives), genes[:, :_SAMPLE]), ~kept[:_SAMPLE]
            good = (rated.penalty == 0) & (fronts.behind(rated.objectives, self.front) < -1e-3)
            counts.update(all=len(good), dropped=dropped.sum(), good=good.sum(), lost=(good & dropped).sum())
        return kept

    with mock.patch.object(Forecast, "is_hopeful", watched):
        gearopt.run(study)
    return (
        f"The forecast drops {counts['dropped'] / counts['all']:.0%} of the children, and {counts['lost']} "
        f"of the {counts['good']} that would have advanced the front by 0.1 % or more."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("study", nargs="?", default="gearmotor")
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--generations", type=int, default=40)
    parser.add_argument("--without", nargs="*", choices=list(WITHOUT), default=list(WITHOUT))
    options = parser.parse_args()
    keep_freed_memory()
    EFFORTS["normal"] = replace(EFFORTS["normal"], budgets=(options.generations,) * 4, tolerance=-1.0)
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    studies = [example(options.study, {"search.seed": seed, "search.jobs": 1}) for seed in seeds]
    found, seconds = {}, {}
    for name in options.without:
        with ExitStack() as stack:
            for patch in WITHOUT[name]:
                stack.enter_context(mock.patch.object(*patch))
            started = time.process_time()
            found[name] = [gearopt.run(study).front for study in studies]
            seconds[name] = (time.process_time() - started) / len(studies)
    best = updated_best(options.study, [front for own in found.values() for front in own], save=False)
    print("| Without | Gap of each seed | Core time |", "|---" * 3 + "|", sep="\n")
    for name, own in found.items():
        gaps = ", ".join(f"{gap_pct(front, best):.2f} %" for front in own)
        print(f"| {name} | {gaps} | {seconds[name]:.1f} s |")
    print(forecast_losses(studies[0]))


if __name__ == "__main__":
    main()
