import os
import pickle
import subprocess
import sys
import warnings
from contextlib import ExitStack
from types import SimpleNamespace

import pandas as pd
import pytest

import gearopt
from gearopt import StudyError, StudyWarning
from gearopt.core.version import edition
from gearopt.jobs import cluster, task
from tests.tiny import tiny, tiny_result

distributed = pytest.importorskip("distributed")


@pytest.fixture
def start(tmp_path):
    """Starts a part of Dask as a process, with or without gearopt."""
    (tmp_path / "gearopt.py").write_text("raise ModuleNotFoundError('no gearopt here')")
    with ExitStack() as stack:

        def started(part, *arguments, bare):
            paths = [str(tmp_path)] * bare + sys.path
            command = [sys.executable, "-P", "-m", f"distributed.cli.dask_{part}", *arguments]
            command += ["--scheduler-file", tmp_path / "at.json", "--host", "127.0.0.1", "--no-dashboard"]
            command += ["--dashboard-address", "127.0.0.1:0"]
            environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
            process = subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield started


def test_only_workers_with_gearopt_get_work_and_the_scheduler_needs_none(start, tmp_path):
    start("scheduler", "--port", "0", bare=True)
    bare = start("worker", "--no-nanny", "--nthreads", "1", bare=True)
    with distributed.Client(scheduler_file=tmp_path / "at.json", timeout=120) as client:
        client.wait_for_workers(1, 120)
        with pytest.raises(StudyError, match=r"no worker can be used.*no gearopt here"):
            gearopt.batch([tiny()], scheduler=client)

        fit = start("worker", "--no-nanny", "--nthreads", "1", bare=False)
        client.wait_for_workers(2, 120)
        with pytest.warns(StudyWarning, match="A worker is left out"):
            (result,) = gearopt.batch([tiny()], scheduler=client)
        pd.testing.assert_frame_equal(result.front, tiny_result().front)
        assert bare.poll() is None

        crew = cluster._Crew(client)
        with warnings.catch_warnings(action="ignore"):
            crew.muster()
        fit.kill()
        with pytest.warns(StudyWarning, match="No worker is left"):
            while crew.fit:
                crew.muster()

    ((_, outcome),) = cluster.outcomes({0: task.Task(tiny().to_dict(), False)}, client)
    assert "the client has been closed" in outcome.message


def client_of(workers):
    """A stand-in whose `workers` map addresses to their editions of gearopt."""

    def run(*_, on_error, **__):
        return {at: own for at, own in workers.items() if isinstance(own, str) or on_error == "return"}

    return SimpleNamespace(nthreads=lambda: workers, run=run, status="running")


def test_a_worker_whose_check_raises_is_left_out_until_it_answers(monkeypatch):
    monkeypatch.setattr(cluster, "_ASK_AGAIN_S", -1)
    workers = {"a": edition(), "b": OSError("timed out")}
    client = client_of(workers)
    client.submit = lambda *_, workers, **__: workers
    crew = cluster._Crew(client)
    with pytest.warns(StudyWarning, match="on b is left out.*OSError: timed out") as told:
        crew.muster()
        crew.muster()
    assert len(told) == 1 and crew.give(task.Task({}, False))[0] == ["a"]
    workers["b"] = edition()
    crew.muster()
    assert crew.fit == {"a", "b"}


def test_a_worker_that_dies_in_its_check_does_not_refuse_the_batch():
    workers = {"a": OSError("connection closed")}
    client = client_of(workers)
    client.run = lambda *_, **__: {"a": workers.pop("a")}
    with pytest.warns(StudyWarning, match="no workers yet"):
        cluster._Crew(client).muster()


def test_a_result_that_dies_with_the_last_worker_is_announced_and_made_again(monkeypatch):
    monkeypatch.setattr(cluster, "_FETCH_S", 0.05)
    monkeypatch.setattr(cluster, "_errand", lambda: lambda wanted, sent=None: sent or wanted)
    options = {"processes": False, "dashboard_address": None, "threads_per_worker": 1, "silence_logs": 50}
    with distributed.LocalCluster(n_workers=1, **options) as local, distributed.Client(local) as client:
        fetch, told = cluster._outcome, []

        def after_a_death(future, seconds):
            if not told:
                local.scale(0)
                local.sync(local._correct_state)
            return fetch(future, seconds)

        monkeypatch.setattr(cluster, "_outcome", after_a_death)
        monkeypatch.setattr(cluster, "_warn", lambda text: (told.append(text), local.scale(1)))
        assert list(cluster.outcomes({0: "echo"}, client)) == [(0, "echo")]
    assert len(told) == 1 and told[0].startswith("No worker is left")


@pytest.mark.filterwarnings("ignore::gearopt.StudyWarning")
def test_a_worker_that_returns_mended_to_its_address_is_used():
    workers = {"a": edition(), "b": "0.1.0"}
    crew = cluster._Crew(client_of(workers))
    crew.muster()
    workers.clear()
    crew.muster()
    workers["b"] = edition()
    crew.muster()
    assert crew.fit == {"b"}


def test_a_worker_that_turns_unfit_is_not_sent_the_task_for_ever():
    workers, sent = {"a": edition()}, []
    client = client_of(workers)

    def submit(*_, **__):
        sent.append(1)
        assert len(sent) == 1
        workers["a"] = "0.1.0"
        return SimpleNamespace(done=lambda: True, result=lambda timeout: "0.1.0", release=lambda: None)

    client.submit = submit
    with warnings.catch_warnings(action="error"), pytest.raises(StudyWarning, match="left out: on a"):
        next(cluster.outcomes({0: task.Task({}, False)}, client))


def test_an_outcome_is_sent_without_pandas_objects():
    assert b"pandas.core" not in pickle.dumps(task.perform(task.Task(tiny().to_dict(), False)))
