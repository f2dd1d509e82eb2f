"""A search's progress as a file of arrays and JSON. It holds no pickles, so reading one runs no code."""

import json
import os
import warnings
import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from gearopt.core.errors import StudyError, StudyWarning
from gearopt.core.renaming import rename
from gearopt.core.version import edition
from gearopt.search.driver import Progress
from gearopt.search.island import State
from gearopt.search.nsga2.termination import Past
from gearopt.search.rated import Rated
from gearopt.study.load import load_study
from gearopt.study.schema.study import Study

_GROUPS, _ARRAYS = ("population", "front"), ("seen", "lessons")
_PLAIN = ("random_state", "generation", "evaluations", "status", "tries", "last_steps")


def identity(study: Study) -> str:
    """What a checkpoint must agree in. A time limit decides where a search pauses, not where it goes."""
    return f"{edition()} {load_study(study, {'search.time_limit': None}).fingerprint()}"


def save(path: Path, progress: Progress, owner: str) -> None:
    arrays: dict[str, Any] = {}
    islands = {}
    for train, state in progress.islands.items():
        name = "-".join(train)
        for group in _GROUPS:
            arrays |= {f"{name}/{group}/{key}": own for key, own in vars(getattr(state, group)).items()}
        arrays |= {f"{name}/past/{age}": front for age, front in enumerate(state.past.fronts)}
        arrays |= {f"{name}/{key}": getattr(state, key) for key in _ARRAYS}
        islands[name] = {key: getattr(state, key) for key in _PLAIN} | {"penalties": state.past.penalties}
    header = json.dumps({"identity": owner, "history": progress.history, "islands": islands})
    draft = path.with_name(path.name + ".part")
    try:
        with draft.open("wb") as file:
            np.savez(file, header=np.frombuffer(header.encode(), dtype=np.uint8), **arrays)
            file.flush()
            os.fsync(file.fileno())
        rename(draft, path)
    finally:
        draft.unlink(missing_ok=True)


class Keeper:
    """Saves a search's progress to `path`, if there is one. A failure must not end the search."""

    def __init__(self, path: Path | None, study: Study) -> None:
        self._path, self._owner, self._warned = path, identity(study), False

    def __call__(self, progress: Progress) -> None:
        try:
            if self._path:
                save(self._path, progress, self._owner)
        except OSError as error:
            if not self._warned:
                text = f"{self._path}: the checkpoint cannot be written ({error.strerror or error})."
                warnings.warn(f"{text} The search goes on without it.", StudyWarning, stacklevel=2)
            self._warned = True


def _state(arrays: Any, name: str, plain: dict[str, Any]) -> State:
    groups: dict[str, Any] = {
        group: Rated(**{key: arrays[f"{name}/{group}/{key}"] for key in Rated.__dataclass_fields__})
        for group in _GROUPS
    }
    penalties = tuple(plain.pop("penalties"))
    past = Past(tuple(arrays[f"{name}/past/{age}"] for age in range(len(penalties))), penalties)
    return State(**groups, **{key: arrays[f"{name}/{key}"] for key in _ARRAYS}, past=past, **plain)


def load(path: Path, owner: str) -> Progress:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            header = json.loads(arrays["header"].tobytes())
            found, history = header["identity"], tuple(header["history"])
            saved = header["islands"] if found == owner else {}  # Another version may hold other arrays.
            islands = {tuple(name.split("-")): _state(arrays, name, plain) for name, plain in saved.items()}
    except (OSError, EOFError, ValueError, KeyError, TypeError, zipfile.BadZipFile) as error:
        raise StudyError(f"{path}: the checkpoint is damaged. Run again without --resume.") from error
    if found != owner:
        raise StudyError(
            f"{path}: the checkpoint is of a different study, seed, effort or version of gearopt. "
            "Resume with the study as it was, or run again without --resume."
        )
    return Progress(islands, history)
