"""The planets of one stage, with their pins, bearings and washers."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearopt.assembly import planetary, stock
from gearopt.assembly.drum.hoops import rings
from gearopt.assembly.parts import Part, Rolling, Spindle, Step
from gearopt.assembly.placed import Site
from gearopt.assembly.shapes import Ring, volume
from gearopt.assembly.space import Span, about, length_of, middle
from gearopt.catalogue.bearings import BEARING_TYPES, CYLINDRICAL
from gearopt.catalogue.planet_bearings import KINDS, planet_bearings
from gearopt.parts.oil import supply
from gearopt.parts.planets import washers
from gearopt.parts.planets.rolling import PIN_STEEL
from gearopt.parts.shafts.shape import STEEL_DENSITY

_FEEDS = {
    supply.BATH: "the oil bath, in which it dips at each turn, through the holes in its pin",
    supply.OIL_LINE: "a jet, aimed at a catching groove in the carrier that leads to the holes in its pin",
    supply.GREASE: supply.FEEDS[supply.GREASE],
}
BRONZE = {"material": "leaded tin bronze"}


class PlanetParts:
    def __init__(self, site: Site, k: int) -> None:
        """Of stage `k` of the drum, from 0 at its fast end."""
        self.site, self.own, self.drum, self.k = site, site.own, site.section, k
        self.nest, self.at, self.place = self.drum.nests[k], self.drum.shell.stations[k], site.stage_place(k)
        self.pins = planetary.planet_axes(site, k, site.start)
        self.z: Span = self.own(self.at.ring[0]), self.own(self.at.ring[1])
        self.carrier, self.pin = f"carrier, {self.place}", f"pin, {self.place}"

    def _rows(self) -> list[Span]:
        count, width = self.own(self.nest.rolling.count), self.own(self.nest.rolling.width)
        reach = max(length_of(self.z) - width, 0.0) / 2 * (count > 1)
        return [
            about(middle(self.z) + offset, width) for offset in np.linspace(-reach, reach, count).tolist()
        ]

    def _bearings(self) -> Iterator[Part]:
        own, rated, rows = self.own, self.nest.rolling, self._rows()
        has_rings, bore, outer = own(rated.has_rings), own(rated.pin), own(rated.outer_diameter)
        sleeved = own(rated.bore) > outer
        detail = Rolling(
            BEARING_TYPES[CYLINDRICAL] if has_rings else KINDS[0],
            0,
            own(rated.C),
            own(rated.C0),
            own(rated.speed_limit),
            f"planet, {self.place}",
        )
        fits = (
            "Full complement. Pin g6, and pressed into the planet, N6."
            if has_rings
            else "Pin h5 and bore G6, both of 58 to 64 HRC."
        )
        notes = f"{len(rows)} in each planet. Fed by {_FEEDS[own(self.drum.oil.planet_supply)]}. {fits}"
        axes = tuple(pin.moved(z=row[0]) for row in rows for pin in self.pins)
        yield stock.bearing(
            f"{self.place}, planets",
            axes,
            Ring((0.0, length_of(rows[0])), bore, outer),
            detail,
            notes,
            designation=str(planet_bearings().designations[own(rated.place)]),
            mass=own(self.drum.planet_bearing_mass(self.k)),
            on=self.pin,
        )
        edges = [self.z[0], *(z for row in rows for z in row), self.z[1]]
        if gaps := [(a, b) for a, b in list(pairwise(edges))[::2] if b - a > 1e-6]:
            spacer = Ring((0.0, length_of(gaps[0])), bore, own(self.drum.spacers(self.k).diameter))
            yield stock.ring(
                "spacer",
                f"{self.place}, planets",
                tuple(pin.moved(z=gap[0]) for gap in gaps for pin in self.pins),
                spacer,
            )
        if sleeved:
            notes = "The needles' raceway, of 58 to 64 HRC. Pressed into the planet, and then ground."
            yield stock.ring(
                "raceway",
                f"{self.place}, planets",
                self.pins,
                Ring(self.z, outer, own(rated.bore)),
                material="100Cr6",
                notes=notes,
            )

    def planets(self) -> Iterator[Part]:
        own, crowning = self.own, self.site.stages[self.k].meshes[1].iso.crowning
        notes = "Make all of one batch, so that their teeth are alike. Slide them into the ring from its end."
        if crowning is not None:
            notes += f" The mesh with the ring needs a crowning of {own(crowning):.0f} µm."
        yield planetary.gear(self.site, self.k, planetary.PLANET, self.site.start, self.z, notes)
        yield from self._bearings()
        (side,) = rings(self.site, [self.drum.side_washer(self.k)])
        axes = tuple(pin.moved(z=z) for z in (self.z[0] - side.z[1], self.z[1]) for pin in self.pins)
        mass = len(axes) * washers.DENSITY * volume(side)
        notes = f"With oil grooves. Leave the planet {washers.PLAY} of play."
        yield stock.ring(
            "side washer", f"{self.place}, planets", axes, side, **BRONZE, mass=mass, notes=notes
        )
        pin = Step("pin", (own(self.at.cheek), own(self.at.end)), own(self.nest.rolling.pin))
        notes = (
            "Pressed into both cheeks, and locked in one by a spring pin. Drill an oil hole along it, and "
            "from that one to each bearing, on the side that faces the ring."
        )
        mass = len(self.pins) * STEEL_DENSITY * volume(Ring(pin.z, 0.0, pin.diameter))
        yield stock.shaft(
            self.place,
            self.pins,
            Spindle((pin,)),
            notes,
            "pin",
            material=PIN_STEEL,
            mass=mass,
            on=self.carrier,
        )
