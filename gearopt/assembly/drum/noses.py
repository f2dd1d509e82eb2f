"""A shaft that leaves a drum, with its bearings, its nut, its seal and its cover."""

from dataclasses import replace

from gearopt.assembly import stock
from gearopt.assembly.box.shafts import end_notes, play_note
from gearopt.assembly.drum.hoops import rings
from gearopt.assembly.drum.stages import StageParts, with_socket
from gearopt.assembly.parts import Part, Spindle, Step
from gearopt.assembly.placed import Site
from gearopt.assembly.shapes import Ring
from gearopt.assembly.stems import StemParts
from gearopt.gearbox.sections.drum.parts import steel_weight
from gearopt.gearbox.sections.drum.walls import make_of
from gearopt.parts.oil.supply import FEEDS

_THRUSTS = ("pushes the shaft in", "pulls the shaft out")


class NoseParts(StemParts):
    """The drum's shaft `j`. The slow one's frame points backwards, so that both point into the drum."""

    def __init__(self, site: Site, j: int) -> None:
        self.drum, self.j = site.section, j
        mouth = site.start.moved(z=site.own(self.drum.shell.back if j else self.drum.shell.front))
        super().__init__(site, self.drum.noses[j], mouth.reversed() if j else mouth, site.shaft_place(j))
        self.ends = "ba" if j else "ab"

    def in_drum(self, ring: Ring) -> Ring:
        """In the drum's own frame."""
        a, b = sorted(self.site.start.local(self.axes[0].point(z=z))[2] for z in ring.z)
        return replace(ring, z=(a, b))

    def _shaft(self) -> Part:
        own, drum, nose = self.own, self.drum, self.drum.noses[self.j]
        steps = [replace(step, z=self.in_drum(Ring(step.z, 0.0, 0.0)).z) for step in self.steps()]
        (hub,) = rings(self.site, [drum.hub(self.j)])
        ends = (*steps[-1].z, *hub.z)
        steps[-1] = Step("shoulder", (min(ends), max(ends)), hub.diameter)
        mass = own(self.stem.mass + steel_weight([drum.hub(self.j)])[0])
        mass -= sum(part.mass or 0.0 for part in self.retainers())
        if self.j:
            names = {"journal a": "journal b", "journal b": "journal a"}
            steps = [replace(step, role=names.get(step.role, step.role)) for step in reversed(steps)]
        preload, play = nose.shaft.bearings.preload, nose.seats(make_of(drum.span)).end_float
        setting = f"{play_note(own(play[0]), own(preload[0]))} Set it with the locknut."
        notes = " ".join([setting, *end_notes(self.site, self.stem.end, nose.duty.extension)])
        spindle = Spindle(tuple(steps), number=drum.span.shaft_numbers[self.j])
        steel = drum.span.setting.study.shafts.material
        part = stock.shaft(self.place, (self.site.start,), spindle, notes, material=steel, mass=mass)
        return part if self.j else with_socket(part, StageParts(self.site, 0))

    def parts(self) -> list[Part]:
        supplies = self.own(self.drum.oil.supplies[-1 if self.j else 0])
        bearings = [
            self.bearing(
                side,
                self.ends[side],
                "",
                f"Fed by {FEEDS[supplies[side]]}. Back to back: takes the thrust that {_THRUSTS[side]}.",
            )
            for side in ((1, 0) if self.j else (0, 1))
        ]
        return [
            self._shaft(),
            *bearings,
            *self.key(),
            *self.retainers(),
            self.seal(),
            self.cover(self.ends[0], "nose"),
        ]
