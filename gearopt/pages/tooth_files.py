"""The analysis of a mesh as pictures, tables and lines for the console."""

import dataclasses
import io
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from gearopt.core.records import Label
from gearopt.results.csv_text import rows_csv
from gearopt.sheets.display.units import METRIC, Units
from gearopt.study.reading.names import capitalised
from gearopt.tooth.results import GearAnalysis, ToothAnalysis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DPI = 130
_COLOURS = {"pinion": "#0072b2", "wheel": "#d55e00"}
_FIELD_UNITS = {"stress": "MPa"} | dict.fromkeys(
    ("nodes", "load_point", "tension_point", "compression_point", "module"), "mm"
)
_INK = "#222222"
# A nine-node element as eight triangles about its centre, and as its outline.
_RING = [0, 4, 1, 5, 2, 6, 3, 7, 0]
_TRIANGLES = [(8, start, end) for start, end in pairwise(_RING)]


def tooth_files(analysis: ToothAnalysis, units: Units = METRIC) -> dict[str, bytes]:
    """The content of each file, by name. The tables stay metric."""
    shown = _converted(analysis, units)
    return {
        "tooth_stress.png": _png(_stress_figure(shown, units)),
        "tooth_curves.png": _png(_curves_figure(shown, units)),
        "tooth_path.csv": _csv(analysis.path_table()),
        "tooth_cycle.csv": _csv(analysis.cycle_table()),
    }


def summary_lines(analysis: ToothAnalysis, units: Units = METRIC) -> list[str]:
    """The figures as a plain table, then the notes, each on one line."""
    analysis = _converted(analysis, units)
    gears = [gear.figures for gear in analysis.gears.values()]
    width = max(len(label.name) for record in (*gears, analysis.mesh) for label in _labels(record).values())

    def rows(*records: Any) -> list[str]:
        return [
            f"{capitalised(label.name):<{width}}"
            + "".join(f"{_shown(getattr(record, key)):>10}" for record in records)
            + f"  {units.unit(label.unit)}".rstrip()
            for key, label in _labels(records[0]).items()
            if any(getattr(record, key) is not None for record in records)
        ]

    heading = f"{'At nominal load':<{width}}" + "".join(f"{name:>10}" for name in analysis.gears)
    return [
        heading,
        *rows(*gears),
        "",
        *rows(analysis.mesh),
        "",
        *(f"Note: {units.text(note)}" for note in analysis.notes),
    ]


def _converted(record: Any, units: Units) -> Any:
    """The record, and those within it, with each figure in the unit shown."""
    changes = {}
    labelled = {key: label.unit for key, label in _labels(record).items()}
    for key, value in vars(record).items():
        if dataclasses.is_dataclass(value):
            changes[key] = _converted(value, units)
        elif value is not None and (unit := labelled.get(key) or _FIELD_UNITS.get(key)):
            changes[key] = units.values(value, unit)
    return dataclasses.replace(record, **changes)


def _shown(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:.0f}" if abs(value) >= 999.95 else f"{value:#.4g}"


def _labels(record: Any) -> dict[str, Label]:
    return {field.name: field.metadata["label"] for field in dataclasses.fields(record) if field.metadata}


def _caption(record: Any, key: str, units: Units) -> str:
    label = _labels(record)[key]
    return f"{label.name}, {units.unit(label.unit)}"


def _csv(table: dict[str, list[float]]) -> bytes:
    rows = ([f"{value:.7g}" for value in row] for row in zip(*table.values(), strict=True))
    return rows_csv([list(table), *rows])


def _png(figure: "Figure") -> bytes:
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=_DPI, metadata={"Software": None})
    return content.getvalue()


def _stress_figure(analysis: ToothAnalysis, units: Units) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 5.6), layout="constrained")
    figure.suptitle("The whole nominal load on one tooth, at the outer point of single contact")
    figures = [gear.figures for gear in analysis.gears.values()]
    limit = max(max(each.fe_root_stress, -each.fe_root_compression) for each in figures)
    panels = figure.subplots(1, 2)
    for axes, (name, gear) in zip(panels, analysis.gears.items(), strict=True):
        colours = _draw_field(axes, gear, limit, units)
        teeth = gear.figures.modelled_teeth
        kind = f"{teeth:g} teeth" if teeth == round(teeth) else f"virtual spur gear of {teeth:.1f} teeth"
        rated = f"{_shown(gear.figures.iso_root_stress)} {units.unit('MPa')}"
        axes.set_title(f"{name.capitalize()}, {kind}. ISO 6336: {rated}", size=11)
    label = f"σ₁ + σ₂, {units.unit('MPa')}: on a free surface, the stress along it"
    figure.colorbar(colours, ax=panels, label=label, shrink=0.85, extend="both")
    return figure


def _draw_field(axes: "Axes", gear: GearAnalysis, limit: float, units: Units) -> Any:
    """The sector with its loaded tooth upright, so that the model's (x, y) is drawn at (−y, x)."""
    from matplotlib.collections import LineCollection
    from matplotlib.tri import Triangulation

    field, m = gear.field, gear.field.module
    upright = np.array([[0.0, 1.0], [-1.0, 0.0]])
    nodes = field.nodes @ upright
    triangles = field.cells[np.array(_TRIANGLES)].transpose(2, 0, 1).reshape(-1, 3)
    surface = Triangulation(nodes[:, 0], nodes[:, 1], triangles)
    colours = axes.tripcolor(surface, field.stress, shading="gouraud", cmap="RdBu_r", vmin=-limit, vmax=limit)
    axes.add_collection(
        LineCollection(list(nodes[field.cells[_RING].T]), colors=_INK, linewidths=0.15, alpha=0.5)
    )

    tip, length = nodes[:, 1].max(), units.unit("mm")
    arrow = {"arrowstyle": "-|>", "color": _INK, "shrinkA": 0, "shrinkB": 0, "linewidth": 2}
    start = field.load_point - 0.9 * m * field.load_direction
    axes.annotate("", field.load_point @ upright, start @ upright, arrowprops=arrow)
    for point, stress, side in (
        (field.tension_point, gear.figures.fe_root_stress, -1),
        (field.compression_point, gear.figures.fe_root_compression, 1),
    ):
        axes.annotate(
            f"{'+' * bool(stress > 0)}{_shown(stress)} {units.unit('MPa')}",
            point @ upright,
            (1.9 * side * m, tip + 0.45 * m),
            ha="center",
            weight="bold",
            arrowprops={"arrowstyle": "-", "color": _INK, "linewidth": 0.7, "shrinkB": 0},
        )
    axes.set(
        aspect="equal", xlim=(-3.6 * m, 3.6 * m), ylim=(tip - 6 * m, tip + m), xlabel=length, ylabel=length
    )
    return colours


def _curves_figure(analysis: ToothAnalysis, units: Units) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(13, 10.5), layout="constrained")
    panels = figure.subplots(3, 3)
    _draw_teeth(panels[0], analysis, units)
    _draw_contact(panels[1], analysis, units)
    _draw_cycle(panels[2], analysis, units)
    for axes in panels[:2].flat:
        axes.set_xlabel(_caption(analysis.path, "position", units))
    for axes in panels.flat:
        axes.grid(alpha=0.3)
    return figure


def _draw_teeth(panels: Any, analysis: ToothAnalysis, units: Units) -> None:
    position = analysis.path.position
    for axes, (name, gear) in zip(panels[:2], analysis.gears.items(), strict=True):
        colour, curves = _COLOURS[name], gear.curves
        axes.plot(position, curves.root_stress, "--", color=colour, label="whole load, loaded side")
        axes.plot(
            position, -curves.root_compression, ":", color=colour, label="whole load, far side (compression)"
        )
        axes.plot(position, curves.shared_root_stress, color=colour, label="load shared, loaded side")
        at = position[np.abs(curves.diameter - gear.figures.load_diameter).argmin()]
        axes.plot(at, gear.figures.iso_root_stress, "o", color=_INK, label="ISO 6336, whole load")
        axes.set(title=f"Root stress of the {name}", ylabel=units.unit("MPa"))
        panels[2].plot(position, curves.deflection, color=colour, label=name)
        panels[2].plot(position, curves.flattening, ":", color=colour, label="of which flattening")
    panels[2].set(title="Tooth deflection under the whole load", ylabel=units.unit("µm"))
    for axes in panels:
        axes.set_ylim(0, 1.3 * axes.get_ylim()[1])
        axes.legend(fontsize=8, loc="upper center")


def _draw_contact(panels: Any, analysis: ToothAnalysis, units: Units) -> None:
    path, labels = analysis.path, _labels(analysis.path)
    for axes, title, keys in (
        (panels[0], "Contact stress", ("pressure", "shear")),
        (panels[1], "Size of the contact", ("contact_width", "shear_depth")),
    ):
        names = (labels[keys[0]].name, labels[keys[1]].name.replace("that", "the greatest"))
        for key, name, style in zip(keys, names, ("-", "--"), strict=True):
            axes.plot(path.position, getattr(path, key), style, color=_INK, label=name)
        axes.set(
            title=title,
            ylabel=units.unit(labels[keys[0]].unit),
            ylim=(0, 1.25 * getattr(path, keys[0]).max()),
        )
        axes.legend(fontsize=8, loc="upper center")
    panels[2].plot(path.position, path.sliding_speed, color=_INK)
    panels[2].set(title="Sliding speed", ylabel=units.unit(labels["sliding_speed"].unit))


def _draw_cycle(panels: Any, analysis: ToothAnalysis, units: Units) -> None:
    cycle, labels = analysis.cycle, _labels(analysis.cycle)
    angle = np.degrees(cycle.pinion_angle)
    for axes, key in zip(panels[:2], ("mesh_stiffness", "transmission_error"), strict=True):
        values = getattr(cycle, key)
        axes.plot(angle, values, color=_INK)
        axes.set(
            title=capitalised(labels[key].name),
            ylabel=units.unit(labels[key].unit),
            ylim=(0, 1.15 * values.max()),
        )
    panels[2].stackplot(angle, 100 * cycle.shares, alpha=0.7)
    panels[2].set(title="Load sharing, the newest pair lowest", ylabel="%", ylim=(0, 100))
    for axes in panels:
        axes.set(xlabel=_caption(cycle, "pinion_angle", units), xlim=(0, angle[-1]))
