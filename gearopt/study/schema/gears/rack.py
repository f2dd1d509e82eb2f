"""The basic rack, and whether a tool can have it."""

import math
from typing import Annotated

from gearopt.study.reading import units
from gearopt.study.reading.auto import OrAuto
from gearopt.study.reading.kinds import (
    Quantity,
)
from gearopt.study.reading.section import Key, Section

_USUAL_ROOT_RADIUS, _USUAL_CLEARANCE = 0.38, 0.25


class Rack(Section):
    addendum: Annotated[
        float, Key(Quantity(units.MODULES, 0.5, 2), "Height of the gear's tooth above its datum.")
    ] = 1.0
    dedendum: Annotated[
        float | None, Key(OrAuto(Quantity(units.MODULES, 0.5, 2.5)), "Depth of its root.", "by the finishing")
    ] = None
    root_radius: Annotated[
        float | None,
        Key(
            Quantity(units.MODULES, 0.01, 1),
            "The tool's tip radius.",
            f"about {_USUAL_ROOT_RADIUS}, or the largest that fits",
        ),
    ] = None
    protuberance: Annotated[
        float | None,
        Key(
            OrAuto(Quantity(units.MODULES, 0, 0.2)),
            "The undercut that remains after grinding. With 0, grinding leaves a notch.",
            "by the finishing",
        ),
    ] = None

    @property
    def _least_dedendum(self) -> float:
        return self.dedendum or self.addendum + _USUAL_CLEARANCE

    def _full_radius(self, pressure_angle: float) -> float:
        """The radius at which the two fillets of the rack meet, rounded down to four decimals."""
        alpha = math.radians(pressure_angle)
        half_gap = (
            math.pi / 4 - self._least_dedendum * math.tan(alpha) + (self.protuberance or 0) / math.cos(alpha)
        )
        return math.floor(half_gap * math.cos(alpha) / (1 - math.sin(alpha)) * 1e4) / 1e4

    def fault(self, pressure_angle: float) -> str:
        """Why no tool can have this rack, if none can."""
        rack, largest = self.changed(dedendum=self._least_dedendum), self._full_radius(pressure_angle)
        if self._least_dedendum <= rack.addendum:
            return f"the dedendum {rack.dedendum:g} is not above the addendum {rack.addendum:g}. Deepen it."
        where = f"at {pressure_angle:g} deg with a dedendum of {rack.dedendum:g}"
        if largest < 0.01:
            return f"{where}, the tooth gap closes above the root. Give a smaller rack.dedendum."
        # Standard racks state their full radius to two decimals.
        if (rack.root_radius or 0) > largest + 0.005:
            return f"the root radius {rack.root_radius:g} does not fit {where}. Give at most {largest:g}."
        return ""
