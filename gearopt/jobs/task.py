"""The work on one variant. It needs no disk, so it can be done by any process on any machine."""

import threading
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import pandas as pd

from gearopt.core.crew import Crew
from gearopt.core.errors import StudyError
from gearopt.core.version import edition
from gearopt.jobs.result import result_files
from gearopt.jobs.run import OnProgress, run
from gearopt.study.load import load_study

_DRAWING = threading.Lock()  # matplotlib is not safe across the threads of a Dask worker


class Task(NamedTuple):
    study: dict[str, Any]
    render: bool
    version: str = edition()
    jobs: int = 1  # the processes that its search may use, whatever the study says


class Table(NamedTuple):
    """A DataFrame as plain lists. One version of pandas cannot read the pickles of another."""

    columns: dict[str, list[Any]]
    numeric: dict[str, str]

    @classmethod
    def of(cls, frame: pd.DataFrame) -> Self:
        numeric = {name: str(kind) for name, kind in frame.dtypes.items() if kind.kind in "biuf"}
        return cls({name: frame[name].tolist() for name in frame}, numeric)

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.columns).astype(self.numeric)


@dataclass(frozen=True)
class Done:
    front: Table
    info: dict[str, Any]
    nearest: Table | None
    files: dict[str, bytes] = field(repr=False)


@dataclass(frozen=True)
class Failed:
    message: str


def perform(task: Task, on_progress: OnProgress | None = None) -> Done | Failed:
    if task.version != edition():
        return Failed(f"The worker has gearopt {edition()}. Install {task.version} on every worker.")
    try:
        with Crew(task.jobs) as crew:
            result = run(load_study(task.study), on_progress=on_progress, crew=crew)
            with _DRAWING:
                files = result_files(result, crew) if task.render else {}
    except Exception as error:  # Whatever goes wrong in one variant, the others go on.
        return Failed(str(error) if isinstance(error, StudyError) else f"{type(error).__name__}: {error}")
    nearest = None if result.nearest is None else Table.of(result.nearest)
    return Done(Table.of(result.front), result.info, nearest, files)
