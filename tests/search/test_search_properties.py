import itertools

import numpy as np
import pandas as pd
import pytest

import gearopt
from gearopt.jobs.run import run
from gearopt.results.outcome import costs
from gearopt.search import fronts
from gearopt.search.effort import EFFORTS, Effort
from tests.tiny import STUDIES

SMALL = {
    "practice": "open",
    "duty": {"power": "4 kW", "input_speed": 1450, "ratio": 3},
    "stages": 1,
    "gears": {
        "module": [1.5, 2],
        "pinion_teeth": {"min": 19, "max": 24},
        "wheel_teeth": {"min": 55, "max": 74},
        "helix_angle": [0, 20],
        "face_width": [18, 24, 30],
        "pinion_shift": [0.2, 0.4],
    },
    "bearings": {"type": ["deep groove ball", "tapered roller"]},
}


def study(name, **overrides):
    return gearopt.load_study(
        STUDIES / f"{name}.yaml", {key.replace("__", "."): v for key, v in overrides.items()}
    )


def assert_sound_front(result):
    front, again = result.front, gearopt.evaluate(result.study, result.front)
    assert len(front) and again.feasible.all() and front.mass_kg.is_monotonic_increasing
    pd.testing.assert_frame_equal(again[front.columns], front, rtol=1e-9, check_dtype=False)
    cost = costs(front, result.study.objectives)
    assert (cost[:, None, :] <= cost[:, :, None]).all(axis=0).sum() == len(front)  # each covers itself alone


@pytest.mark.parametrize(
    "name", ["conveyor", "mixer", "winch", "gearmotor", "ev_drive", "inline_20hp", "belt_and_chain"]
)
def test_the_examples_give_fronts_that_rate_the_same_again(name):
    result = run(study(name))
    assert_sound_front(result)
    sheet = gearopt.rate(result.design(1))
    assert sheet.feasible and sheet.summary["mass_kg"] == pytest.approx(result.front.mass_kg[0], rel=1e-10)


@pytest.mark.parametrize(
    ("power", "speed", "ratio", "layout"),
    [
        ("0.12 kW", 1380, 20, "parallel"),
        ("1 MW", 1480, 5, "parallel"),
        ("1 kW", 1400, 600, "inline"),
        ("9 kW", 1450, 1, "parallel"),
    ],
)
def test_any_size_of_duty_needs_no_tuning(power, speed, ratio, layout):
    duty = {"power": power, "input_speed": speed, "ratio": ratio}
    assert_sound_front(run(gearopt.load_study({"duty": duty, "layout": layout})))


def test_a_seed_gives_one_front_and_another_seed_another():
    first, second, other = (run(study("conveyor", search__seed=seed)).front for seed in (5, 5, 6))
    assert first.to_csv() == second.to_csv() != other.to_csv()


@pytest.fixture(scope="module")
def true_front():
    axes = {
        "s1_module_mm": [1.5, 2],
        "s1_pinion_teeth": range(19, 25),
        "s1_wheel_teeth": range(55, 75),
        "s1_helix_angle_deg": [0, 20],
        "s1_face_width_mm": [18, 24, 30],
        "s1_pinion_shift": [0.2, 0.4],
        "s1_centre_distance_mm": range(50, 112),
        "shaft1_bearing_type": SMALL["bearings"]["type"],
        "shaft2_bearing_type": SMALL["bearings"]["type"],
    }
    rows = (row for row in itertools.product(*axes.values()) if abs(row[2] / row[1] - 3) < 0.07)
    rated = gearopt.evaluate(SMALL, pd.DataFrame(rows, columns=list(axes)))
    cost = costs(rated[rated.feasible], ("mass", "efficiency"))
    return cost[:, fronts.non_dominated(cost)]


def test_a_small_space_is_enumerated_to_its_true_front(true_front):
    result = run(gearopt.load_study(SMALL))
    assert result.info["convergence"]["exact"]
    assert costs(result.front, ("mass", "efficiency")) == pytest.approx(true_front)


def test_the_search_finds_that_front_too(true_front, monkeypatch):
    monkeypatch.setitem(EFFORTS, "normal", Effort(600, (20, 20, 20, 20), 10, 0.0, 0))
    result = run(gearopt.load_study(SMALL))
    assert not result.info["convergence"]["exact"]
    assert fronts.gap(costs(result.front, ("mass", "efficiency")), true_front) < 0.001


@pytest.mark.parametrize(
    "objectives", [["volume", "inertia"], ["length", "efficiency"], ["mass", "efficiency", "safety"]]
)
def test_other_objectives(objectives):
    result = run(study("winch", objectives=objectives, search__front_size=30))
    assert_sound_front(result)
    assert 1 < len(result.front) <= 30


def test_choices_are_honoured():
    gears = {
        "module": [2, 3],
        "helix_angle": {"min": 10, "max": 14, "step": 2},
        "centre_distance": [125, 160, 200],
    }
    result = run(study("conveyor", gears=gears | {"material": ["42CrMo4", "20MnCr5"], "wheel_shift": 0}))
    assert_sound_front(result)
    for k in (1, 2):
        stage = result.front.filter(like=f"s{k}_").rename(columns=lambda name: name[3:])
        assert set(stage.module_mm) <= {2, 3} and set(stage.helix_angle_deg) <= {10, 12, 14}
        assert set(stage.centre_distance_mm) <= {125, 160, 200} and (stage.wheel_shift == 0).all()
        assert (stage.pinion_material == stage.wheel_material).all() and "20MnCr5" in set(
            stage.pinion_material
        )
    assert any("greatest gears.centre_distance" in note for note in result.info["notes"])


@pytest.mark.parametrize("gears", [{}, {"helix_angle": 0}, {"centre_distance": [140, 160, 180]}])
def test_an_inline_gearbox_closes_without_shifts(gears):
    result = run(study("gearmotor", gears=gears | {"pinion_shift": 0, "wheel_shift": 0}))
    assert_sound_front(result)
    assert np.abs(result.front.s1_centre_distance_mm - result.front.s2_centre_distance_mm).max() <= 0.005
    assert result.front.filter(like="_shift").abs().max(axis=None) <= 0.005


def test_the_front_ends_at_the_mass_span():
    free, cut = (run(study("winch", search__mass_span=span)) for span in (False, 1.25))
    assert (
        cut.front.mass_kg.max() / cut.front.mass_kg.min()
        <= 1.25
        < free.front.mass_kg.max() / free.front.mass_kg.min()
    )
    assert ["mass_span" in " ".join(result.info["notes"]) for result in (free, cut)] == [False, True]


def interrupted(at_step):
    steps = itertools.count(1)

    def on_progress(fraction, news):
        if next(steps) == at_step:
            raise KeyboardInterrupt

    return on_progress


def test_a_resumed_search_ends_as_an_unbroken_one(tmp_path):
    wanted, saved = study("conveyor", stages=[2, 3]), tmp_path / "checkpoint"
    partial = run(wanted, checkpoint=saved, on_progress=interrupted(3), partial_on_interrupt=True)
    assert partial.info["status"] == "partial" and len(partial.front)
    resumed, whole = run(wanted, checkpoint=saved, resume=True), run(wanted)
    assert resumed.front.to_csv() == whole.front.to_csv() != partial.front.to_csv()
    assert resumed.info["convergence"] == whole.info["convergence"]

    with pytest.raises(gearopt.StudyError, match="different study"):
        run(study("mixer"), checkpoint=saved, resume=True)
    saved.write_bytes(saved.read_bytes()[:500])
    with pytest.raises(gearopt.StudyError, match="damaged"):
        run(wanted, checkpoint=saved, resume=True)


def test_a_time_limit_stops_the_search_and_says_so():
    result = run(study("conveyor", search__time_limit="0.01 s"))
    assert result.info["convergence"]["stopped"] == "time limit" and result.info["partial"]


def test_trains_compete_and_the_notes_say_where_each_wins():
    duty = {"power": "45 kW", "input_speed": 1480, "ratio": 5}
    result = run(gearopt.load_study({"duty": duty, "stages": [1, 2], "gears": {"type": "any"}}))
    trains = {own["train"]: own for own in result.info["trains"]}
    for name, own in trains.items():
        assert own["designs"] == result.front.design[result.front.train == name].tolist()
        assert bool(own["designs"]) == any(f"train {name} wins" in note for note in result.info["notes"])
    assert trains["planetary-planetary"]["status"] == "cannot reach the ratio"
    beaten = [own for own in trains.values() if own["status"] == "beaten"]
    most = max(own["evaluations"] for own in trains.values())
    assert beaten and all(not own["designs"] and own["evaluations"] < most for own in beaten)


def test_a_search_for_one_objective_finds_the_lightest_of_the_true_front(true_front, monkeypatch):
    monkeypatch.setitem(EFFORTS, "normal", Effort(600, (12, 12, 12, 12), 6, 0.0, 0))
    front = run(gearopt.load_study(SMALL, {"objectives": "mass"})).front
    assert costs(front, ("mass", "efficiency"))[0] == pytest.approx([true_front[0].min()], abs=1e-3)
