"""What turns in one stage of a drum: the sun and its socket, the planets, and the carrier."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearopt.assembly import planetary, stock
from gearopt.assembly.drum.hoops import overall_size, rings
from gearopt.assembly.drum.planets import BRONZE, PlanetParts
from gearopt.assembly.parts import Part, Role, Spindle, Step
from gearopt.assembly.placed import Site
from gearopt.assembly.shapes import Repeated, Ring, Sector
from gearopt.assembly.space import Axis, length_of, outwards
from gearopt.assembly.stock import mm, sizes
from gearopt.gearbox.sections.drum.parts import steel_weight
from gearopt.parts import circlips
from gearopt.parts.joints import splines
from gearopt.parts.oil import supply
from gearopt.parts.planets import washers

# A socket is blind, and mostly stands above the oil. Dry, its spline would fret away.
_SPLINE_FEEDS = {
    supply.BATH: "Drill two oil holes at its floor, so that the splash which enters its mouth runs through.",
    supply.OIL_LINE: "Aim a jet into its mouth, and drill two oil holes at its floor to let the oil through.",
    supply.GREASE: "Pack it with a grease for couplings.",
}


class StageParts(PlanetParts):
    def __init__(self, site: Site, k: int) -> None:
        super().__init__(site, k)
        self.axes, self.sun = (site.start,), f"sun shaft, {self.place}"
        self.driver = (
            f"carrier, {site.stage_place(k - 1)}"
            if k
            else f"{'shaft' if self.drum.fast else 'sleeve'}, {site.shaft_place(0)}"
        )

    def socket_note(self) -> str:
        sun = self.nest.sun
        name = splines.designation(self.own(sun.spline.reference_diameter), "N")
        return (
            f"Socket {name}, {mm(self.own(sun.socket_depth))} deep and hardened to 48 HRC, for the sun of "
            f"{self.place}. {_SPLINE_FEEDS[self.own(self.drum.oil.planet_supply)]}"
        )

    def retainer(self) -> Ring:
        """It stands behind the spline, in a groove of the socket."""
        spline, start = self.nest.sun.spline, self.own(self.drum.sun_shaft(self.k)[0].stop)
        d, size = self.own(spline.reference_diameter), circlips.size(self.own(spline.reference_diameter))
        return Ring(
            (start, start + float(size.thickness)),
            self.own(spline.root_diameter),
            d + 2 * float(size.groove_depth),
        )

    def _sun(self) -> Iterator[Part]:
        hoops, own = self.drum.sun_shaft(self.k), self.own
        spline, neck = rings(self.site, hoops)
        gear = planetary.gear(
            self.site,
            self.k,
            planetary.SUN,
            self.site.start,
            self.z,
            "One piece with its shaft.",
            on=self.sun,
            one_with=self.sun,
        )
        root = gear.solid[0]
        assert isinstance(root, Ring)
        steps = (
            Step("spline", spline.z, spline.diameter),
            Step("neck", neck.z, neck.diameter),
            Step("pinion", self.z, root.diameter),
        )
        name = splines.designation(own(self.nest.sun.spline.reference_diameter))
        notes = (
            f"Spline {name}, shown at mid-height. "
            "Crown it and keep it oiled, as it rocks. The sun must float."
        )
        spindle = Spindle(steps, number=self.drum.span.shaft_numbers[self.k])
        yield stock.shaft(
            self.place,
            self.axes,
            spindle,
            notes,
            "sun shaft",
            material=gear.material,
            mass=own(steel_weight(hoops)[0]),
            on=self.driver,
        )
        yield gear
        notes = (
            f"Split, and made to fit. Holds the sun in its socket, with {washers.PLAY} of play. "
            "Weighed with the socket."
        )
        yield stock.ring(
            "retaining ring",
            self.place,
            self.axes,
            self.retainer(),
            role=Role.CIRCLIP,
            material="spring steel",
            mass=None,
            notes=notes,
        )

    def _washer(self, name: str, washer: washers.Washer, stop: float) -> Part:
        shape = Ring(
            outwards(stop, 0, 0.0, self.own(washer.thickness)),
            self.own(washer.bore),
            self.own(washer.diameter),
        )
        notes = (
            "With oil grooves, and centred in a shallow recess. "
            f"Its mating faces are ground. Leave {washers.PLAY} of play."
        )
        return stock.ring(
            name, self.place, self.axes, shape, **BRONZE, mass=self.own(washer.mass), notes=notes
        )

    def _washers(self) -> Iterator[Part]:
        stop = self.drum.stops[self.k]
        if self.k == 0 and self.drum.first_washer:
            yield self._washer(
                "sleeve washer", self.drum.first_washer, self.own(self.at.mouth - stop.collar_thickness)
            )
        if stop.is_needed:
            yield self._washer("thrust washer", stop.washer, self.own(self.at.cheek))

    def _carrier(self) -> Part:
        own, sized, count = self.own, self.nest.carrier, len(self.pins)
        start, stop, t = own(self.at.cheek), own(self.at.end), own(sized.thickness)
        fast, slow = map(own, self.drum.cheeks(self.k))
        cheeks = Ring((start, start + t), own(sized.bore), fast), Ring((stop - t, stop), 0.0, slow)
        post = Sector((start + t, stop - t), own(sized.post_bore), own(sized.diameter), own(sized.post_angle))
        notes = (
            f"Cheeks {mm(t)} thick and {mm(own(sized.gap))} apart, the fast one bored {mm(own(sized.bore))}. "
            f"{count} posts, each {math.degrees(post.angle):.1f}° wide, from diameter {mm(post.bore)} to "
            f"{mm(post.diameter)}. Bore both cheeks for the pins in one setting, on a circle of "
            f"{mm(2 * own(self.site.stages[self.k].gears.a))}."
        )
        part = Part(
            name="carrier",
            place=self.place,
            role=Role.CARRIER,
            axes=self.axes,
            solid=(*cheeks, Repeated(post, Axis().around(count, first=math.pi / count))),
            hollow=(
                Repeated(
                    Ring((start, stop), 0.0, own(self.nest.rolling.pin)),
                    planetary.planet_axes(self.site, self.k, Axis()),
                ),
            ),
            material=self.site.box.setting.study.shafts.material,
            size=sizes(max(fast, slow), stop - start),
            mass=own(self.drum.carrier_weight(self.k)[0]),
            notes=notes,
            detail=Spindle(
                (Step("cheek", cheeks[1].z, slow),), number=self.drum.span.shaft_numbers[self.k + 1]
            ),
        )
        if self.k + 1 < len(self.drum.nests):
            return with_socket(part, StageParts(self.site, self.k + 1), "It floats.")
        shaft = f"shaft, {self.site.shaft_place(self.k + 1)}"
        return replace(part, on=shaft, one_with=shaft, notes=f"{notes} One piece with its shaft.")

    def parts(self) -> list[Part]:
        notes = (
            "Part of the casing. "
            "Centre it on a spigot of each casting, and seal both faces with a thin sealant."
        )
        ring = planetary.gear(self.site, self.k, planetary.RING, self.site.start, self.z, notes)
        return [*self._sun(), *self.planets(), ring, self._carrier(), *self._washers()]


def with_socket(part: Part, stage: StageParts, notes: str = "") -> Part:
    """A carrier, a shaft or a sleeve, with the socket that drives this stage's sun."""
    hoops = stage.drum.socket(stage.k)
    solid, spindle = rings(stage.site, hoops), part.detail
    assert isinstance(spindle, Spindle)
    step = Step("socket", (solid[0].z[0], stage.own(stage.at.mouth)), solid[0].diameter)
    outside = f"The socket is {sizes(step.diameter, length_of(step.z))} outside"
    outside += "".join(
        f", with a collar of {sizes(own.diameter, length_of(own.z))} at its mouth"
        for own in solid
        if own.diameter > step.diameter
    )
    return replace(
        part,
        solid=(*part.solid, *solid),
        size=overall_size(own for own in (*part.solid, *solid) if isinstance(own, Ring)),
        hollow=(*part.hollow, stage.retainer()),
        mass=(part.mass or 0.0) + stage.own(steel_weight(hoops)[0]),
        notes=" ".join(filter(None, (part.notes, stage.socket_note(), f"{outside}.", notes))),
        detail=replace(spindle, steps=(*spindle.steps, step)),
    )
