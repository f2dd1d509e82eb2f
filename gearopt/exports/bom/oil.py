"""What the parts list says of running: the verdict and the oil."""

from collections.abc import Iterator

from gearopt.assembly.whole import Assembly
from gearopt.core.rounding import written
from gearopt.exports.bom.item import Item
from gearopt.exports.verdict import remarks, verdict
from gearopt.sheets.datasheet import Datasheet
from gearopt.sheets.sections.assumptions import oil_text


def head_item(sheet: Datasheet) -> Item:
    summary = sheet.summary
    notes = f"{verdict(sheet)} Dry mass {summary['mass_kg']:.3f} kg. Ratio {summary['ratio']:.5g}."
    return Item("gearbox", designation=sheet.title, notes=notes)


def oil_items(sheet: Datasheet, assembly: Assembly) -> Iterator[Item]:
    """The oil, and last the warnings and the assumptions."""
    summary, floor = sheet.summary, assembly.overall.y[0]
    levels = [f"{section.oil.level - floor:.0f}" for section in assembly.sections if section.oil]
    needs = "".join(
        f", and {need}" for need in dict.fromkeys(need for own in assembly.sections for need in own.oil_needs)
    )
    base = (
        "the feet"
        if any(own.beneath and own.overall.y[0] == floor for own in assembly.sections)
        else "its underside"
    )
    amount = (
        f"{written(summary['oil_volume_l'], 3)} l, to a level {' and '.join(dict.fromkeys(levels))} above "
        f"{base}. "
        if levels
        else ""
    )
    fittings = f" The housing needs a breather, a level gauge and a drain{needs}." if levels else ""
    yield Item(
        "oil",
        designation=f"ISO VG {summary['viscosity_grade']:g}",
        material=sheet.study.lubrication.oil,
        notes=f"{amount}{summary['lubrication'].capitalize()} lubrication, at "
        f"{summary['oil_temperature_degC']:.0f} °C. Use {oil_text(sheet.box, sheet.row)}.{fittings}",
    )
    yield from (Item(kind, notes=text, quantity=0) for kind, text in remarks(sheet))
