"""report.html: the front of a run, and everything about each of its designs, in one file."""

from typing import Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from gearopt.core.crew import Crew
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table import columns
from gearopt.pages.drawing.svg import SVG_DEFS, SVG_STYLE
from gearopt.pages.plots import FAR, PALETTE, SHAPES, axes_of, axis_title, train_styles
from gearopt.pages.report import details
from gearopt.pages.report.assumptions import assumptions, drives
from gearopt.pages.report.base import render
from gearopt.results.outcome import OBJECTIVES, Outcome, trains_of
from gearopt.sheets import front_words, run_summary
from gearopt.sheets.display.quantities import strict
from gearopt.sheets.display.tables import MOST_PERCENT
from gearopt.sheets.display.units import to_digits, units_of
from gearopt.sheets.sections.whole import duty_tables
from gearopt.sheets.size_sheet import hand_rating

MOST_BYTES = 9_500_000
MOST_LISTED = 1000
MOST_DETAILED = 200
_MOST_LEVELS = 20_000  # of all the detailed designs together, as each level is rated again
_TIGHT = 95  # percent: a check that is used so far shows amber

_MAIN_COLUMNS = (
    "design",
    "mass_kg",
    "efficiency_pct",
    "lifetime_cost",
    "stages",
    "ratio",
    "length_mm",
    "width_mm",
    "height_mm",
)
_BREAKDOWNS = [
    (
        "Mass",
        "kg",
        "mass_kg",
        {"gears": "gear", "shafts": "shaft", "bearings": "bearing", "housing": "housing"},
    ),
    (
        "Loss",
        "W",
        "loss_W",
        {"meshes": "mesh", "bearings": "bearing", "seals": "seal", "churning": "churning"},
    ),
]


def _thinned(designs: pd.DataFrame, most: int, kept: list[int]) -> pd.DataFrame:
    """At most this many rows, evenly spread, with the designs in `kept` among them."""
    if len(designs) <= most:
        return designs
    spread = np.linspace(0, len(designs) - 1, max(most - len(kept), 0)).round().astype(int)
    return designs[designs["design"].isin([*kept, *designs["design"].iloc[spread]])]


def _columns(setting: Setting, designs: pd.DataFrame) -> list[dict[str, Any]]:
    """The columns of pareto.csv as they are shown. Design variables are also `exact`, for the YAML."""
    study, units = setting.study, units_of(setting.study)
    known = {name: own for name, own, _ in columns.columns(setting, int(designs["stages"].max()))}
    titles = {column: axis_title(objective, study) for objective, (column, _) in OBJECTIVES.items()}
    main = {*_MAIN_COLUMNS, *(OBJECTIVES[name][0] for name in study.objectives), "limiting_constraint"}
    if designs["train"].nunique() > designs["stages"].nunique():
        main.add("train")
    found = []
    for name in (name for name in designs if name in known or name in main):
        is_number = pd.api.types.is_numeric_dtype(designs[name])
        values = designs[name].to_numpy(dtype=float if is_number else object, na_value=np.nan)
        label, shown = units.column(name, values) if is_number else (name, values)
        is_variable = is_number and known.get(name) in columns.VARIABLES
        found.append(
            {
                "name": name,
                "label": label,
                "title": titles.get(name, label),
                "meaning": known[name].meaning if name in known else "",
                "main": name in main,
                "numeric": is_number,
                "values": strict(_short(name, label, shown) if is_number else shown),
                **({"exact": strict(values)} if is_variable else {}),
            }
        )
    return found


def _short(name: str, label: str, values: Any) -> Any:
    """Objectives keep the digits that tell neighbours on a front apart."""
    if name in (column for column, _ in OBJECTIVES.values()):
        return [float(f"{value:.6g}") for value in values]
    return to_digits(values, suffix if (suffix := label.rpartition("_")[2]) in ("mm", "in", "deg") else "")


def _hand(result: Outcome) -> dict[str, Any] | None:
    hand, units = hand_rating(result.study) if result.feasible else None, units_of(result.study)
    if hand is None:
        return None
    row = {
        name: own if isinstance(own, str) else units.column(name, own)[1]
        for name, own in hand.summary.items()
    }
    return strict({"row": row, "violations": hand.violations})


def _data(result: Outcome, setting: Setting, listed: pd.DataFrame, groups: list[Any]) -> dict[str, Any]:
    title, units = None if result.feasible else "nearest design", units_of(result.study)
    firsts = listed.drop_duplicates("train").to_dict("records")
    templates = {row["train"]: details.yaml_template(result.study, row, title) for row in firsts}
    return {
        "feasible": result.feasible,
        "columns": _columns(setting, listed),
        "objectives": [OBJECTIVES[name][0] for name in axes_of(result.study)],
        "trains": {
            train: {"label": front_words.train_words(train), "color": colour, "symbol": SHAPES[shape][1]}
            for train, (colour, shape) in train_styles(result).items()
        },
        "roles": list(run_summary.suggested_roles(result).items()),
        "first": result.recommended if result.feasible else int(listed["design"].iloc[0]),
        "currency": setting.study.costs.currency,
        "hand": _hand(result),
        "far": FAR,
        "palette": PALETTE,
        "tight": _TIGHT,
        "most_percent": MOST_PERCENT,
        "breakdowns": [
            (name, units.unit(unit), total, [(word, f"{part}_{total}") for word, part in parts.items()])
            for name, unit, total, parts in _BREAKDOWNS
        ],
        "details": details.packed({"groups": groups, "templates": templates}),
    }


def _page(result: Outcome, most_detailed: int, crew: Crew) -> str:
    setting, kept = Setting(result.study), list(run_summary.suggested_roles(result))
    designs, units = result.front if result.feasible else result.nearest, units_of(result.study)
    data: dict[str, Any] = {
        "history": strict(result.info["convergence"].get("history", [])),
        "units": {unit: (units.unit(unit), units.values(1.0, unit)) for unit in ("mm", "kg", "N·m")},
    }
    counts = None
    if designs is not None:
        listed = _thinned(designs.assign(train=trains_of(designs)), MOST_LISTED, kept)
        detailed = _thinned(listed, most_detailed, kept)
        data |= _data(result, setting, listed, details.groups(setting, detailed, crew))
        counts = {"all": len(designs), "listed": len(listed), "detailed": len(detailed)}
    suggestions = run_summary.suggestions(result)
    return render(
        "report.html",
        title=result.name,
        data=data,
        styles=("report.css",),
        scripts=("sheet.js", "design.js", "front.js", "report.js"),
        result=result,
        counts=counts,
        tight=_TIGHT,
        headline=run_summary.headline(result),
        effort=run_summary.effort(result),
        notes=run_summary.notes(result),
        duty=[table.at(0, units) for table in duty_tables(setting)],
        drives=list(map(units.text, drives(result.study))),
        suggestions=suggestions,
        warnings=run_summary.warnings(suggestions),
        conflicts=run_summary.conflicts(result),
        remedies=run_summary.remedy_texts(result),
        trains=front_words.train_lines(result),
        no_remedy=run_summary.NO_REMEDY,
        assumptions=[(topic, units.text(text)) for topic, text in assumptions(result.study)],
        drawing_style=Markup(SVG_STYLE),
        drawing_definitions=Markup(SVG_DEFS),
    )


def report_html(result: Outcome, crew: Crew | None = None) -> str:
    """The page details fewer designs, and says so, where all of them would make it too large."""
    crew = crew or Crew(1)
    most = min(MOST_DETAILED, _MOST_LEVELS // len(result.study.duty.levels.share))
    page = _page(result, most, crew)
    while len(page.encode()) > MOST_BYTES and most > 1:
        most //= 2
        page = _page(result, most, crew)
    return page
