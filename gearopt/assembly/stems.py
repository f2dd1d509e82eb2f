"""A shaft on two bearings, back to back, as placed parts: in a pinion's cartridge, or a drum's nose."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearopt.assembly import stock
from gearopt.assembly.parts import Part, Role, Rolling, Step
from gearopt.assembly.placed import Site
from gearopt.assembly.shapes import Ring, volume
from gearopt.assembly.space import Axis, about, outwards
from gearopt.assembly.stock import ring_size, sizes
from gearopt.catalogue.bearings import BEARING_TYPES, Bearings
from gearopt.gearbox.sections.box.cartridge import Cartridge
from gearopt.gearbox.sections.box.shaft_records import seal_of
from gearopt.parts import seals
from gearopt.parts.bearings.choice import NOT_RATED
from gearopt.parts.bearings.pair import PairRating
from gearopt.parts.cartridge import locknuts
from gearopt.parts.cartridge.shape import STEPS
from gearopt.parts.housing.makes import MAKES

_JOURNAL_FITS = ((17, "j5"), (40, "k5"), (100, "m5"), (200, "n6"), (math.inf, "p6"))  # up to each bore


def journal_fit(bore: float) -> str:
    return next(fit for largest, fit in _JOURNAL_FITS if bore <= largest)


def ratings(site: Site, rated: Bearings, needs: PairRating, side: int, designation: str) -> list[float]:
    """C, C0, speed limit and mass. A bearing beyond the catalogue lists the ratings to ask a maker for."""
    found = [site.own(each[side, 0]) for each in (rated.C, rated.C0, rated.max_speed, rated.mass)]
    if designation == NOT_RATED:
        found[:2] = site.own(needs.oiled.needed_C[side]), site.own(needs.needed_C0[side])
    return found


class StemParts:
    """Its `axis` points from the shaft end inwards. Side 0 is the outer bearing."""

    def __init__(self, site: Site, held: Cartridge, axis: Axis, place: str) -> None:
        self.site, self.own, self.held, self.stem = site, site.own, held, held.stem
        self.axes, self.place, self.label = (axis,), place, f"shaft, {place}"
        self.tail, self.material = self.own(self.stem.tail), site.box.setting.study.housing.material

    def steps(self) -> list[Step]:
        edges, diameters, end = self.own(self.stem.edges), self.own(self.stem.diameters), self.stem.end
        return [
            Step("end", outwards(edges[0], 0, 0.0, self.own(end.length)), self.own(end.diameter)),
            *(Step(role, (edges[i], edges[i + 1]), diameters[i]) for i, role in enumerate(STEPS)),
        ]

    def bearing(self, side: int, end: str, outer: str, notes: str) -> Part:
        """`outer` is the label of the part around it, unless that is the casing."""
        own, table, ring = self.own, self.held.bearings, self._ring(side)
        designation = self.site.box.setting.catalogue.designations[own(self.held.shaft.sizes.bearings[side])]
        C, C0, speed, mass = ratings(self.site, table, self.held.shaft.bearings, side, designation)
        fit = journal_fit(ring.bore) if side else "h6, so that the nut can move it"
        return stock.bearing(
            f"{self.place}, end {end}",
            self.axes,
            ring,
            Rolling(BEARING_TYPES[own(table.type[side, 0])], -1 if side else 1, C, C0, speed, outer),
            f"{notes} Journal {fit}, bore H7.",
            designation=designation,
            mass=mass,
            on=self.label,
        )

    def _ring(self, side: int) -> Ring:
        table = self.held.bearings
        d, D, B = (self.own(each[side, 0]) for each in (table.d, table.D, table.B))
        return Ring(outwards(self.own(self.stem.faces[side]), side, 0.0, B), d, D)

    def retainers(self) -> list[Part]:
        own, nut, face = self.own, self.stem.nut, self._ring(0).z[0]
        thread, thickness = own(nut.thread), own(self.stem.clearance)
        washer = Ring(outwards(face, 0, 0.0, thickness), thread, own(self.stem.abutments[0]))
        body = Ring(outwards(face, 0, thickness, thickness + own(nut.width)), thread, own(nut.diameter))
        locked = "With a tab in the thread's slot, to lock the nut. It must touch the inner ring alone."
        told = f"Thread M{sizes(thread, own(nut.pitch))}."
        return [
            stock.ring("lock washer", self.place, self.axes, washer, notes=locked, on=self.label),
            stock.ring(
                "locknut",
                self.place,
                self.axes,
                body,
                notes=told,
                designation=locknuts.designation(thread),
                on=self.label,
            ),
        ]

    def key(self) -> Iterator[Part]:
        own, end, key = self.own, self.stem.end, self.stem.end.key
        if own(key.count):
            section = [own(each) for each in (key.width, key.height, key.shaft_depth, key.hub_depth)]
            z = about(own(end.middle), own(key.length))
            yield stock.key(
                f"{self.place}, shaft end",
                self.axes[0],
                own(end.diameter),
                z,
                section,
                own(key.count),
                on=self.label,
            )

    def _seal_ring(self) -> Ring:
        bore, room = self.own(self.stem.end.seal_diameter), self.own(self.stem.bores[0])
        z = outwards(self.tail, 1, 0.0, float(seals.seal_width(bore)))
        return Ring(z, bore, float(seals.seal_diameter(bore, room)))

    def seal(self) -> Part:
        ring = self._seal_ring()
        rated = seal_of(self.held.duty, self.held.shaft, self.site.box.thermal.temperature)
        assert rated
        facing = replace(ring, z=(-ring.z[1], -ring.z[0]))
        return stock.seal(f"{self.place}, shaft end", self.axes[0].reversed(), facing, self.own(rated.lip))

    def tube(self) -> list[Ring]:
        """The sleeve, without any flange."""
        own, stem = self.own, self.stem
        outer, (rear, front), length = own(stem.sleeve_diameter), own(stem.faces), own(stem.shoulder_length)
        (D_a, D_b), nose, inner = own(stem.bores), -own(self.held.duty.head.nose), own(stem.shoulder_bores)
        stops = [self.tail, rear, rear + length, front - length, front, nose]
        bores = [D_a, inner[0], max(D_a, D_b), inner[1], D_b]
        return [
            Ring((a, b), bore, outer)
            for a, b, bore in zip(stops, stops[1:], bores, strict=False)
            if b > a + 1e-6
        ]

    def cover(self, end: str, within: str) -> Part:
        own, stem = self.own, self.stem
        sealed = self._seal_ring()
        plate = Ring(
            outwards(self.tail, 1, 0.0, own(stem.cover)),
            sealed.bore + own(stem.clearance),
            own(stem.bores[0]),
        )
        return Part(
            name="cover",
            place=f"{self.place}, end {end}",
            role=Role.COVER,
            axes=self.axes,
            solid=(plate,),
            hollow=(replace(sealed, bore=0.0),),
            material=self.material,
            size=ring_size(plate),
            mass=MAKES[self.material].density * volume(plate),
            notes=f"Pressed into the {within} with a sealant. Holds the seal, and no thrust.",
        )
