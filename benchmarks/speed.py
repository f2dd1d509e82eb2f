"""Speed and memory, as ratios measured side by side in one run.

    pip install python-gearbox psutil
    python -m benchmarks.speed [tables] [commands]

python-gearbox serves as a yardstick of speed alone. It is timed before and after each job, as a shared
machine's speed drifts. A short time is the best of a few. Memory is sampled ten times a second.
"""

import compileall
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import psutil

import gearopt
from benchmarks.measures import ROOT, example
from gearopt.core.cores import usable_cores
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.columns import BEARING_TYPE, VARIABLES
from gearopt.gearbox.table.frames import tabulate
from gearopt.gearbox.teeth import gearing
from gearopt.search.moves.first import first_population
from gearopt.search.moves.space import Space

_BATCH = 10_000
_MAIN = "from gearopt.cli.main import main; main()"


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        job()
        times.append(time.perf_counter() - started)
    return min(times)


def peer_pairs_a_second() -> float:
    from gearbox.standards.iso import Bending, Pitting
    from gearbox.transmition.gears import Gear, Lubricant, Material, Tool, Transmition

    steel = Material(
        name="steel",
        classification="NV(nitrocar)",
        sh_limit=1500.0,
        sf_limit=460.0,
        e=206000.0,
        poisson=0.3,
        density=7.83e-6,
        brinell=286.0,
    )
    alike = {
        "profile": Tool(ha_p=1, hf_p=1.25, rho_fp=0.38, x=0, rho_ao=0, delta_ao=0, nc=10.0),
        "material": steel,
    }
    alike |= {"beta": 16.0, "alpha": 20.0, "m": 2.5, "x": 0.0, "b": 34.0, "bs": 34.0, "sr": 0.0, "rz": 3.67}
    alike |= {
        "precision_grade": 6.0,
        "shaft_diameter": 35.0,
        "schema": 3.0,
        "l": 60.0,
        "s": 15.0,
        "backlash": 0.017,
    }
    duty = {
        "lubricant": Lubricant(name="oil", v40=160),
        "rpm_in": 1450.0,
        "rpm_out": 797.5,
        "n": 40.0,
        "l": 1e4,
    }
    duty |= {"gear_box_type": 2, "ka": 1.3, "sh_min": 1, "sf_min": 1}

    def some(count: int = 500) -> list[object]:
        pairs = (
            Transmition(gears=[Gear(z=22.0, **alike), Gear(z=40.0, **alike)], **duty) for _ in range(count)
        )
        return [(Pitting(pair).calculate(), Bending(pair).calculate) for pair in pairs]

    return 500 / seconds(some)


def beside_peer(job: Callable[[], Any]) -> tuple[Any, float]:
    """What the job returns, and the peer's pairs a second at about that time."""
    before, found = peer_pairs_a_second(), job()
    return found, (before + peer_pairs_a_second()) / 2


def varied_designs(setting: Setting, count: int) -> pd.DataFrame:
    """Two-stage designs as a search first meets them: of every size, and mostly infeasible."""
    space = Space(setting, ("cylindrical",) * 2)
    table = tabulate(setting, [space.decode(first_population(space, count, np.random.default_rng(1)))])
    names = [name for column in (*VARIABLES, BEARING_TYPE) for name, _ in column.numbered(2)]
    return table.filter(names).dropna(axis=1, how="all")


def our_pairs_a_second(setting: Setting, count: int) -> float:
    """Geometry, pitting and bending, as the peer does; and friction and scuffing, which it does not."""
    space = Space(setting, ("cylindrical",) * 2)
    designs = space.decode(first_population(space, count, np.random.default_rng(1)))
    hot = np.full((1, count), 70.0)

    def rated() -> object:
        teeth = gearing(space.setting, designs)
        return [
            own.rated_alone(space.setting, k, teeth.oiling.at, hot) for k, own in enumerate(teeth.toothings)
        ]

    return 2 * count / seconds(rated, 10)


def working_megabytes(study: gearopt.Study, table: pd.DataFrame) -> float:
    """The peak of what `evaluate` allocates, less the table that it returns."""
    tracemalloc.start()
    rated = gearopt.evaluate(study, table)
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del rated
    return (peak - kept) / 1e6


def command(*words: str, repeats: int = 1) -> tuple[float, float]:
    """The seconds that a command takes, and the peak of its processes' memory together, in MB."""
    peak = 0

    def job() -> None:
        nonlocal peak
        with tempfile.TemporaryDirectory() as folder:
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = psutil.Popen([sys.executable, "-c", _MAIN, *words], cwd=folder, **quiet)
            while process.poll() is None:
                with suppress(psutil.Error):
                    peak = max(peak, sum(own.memory_info().rss for own in (process, *process.children())))
                    process.wait(0.1)
        if process.returncode:
            raise SystemExit(f"gearopt {' '.join(words)} failed.")

    return seconds(job, repeats), peak / 1e6


def tables() -> None:
    study, alone = example("conveyor"), example("conveyor", {"search.jobs": 1})
    setting = Setting(study)
    table = varied_designs(setting, _BATCH)
    short, long = (pd.concat([table] * copies, ignore_index=True) for copies in (10, 40))
    pairs, peer = beside_peer(partial(our_pairs_a_second, setting, _BATCH))
    print(f"ISO 6336: {pairs:,.0f} pairs a second, {pairs / peer:.0f} times the peer")
    for own, rows, cores in (
        (alone, short, "one core"),
        (study, short, "all cores"),
        (study, long, "all cores"),
    ):
        taken, peer = beside_peer(partial(seconds, partial(gearopt.evaluate, own, rows), 1))
        rate = len(rows) / taken
        print(
            f"evaluate, {len(rows):,} rows on {cores}: {rate:,.0f} two-stage gearboxes a second, "
            f"{rate / peer:.1f} times the peer's pairs"
        )
    print(f"Working memory of one process: {working_megabytes(alone, short):.0f} MB for {len(short):,} rows")


def commands() -> None:
    conveyor, mixer = (str(ROOT / "studies" / f"{name}.yaml") for name in ("conveyor", "mixer"))
    lines = {
        "--help": ["--help"],
        "size conveyor": ["size", conveyor],
        "run conveyor --effort quick": ["run", conveyor, "--effort", "quick"],
        "run conveyor --jobs 1": ["run", conveyor, "--jobs", "1"],
        "run conveyor": ["run", conveyor],
        "run mixer": ["run", mixer],
        "run mixer, of any train": ["run", mixer, "--set", "stages=auto", "--set", "gears.type=any"],
    }
    for name, words in lines.items():
        (taken, peak), peer = beside_peer(partial(command, *words, repeats=1 if "run" in words else 3))
        print(
            f"gearopt {name}: {taken:.2f} s, the peer's time for {taken * peer:,.0f} pairs; {peak:.0f} MB",
            flush=True,
        )


def main() -> None:
    compileall.compile_dir(gearopt.__path__[0], quiet=1)  # As pip does, and did for the peer.
    print(f"python-gearbox: {peer_pairs_a_second():,.0f} pairs a second. {usable_cores()} cores.")
    for part in sys.argv[1:] or ("tables", "commands"):
        {"tables": tables, "commands": commands}[part]()


if __name__ == "__main__":
    main()
