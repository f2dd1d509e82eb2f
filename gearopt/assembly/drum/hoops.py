"""The model's hoops, as the shapes of one design."""

from collections.abc import Iterable

from gearopt.assembly.placed import Site
from gearopt.assembly.shapes import Ring
from gearopt.assembly.stock import sizes
from gearopt.gearbox.sections.drum.shell import Hoop

_NOTHING = 1e-6  # mm


def rings(site: Site, hoops: Iterable[Hoop]) -> tuple[Ring, ...]:
    """Without those that have no metal."""
    each = (map(site.own, hoop) for hoop in hoops)
    return tuple(
        Ring((a, b), bore, outer) for a, b, bore, outer in each if min(b - a, outer - bore) > _NOTHING
    )


def overall_size(solid: Iterable[Ring]) -> str:
    """The greatest diameter and the whole length of rings on one axis."""
    diameters, starts, stops = zip(*((own.diameter, *own.z) for own in solid), strict=True)
    return sizes(max(diameters), max(stops) - min(starts))
