"""The gap of each seed's front to the best front that any run has found.

    python -m benchmarks.front_quality [STUDY ...] [--seeds 10] [--effort normal] [--first-seed 1]

benchmarks/best_fronts holds the design variables of the best fronts. They are rated afresh on each call, and
whatever a run finds that is better joins them, so the yardstick only ever becomes sterner.
Designs that today's model fails, or that lie outside the study's ranges, are left out.
"""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pandas as pd

import gearopt
from benchmarks.measures import ROOT, best_of, example, gap_pct
from gearopt.core.cores import usable_cores
from gearopt.core.memory import keep_freed_memory
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.frames import gearboxes
from gearopt.search.moves.space import Space

TARGETS_PCT = {"winch": 1, "conveyor": 1, "gearmotor": 1, "mixer": 2, "ev_drive": 1}
TARGETS_PCT |= {"planetary": 2, "right_angle": 2, "wind_turbine": 2}
_VARIABLES = r"s\d_(type|module|\w+_teeth|planets|helix|face|(pinion|sun)_shift|centre)|bearing_type"


def searched(name: str, effort: str, seed: int) -> tuple[pd.DataFrame, float, dict]:
    keep_freed_memory()
    started = time.process_time()
    result = gearopt.run(example(name, {"search.seed": seed, "search.effort": effort, "search.jobs": 1}))
    return result.front, time.process_time() - started, result.info


def is_searched(study: gearopt.Study, table: pd.DataFrame) -> np.ndarray:
    """Which designs lie within the study's ranges. `evaluate` knows nothing of `practice`."""
    found = np.zeros(len(table), dtype=bool)
    for rows, box, _ in gearboxes(Setting(study), table):
        found[rows] = True
        stages = Space(box.setting, box.designs.train).stages
        for stage, own, teeth in zip(stages, box.designs.variables, box.toothings, strict=True):
            found[rows] &= stage.excess(own, teeth) == 0
            for key in stage.axes.keys() & vars(own).keys():
                least, greatest = stage.axes[key].values[[0, -1]]
                found[rows] &= np.abs(getattr(own, key).clip(least, greatest) - getattr(own, key)) < 1e-6
    return found


def updated_best(name: str, found: list[pd.DataFrame], save: bool = True) -> pd.DataFrame:
    path = ROOT / "benchmarks" / "best_fronts" / f"{name}.csv"
    if path.exists():
        known = gearopt.evaluate(example(name), pd.read_csv(path))
        found = [known[known.feasible & is_searched(example(name), known)], *found]
    best = best_of(*found)
    if save:
        variables = best.filter(regex=_VARIABLES)
        variables.to_csv(path, index=False, float_format="%.12g", lineterminator="\n")
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("studies", nargs="*", default=list(TARGETS_PCT))
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--effort", default="normal")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    print(
        "| Study | Target | Median gap | Worst gap | Designs rated | Settled | Core time |",
        "|---" * 7 + "|",
        sep="\n",
    )
    with ProcessPoolExecutor(usable_cores()) as pool:
        for name in options.studies:
            found, seconds, infos = zip(
                *pool.map(partial(searched, name, options.effort), seeds), strict=True
            )
            best = updated_best(name, list(found))
            gaps = [gap_pct(front, best) for front in found]
            rated = np.median([info["evaluations"] for info in infos])
            settled = sum(info["convergence"]["settled"] for info in infos)
            print(
                f"| {name} | {TARGETS_PCT.get(name, '–')} % | {np.median(gaps):.2f} % | {max(gaps):.2f} % "
                f"| {round(rated, -3):,.0f} | {settled} of {len(seeds)} | {np.median(seconds):.0f} s |",
                flush=True,
            )


if __name__ == "__main__":
    main()
