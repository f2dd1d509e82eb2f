"""Sharing pure work among this process and some helpers.

The caller cuts the work into tasks without regard to the number of cores, so no result depends on it.
This process works too, and never waits for a helper to start. What a helper fails at is done here again.
"""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, Self, TypeVar

from gearopt.core import processes
from gearopt.core.cores import usable_cores

T = TypeVar("T")
Task = tuple[Any, ...]
"""The arguments of a call. The first is shared among many tasks, and is sent to each helper only once."""

_Job = tuple[Callable[..., Any], Task, Future[Any]]
_FAILED = object()


class Crew:
    def __init__(self, jobs: int | None) -> None:
        """`jobs` counts this process. None is one for each core."""
        self._jobs = 1 if getattr(sys, "frozen", False) else jobs or usable_cores()
        self._waiting: SimpleQueue[_Job | None] = SimpleQueue()
        self._helpers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        helpers, self._helpers, self._jobs = self._helpers, [], 1
        for process, _thread in helpers:
            process.kill()
            self._waiting.put(None)
        for process, thread in helpers:
            thread.join()
            with suppress(OSError), process:  # Leaving the block closes the pipes and waits.
                pass

    @property
    def has_help(self) -> bool:
        return bool(self._helpers)

    def hire(self, wanted: int, function: Callable[..., Any], shared: Any) -> None:
        """Have up to `wanted` processes in all. A new one first loads this function and object."""
        while len(self._helpers) + 1 < min(wanted, self._jobs):
            try:
                process = processes.start(__name__, quiet=True)
            except (OSError, TypeError, ValueError):  # An embedded Python may have no executable.
                self._jobs = 1
                return
            thread = threading.Thread(target=self._feed, args=(process, function, shared), daemon=True)
            thread.start()
            self._helpers.append((process, thread))

    def _feed(self, process: "subprocess.Popen[bytes]", first: Callable[..., Any], shared: Any) -> None:
        known: dict[int, Any] = {}  # Holding an object keeps its id from being used again.

        def ask(function: Callable[..., Any], shared: Any, arguments: Task | None) -> Any:
            assert process.stdin and process.stdout
            request = (function, id(shared), None if id(shared) in known else shared, arguments)
            known[id(shared)] = shared
            pickle.dump(request, process.stdin, pickle.HIGHEST_PROTOCOL)
            process.stdin.flush()
            return pickle.load(process.stdout)

        job = None
        try:
            ask(first, shared, None)
            while job := self._waiting.get():
                function, task, result = job
                if result.set_running_or_notify_cancel():
                    result.set_result(ask(function, task[0], task[1:]))
        except Exception:  # Whatever it was, it shows again when this process does the task.
            if job and job[2].running():
                job[2].set_result(_FAILED)

    def _do_one(self) -> bool:
        try:
            job = self._waiting.get_nowait()
        except Empty:
            return False
        assert job
        if job[2].set_running_or_notify_cancel():
            job[2].set_result(job[0](*job[1]))
        return True

    def _offer(self, function: Callable[..., Any], task: Task) -> _Job:
        job: _Job = function, task, Future()
        self._waiting.put(job)
        return job

    def _wait(self, function: Callable[..., T], task: Task, result: Future[Any]) -> T:
        while not result.done() and self._do_one():
            pass
        found = result.result()
        return function(*task) if found is _FAILED else found

    def begin(self, function: Callable[..., T], task: Task) -> Callable[[], T]:
        """Offer a task to the helpers. What is returned waits for its result, and works meanwhile.

        `function` is a module's own, and changes no argument.
        """
        return partial(self._wait, *self._offer(function, task))

    def map(self, function: Callable[..., T], tasks: Sequence[Task]) -> Iterator[T]:
        """The result of each task, in order."""
        if len(tasks) == 1:
            yield function(*tasks[0])
            return
        jobs = [self._offer(function, task) for task in tasks]
        try:
            while jobs:
                yield self._wait(*jobs.pop(0))
        finally:
            for _, _, result in jobs:  # After an error, no one wants the rest.
                result.cancel()


def _serve() -> None:
    requests, send = processes.serving()
    known: dict[int, Any] = {}
    for function, key, shared, arguments in requests:
        shared = known.setdefault(key, shared)
        send(None if arguments is None else function(shared, *arguments))


if __name__ == "__main__":
    _serve()
