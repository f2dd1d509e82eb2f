"""The number of processes changes no result, and harms no host."""

import os
import subprocess
import sys
import time

import pandas as pd
import pytest

import gearopt
from gearopt.core import cores, processes
from gearopt.core.crew import Crew
from gearopt.gearbox.table import pieces
from gearopt.jobs import local, task
from gearopt.jobs.result import Result, result_files
from gearopt.pages.report import details
from gearopt.search import checkpoint, driver
from gearopt.search.effort import EFFORTS, Effort
from tests.tiny import STUDIES, tiny, tiny_result


def pid(_, fails_elsewhere=None):
    assert fails_elsewhere in (None, os.getpid())
    return os.getpid()


@pytest.fixture
def helper_does_all(monkeypatch):
    """This process takes no task, so a test cannot pass by doing without the helper."""
    done, do_one = [], Crew._do_one
    monkeypatch.setattr(Crew, "_do_one", lambda self: done.append(1) if self._helpers else do_one(self))
    return done


def test_a_run_is_the_same_with_a_helper(monkeypatch, helper_does_all):
    monkeypatch.setitem(EFFORTS, "normal", Effort(300, (3, 3, 3, 3), 4, 0.001, 0, 2))
    monkeypatch.setattr(driver, "_WORTH_HELP", 0)
    studies = [gearopt.load_study(STUDIES / "conveyor.yaml", {"search.jobs": jobs}) for jobs in (1, 2)]
    alone = gearopt.run(studies[0])
    assert not helper_does_all
    helped = gearopt.run(studies[1])
    assert helper_does_all and helped.front.to_csv() == alone.front.to_csv()
    assert helped.info | {"time_s": 0} == alone.info | {"time_s": 0}
    assert len({own.fingerprint() for own in studies}) == len(set(map(checkpoint.identity, studies))) == 1
    assert helped.study.to_yaml() == alone.study.to_yaml()


def test_a_table_is_the_same_with_a_helper_and_in_pieces(monkeypatch, helper_does_all):
    table = pd.concat([tiny_result().front] * 5, ignore_index=True)
    table.loc[3, "s1_face_width_mm"] = -1
    with pytest.warns(gearopt.StudyWarning, match="row 4"):
        whole = gearopt.evaluate(tiny({"search.jobs": 2}), table)
        assert not helper_does_all  # too small a job
        monkeypatch.setattr(pieces, "_PIECE", len(table) // 3)
        alone, helped = (gearopt.evaluate(tiny({"search.jobs": jobs}), table) for jobs in (1, 2))
    assert helper_does_all and helped.to_csv() == alone.to_csv()
    pd.testing.assert_frame_equal(helped, whole, rtol=1e-12)


def test_the_pages_are_the_same_with_a_helper(monkeypatch, helper_does_all):
    whole = tiny_result()
    result = Result(whole.study, whole.front.head(4), whole.info)
    monkeypatch.setattr(details, "_DRAWN_AT_ONCE", 2)
    alone = result_files(result)
    monkeypatch.setattr(details, "_drawn", None)  # So only the helper can draw.
    with Crew(2) as crew:
        crew.hire(2, os.getpid, 0)
        assert result_files(result, crew) == alone


@pytest.mark.parametrize("fault", ["killed", "no start"])
def test_what_a_helper_fails_at_is_done_here(fault, monkeypatch):
    start, started = processes.start, []
    monkeypatch.setattr(processes, "start", lambda *a, **k: started.append(start(*a, **k)) or started[-1])
    if fault == "no start":
        monkeypatch.setattr(sys, "executable", "no-such-python")
    with Crew(2) as crew:
        crew.hire(2, time.sleep, 0.01)
        if fault == "killed":
            started[0].kill()
        # Failing here too, it shows its error.
        with pytest.raises(TypeError):
            list(crew.map(time.sleep, [("text",)] * 2))
        assert set(crew.map(pid, [(0, os.getpid())] * 3)) == {os.getpid()}
    assert all(process.poll() is not None for process in started)


def test_giving_up_a_map_drops_its_tasks_and_no_other():
    crew, done = Crew(1), []
    given_up = crew.map(done.append, [(1,), (2,)])
    next(given_up)
    crew.begin(done.append, (3,))
    given_up.close()
    assert crew.begin(pow, (2, 3))() == 8 and done == [1, 3]


def test_a_task_that_fails_in_the_helper_is_not_lost(helper_does_all):
    with Crew(2) as crew:
        crew.hire(2, os.getpid, 0)
        assert list(crew.map(pid, [(0, None), (0, os.getpid())])) == [crew._helpers[0][0].pid, os.getpid()]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"cpu.max": "max 100000"}, 16),
        ({"cpu.max": "250000 100000"}, 3),
        ({"cpu.max": "20000 100000"}, 1),
        ({"pod/cpu.max": "400000 100000", "pod/own/cpu.max": "800000 100000"}, 4),
        ({"cpu/cpu.cfs_quota_us": "200000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 2),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 16),
    ],
)
def test_a_containers_quota_counts(files, expected, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": "0::/pod/own\n"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores.usable_cores(tmp_path) == expected


@pytest.mark.parametrize(("tasks", "jobs", "each"), [(5, 2, 1), (2, 5, 2)])
def test_a_batch_does_not_oversubscribe(tasks, jobs, each, monkeypatch):
    monkeypatch.setattr(local._Worker, "perform", lambda self, own: own.jobs)
    found = local.outcomes(dict.fromkeys(range(tasks), task.Task({}, False)), jobs)
    assert [own for _, own in found] == [each] * tasks


def test_a_script_needs_no_main_guard_and_keeps_its_allocator(tmp_path):
    (tmp_path / "script.py").write_text(
        "import gearopt\n"
        "from gearopt.core.memory import keep_freed_memory\n"
        "from gearopt.search import driver, effort\n"
        "print('started')\n"
        "driver._WORTH_HELP, own = 0, driver.Crew._do_one\n"
        "driver.Crew._do_one = lambda self: not self._helpers and own(self)\n"
        "effort.EFFORTS['normal'] = effort.Effort(20, (2,) * 4, 4, 0, 0, 2)\n"
        f"study = {tiny({'search.jobs': 2}).to_dict()!r}\n"
        "rated = gearopt.evaluate(study, gearopt.run(study).front)\n"
        "print(rated.feasible.any(), keep_freed_memory.cache_info().misses)\n"
    )
    environment = os.environ | {"PYTHONPATH": str(STUDIES.parent)}
    done = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert (done.stdout.split(), done.stderr) == (["started", "True", "0"], "")
