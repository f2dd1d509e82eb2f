"""What follows from the keys of `gears`, and how a stage's own replace them."""

import math
from collections.abc import Collection
from typing import Any, Self

from gearopt.study.reading.choice import Choice
from gearopt.study.reading.section import Section
from gearopt.study.reading.tree import Spot
from gearopt.study.schema.gears.keys import OWN_MATERIALS, RIVALS, GearKeys
from gearopt.study.schema.trains import ANY, BEVEL, CYLINDRICAL, PLANETARY, READ_BY, SET_TEETH
from gearopt.study.words.pitches import listed_modules, modules_of


class Gears(GearKeys):
    @property
    def pinion_materials(self) -> tuple[str, ...]:
        return self.pinion_material or self.material

    @property
    def wheel_materials(self) -> tuple[str, ...]:
        return self.wheel_material or self.material

    @property
    def sun_materials(self) -> tuple[str, ...]:
        return self.sun_material or self.material

    @property
    def planet_materials(self) -> tuple[str, ...]:
        return self.planet_material or self.material

    @property
    def ring_materials(self) -> tuple[str, ...]:
        return self.ring_material or self.material

    def materials_of(self, kinds: Collection[str]) -> list[str]:
        """All that a stage of these kinds may be made of."""
        own = (getattr(self, f"{key}s") for key in OWN_MATERIALS if set(READ_BY[key]) & set(kinds))
        return list(dict.fromkeys(name for names in own for name in names))

    @property
    def same_material(self) -> bool:
        """Whether pinion and wheel share one choice from `material`."""
        return self.pinion_material is None and self.wheel_material is None

    @property
    def classes(self) -> list[int]:
        """The ISO classes to choose from, the finest first."""
        return [quality.iso_class for quality in self.quality]

    @property
    def names_teeth(self) -> bool:
        return any(name.endswith("_teeth") for name in self.model_fields_set)

    @property
    def fixed_ratio(self) -> float | None:
        """Fast speed over slow, where the teeth fix it."""
        if self.type == (PLANETARY,):
            sun, ring = self.sun_teeth.fixed, self.ring_teeth.fixed
            return 1 + ring / sun if sun and ring else None
        pinion, wheel = self.pinion_teeth.fixed, self.wheel_teeth.fixed
        return wheel / pinion if pinion and wheel else None

    @property
    def is_transverse(self) -> bool:
        """Whether the module or the pressure angle holds for one helix angle only."""
        return bool(self.transverse_module or self.transverse_pressure_angle)

    def in_normal_section(self) -> "Gears":
        """With the module and the pressure angle that the transverse ones give."""
        if not self.is_transverse:
            return self
        gears, cos_beta = self, math.cos(math.radians(self.helix_angle.fixed or 0))
        if choice := self.transverse_module:
            gears = gears.changed(module=Choice.of(*(m_t * cos_beta for m_t in choice.values or ())))
        if alpha_t := self.transverse_pressure_angle:
            alpha_n = math.atan(math.tan(math.radians(alpha_t)) * cos_beta)
            gears = gears.changed(pressure_angle=math.degrees(alpha_n))
        return gears

    def written(self, given_only: bool = False) -> dict[str, Any]:
        data = super().written(given_only)
        if self.transverse_pressure_angle:
            data.pop("pressure_angle", None)
        return data

    def under(self, stage: "Gears") -> "Gears":
        """These gears with what one stage gives of its own."""
        own = _given(stage)
        if "material" in own:
            own = dict.fromkeys(OWN_MATERIALS) | own
        if "type" not in own and own.keys() & {"pinion_teeth", "wheel_teeth"}:  # which no planetary stage has
            kinds = (CYLINDRICAL, BEVEL) if ANY in self.type else self.type
            own["type"] = tuple(kind for kind in kinds if kind != PLANETARY) or kinds
        for group in RIVALS:
            if own.keys() & group:
                own = {key: getattr(stage, key) for key in group} | own
        parts = {
            name: getattr(self, name).changed(**_given(getattr(stage, name))) for name in ("rack", "factors")
        }
        return self.changed(**own | parts)

    def rack_fault(self) -> str:
        return self.rack.fault(self.pressure_angle)

    def settled(self, spot: Spot) -> Self:
        if self.pinion_material and self.wheel_material and self.material != Gears.blank().material:
            (spot / "material").note("has no effect beside pinion_material and wheel_material.")
        for group in RIVALS:
            first, *others = [key for key in group if key in self.model_fields_set] or [""]
            for key in others:
                (spot / key).refuse(f"{first} is given too. Keep one of the two.")
        if "type" not in self.model_fields_set and self.model_fields_set & set(SET_TEETH):
            return self.changed(type=(PLANETARY,))._in_modules(spot)
        return self._in_modules(spot)

    def _in_modules(self, spot: Spot) -> Self:
        gears = self
        for plane in ("", "transverse_"):
            if pitch := getattr(self, key := f"{plane}diametral_pitch"):
                with (spot / key).catching():
                    gears = gears.changed(**{f"{plane}module": modules_of(pitch), key: None})
        if self.transverse_module:
            with (spot / "transverse_module").catching():
                return gears.changed(transverse_module=listed_modules(self.transverse_module))
            return gears.changed(transverse_module=None)
        return gears


def _given(section: Section) -> dict[str, Any]:
    return {name: getattr(section, name) for name in section.model_fields_set}
