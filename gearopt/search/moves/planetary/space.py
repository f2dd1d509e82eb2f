"""Drafts of a planetary set, and their repair: spacing, room and centres are met by construction."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gearopt.catalogue.planet_bearings import planet_bearings
from gearopt.core.arrays import Array, Number, greatest
from gearopt.gearbox.stages.planetary.checks import width_bounds
from gearopt.gearbox.stages.planetary.variables import Planetary
from gearopt.gears.geometry import least_shift, shift_sum
from gearopt.search.moves.axes import sides
from gearopt.search.moves.cylindrical.moves import spread_features
from gearopt.search.moves.cylindrical.practice import AT_END, LEAST_HELIX, NEAR_SHIFT, NEAR_SPEED
from gearopt.search.moves.draft import Draft
from gearopt.search.moves.kind import SHOULD, Guess, Move
from gearopt.search.moves.planetary import moves
from gearopt.search.moves.planetary.genes import SPUR_SPEED, PlanetaryGenes, has_room
from gearopt.search.moves.planetary.moves import SetDraft

# The tooth counts that are tried around the wanted ones, as steps along their axes.
_SUN_STEPS = np.array([0, -1, 1, -2, 2])[:, None, None, None]
_PLANET_STEPS, _RING_STEPS = np.array([0, -1, 1])[:, None, None], np.array([0, -1, 1, -2, 2])[:, None]
_SPREAD_RANGE = (-0.9, 2.5)  # beyond it, shifts cannot make up the centre distance
_LEAST_RING_ANGLE = np.radians(12.0)  # the working one
_LEAST_RING_RATIO = 1.5  # ring over sun
_HELD_PLAY, _OFF_DISTANCE = 0.5, 15.0  # modules; the cost of missing a given centre distance by one
_USUAL_HELIX, _USUAL_SPARE, _USUAL_SPREAD = 12.0, 1.5, 0.65


class PlanetarySpace(PlanetaryGenes):
    reasons = {  # noqa: RUF012
        "ring_teeth": "finer teeth in a large ring are slow to cut, and lose their case when it warps",
        "sun_shift": "more makes pointed tips, and a short path of contact",
        "planet_shift": "more makes pointed tips, and a thin-toothed ring",
        "helix_angle": f"spur planets whine above a pitch speed of {SPUR_SPEED:g} m/s",
    }

    def drafted(self, values: Mapping[str, Array], variables: Planetary) -> SetDraft:
        v = variables
        shared = self.blank(v.module, v.sun_teeth, v.ring_teeth, v.helix_angle, values)
        spare = v.ring_teeth - v.sun_teeth - 2 * v.planet_teeth
        own = SetDraft(
            **shared,
            planets=v.planets.copy(),
            spare=spare,
            spread=np.zeros_like(spare),
            shift=v.sun_shift.copy(),
        )
        own.spread = (v.centre_distance - own.distance) / own.module
        return own

    def first(self, guess: Guess, random: np.random.Generator | None) -> SetDraft:
        """The ring keeps the estimate's size whatever the ratio, as the carrier's torque does."""
        k = np.maximum(guess.ratio - 1, _LEAST_RING_RATIO)
        ones, counts = np.ones_like(guess.ratio), self.axes["planets"]
        distance = self.estimate.centre_distance * guess.size
        sun = 4 * distance / (1 + k) * np.cos(np.radians(guess.helix)) / guess.module
        spare, spread = _USUAL_SPARE * ones, _USUAL_SPREAD * ones
        planets = counts.snap(getattr(self.estimate, "planets", 3) * ones)
        if random:
            spare, planets = random.uniform(0.0, 3.0, len(k)), random.choice(counts.values, len(k))
            spread = spare / 4 + random.uniform(0.0, 0.6, len(k))
        shared = self.blank(guess.module, sun, sun * k, guess.helix)
        return SetDraft(**shared, planets=planets, spare=spare, spread=spread, shift=0.15 + 0.35 * spread)

    def moves(self) -> dict[Move, float]:
        return moves.MOVES | {moves.planets: moves.MOVES[moves.planets] * (len(self.axes["planets"]) > 1)}

    def prepare(self, draft: Draft) -> None:
        """Fast spur teeth become helical, given centres set the size, and crowded planets grow fewer."""
        own = draft.stages[self.k]
        if self.usual.spur_speed:
            speed = self.pinion_speed(own) / draft.reduction(self.k) * (1 - 1 / own.ratio)
            own.helix[(own.helix < LEAST_HELIX / 2) & (speed > self.usual.spur_speed)] = _USUAL_HELIX
        super().prepare(draft)
        own.spare, own.spread = own.spare.clip(*self.spare), own.spread.clip(*_SPREAD_RANGE)
        if not self.gears.centre_distance.is_free:
            drafted, held = own.distance, self._held(own.distance)
            rows = np.flatnonzero(np.abs(held - drafted) > _HELD_PLAY * own.module)
            own.scale_teeth(rows, (held / drafted)[rows])
        counts = self.axes["planets"].values[:, None]
        fits = (counts <= own.planets) & has_room(
            own.pinion, own.planet, counts, own.spread, own.spread - own.shift
        )
        own.planets = np.maximum((fits * counts).max(axis=0), counts[0])

    def _held(self, distance: Array) -> Array:
        choice = self.gears.centre_distance
        if self.derived == "centre_distance":
            return distance.clip(choice.min or 0.0, choice.max or np.inf)
        return self.axes["centre_distance"].snap(distance)

    def unsound(self, draft: Draft) -> Array:
        own = draft.stages[self.k]
        teeth = own.pinion, own.wheel, own.planet
        astray = [
            values != self.axes[name].snap(values) for name, values in zip(self.teeth, teeth, strict=False)
        ]
        return np.any(astray, axis=0) | ~self.are_sound(*teeth, own.planets)

    def fit_teeth(self, draft: Draft, rows: Array, others: Array | None) -> None:
        own, (suns, rings, planets, counts) = draft.stages[self.k], (self.axes[name] for name in self.teeth)
        aim, spare, count, ratio = draft.aim[:, rows], own.spare[rows], own.planets[rows], own.ratio[rows]
        ratio = ratio if others is None else ratio.clip(*aim / others)
        k = np.maximum(ratio.clip(*sides(self.rules.planetary_ratio)) - 1, _LEAST_RING_RATIO)
        wanted = own.pinion[rows].clip(*((2 * planets.values[[0, -1], None] + spare) / (k - 1)))
        wanted = wanted.clip(rings.values[0] / k, rings.values[-1] / k)
        sun = suns.beside(wanted, _SUN_STEPS)
        planet = planets.beside((rings.snap(sun * k) - sun - spare) / 2, _PLANET_STEPS)
        ring = rings.beside(sun + 2 * planet + spare, _RING_STEPS)

        found = ring - sun - 2 * planet
        cost = 4 * (sun - wanted) ** 2 + (ring - sun * k) ** 2 + (found - spare) ** 2 / 2
        cost += SHOULD * ~self.are_sound(sun, ring, planet, count)
        if others is not None:
            cost += self.ratio_cost((1 + ring / sun) * others, aim)
        if not self.gears.centre_distance.is_free:
            drafted = own.transverse_module[rows] * (sun + planet) / 2 + (own.spread * own.module)[rows]
            cost += _OFF_DISTANCE * ((self._held(drafted) - drafted) / own.module[rows]) ** 2
        best = np.unravel_index(cost.reshape(-1, len(rows)).argmin(axis=0), cost.shape[:-1])
        each = np.arange(len(rows))
        sun, planet, ring = sun[best[0], 0, 0, each], planet[*best[:2], 0, each], ring[*best, each]
        own.pinion[rows], own.wheel[rows], own.spare[rows] = sun, ring, ring - sun - 2 * planet
        # The two meshes share any change in the spare teeth.
        own.spread[rows] += (own.spare[rows] - spare) / 4
        options = counts.values[:, None]
        own.planets[rows] = counts.values[
            (np.abs(options - count) + SHOULD * ~self.are_sound(sun, ring, planet, options)).argmin(axis=0)
        ]

    def width_range(self, own: SetDraft) -> tuple[Number, Number]:
        rules, beta, m_t = self.rules, np.radians(own.helix), own.transverse_module
        low, high = width_bounds(rules, own.pinion * m_t, own.planet * m_t)
        overlap = (
            sides(rules.overlap_ratio)[0] * np.pi * own.module / np.maximum(np.sin(beta), 1e-6) * (beta > 0)
        )
        least, most = sides(rules.width_to_module)
        cage = planet_bearings().table.B.min() * self.setting.has_shafts
        return greatest([low, least * own.module, overlap, cage]), np.minimum(high, most * own.module)

    def genes(self, draft: Draft) -> dict[str, Array]:
        own = draft.stages[self.k]
        teeth = {"planet_teeth": own.planet, "planets": own.planets}
        found = {name: self.axes[name].nearest(values) for name, values in teeth.items()}
        return super().genes(draft) | found | self._distance_and_shift(own)

    def _distance_and_shift(self, own: SetDraft) -> dict[str, Array]:
        """With the ring's mesh within reach, and the shifts in range and clear of undercut."""
        shifts, beta, alpha_n = self.axes[self.shifted], np.radians(own.helix), self.rack.alpha_n
        if self.derived == "centre_distance":
            return {
                "planet_shift": self.axes["planet_shift"].nearest(own.spread - own.shift),
                "sun_shift": shifts.nearest(own.shift),
            }
        distances, drafted, teeth = self.axes["centre_distance"], own.distance, own.pinion + own.planet
        base = (
            own.transverse_module
            * (own.wheel - own.planet)
            / 2
            * np.cos(np.arctan(np.tan(alpha_n) / np.cos(beta)))
        )
        gene = np.maximum(distances.nearest(drafted), distances.above(base / np.cos(_LEAST_RING_ANGLE)))
        both = shift_sum(own.module, teeth, beta, alpha_n, distances.values[gene])
        x = own.shift + (distances.values[gene] - drafted) / (2 * own.module)
        if self.derived == "sun_shift":
            return {"centre_distance": gene, "planet_shift": shifts.nearest(both - x)}
        least, most = sides(self.rules.profile_shift, -np.inf)
        if usual := self.usual.wheel_shift:
            least, most = max(least, usual[0]), min(most, usual[1])
        lowest, highest = both - most, both - least
        if self.rules.undercut:
            of_sun, of_planet = (
                np.atleast_2d(least_shift(self.rack, z, beta))[0] - 1e-9 for z in (own.pinion, own.planet)
            )
            lowest, highest = np.maximum(lowest, of_sun), np.minimum(highest, both - of_planet)
        return {
            "centre_distance": gene,
            "sun_shift": np.maximum(
                np.minimum(shifts.nearest(x), shifts.below(highest)), shifts.above(lowest)
            ),
        }

    def traits(self, values: Mapping[str, Array]) -> list[Array]:
        return [*super().traits(values), values["planets"]]

    def features(self, values: Mapping[str, Array]) -> list[Array]:
        spread = spread_features(values, ("sun_teeth", "planet_teeth"), self.shifted)
        return [*super().features(values), *spread, *np.log([values["planet_teeth"], values["planets"]])]

    def excess(self, variables: Planetary, toothing: Any) -> Array:
        return self.usual.excess(toothing.gears.x[1], variables.helix_angle, toothing.pitch_speed.max(axis=0))

    def pressed(self, toothing: Any) -> dict[str, Array]:
        g, usual, found = toothing.gears, self.usual, {}
        if self.gears.ring_teeth.max is None:
            found["ring_teeth"] = g.z[2] >= AT_END * self.axes["ring_teeth"].values[-1]
        if self.gears.sun_shift.max is None:
            found["sun_shift"] = g.x[0] >= AT_END * usual.pinion_shift[1]
        if usual.wheel_shift:
            found["planet_shift"] = g.x[1] >= usual.wheel_shift[1] - NEAR_SHIFT
        if usual.spur_speed:
            found["helix_angle"] = (g.beta == 0) & (
                toothing.pitch_speed.max(axis=0) >= NEAR_SPEED * usual.spur_speed
            )
        return found
