"""One design as an assembly of parts. Every size is the model's: the sections only place them.

To add a kind of section, write a function from a `Site` to a `Placed` in a file of its own, and name it in
`_PLACERS`. It stands its parts on `site.start`, on `site.start.around(planets, a)` or on any other `Axis`.
For `scope: gears`, a kind of stage names a function in `bare.GEARS` too.
"""

from collections.abc import Callable
from dataclasses import replace

from gearopt.assembly.bare import place_bare
from gearopt.assembly.box.placing import place_box
from gearopt.assembly.drum.placing import place_drum
from gearopt.assembly.equipment import equipment
from gearopt.assembly.placed import Placed, Site
from gearopt.assembly.space import Axis
from gearopt.assembly.whole import Assembly
from gearopt.gearbox.model import Gearbox
from gearopt.gearbox.sections.bare import Bare
from gearopt.gearbox.sections.box.box import Box
from gearopt.gearbox.sections.drum.drum import Drum
from gearopt.gearbox.sections.section import Section

_PLACERS: dict[type[Section], Callable[[Site], Placed]] = {
    Bare: place_bare,
    Box: place_box,
    Drum: place_drum,
}


def assemble(box: Gearbox, row: int) -> Assembly:
    """Every part of the design in `row`, whether or not it passes its checks."""
    sections: list[Placed] = []
    for section in box.sections:
        start = sections[-1].end if sections else Axis()
        sections.append(_PLACERS[type(section)](Site(box, row, section, start)))
    whole = Assembly(tuple(sections), box.setting.drive.steps_up)
    return replace(whole, equipment=tuple(equipment(box, row, whole)))
