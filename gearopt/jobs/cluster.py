"""Tasks on a Dask cluster. The scheduler gives the task of a worker that dies to another."""

import pickle
import time
import warnings
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from gearopt.core.errors import StudyError, StudyWarning
from gearopt.core.extras import require
from gearopt.core.version import edition
from gearopt.jobs.task import Done, Failed, Task

_CONNECT_S = 10
_POLL_S = 0.1
_FETCH_S = 2.0
_ASK_AGAIN_S = 5.0


@contextmanager
def connected(scheduler: Any) -> Iterator[Any]:
    """A client for a scheduler's address. The caller's own client is used as it is, and stays open."""
    distributed = require("distributed", "dask")
    if isinstance(scheduler, distributed.Client):
        yield scheduler
        return
    try:
        # A client that is given a malformed address cannot be closed again, so check that first.
        address = distributed.comm.resolve_address(scheduler)
        client = distributed.Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise StudyError(
            f"scheduler: cannot reach {scheduler!r} ({error}). "
            "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
        ) from None
    with client:
        yield client


def outcomes(tasks: Mapping[int, Task], client: Any) -> Generator[tuple[int, Done | Failed]]:
    """Each task's key and outcome, as they finish. Closing the generator gives up the rest."""
    crew, left = _Crew(client), dict(tasks)
    sent: dict[int, tuple[Any, set[str] | None]] = {}
    patience = dict.fromkeys(tasks, _FETCH_S)
    try:
        while left:
            crew.muster()
            for key, task in list(left.items()):
                future, allowed = sent.get(key, (None, None))
                if future is None:
                    sent[key] = crew.give(task)
                elif future.done() or (allowed and not allowed & crew.fit):
                    try:
                        outcome = _outcome(future, patience[key]) if future.done() else None
                    except TimeoutError:
                        # Its worker has died, which the next muster tells, or the line is slow.
                        patience[key] *= 2
                        break
                    sent.pop(key)[0].release()
                    if outcome:
                        del left[key]
                        yield key, outcome
                    else:
                        crew.forget()
            time.sleep(_POLL_S)
    except Exception as error:
        # A client that has lost its scheduler closes itself, and then raises errors of many kinds.
        is_closed = client.status != "running"
        if not (is_closed or isinstance(error, OSError | RuntimeError)):
            raise
        gone = ConnectionError("the scheduler is gone, or the client has been closed.")
        yield from [(key, _failure(gone if is_closed else error)) for key in left]
    finally:
        for future, _ in sent.values():
            if future is not None:
                future.release()


def _outcome(future: Any, seconds: float) -> Done | Failed | None:
    """None from a worker that joined and took the task before it could be found unfit.

    With no limit of time, Dask would wait here for a result that died with its worker to be made again.
    """
    try:
        reply = future.result(timeout=seconds)
    except Exception as error:  # its workers died, or the scheduler is gone
        if isinstance(error, TimeoutError) and future.status != "error":
            raise
        return _failure(error)
    return None if isinstance(reply, str) else pickle.loads(reply)


def _failure(error: Exception) -> Failed:
    return Failed(f"Dask could not run it. {type(error).__name__}: {error}")


def _errand() -> Callable[..., str | bytes]:
    """A function that Dask sends whole, as it is local. One sent by name ends a worker that lacks gearopt.

    It gives the worker's edition of gearopt, or the outcome of a task if that edition is the one wanted.
    """

    def errand(wanted: str, task: bytes | None = None) -> str | bytes:
        import pickle

        try:
            from gearopt.core.version import edition
            from gearopt.jobs.task import perform
        except Exception as error:
            return f"missing or too old ({type(error).__name__}: {error})"
        return pickle.dumps(perform(pickle.loads(task))) if task and edition() == wanted else edition()

    return errand


class _Crew:
    """The cluster's workers, and which of them have our edition of gearopt."""

    def __init__(self, client: Any) -> None:
        self._client, self._errand = client, _errand()
        self._editions: dict[str, str] = {}
        self._silent: dict[str, float] = {}  # when to ask again those whose check raised
        self._waiting = self._had_fit = False
        self.fit: set[str] = set()
        self._unfit: set[str] = set()

    def _checked(self, workers: list[str]) -> dict[str, str]:
        """The editions of those that answer. One that has left meanwhile is not at fault."""
        replies = self._client.run(self._errand, edition(), workers=workers, on_error="return")
        present, found = self._client.nthreads(), {}
        for at, own in replies.items():
            if at in present and isinstance(own, str):
                found[at] = own
                self._silent.pop(at, None)
            elif at in present:
                if at not in self._silent:
                    _warn(f"The worker on {at} is left out until it answers ({type(own).__name__}: {own}).")
                self._silent[at] = time.monotonic() + _ASK_AGAIN_S
        return found

    def muster(self) -> None:
        """Check each new worker, and say when there is none to use."""
        present = set(self._client.nthreads())
        # A worker on a fixed port comes back at the same address, perhaps with another gearopt.
        self._editions = {at: own for at, own in self._editions.items() if at in present}
        resting = {at for at, due in self._silent.items() if due > time.monotonic()}
        if new := sorted(present - set(self._editions) - resting):
            found = self._checked(new)
            self._editions |= found
            faults = [f"on {at}, gearopt is {own}" for at, own in found.items() if own != edition()]
            self._had_fit |= edition() in found.values()
            if faults and not self._had_fit:
                raise StudyError(
                    f"scheduler: no worker can be used: {faults[0]}. Install {edition()} on each."
                )
            for fault in faults:
                _warn(f"A worker is left out: {fault}. Install {edition()} on it.")
        self.fit = {at for at in present if self._editions.get(at) == edition()}
        self._unfit = (present & {*self._editions, *self._silent}) - self.fit
        if not (self.fit or self._waiting):
            state = "No worker is left" if self._had_fit else "The scheduler has no workers yet"
            _warn(f"{state}. Waiting for one. Ctrl-C stops the batch, and keeps what has been saved.")
        self._waiting = not self.fit

    def forget(self) -> None:
        """One that we took for fit may not be, so the next muster checks those again."""
        self._editions = {at: own for at, own in self._editions.items() if own != edition()}

    def give(self, task: Task) -> tuple[Any, set[str] | None]:
        """Its future, and the workers that it is kept to. It is not sent while all workers are unfit."""
        if self._unfit and not self.fit:
            return None, None
        allowed = self.fit if self._unfit else None
        arguments = (self._errand, edition(), pickle.dumps(task))
        return self._client.submit(*arguments, pure=False, workers=allowed and sorted(allowed)), allowed


def _warn(text: str) -> None:
    warnings.warn(text, StudyWarning, stacklevel=3)
