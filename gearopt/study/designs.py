"""Tables of designs that a user made or edited. One bad row spoils no other."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gearopt.core.arrays import Array
from gearopt.core.errors import StudyError
from gearopt.study.reading import caps
from gearopt.study.reading.kinds import Kind, Quantity, Text, whole
from gearopt.study.reading.names import fold, shown
from gearopt.study.reading.tabular.headings import Column, Heading, match_headings
from gearopt.study.reading.tabular.rows import is_blank
from gearopt.study.reading.tabular.tables import cell_text, find_decimal, read_table, repeated_column
from gearopt.study.reading.tree import Node, Report, Spot, from_python
from gearopt.study.schema.bearing_catalogue import BEARING_TYPE
from gearopt.study.schema.gears import MAX_STAGES, OWN_MATERIALS, STAGE_COUNT
from gearopt.study.schema.gears import keys as gear_keys
from gearopt.study.schema.trains import SET_TEETH, TYPE
from gearopt.study.words.grades import Grade

_FAULTS_IN_A_ROW = 10
"""No more are listed, so that a table that is wrong throughout does not fill the memory."""

_VARIABLES = {
    "module_mm": gear_keys.MODULE,
    "pinion_teeth": gear_keys.TEETH,
    "wheel_teeth": gear_keys.TEETH,
    "helix_angle_deg": gear_keys.HELIX_ANGLE,
    "face_width_mm": gear_keys.FACE_WIDTH,
    "pinion_shift": gear_keys.SHIFT,
    "wheel_shift": gear_keys.SHIFT,
    "centre_distance_mm": gear_keys.CENTRE_DISTANCE,
    **dict.fromkeys(SET_TEETH, gear_keys.TEETH),
    "planets": gear_keys.PLANETS,
    "sun_shift": gear_keys.SHIFT,
    "planet_shift": gear_keys.SHIFT,
    "quality": whole(1, 12, prefix="ISO|class"),
}


class Coded(NamedTuple):
    """A column as places among its distinct values, so that each of those is read once."""

    places: Array
    distinct: list[Any]


@dataclass(frozen=True)
class Designs:
    """The design variables of a table, row for row."""

    values: dict[str, Array]
    """By the column's name in pareto.csv: floats with NaN, or names with None, where blank or unreadable."""
    names: dict[str, Coded]
    """The columns of names again, in a form that is quick to work through."""
    positions: dict[str, int]
    """Where each of those columns stands among the headers. The others are the user's own."""
    errors: dict[int, list[str]]
    """The faults of each bad row, by its index from 0."""
    notes: list[str]


@dataclass(frozen=True)
class DesignFile(Designs):
    headers: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """Every cell, as typed."""
    lines: tuple[int, ...]


def design_columns(materials: Iterable[str] | None = None) -> dict[str, Column]:
    """The columns that hold design variables. Given `materials`, a material must be one of them."""
    material = Text() if materials is None else Grade(tuple(materials))
    kinds: dict[str, Kind] = {}
    for k in range(1, MAX_STAGES + 1):
        kinds |= {f"s{k}_{name}": kind for name, kind in _VARIABLES.items()}
        kinds |= {f"s{k}_{key}": material for key in OWN_MATERIALS} | {f"s{k}_type": TYPE}
    kinds |= {f"shaft{k}_bearing_type": BEARING_TYPE for k in range(1, MAX_STAGES + 2)}
    kinds["stages"] = STAGE_COUNT
    return {
        name: Column(kind, (name.removesuffix("_mm").removesuffix("_deg"),)) for name, kind in kinds.items()
    }


def read_designs(path: str | Path, materials: Iterable[str] | None = None) -> DesignFile:
    """Read a CSV file or workbook of designs. Only a fault of the whole file raises StudyError."""
    columns = design_columns(materials)
    table = read_table(path, columns, caps.DESIGNS, caps.TABLE_BYTES)
    cells = {
        name: _coded([row[heading.position] for row in table.rows]) for name, heading in table.columns.items()
    }
    designs = _parse(table.headers, table.columns, cells, columns, table.decimal)
    found = designs.errors | {index: [fault] for index, fault in table.faults.items()}
    errors = {i: [f"{table.place(i)}: row {i + 1}: {fault}" for fault in found[i]] for i in sorted(found)}
    return DesignFile(
        designs.values,
        designs.names,
        designs.positions,
        errors,
        table.notes + designs.notes,
        table.headers,
        table.rows,
        table.lines,
    )


def parse_designs(
    headers: Sequence[object], data: Sequence[Any], materials: Iterable[str] | None = None
) -> Designs:
    """Read designs from memory. `data` holds one sequence or array for each header, of numbers or text."""
    names, columns = [str(header) for header in headers], design_columns(materials)
    found, repeats = match_headings(names, columns)
    if repeats:
        raise StudyError(*(repeated_column(names[index], name) for index, name in repeats.items()))
    cells = {name: _cells(data[heading.position]) for name, heading in found.items()}
    typed = (own for name, own in cells.items() if isinstance(columns[name].kind, Quantity))
    numeric = (cell for own in typed if isinstance(own, Coded) for cell in own.distinct)
    designs = _parse(
        names, found, cells, columns, find_decimal(cell for cell in numeric if isinstance(cell, str))
    )
    errors = {i: [f"row {i + 1}: {fault}" for fault in designs.errors[i]] for i in sorted(designs.errors)}
    return replace(designs, errors=errors)


def _coded(cells: list[Any]) -> Coded:
    keys = cells if set(map(type, cells)) == {str} else list(map(repr, cells))
    distinct = dict(zip(keys, cells, strict=True))
    place_of = {key: place for place, key in enumerate(distinct)}
    return Coded(np.fromiter(map(place_of.__getitem__, keys), np.intp, len(keys)), list(distinct.values()))


def _cells(column: Any) -> Array | Coded:
    """A column of numbers stays an array, which is checked at once. pandas codes its own columns of text."""
    dtype = getattr(column, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind in "fiu":
        return np.asarray(column)
    if str(dtype) in ("str", "string", "category"):
        places, distinct = column.factorize(use_na_sentinel=False)
        return Coded(places, list(distinct))
    return _coded(np.asarray(column, dtype=object).tolist())


def _parse(
    headers: Sequence[str],
    found: Mapping[str, Heading],
    cells: Mapping[str, Array | Coded],
    columns: Mapping[str, Column],
    decimal: str | None,
) -> Designs:
    values: dict[str, Array] = {}
    names: dict[str, Coded] = {}
    errors: dict[int, list[str]] = {}
    report = Report()
    for name, (_, unit) in found.items():
        kind, own = columns[name].kind, cells[name]
        if not isinstance(own, Coded):
            if isinstance(kind, Quantity) and (plain := _plain_numbers(own, kind, unit)) is not None:
                values[name] = plain
                continue
            own = _coded(own.tolist())
        read = [_read_cell(cell, kind, unit, decimal, Spot(report) / name) for cell in own.distinct]
        dtype = float if isinstance(kind, Quantity) else object
        values[name] = np.array([value for value, _ in read], dtype=dtype)[own.places]
        if dtype is object:
            names[name] = Coded(own.places, [value for value, _ in read])
        is_faulty = np.array([bool(fault) for _, fault in read], dtype=bool)
        for index in np.flatnonzero(is_faulty[own.places]).tolist():
            if len(faults := errors.setdefault(index, [])) < _FAULTS_IN_A_ROW:
                faults.append(read[own.places[index]][1])
    positions = {name: heading.position for name, heading in found.items()}
    notes = list(dict.fromkeys(report.notes))[: caps.PROBLEMS]
    return Designs(values, names, positions, errors, notes + _near_misses(headers, positions, columns))


def _plain_numbers(cells: Array, kind: Quantity, unit: str) -> Array | None:
    """The column at once, if it holds only sound numbers in its own unit."""
    if unit not in ("", kind.dimension.unit):
        return None
    column = np.asarray(cells, dtype=float)
    given = column[~np.isnan(column)]
    sound = (kind.low <= given) & (given <= kind.high) & ((given == np.round(given)) | (not kind.whole))
    return column if sound.all() else None


def _read_cell(cell: Any, kind: Kind, unit: str, decimal: str | None, spot: Spot) -> tuple[Any, str]:
    """A cell's value, and its fault."""
    if isinstance(cell, str):
        cell = cell_text(cell)
    if is_blank(str(cell)) or str(cell) == "<NA>":
        return None, ""
    try:
        return kind.read(Node(from_python(cell).value, unit=unit, decimal=decimal), spot), ""
    except StudyError as error:
        return None, f"{spot.path[0]}: {error}"


def _near_misses(
    headers: Sequence[str], positions: Mapping[str, int], columns: Mapping[str, Column]
) -> list[str]:
    """A misspelt heading would pass for the user's own column, and its values would not be rated."""
    absent = {
        fold(form): name
        for name in columns.keys() - positions.keys()
        for form in (name, *columns[name].stems)
    }
    notes = []
    for index, header in enumerate(headers):
        typed = fold(header[: caps.TEXT])
        alike = [form for form in absent if re.findall(r"\d", form) == re.findall(r"\d", typed)]
        if index not in positions.values() and (close := difflib.get_close_matches(typed, alike, 1, 0.85)):
            notes.append(f'the column "{shown(header)}" is not read. Did you mean "{absent[close[0]]}"?')
    return notes
