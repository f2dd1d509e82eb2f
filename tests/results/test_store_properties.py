import io
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

import gearopt
from gearopt import StudyError, StudyWarning
from gearopt.results import store
from tests.tiny import TOO_LIGHT, UNREACHABLE, tiny, tiny_result

# Every later version must open this folder, so once released it is never made again. It is from
#   gearopt run tests/tiny.yaml --out tests/output/format1
# without report.html, which is large and is never read.
FORMAT_1 = Path(__file__).parents[1] / "output" / "format1"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return tiny_result().save(tmp_path_factory.mktemp("saved"))


@pytest.fixture
def saved(original, tmp_path):
    return shutil.copytree(original, tmp_path / "saved")


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr("gearopt.pages.plots.front_png", lambda result: b"")
    monkeypatch.setattr("gearopt.pages.report.page.report_html", lambda result, crew: "")


def test_a_loaded_result_equals_the_saved_one(saved):
    result, loaded = tiny_result(), gearopt.load_result(str(saved))
    names = {path.name for path in saved.iterdir()}
    assert names == {"pareto.csv", "study.yaml", "run.json", "pareto.png", "report.html"}
    pd.testing.assert_frame_equal(loaded.front, result.front, check_exact=True)
    pd.testing.assert_frame_equal(pd.read_csv(saved / "pareto.csv").iloc[:, :8], result.front.iloc[:, :8])
    assert (loaded.study, loaded.info, loaded.nearest) == (result.study, result.info, None)


def test_designations_and_blank_stages_survive(tmp_path, undrawn):
    result = tiny_result()
    front = result.front[:4].assign(
        shaft1_bearing_a=["06205", "NA", "=1+1", "6e2"], s2_module_mm=float("nan")
    )
    loaded = gearopt.load_result(
        replace(result, front=front, info=result.info | {"designs": 4}).save(tmp_path)
    )
    pd.testing.assert_frame_equal(loaded.front, front, check_exact=True)
    assert ",=1+1" not in (tmp_path / "pareto.csv").read_text()


def test_an_infeasible_result_keeps_its_nearest_design_and_the_next_result_drops_it(saved, undrawn):
    result = gearopt.run(tiny(TOO_LIGHT))
    loaded = gearopt.load_result(result.save(saved))
    assert (saved / "pareto.csv").read_text().count("\n") == 1
    assert list(loaded.front.columns) == list(result.front.columns) and not loaded.feasible
    assert loaded.diagnosis == result.diagnosis
    pd.testing.assert_frame_equal(loaded.nearest, result.nearest, check_exact=True)
    assert gearopt.rate(saved / "nearest.yaml").summary["mass_kg"] == pytest.approx(
        result.nearest["mass_kg"][0]
    )

    assert gearopt.load_result(gearopt.run(tiny(UNREACHABLE)).save(saved)).nearest is None
    assert not list(saved.glob("nearest*"))


@pytest.mark.parametrize(
    "style",
    [
        {"sep": ";", "decimal": ",", "encoding": "cp1252"},
        {"sep": "\t", "encoding": "utf-16"},
        {"encoding": "utf-8-sig", "quoting": 1},
    ],
)
def test_a_front_that_a_spreadsheet_sorted_and_saved_still_opens(saved, style):
    front = tiny_result().front
    front[::-1].assign(remark="größer").to_csv(
        saved / "pareto.csv", index=False, lineterminator="\r\n", **style
    )
    loaded = gearopt.load_result(saved).front
    pd.testing.assert_frame_equal(loaded, front.assign(remark="größer"), check_exact=True)


def without_column(name):
    return lambda text: pd.read_csv(io.StringIO(text)).drop(columns=name).to_csv(index=False)


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("run.json", None, "has no run.json"),
        ("run.json", lambda text: text[:200], "not JSON"),
        ("run.json", lambda text: "[]", "no format number"),
        ("run.json", lambda text: '{"format": 1}', "versions is missing"),
        ("run.json", lambda text: json.dumps(json.loads(text) | {"format": 3}), "format 3 is newer.*Upgrade"),
        ("study.yaml", None, "no such file"),
        ("study.yaml", lambda text: "", "empty"),
        ("pareto.csv", None, "no such file"),
        ("pareto.csv", lambda text: "", "empty"),
        ("pareto.csv", lambda text: text[:50], "designs are gone"),
        ("pareto.csv", lambda text: text[:-150], "is blank"),
        ("pareto.csv", lambda text: text.replace("\n2,", "\n2,x"), r"pareto.csv:3: mass_kg: .* not a number"),
        ("pareto.csv", without_column("s1_pinion_shift"), "lacks s1_pinion_shift"),
    ],
)
def test_a_damaged_folder_is_refused(saved, name, damage, message):
    path = saved / name
    if damage:
        path.write_text(damage(path.read_text()))
    else:
        path.unlink()
    with pytest.raises(StudyError, match=message):
        gearopt.load_result(saved)


def test_edits_that_change_the_meaning_are_warned_of(saved):
    study, front = saved / "study.yaml", saved / "pareto.csv"
    assert store.is_finished(saved, tiny())
    study.write_text(study.read_text().replace("4 kW", "40 kW"))
    front.write_text("".join(front.read_text().splitlines(keepends=True)[:3]))
    with pytest.warns(StudyWarning) as caught:
        gearopt.load_result(saved)
    assert "holds 2 designs" in str(caught[0].message) and "changed after the run" in str(caught[1].message)
    assert not store.is_finished(saved, tiny())


@pytest.mark.filterwarnings("error::gearopt.StudyWarning")
def test_a_reader_that_meets_a_save_gets_no_mix(saved, monkeypatch, undrawn):
    newer, read_front = [gearopt.run(tiny({"duty.power": "3 kW"}))], store.read_front

    def save_meanwhile(*arguments):
        if newer:
            newer.pop().save(saved)
        return read_front(*arguments)

    monkeypatch.setattr(store, "read_front", save_meanwhile)
    assert gearopt.load_result(saved).study.duty.power == 3


def test_a_folder_of_format_1_opens():
    result = gearopt.load_result(FORMAT_1)
    plain = pd.read_csv(FORMAT_1 / "pareto.csv")
    assert result.front["mass_kg"].tolist() == pytest.approx(plain["mass_kg"].tolist())
    assert gearopt.rate(result.design(2)).summary["s1_wheel_teeth"] == plain["s1_wheel_teeth"][1]
