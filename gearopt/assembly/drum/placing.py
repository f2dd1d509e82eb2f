"""A drum as placed parts: its shafts and stages, its castings and their screws."""

from collections.abc import Iterator
from typing import Any

from gearopt.assembly import planetary, stock
from gearopt.assembly.drum.hoops import overall_size, rings
from gearopt.assembly.drum.noses import NoseParts
from gearopt.assembly.drum.stages import StageParts, with_socket
from gearopt.assembly.parts import Part, Role, Spindle
from gearopt.assembly.placed import Oil, Placed, Site
from gearopt.assembly.shapes import Block, Repeated, Ring
from gearopt.assembly.stock import mm
from gearopt.gearbox.sections.drum.shell import recess_diameter
from gearopt.parts.joints import splines
from gearopt.parts.oil.supply import GUTTER
from gearopt.parts.planets.flanges import Joint


def _sleeve(site: Site) -> Part:
    """It joins the box's slow shaft to the first sun."""
    place, name = site.shaft_place(0), splines.designation(site.own(site.section.outlet.spline), "N")
    part = Part(
        name="sleeve",
        place=place,
        role=Role.CARRIER,
        axes=(site.start,),
        material=site.box.setting.study.shafts.material,
        notes=f"Splined {name} at its other end too, for the box's shaft.",
        detail=Spindle((), number=site.section.span.shaft_numbers[0]),
        on=f"shaft, {place}",
    )
    return with_socket(part, StageParts(site, 0))


def _castings(site: Site, noses: dict[int, NoseParts]) -> Iterator[Part]:
    drum, own, last = site.section, site.own, len(site.stages)
    common: dict[str, Any] = {"axes": (site.start,), "material": site.box.setting.study.housing.material}
    if solid := rings(site, drum.shell.pad):
        notes = "Cast on the box, around its slow bearing, and tapped for the adapter."
        yield Part(
            name="pad",
            role=Role.HOUSING,
            solid=solid,
            size=overall_size(solid),
            mass=own(drum.pad_mass()),
            notes=notes,
            one_with="housing",
            **common,
        )
    for j, (hoops, mass) in enumerate(zip(drum.shell.castings, drum.casting_masses(), strict=True)):
        solid, notes = rings(site, hoops), f"Walls {mm(own(drum.walls.wall))} thick."
        for k in range(max(j - 1, 0), min(j + 1, last)):
            notes += (
                f" Towards the ring of {site.stage_place(k)}, a recess of diameter "
                f"{mm(own(recess_diameter(drum.span, drum.walls, k)))}, {mm(own(drum.walls.recess))} deep, "
                "clears the planets."
            )
        if j in noses:
            solid += tuple(map(noses[j].in_drum, noses[j].tube()))
            notes += " Drill a drain along the bottom of its nose, from behind the outer bearing."
        if j == last:
            mount = drum.joints.mount
            notes += (
                f" Mounting flange: {own(mount.count)} holes M{own(mount.size):g} on a circle of "
                f"{mm(own(mount.circle))}."
            )
        name = "adapter" if j == 0 and not drum.fast else "drum casing"
        place = site.shaft_place(j)
        yield Part(
            name=name,
            place=place,
            role=Role.PLATE if j % 2 == 0 else Role.HOUSING,
            solid=solid,
            size=overall_size(solid),
            mass=own(mass),
            notes=notes,
            **common,
        )


def _screws(site: Site) -> Iterator[Part]:
    drum, own = site.section, site.own

    def circle(place: str, joint: Joint, head: float, backwards: bool, notes: str) -> list[Part]:
        axis = site.start.moved(z=head)
        axes = (axis.reversed() if backwards else axis).around(own(joint.count), own(joint.circle) / 2)
        return stock.screws(place, axes, own(joint.size), own(joint.length), notes)

    if joint := drum.joints.adapter:
        yield from circle(
            "adapter",
            joint,
            own(joint.tapped + joint.headed),
            True,
            "Through the adapter, into the box's pad.",
        )
    for k, (joint, at) in enumerate(zip(drum.joints.rings, drum.shell.stations, strict=True)):
        notes = (
            "Through the ring, into the casting beyond it. "
            "Where a flange is in their way, use studs and nuts."
        )
        yield from circle(
            f"ring of {site.stage_place(k)}", joint, own(at.ring[0] - joint.headed), False, notes
        )
    joint = drum.joints.mount
    yield from circle(
        "mounting",
        joint,
        own(drum.shell.face + joint.headed),
        True,
        f"Through your frame, taken as {mm(own(joint.headed))} thick.",
    )


def place_drum(site: Site) -> Placed:
    drum, own, count = site.section, site.own, len(site.stages)
    noses = {j: NoseParts(site, j) for j in drum.noses}
    turning = [
        noses[0].parts() if drum.fast else [_sleeve(site)],
        *(StageParts(site, k).parts() for k in range(count)),
        noses[count].parts(),
    ]
    (x, y, z), radius, shell = site.start.origin, own(drum.joints.diameter) / 2, drum.shell
    room = Ring((own(shell.front), own(shell.back)), 0.0, max(map(own, drum.walls.bores)))
    flange = own(shell.face - drum.joints.mount.tapped), own(shell.face)
    outline = Ring(flange, 0.0, 2 * radius), Ring(flange, 0.0, own(drum.slow.stem.sleeve_diameter))
    return Placed(
        parts=(
            *(part for parts in turning[:: -1 if site.box.setting.drive.steps_up else 1] for part in parts),
            *_castings(site, noses),
            *_screws(site),
        ),
        stages=tuple(planetary.set_stage(site, k, f"carrier, {site.stage_place(k)}") for k in range(count)),
        overall=Block((x - radius, x + radius), (y - radius, y + radius), (z, z + own(shell.length))),
        end=site.start.moved(z=own(shell.length)),
        oil=Oil(
            y + own(drum.oil.level),
            Repeated(room, (site.start,)),
            own(drum.oil.tank_volume),
            own(drum.oil.tank_mass),
        ),
        oil_needs=("gutters to its bearings",) * any(GUTTER in own(each) for each in drum.oil.supplies),
        outline=tuple(Repeated(ring, (site.start,)) for ring in outline),
    )
