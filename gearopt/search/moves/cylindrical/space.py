"""Drafts of a spur or helical pair, and their repair: centre distance and shifts are met by construction."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from gearopt.core.arrays import Array, Number, greatest
from gearopt.gearbox.setting import SHIFT_RANGE
from gearopt.gearbox.stages.cylindrical.variables import Cylindrical, closed
from gearopt.gears.geometry import centre_distance, least_shift, shift_sum
from gearopt.gears.hand import henriot_pinion_shift
from gearopt.search.moves.axes import Axis, sides
from gearopt.search.moves.cylindrical.genes import CylindricalGenes
from gearopt.search.moves.cylindrical.moves import MOVES, SPREAD_RANGE, PairDraft, slow_spur, spread_features
from gearopt.search.moves.cylindrical.practice import LEAST_HELIX, REASONS
from gearopt.search.moves.draft import Draft
from gearopt.search.moves.kind import SHOULD, Guess, Move

_OFF_SHIFT = 15.0  # the cost of missing the shifts by a module
_USUAL_HELIX, _ROUNDING = 14.0, 1e-6


class CylindricalSpace(CylindricalGenes):
    reasons = REASONS

    def drafted(self, values: Mapping[str, Array], variables: Cylindrical) -> PairDraft:
        v, a = variables, variables.centre_distance
        shared = self.blank(v.module, v.pinion_teeth, v.wheel_teeth, v.helix_angle, values)
        own = PairDraft(**shared, spread=np.zeros_like(a), shift=v.pinion_shift.copy(), held=a.copy())
        own.spread = np.clip((a - own.distance) / own.module, -1.5, 3.0)
        return own

    def first(self, guess: Guess, random: np.random.Generator | None) -> PairDraft:
        distance, u = self.estimate.centre_distance * guess.size, guess.ratio
        pinion = 2 * distance / (1 + u) * np.cos(np.radians(guess.helix)) / guess.module
        spread = random.uniform(-0.2, 1.2, len(u)) if random else np.zeros_like(u)
        shift = henriot_pinion_shift(pinion, pinion * u, 0.0) + 0.4 * spread
        shared = self.blank(guess.module, pinion, pinion * u, guess.helix)
        return PairDraft(**shared, spread=spread, shift=shift, held=distance)

    def by_hand(self, variables: Cylindrical) -> Cylindrical:
        """Free shifts take Henriot's split."""
        if not (self.gears.pinion_shift.is_free and self.gears.wheel_shift.is_free):
            return variables
        v, unknown = variables, np.full_like(variables.module, np.nan)
        mesh = (v.module, np.stack([v.pinion_teeth, v.wheel_teeth]), np.radians(v.helix_angle))
        return replace(
            v, pinion_shift=closed(*mesh, self.rack.alpha_n, v.centre_distance, unknown, unknown)[1]
        )

    def moves(self) -> dict[Move, float]:
        return super().moves() | MOVES | {slow_spur: 0.6 * bool(self.usual.spur_speed)}

    def prepare(self, draft: Draft) -> None:
        """Fast spur teeth become helical, and the sum of the shifts stays within reach."""
        own, usual = draft.stages[self.k], self.usual
        if usual.spur_speed:
            speed = self.pinion_speed(own) / draft.reduction(self.k)
            own.helix[(own.helix < LEAST_HELIX / 2) & (speed > usual.spur_speed)] = _USUAL_HELIX
        if usual.wheel_shift:
            most = self.axes[self.shifted].values[-1] + usual.wheel_shift[1]
            own.spread = own.spread.clip(usual.wheel_shift[0], most)
        own.spread = own.spread.clip(*SPREAD_RANGE)
        super().prepare(draft)
        if self.tight:
            self._spread_by_shifts(own)
        if self.is_held and self is self.sharing[-1]:
            self._hold(draft)
            for stage in self.sharing:
                stage._coarsen(draft)

    def _spread_by_shifts(self, own: PairDraft) -> None:
        """Where both shifts are given, the nearest of those fix the spread."""
        own.shift = self.axes[self.shifted].snap(own.shift)
        both = own.shift + Axis(self.gears.wheel_shift.grid(*SHIFT_RANGE)).snap(own.spread - own.shift)
        mesh = own.module, own.pinion + own.wheel, np.radians(own.helix), self.rack.alpha_n
        own.spread = own.spread + (centre_distance(*mesh, both) - own.distance) / own.module

    def _hold(self, draft: Draft) -> None:
        """The centre distance that the stage must meet. Where two share one, that of the one that leads."""
        first, last = (draft.stages[self.sharing[end].k] for end in (0, -1))
        wanted = np.where(draft.lead <= self.sharing[0].k, first.distance, last.distance)
        for stage in self.sharing:
            choice = stage.gears.centre_distance
            if stage.derived == "centre_distance":
                wanted = wanted.clip(choice.min or 0.0, choice.max or np.inf)
            else:
                wanted = stage.axes["centre_distance"].snap(wanted)
        first.held, last.held = wanted, wanted.copy()

    def _coarsen(self, draft: Draft) -> None:
        """Where a gear would need more teeth than it may have to fill the distance held, coarsen them."""
        own, modules = draft.stages[self.k], self.axes["module"]
        pinions, wheels = (self.axes[name].values[-1] for name in self.teeth)
        most = np.minimum(pinions * (1 + own.ratio), wheels * (1 + 1 / own.ratio)) + 2 * SPREAD_RANGE[1]
        least = modules.values[modules.above(2 * own.held * np.cos(np.radians(own.helix)) / most)]
        own.module = np.maximum(own.module, least)

    def unsound(self, draft: Draft) -> Array:
        own, found = draft.stages[self.k], super().unsound(draft)
        if self.is_held:
            play = np.maximum(0.25 * own.module, 0.5) * (not self.tight) + 1e-6
            found |= np.abs(own.held - own.distance) >= play
        return found

    def tooth_sum(self, own: PairDraft, rows: Array) -> Array | None:
        if not self.is_held:
            return None
        return (
            2 * np.cos(np.radians(own.helix[rows])) * (own.held[rows] / own.module[rows] - own.spread[rows])
        )

    def teeth_cost(self, own: PairDraft, rows: Array, z1: Array, z2: Array) -> Number:
        if self.tight:
            return SHOULD * np.abs(z1 + z2 - self.tooth_sum(own, rows))
        module, unshifted = own.module[rows], (z1 + z2) / (2 * np.cos(np.radians(own.helix[rows])))
        if self.is_held:
            spread = own.held[rows] / module - unshifted
            return SHOULD * ((spread < SPREAD_RANGE[0]) | (spread > SPREAD_RANGE[1]))
        if self.derived == "centre_distance":
            return 0.0
        # Prefer teeth whose centre distance comes near a whole millimetre with the shifts that are wanted.
        free = module * (unshifted + own.spread[rows])
        return _OFF_SHIFT * ((free - np.round(free)) / module) ** 2

    def width_range(self, own: PairDraft) -> tuple[Number, Number]:
        rules, beta, diameter = self.rules, np.radians(own.helix), own.pinion * own.transverse_module
        per_overlap = np.pi * own.module / np.maximum(np.sin(beta), 1e-6) * (beta > 0)
        per_diameter, per_module = sides(rules.width_to_diameter), sides(rules.width_to_module)
        overlap = sides(rules.overlap_ratio)[0] * per_overlap
        return (
            greatest([per_diameter[0] * diameter, per_module[0] * own.module, overlap]),
            np.minimum(per_diameter[1] * diameter, per_module[1] * own.module),
        )

    def genes(self, draft: Draft) -> dict[str, Array]:
        own = draft.stages[self.k]
        follows = any(stage.derived == "centre_distance" for stage in self.sharing)
        if self.coaxial and follows and self is self.sharing[0]:
            self._hold(draft)
        for _ in range(2 * self.tight):  # The spread depends a little on the helix angle that it decides.
            self._spread_by_shifts(own)
            cosine = (own.pinion + own.wheel) / (2 * np.maximum(own.held / own.module - own.spread, 1.0))
            own.helix = self.axes["helix_angle"].snap(
                np.degrees(np.arccos(cosine.clip(max=1.0))) * (own.helix > 0)
            )
        return super().genes(draft) | self._distance_and_shift(own)

    def _distance_and_shift(self, own: PairDraft) -> dict[str, Array]:
        """With the shifts kept in range and clear of undercut."""
        shifts = self.axes[self.shifted]
        if self.derived == "centre_distance":
            wheel = self.axes["wheel_shift"].nearest(own.spread - own.shift)
            return {"wheel_shift": wheel, "pinion_shift": shifts.nearest(own.shift)}
        distances, drafted = self.axes["centre_distance"], own.distance
        beta, teeth = np.radians(own.helix), own.pinion + own.wheel
        gene = distances.nearest(own.held if self.is_held else drafted)
        both = shift_sum(own.module, teeth, beta, self.rack.alpha_n, distances.values[gene])
        least, most = sides(self.rules.profile_shift, -np.inf)
        if usual := self.usual.wheel_shift:
            least, most = max(least, usual[0]), min(most, usual[1])
        if self.derived == "wheel_shift" and not self.is_held:
            rows = np.flatnonzero(both > shifts.values[-1] + most + _ROUNDING)
            mesh = own.module[rows], teeth[rows], beta[rows], self.rack.alpha_n
            gene[rows] = distances.below(centre_distance(*mesh, shifts.values[-1] + most))
            both[rows] = shift_sum(*mesh, distances.values[gene[rows]])
        # The pinion takes its share, by teeth, of any change in the sum of the shifts.
        x1 = own.shift + (distances.values[gene] - drafted) / own.module * own.pinion / teeth
        if self.derived == "pinion_shift":
            return {"centre_distance": gene, "wheel_shift": shifts.nearest(both - x1)}
        lowest = both - most
        if self.rules.undercut:
            lowest = np.maximum(lowest, np.atleast_2d(least_shift(self.rack, own.pinion, beta))[0] - 1e-9)
        shift = np.maximum(shifts.nearest(np.minimum(x1, both - least)), shifts.above(lowest))
        return {"centre_distance": gene, "pinion_shift": shift}

    def features(self, values: Mapping[str, Array]) -> list[Array]:
        return super().features(values) + spread_features(values, self.teeth, self.shifted)

    def excess(self, variables: Cylindrical, toothing: Any) -> Array:
        return self.usual.excess(
            toothing.geometry.x[1], variables.helix_angle, toothing.pitch_speed.max(axis=0)
        )

    def pressed(self, toothing: Any) -> dict[str, Array]:
        return self.usual.pressed(self.gears, toothing.geometry, toothing.pitch_speed.max(axis=0))
