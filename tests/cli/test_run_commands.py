import errno
import json
import os
import signal
import subprocess
import sys

import pandas as pd
import pytest

from gearopt import load_result
from gearopt.search.driver import Search
from tests.tiny import contents

# Too many designs to list, so that the search takes several steps.
WIDER = [
    "--set",
    "gears={module: null, pinion_teeth: null, face_width: null, helix_angle: null, pinion_shift: null}",
]
WIDER += ["--set", "search.front_size=4"]
CHECKPOINT = ".gearopt-checkpoint.npz"


def info(folder):
    return json.loads((folder / "run.json").read_text())


def test_run_saves_a_folder_whose_study_runs_again_in_place(gearopt, here):
    status, out, err = gearopt(
        "run", "tiny.yaml", "--seed", 5, "--effort", "thorough", "--set", "name=../../up"
    )
    (folder,) = (here / "results").iterdir()
    assert status == 0 and "Lightest" in out and "100%" in err
    assert (info(folder)["seed"], info(folder)["effort"], info(folder)["format"]) == (5, "thorough", 2)

    (folder / "notes.txt").write_text("mine")
    first = contents(folder)
    assert set(first) == {"pareto.csv", "study.yaml", "run.json", "pareto.png", "report.html", "notes.txt"}
    edited = first["study.yaml"] + b"# checked on Monday\n"
    (folder / "study.yaml").write_bytes(edited)
    status, _, err = gearopt("run", folder / "study.yaml", "--out", folder)
    assert status == 0 and "kept as study.edited.yaml" in err
    again = contents(folder)
    assert again["study.edited.yaml"] == edited
    assert all(again[name] == first[name] for name in ("pareto.csv", "study.yaml", "notes.txt"))


def test_a_run_with_no_feasible_design_exits_1_and_points_to_the_nearest(gearopt, here):
    status, out, _ = gearopt("run", "tiny.yaml", "--out", ".", "--set", "limits.mass=5")
    assert status == 1 and "limits.mass" in out
    assert pd.read_csv(here / "pareto.csv").empty and info(here)["diagnosis"]
    assert "nearest.yaml" in gearopt("rate", ".", "--design", 1).err
    assert gearopt("rate", "nearest.yaml").status == 1


def test_a_users_file_in_the_way_is_found_before_the_search(gearopt, here, monkeypatch):
    monkeypatch.delattr(Search, "step")
    (here / "tiny.yaml").rename("study.yaml")
    before = contents(here)
    status, _, err = gearopt("run", "study.yaml", "--out", ".")
    assert status == 2 and "will not replace" in err and contents(here) == before


def test_ctrl_c_saves_the_front_so_far_and_resume_ends_as_an_unbroken_run(gearopt, here, monkeypatch):
    step = Search.step

    def interrupted(*arguments):
        def step_then_signal(search):
            step(search)
            if len(search.progress.history) == 2:
                signal.raise_signal(signal.SIGINT)

        with monkeypatch.context() as patch:
            patch.setattr(Search, "step", step_then_signal)
            return gearopt(*arguments)

    command, folder = ["run", "tiny.yaml", *WIDER, "--out", "out"], here / "out"
    assert gearopt(*command).status == 0
    whole = contents(folder)

    status, out, _ = interrupted(*command)
    assert status == 130 and "--resume" in out
    assert whole.items() < contents(folder).items() and (folder / CHECKPOINT).exists()
    assert load_result(folder / "partial").info["partial"]

    refused = gearopt(*command, "--resume", "--seed", 2)
    assert refused.status == 2 and "different study" in refused.err
    assert gearopt(*command, "--resume").status == 0
    assert contents(folder).keys() == whole.keys() and contents(folder)["pareto.csv"] == whole["pareto.csv"]


def test_a_time_limit_keeps_the_checkpoint(gearopt, here):
    gearopt("run", "tiny.yaml", *WIDER, "--out", "out", "--set", "search.time_limit=0.01 s")
    assert info(here / "out")["partial"] and (here / "out" / CHECKPOINT).exists()


def test_ctrl_c_after_the_search_lets_the_result_be_saved(gearopt, here, monkeypatch):
    monkeypatch.setattr("gearopt.pages.plots.front_png", lambda _: signal.raise_signal(signal.SIGINT) or b"")
    assert gearopt("run", "tiny.yaml", "--out", "out").status == 130
    assert load_result(here / "out").info["status"] == "complete"


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send a process SIGTERM")
def test_a_second_run_into_the_folder_is_refused_and_sigterm_saves_the_first(gearopt, here):
    command = [
        sys.executable,
        "-m",
        "gearopt",
        "run",
        "tiny.yaml",
        *WIDER,
        "--effort",
        "thorough",
        "--out",
        "out",
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if "designs rated" in line)
        second = gearopt("run", "tiny.yaml", "--out", "out")
        process.terminate()
        rest = process.stderr.read()
    assert second.status == 2 and "another run" in second.err
    assert process.returncode == 128 + signal.SIGTERM, rest
    assert info(here / "out")["partial"] and (here / "out" / CHECKPOINT).exists()


def full_disk(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_checkpoint_that_cannot_be_written_does_not_end_the_search(gearopt, here, monkeypatch):
    monkeypatch.setattr("gearopt.jobs.run._SAVE_EVERY", -1)
    monkeypatch.setattr("numpy.savez", full_disk)
    done = gearopt("run", "tiny.yaml", *WIDER, "--out", "out")
    assert done.status == 0 and done.err.count("checkpoint cannot be written") == 1
    assert load_result(here / "out").info["status"] == "complete"


def test_a_save_that_fails_points_to_resume(gearopt, monkeypatch):
    monkeypatch.setattr("gearopt.jobs.run._SAVE_EVERY", -1)
    monkeypatch.setattr("gearopt.results.folder.claim.rename", full_disk)
    done = gearopt("run", "tiny.yaml", *WIDER, "--out", "out")
    assert done.status == 2 and "No space left" in done.err and "--resume goes on" in done.err
    assert "Lightest" in done.out


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGHUP")
def test_a_closed_terminal_saves_the_front_so_far(gearopt, here, monkeypatch, request):
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # Under nohup, it is rightly ignored.
    request.addfinalizer(lambda: signal.signal(signal.SIGHUP, before))
    monkeypatch.setattr(
        "gearopt.cli.progress._logger", lambda: lambda done, news: signal.raise_signal(signal.SIGHUP)
    )
    assert gearopt("run", "tiny.yaml", *WIDER, "--out", "out").status == 128 + signal.SIGHUP
    assert info(here / "out")["partial"] and (here / "out" / CHECKPOINT).exists()


def test_progress_is_in_pounds_for_a_study_in_inches(gearopt):
    news = [
        line
        for line in gearopt("run", "tiny.yaml", "--set", "units=inch").err.splitlines()
        if "lightest" in line
    ]
    assert news and all(line.endswith(" lb") for line in news)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no ulimit")
def test_a_front_is_saved_without_its_report_where_only_small_files_fit(here):
    command = f'ulimit -f 100; exec "{sys.executable}" -m gearopt run tiny.yaml --out out'
    done = subprocess.run(["bash", "-c", command], capture_output=True, text=True)
    assert done.returncode == 2 and "The front is saved, without report.html" in done.stderr
    assert load_result(here / "out").feasible
