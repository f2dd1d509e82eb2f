"""One run: a study in, a result out."""

import platform
import time
from collections.abc import Callable
from contextlib import nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gearopt.core.crew import Crew
from gearopt.core.rounding import written
from gearopt.core.version import FORMAT, __version__, model_digest
from gearopt.gearbox.designs import Designs
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.frames import tabulate
from gearopt.jobs.result import Result
from gearopt.results.outcome import costs
from gearopt.search import checkpoint as checkpoints
from gearopt.search import fronts
from gearopt.search.diagnosis import diagnose
from gearopt.search.driver import Search
from gearopt.search.pressure import pressures
from gearopt.search.standings import standings, where_each_wins
from gearopt.study.schema.study import Study

_SAVE_EVERY = 2.0  # s
_LIBRARIES = ("numpy", "pandas", "scipy", "pymoo", "moocore")
_DIGITS = ".12g"  # as the CSV holds them

OnProgress = Callable[[float, str], None]


def _advance(
    search: Search, on_progress: OnProgress, checkpoint: Path | None, catch_interrupt: bool
) -> str | None:
    """Search to the end, or return why it stopped short."""
    started = saved = time.monotonic()
    limit, keep, early = search.options.time_limit, checkpoints.Keeper(checkpoint, search.setting.study), None
    try:
        while not (search.finished or early):
            search.step()
            last, now = search.progress.history[-1], time.monotonic()
            lightest = (
                f", lightest {written(last['lightest_kg'])} kg"
                if last["lightest_kg"]
                else ", none feasible yet"
            )
            on_progress(search.fraction_done, f"{last['evaluations']:,} designs rated{lightest}")
            if limit and now - started > limit and not search.finished:
                early = "time limit"
            elif now - saved > _SAVE_EVERY:
                keep(search.progress)
                saved = now
    except KeyboardInterrupt:
        if not catch_interrupt:
            raise
        early = "interrupted"
    if early:
        keep(search.progress)
    return early


def _table(setting: Setting, groups: list[Designs]) -> pd.DataFrame:
    table = tabulate(setting, groups)
    for name in table.select_dtypes(float):
        table[name] = np.array([float(format(value, _DIGITS)) for value in table[name]])
    return table


def _front(search: Search) -> tuple[pd.DataFrame, list[str]]:
    """The front, lightest first, and notes on what bounds it."""
    setting, (groups, cut_short) = search.setting, search.front()
    table, notes = _table(setting, groups), []
    if groups:
        cost = costs(table, setting.study.objectives)
        ends = np.isin(np.arange(len(table)), cost.argmin(axis=1))
        notes = pressures(
            search.spaces, groups, np.split(ends, np.cumsum([designs.count for designs in groups])[:-1])
        )
        # Designs that differ only in digits not written are one.
        table = table.iloc[fronts.non_dominated(cost)]
    if cut_short:
        notes.insert(
            0, f"The front ends at {search.options.mass_span:g} times its lightest mass (search.mass_span)."
        )
    table = table.sort_values(["mass_kg", "efficiency_pct"], ascending=[True, False], ignore_index=True)
    return table.assign(design=np.arange(1, len(table) + 1)).drop(columns=["feasible", "penalty"]), notes


def _stopped(search: Search) -> str:
    if not search.spaces:
        return "unreachable"
    return "exact" if search.exact else "settled" if search.settled else "budget"


def run(
    study: Study,
    *,
    on_progress: OnProgress | None = None,
    checkpoint: Path | None = None,
    resume: bool = False,
    partial_on_interrupt: bool = False,
    crew: Crew | None = None,
) -> Result:
    """Search the study's front. `on_progress` hears the fraction done and a line of news.

    A resumed search ends as an unbroken one would.
    With `partial_on_interrupt`, Ctrl-C returns the front so far. A `crew` stands in for `search.jobs`.
    """
    started, tell = time.monotonic(), on_progress or (lambda fraction, news: None)
    hands = nullcontext(crew) if crew else Crew(study.search.jobs)
    if study.search.jobs:  # No saved file may differ by it.
        study = study.changed(search=study.search.changed(jobs=None))
    with hands as crew:
        search = Search(Setting(study), crew=crew)
        if resume and checkpoint and checkpoint.exists():
            search.progress = checkpoints.load(checkpoint, checkpoints.identity(study))
        early = _advance(search, tell, checkpoint, partial_on_interrupt)
        front, notes = _front(search)
        design = search.nearest() if front.empty else None
        nearest, diagnosis = _table(search.setting, [design]) if design else None, None
        if front.empty and not early:
            diagnosis = diagnose(
                search, design, lambda news: tell(1.0, f"{news} Looking for a change that works.")
            )
    trains = standings(search, front["train"].to_numpy(), front["mass_kg"].to_numpy())
    info: dict[str, Any] = {
        "format": FORMAT,
        "versions": {"gearopt": __version__, "model": model_digest(), "python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
        "study_fingerprint": study.fingerprint(),
        "seed": study.search.seed,
        "effort": study.search.effort,
        "status": "partial" if early else "infeasible" if front.empty else "complete",
        "partial": bool(early),
        "designs": len(front),
        "evaluations": search.progress.evaluations,
        "time_s": round(time.monotonic() - started, 2),
        "convergence": {
            "settled": search.settled and not early,
            "exact": search.exact and not early,
            "stopped": early or _stopped(search),
            "history": list(search.progress.history),
        },
        "trains": trains,
        "notes": where_each_wins(trains) + notes,
    }
    return Result(study, front, info | ({"diagnosis": diagnosis} if diagnosis else {}), nearest)
