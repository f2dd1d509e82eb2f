"""A run into a folder, which is held from before the search until its result is saved."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gearopt.core.crew import Crew
from gearopt.core.errors import StudyError
from gearopt.jobs.result import Result, result_files
from gearopt.jobs.run import OnProgress, run
from gearopt.results.folder.claim import Folder, claim
from gearopt.results.folder.record import read_record
from gearopt.results.store import RUN
from gearopt.study.schema.study import Study

_CHECKPOINT = ".gearopt-checkpoint.npz"
_ASIDE = "partial"
_LARGE = ("report.html", "pareto.png")


class Saved(NamedTuple):
    result: Result
    folder: Path


class UnsavedError(StudyError):
    """The search has a result, which could not be saved whole."""

    def __init__(self, result: Result, problem: str) -> None:
        super().__init__(problem)
        self.result = result


def checkpoint_in(folder: Path) -> Path:
    return folder / _CHECKPOINT


def run_into(
    study: Study, path: Path, *, resume: bool, on_progress: OnProgress, on_searched: Callable[[], None]
) -> Saved:
    """Search and save. After Ctrl-C the front so far is saved, but never over a whole result."""
    with claim(path, RUN) as folder, Crew(study.search.jobs) as crew:
        checkpoint = checkpoint_in(path)
        result = run(
            study,
            on_progress=on_progress,
            checkpoint=checkpoint,
            resume=resume,
            partial_on_interrupt=True,
            crew=crew,
        )
        on_searched()
        if result.info["convergence"]["stopped"] == "interrupted" and _is_partial(path) is False:
            return Saved(result, result.save(path / _ASIDE))
        files = result_files(result, crew)
        try:
            folder.save(files, result.info)
        except StudyError as error:
            kept = _saved_plainly(folder, files, result)
            sequel = "goes on from the last checkpoint" if checkpoint.exists() else "has no checkpoint"
            raise UnsavedError(result, f"{error}{kept} --resume {sequel}.") from error
        if not result.info["partial"]:
            drop_unfinished(folder)
    return Saved(result, path)


def _saved_plainly(folder: Folder, files: Mapping[str, bytes], result: Result) -> str:
    """Try without the large files, unless that would replace an earlier result. Says so if it worked."""
    if not RUN.is_in(folder.path):
        with suppress(StudyError):
            folder.save({name: files[name] for name in files if name not in _LARGE}, result.info)
            return f" The front is saved, without {' and '.join(_LARGE)}."
    return ""


def drop_unfinished(folder: Folder) -> None:
    """Remove what a search that stopped short left for its sequel."""
    checkpoint, aside = checkpoint_in(folder.path), folder.path / _ASIDE
    with suppress(OSError, StudyError):  # The result is saved, so nothing here may fail the run.
        for path in (checkpoint, checkpoint.with_name(f"{checkpoint.name}.part")):
            path.unlink(missing_ok=True)
        if _is_partial(aside):
            with claim(aside, RUN) as partial:
                partial.clear()
            aside.rmdir()


def _is_partial(path: Path) -> bool | None:
    """None where there is no result."""
    return read_record(path / RUN.record).content.get("partial") if RUN.is_in(path) else None
