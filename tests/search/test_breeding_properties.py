"""Who survives, and which children are rated."""

from dataclasses import replace

import numpy as np
import pytest

import gearopt
from gearopt.gearbox.model import build
from gearopt.gearbox.setting import Setting
from gearopt.search.moves.axes import Axis
from gearopt.search.moves.common import ratio_by_pinions, weighted_moves
from gearopt.search.moves.first import first_population
from gearopt.search.moves.kind import Hand
from gearopt.search.moves.repair import repaired
from gearopt.search.moves.space import Space
from gearopt.search.moves.variation import vary
from gearopt.search.nsga2.forecast import NO_LESSONS, forecast, learnt
from gearopt.search.nsga2.mating import favour
from gearopt.search.nsga2.niches import cleared, with_inherited_broods
from gearopt.search.nsga2.survival import standing
from gearopt.search.nsga2.termination import Past
from gearopt.search.rated import Goal, joined, rate

STUDY = {"duty": {"power": "15 kW", "input_speed": 1500, "ratio": 12}, "stages": 2}
GOAL = Goal(("mass", "efficiency"))


def space_of(**changes):
    setting = Setting(gearopt.load_study(STUDY | changes))
    return Space(setting, setting.trains[0])


def bred(space, parents, random):
    draft = space.drafted(parents.genes, parents.needs)
    vary(space, draft, random)
    return repaired(space, draft, random.integers(2, size=draft.count))


@pytest.fixture(scope="module")
def space():
    return space_of()


@pytest.fixture(scope="module")
def feasible(space):
    rated = rate(space, GOAL, first_population(space, 600, np.random.default_rng(1)))
    return rated[rated.penalty == 0]


def test_an_axis_of_whole_steps_finds_the_nearest_value():
    values, wanted = np.arange(12.0, 40.0), np.r_[np.random.default_rng(0).uniform(0, 50, 200), 12.5, 38.5]
    assert Axis(values).nearest(wanted).tolist() == np.abs(values[:, None] - wanted).argmin(axis=0).tolist()


@pytest.mark.parametrize("k", range(3))
def test_ratio_passed_by_the_pinions_keeps_the_wheels_and_the_total(k):
    kinds = [{"type": kind} for kind in ("cylindrical", "cylindrical", "planetary")]
    space, random = space_of(stages=kinds, duty=STUDY["duty"] | {"ratio": 70}), np.random.default_rng(k)
    parents = rate(space, GOAL, first_population(space, 40, random))
    old, new = (space.drafted(parents.genes, parents.needs) for _ in range(2))
    ratio_by_pinions(Hand(space.stages, space.bearing_axes, new, k, np.arange(20), random))
    assert new.reduction() == pytest.approx(old.reduction())
    for before, after in zip(old.stages, new.stages, strict=True):
        assert after.wheel == pytest.approx(before.wheel)
        assert np.any(after.module != before.module) == (after is new.stages[k])
        assert (after.pinion != before.pinion).tolist() == [True] * 20 + [False] * (len(parents) - 20)
    before, after = old.stages[k], new.stages[k]
    assert np.all((after.module - before.module) * (after.pinion - before.pinion) <= 0)
    assert weighted_moves(space.stages[k], space.bearing_axes)[ratio_by_pinions] > 0


@pytest.mark.parametrize("shift", [0, 0.3])
def test_moved_children_close_on_given_shifts_and_centre_distances(shift):
    space = space_of(gears={"pinion_shift": shift, "wheel_shift": shift, "centre_distance": [140, 160, 180]})
    random = np.random.default_rng(2)
    children = bred(space, rate(space, GOAL, first_population(space, 300, random)), random)
    table = gearopt.problem(space.setting.study).designs(children.T)
    helical = table[table.s1_helix_angle_deg.between(8.01, 29.99)]
    assert len(helical) > 150 and (helical.s1_wheel_shift - shift).abs().max() <= 0.005


def test_a_trim_inherits_its_familys_children_and_other_teeth_do_not(space, feasible):
    parent, places = replace(feasible[:1], brood=np.array([40.0])), space.stages[0].places
    children = feasible[np.array([0, 0])]
    children.genes[[places["face_width"], places["wheel_teeth"]], [0, 1]] += 1
    assert with_inherited_broods(space, parent, children).brood.tolist() == [40, 0]


def test_clearing_leaves_one_of_a_family(space, feasible):
    wider = replace(feasible, genes=feasible.genes.copy(), objectives=feasible.objectives + 1e-3)
    wider.genes[space.stages[0].places["face_width"]] += 1
    pool = joined([wider, feasible])
    places = cleared(space, pool, standing(pool, np.inf)[1], len(pool))[0]
    assert places.tolist() == list(range(len(feasible), len(pool)))


@pytest.mark.parametrize(
    ("fittings", "lags"), [([0, 0, 0, 0], [0, 0.1, 0.15, 0.5]), ([0, 1, 1, 2], [0, 0.01, 0.06, 0.23])]
)
def test_a_design_is_excused_nine_tenths_of_the_lag_of_its_fittings_up_to_a_bound(feasible, fittings, lags):
    objectives = np.array([[0, 0.1, 0.15, 0.5]] * 2)
    pool = replace(feasible[:4], objectives=objectives, fittings=np.array([[7] * 4, fittings]))
    assert standing(pool, np.inf)[1] == pytest.approx(lags)


def test_fittings_part_designs_by_their_cooling_and_by_each_stages_planet_bearings():
    space = space_of(stages=[{"type": "planetary"}] * 2, duty=STUDY["duty"] | {"ratio": 25})
    rated = rate(space, GOAL, first_population(space, 40, np.random.default_rng(1)))
    box = build(space.setting, space.decode(rated.genes))
    sizes = [(own.rolling.C, own.rolling.width, own.rolling.count) for own in box.sections[0].nests]
    for fitted, own in zip(rated.fittings, [[box.thermal.cooling], *sizes], strict=True):
        assert (
            1
            < len(set(fitted))
            == len(set(zip(*own, strict=True)))
            == len(set(zip(fitted, *own, strict=True)))
        )


def test_an_infeasible_design_stands_behind_the_front_but_is_credited_for_its_lead(feasible):
    best = feasible[np.repeat(standing(feasible, np.inf)[1].argmin(), 2)]
    failing = replace(best, objectives=best.objectives - [0.0, 0.2], penalty=np.full(2, 0.02))
    level, ahead = standing(joined([feasible, failing]), np.inf)[1][-2:]
    assert 0 < ahead < level


@pytest.mark.parametrize(
    ("lightest", "moving"),
    [([], False), ([50], True), ([52, 51, 50, 50, 50, 50], True), ([52, 50, 50, 50, 50, 50], False)],
)
def test_the_light_end_is_favoured_only_while_it_gains(lightest, moving):
    fronts = (np.zeros((2, 0)), *(np.log([[mass, 90], [0.02, 0.01]]) for mass in lightest))
    assert Past(fronts).end_is_moving() == moving


@pytest.mark.parametrize(
    ("stages", "moving", "heaviest", "favoured"),
    [
        (2, False, np.inf, []),
        (2, True, np.inf, [0]),
        (3, False, np.inf, [0, 1, 2, 4, 5]),
        (3, False, 25, [0, 2, 3, 4, 5]),
    ],
)
def test_a_long_train_favours_each_feasible_end_within_the_span(feasible, stages, moving, heaviest, favoured):
    objectives = np.array([[0.0, 1, 1, 1, 1, 1], [1, 0, 0.02, 0.04, 1, -1], [1, 1, 1, 1, 0, 1]])
    mass, penalty = np.array([10, 30, 20, 20, 20, 20]), np.array([0, 0, 0, 0, 0, 0.1])
    pool = replace(feasible[:6], objectives=objectives, mass=mass, penalty=penalty)
    assert np.flatnonzero(favour(pool, stages, moving, heaviest) > 0).tolist() == favoured
    assert not favour(replace(pool, objectives=objectives[:1]), stages, moving, heaviest)[1:].any()


def test_the_forecast_learns_a_law_from_parents_and_children(space, feasible):
    """Here the first objective is the logarithm of the first face width, which is one of its features."""

    def lawful(rated):
        width = np.log(space.values(rated.genes)[0]["face_width"])
        return replace(rated, objectives=np.array([width, 0 * width]))

    random = np.random.default_rng(3)
    parents = feasible[random.integers(len(feasible), size=1500)]
    children = rate(space, GOAL, bred(space, parents, random))
    outlook = forecast(learnt(space, NO_LESSONS, lawful(parents), lawful(children)), lawful(feasible))
    narrowest = lawful(feasible)[np.repeat(lawful(feasible).objectives[0].argmin(), 2)]
    change = outlook._fitted(space, children.genes)[0] - outlook._fitted(space, parents.genes)[0]
    true = lawful(children).objectives[0] - lawful(parents).objectives[0]
    assert np.std(change - true) < 0.05 * np.std(true)

    bequests, luck = outlook.bequests(space, narrowest), np.full(2, 0.5)
    bequests[:2, 1] += 0.1
    assert outlook.is_hopeful(space, narrowest.genes, bequests, luck).tolist() == [True, False]
