"""The cells of a table of designs, as a kind of stage reads them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from gearopt.core.arrays import Array
from gearopt.gearbox.setting import Setting
from gearopt.study.reading.names import listed
from gearopt.study.schema.gears import Gears

SAME_SHIFT = 5e-4
"""Shifts that differ by no more than this agree."""

RECOMPUTED = "The wheel shift was recomputed from the centre distance and the pinion shift"


@dataclass
class Findings:
    """What reading a table turned up. Rows count from 0."""

    errors: dict[int, list[str]] = field(default_factory=dict)
    recomputed: set[int] = field(default_factory=set)
    assumed: dict[str, set[int]] = field(default_factory=dict)  # by what was assumed of the shifts
    reclassed: set[int] = field(default_factory=set)

    def refuse(self, rows: Array, cause: str) -> None:
        for row in rows.tolist():
            self.errors.setdefault(row, []).append(f"row {row + 1}: {cause}")

    def warnings(self) -> list[str]:
        def numbers(rows: set[int]) -> str:
            shown = [str(row + 1) for row in sorted(rows)[:8]]
            return ("rows " if len(rows) > 1 else "row ") + listed(
                shown + [f"{len(rows) - 8} more"] * (len(rows) > 8), "and"
            )

        found = []
        if self.recomputed:
            found.append(f"{RECOMPUTED} in {numbers(self.recomputed)}.")
        if self.reclassed:
            found.append(
                f"The study's gears.quality replaced the table's in {numbers(self.reclassed)}. "
                "To rate the table's classes, list them all in gears.quality."
            )
        return found + [f"Shifts were assumed in {numbers(own)}: {how}" for how, own in self.assumed.items()]


class Rows:
    """The rows that have one train. `values` are floats with NaN for a blank; names are their places."""

    def __init__(
        self, setting: Setting, values: Mapping[str, Array], rows: Array, findings: Findings
    ) -> None:
        self.setting, self.values, self.rows, self.findings = setting, values, rows, findings
        self.sound = np.ones(len(rows), dtype=bool)

    def refuse(self, bad: Array, cause: str) -> None:
        self.findings.refuse(self.rows[bad], cause)
        self.sound &= ~bad

    def column(self, heading: str, fixed: float | None) -> Array:
        cells = self.values[heading][self.rows] if heading in self.values else np.full(len(self.rows), np.nan)
        return cells if fixed is None else np.where(np.isnan(cells), fixed, cells)

    def needed(self, heading: str, fixed: float | None) -> Array:
        cells = self.column(heading, fixed)
        self.refuse(np.isnan(cells), f"{heading} is blank, and the study leaves it free. Give a value.")
        return np.nan_to_num(cells, nan=1.0)


class Cells:
    """Those of one stage. The study's fixed values fill the blanks."""

    def __init__(self, rows: Rows, k: int) -> None:
        self.rows, self.k, self.setting = rows, k, rows.setting
        self.gears, self.prefix = rows.setting.gears[k], f"s{rows.setting.stage_numbers[k]}_"

    def optional(self, key: str, column: str) -> Array:
        return self.rows.column(self.prefix + column, getattr(self.gears, key).fixed)

    def needed(self, key: str, column: str) -> Array:
        fixed = getattr(self.gears, key).fixed
        cells = self.rows.needed(self.prefix + column, fixed)
        if key == "helix_angle" and self.gears.is_transverse:
            self.rows.refuse(
                ~np.isclose(cells, fixed),
                f"{self.prefix}{column} is not the study's {fixed:g}, for which its transverse figures hold. "
                "Give the study normal ones, or leave the cell blank.",
            )
        return cells

    def note(self, kind: set[int], where: Array) -> None:
        """Add the sound rows in `where` to one of the sets of the findings."""
        kind.update(self.rows.rows[where & self.rows.sound].tolist())

    def assume(self, how: str, where: Array) -> None:
        """Note the rows in `where` as having shifts that no one gave."""
        if (where & self.rows.sound).any():
            self.note(self.rows.findings.assumed.setdefault(how, set()), where)

    def material(self, member: str) -> Array:
        setting = self.setting
        heading = f"{self.prefix}{member}_material"
        allowed = getattr(self.gears, f"{member}_materials")
        fixed = setting.material_names.index(allowed[0]) if len(allowed) == 1 else None
        places = self.rows.needed(heading, fixed).astype(np.intp)
        if "agma2101" in setting.study.rating.standard:
            unrated = np.array([material.agma_sigma_HP is None for material in setting.materials])
            self.rows.refuse(unrated[places], f"{heading} has no AGMA allowables. Give them under materials.")
        return places

    def quality(self) -> Array:
        """A study that sets one class of its own holds, so that a front can be rated again in that class."""
        classes = self.gears.classes
        fixed = classes[0] if len(classes) == 1 else None
        cells = self.rows.needed(f"{self.prefix}quality", fixed).astype(np.intp)
        if len(classes) > 1 or classes == Gears.blank().classes:
            return cells
        self.note(self.rows.findings.reclassed, cells != classes[0])
        return np.full_like(cells, classes[0])
