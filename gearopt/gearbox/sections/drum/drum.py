"""The section that is a drum of planetary stages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from gearopt.catalogue.bearings import CYLINDRICAL
from gearopt.catalogue.materials import Materials
from gearopt.core.arrays import Array, greatest, least, total
from gearopt.core.panels import Chapter
from gearopt.core.records import Caution
from gearopt.gearbox.cost import Account
from gearopt.gearbox.sections.box.box import Box
from gearopt.gearbox.sections.drum import checks, drags, panels, sump
from gearopt.gearbox.sections.drum.nests import planet_duty
from gearopt.gearbox.sections.drum.outlet import outlet
from gearopt.gearbox.sections.drum.parts import DrumParts, steel_weight
from gearopt.gearbox.sections.drum.sizing import drum_parts
from gearopt.gearbox.sections.section import Extent, Running, Section, ShaftFigures, Span, Weights
from gearopt.gearbox.stages.kind import Stage
from gearopt.parts.joints.kinds import spline_hours
from gearopt.parts.planets import rolling

_ROUGH_DIAMETER, _ROUGH_LENGTH = 1.2, 3.0  # of the ring's root, and of its width
_CARRIER_BLANK = 1.6  # the metal that a carrier is cut from, over what is left of it


@dataclass(frozen=True)
class Drum(DrumParts, Section):
    oil: sump.Filling

    @classmethod
    def rough_surface(cls, span: Span) -> Array:
        rings = [
            (_ROUGH_DIAMETER * own.gears.d_f[2], _ROUGH_LENGTH * own.gears.b[2]) for own in span.toothings
        ]
        return (
            1e-6 * np.pi * (total(d * length for d, length in rings) + greatest(d for d, _ in rings) ** 2 / 4)
        )

    @classmethod
    def sized(cls, span: Span, viscosity: Array) -> Self:
        return cls.following(None, span, viscosity)

    @classmethod
    def following(cls, before: Section | None, span: Span, viscosity: Array) -> Self:
        parts = drum_parts(span, viscosity, outlet(before) if isinstance(before, Box) else None)
        return cls(**vars(parts), oil=sump.fill(parts))

    def at(self, viscosity: Array) -> Self:
        nests = tuple(
            replace(
                own, rolling=rolling.in_other_oil(own.rolling, planet_duty(self.span, k, viscosity).bearings)
            )
            for k, own in enumerate(self.nests)
        )
        return replace(
            self,
            nests=nests,
            fast=self.fast.at(viscosity) if self.fast else None,
            slow=self.slow.at(viscosity),
        )

    def running(self) -> Running:
        face = 1e-6 * np.pi / 4 * self.joints.diameter**2
        return Running(drags.heats(self, self.oil), self.shell.surface, face, self.oil.spray_flow)

    def rated(self, temperatures: Array) -> tuple[Stage, ...]:
        span = self.span
        return tuple(
            own.rated(
                span.setting,
                span.first + k,
                span.oiling.at,
                temperatures,
                self.rims(k),
                *checks.tilts(self, k),
            )
            for k, own in enumerate(span.toothings)
        )

    @property
    def life_use(self) -> Array:
        planets = (own.rolling.uses["planet_bearing_life"] for own in self.nests)
        return greatest([*planets, *(own.shaft.uses["bearing_life"] for own in self.noses.values())])

    @property
    def extent(self) -> Extent:
        radius = self.joints.diameter / 2
        return Extent((-radius, radius), (-radius, radius), self.shell.length, 2 * radius)

    @property
    def oil_volume(self) -> Array:
        return self.oil.volume

    def weights(self) -> Weights:
        masses, inertias = zip(*map(self.shaft_weight, range(len(self.span.turnings))), strict=True)
        noses = self.noses.values()
        bearings = [
            *map(self.planet_bearing_mass, range(len(self.nests))),
            *(own.bearings.mass.sum(axis=(0, 1)) for own in noses),
        ]
        housing = [
            *self.casting_masses(),
            *map(self.cover_mass, noses),
            *(own.mass for own in self.joints.all),
        ]
        return Weights(
            masses, inertias, total(bearings), total([*housing, self.pad_mass(), self.oil.tank_mass])
        )

    def uses(self) -> dict[str, Array]:
        return checks.uses(self)

    def enter(self, account: Account, stages: Sequence[Any]) -> None:
        """The screws, the covers, the tank and the pad on a box are priced as more of the castings' metal."""
        study, weights = self.span.setting.study, self.weights()
        steel = Materials.of([study.material_table[study.shafts.material]], np.zeros(1, dtype=np.intp))
        turned = [np.asarray(own) for own in weights.shafts]
        for k, (stage, nest) in enumerate(zip(stages, self.nests, strict=True)):
            sun, *others = stage.toothed()
            planets = stage.gears.planets
            stub = steel_weight(self.sun_shaft(k))[0]
            for gears in (sun._replace(mass=sun.mass + stub), *others):
                account.gears(gears)
            account.turned(steel, self.pin_mass(k), planets)
            account.bearings(np.array([CYLINDRICAL]), nest.rolling.mass, planets * nest.rolling.count)
            for _ in range(2 + (k == 0 and not self.fast)):
                account.joint("cutting", spline_hours(nest.sun.spline))
            turned[k] = turned[k] - stub
            turned[k + 1] = (
                turned[k + 1] - planets * self.pin_mass(k) + (_CARRIER_BLANK - 1) * self.carrier_weight(k)[0]
            )
            account.bored(self.carrier_weight(k)[0], 2 * planets, self.span.variables[k].quality)
        for mass in turned:
            account.turned(steel, mass)
        for own in self.noses.values():
            account.bearings(own.bearings.type, own.bearings.mass)
            if own.stem.end.spline:
                account.joint("cutting", spline_hours(own.stem.end.spline))
        castings, finest = self.casting_masses(), least(own.quality for own in self.span.variables)
        for mass in castings:
            account.casting(study.housing.material, mass * weights.housing / total(castings), 2, finest)

    def planet_bearings(self) -> list[tuple[Array, Array]]:
        return [(own.rolling.place, own.rolling.count) for own in self.nests]

    def shafts(self) -> dict[int, ShaftFigures]:
        """A floating shaft has its sun's neck for a diameter. A carrier's life counts its planets'."""
        found = {}
        for j, number in enumerate(self.span.shaft_numbers):
            safeties = [own.sun.safety for own in self.nests[j : j + 1]]
            lives = [self.nests[j - 1].rolling.oiled.shorter_life] if j else []
            if (nose := self.noses.get(j)) is None:
                found[number] = ShaftFigures(
                    self.nests[j].sun.neck, None, safeties[0], next(iter(lives), None)
                )
                continue
            shaft, rated, order = nose.shaft, nose.shaft.bearings, slice(None, None, -1 if j else 1)
            bores = nose.bearings.d[:, 0]
            found[number] = ShaftFigures(
                bores.min(axis=0),
                shaft.sizes.bearings[order],
                least([shaft.safety, *safeties]),
                least([*rated.oiled.shorter_life, *lives]),
                (bores[order], rated.oiled.needed_C[order], rated.needed_C0[order]),
            )
        return found

    def chapters(self, temperature: Array) -> Iterator[Chapter]:
        return panels.chapters(self, self.oil, temperature)

    def cautions(self) -> Iterator[tuple[str, Caution]]:
        return checks.cautions(self)

    def assumptions(self) -> Iterator[str]:
        return panels.assumptions(self)

    def end_diameters(self) -> dict[int, Array]:
        return {self.span.shaft_numbers[j]: own.stem.end.diameter for j, own in self.noses.items()}
