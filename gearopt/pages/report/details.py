"""What the report shows of each design, packed small: labels once, and an array for what differs."""

import base64
import gzip
import json
import re
from dataclasses import is_dataclass
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from gearopt.assembly.placing import assemble
from gearopt.core.crew import Crew
from gearopt.core.rows import take
from gearopt.gearbox.constraints import meaning
from gearopt.gearbox.designs import Designs
from gearopt.gearbox.model import Gearbox, build
from gearopt.gearbox.penalties import Penalties
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.fixed import fixed_study
from gearopt.gearbox.table.frames import gearboxes
from gearopt.pages.drawing.section import section
from gearopt.pages.drawing.svg import to_svg
from gearopt.sheets.display.quantities import strict
from gearopt.sheets.display.tables import MOST_PERCENT, percent_used
from gearopt.sheets.display.units import units_of
from gearopt.sheets.sections.whole import sections
from gearopt.study.reading.yaml_text import write_yaml
from gearopt.study.schema.study import Study

_ANY_NUMBER = "000000"  # as long as any design's, so that a long name is cut short enough
_DRAWN_AT_ONCE = 40
_COMPRESSION = 2  # of 9: more gains a tenth, in several times as long


def _plain(value: Any) -> Any:
    """For JSON. An array over the designs becomes one value where they all agree."""
    if is_dataclass(value):
        return vars(value)
    if (value == value[0]).all():
        return strict(value[0])
    return value.tolist() if value.dtype.kind != "f" or np.isfinite(value).all() else strict(value)


def packed(data: Any) -> str:
    text = json.dumps(data, default=_plain, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(gzip.compress(text.encode(), _COMPRESSION, mtime=0)).decode()


def _checks(found: Penalties) -> list[tuple[str, list[Any]]]:
    """For the gearbox, each stage and each shaft: the name, meaning and use of its constraints."""
    groups: dict[str, list[Any]] = {}
    for name, used in zip(found.names, np.minimum(percent_used(found.uses), MOST_PERCENT), strict=True):
        text = meaning(name).text
        owner = re.match(r"(stage|shaft) \d", text)
        groups.setdefault(owner[0].capitalize() if owner else "Gearbox", []).append((name, text, used))
    return list(groups.items())


def _drawn(box: Gearbox) -> list[str]:
    inch = units_of(box.setting.study).inch
    return [to_svg(section(assemble(box, row), inch=inch)) for row in range(box.designs.count)]


def drawings(study: Study, designs: Designs) -> list[str]:
    return _drawn(build(Setting(study), designs))


def _drawings(box: Gearbox, crew: Crew) -> list[str]:
    """A helper builds its part of the designs again, which pays only for many."""
    count = box.designs.count
    if not crew.has_help or count < 2 * _DRAWN_AT_ONCE:
        return _drawn(box)
    parts = np.array_split(np.arange(count), count // _DRAWN_AT_ONCE)
    tasks = [(box.setting.study, take(box.designs, rows)) for rows in parts]
    return list(chain.from_iterable(crew.map(drawings, tasks)))


def _group(box: Gearbox, found: Penalties, numbers: list[int], crew: Crew) -> dict[str, Any]:
    study = box.setting.study
    units = units_of(study)
    return {
        "numbers": numbers,
        "drawings": _drawings(box, crew),
        "checks": _checks(found),
        "moments": [own for part in box.sections for own in part.diagrams()],
        "sections": [own.shown(units) for own in sections(box, found, study.notes)],
    }


def groups(setting: Setting, designs: pd.DataFrame, crew: Crew) -> list[dict[str, Any]]:
    """The details of these designs, in groups that have one train."""
    numbers = designs["design"].to_numpy()
    return [
        _group(box, found, numbers[rows].tolist(), crew) for rows, box, found in gearboxes(setting, designs)
    ]


def yaml_template(study: Study, row: dict[str, Any], title: str | None) -> list[str]:
    """The study of any design with the train of `row`: texts, and between them the columns to fill in.

    Without a `title`, the study is named for the design's number.
    """
    whole = fixed_study(study, row, title or f"design {_ANY_NUMBER}").to_dict()
    mark, text = "COLUMN", json.dumps(whole)
    while mark in text:
        mark += "X"

    def blank(start: str) -> str:
        name = next(name for name in row if re.fullmatch(f"{start}(_mm|_deg)?", name))
        return f"{mark}{name}{mark}{' mm' * name.endswith('_mm')}"

    for k, stage in enumerate(whole["stages"], 1):
        chosen = [key for key in stage if any(re.fullmatch(f"s{k}_{key}(_mm|_deg)?", name) for name in row)]
        stage |= {key: blank(f"s{k}_{key}") for key in chosen}
    for j in range(len(whole["stages"]) + 1):
        if f"shaft{j + 1}" in whole["bearings"] and not any(study.fixed_bearings(j)):
            whole["bearings"][f"shaft{j + 1}"] = {"type": blank(f"shaft{j + 1}_bearing_type")}
    if title is None:
        whole["name"] = whole["name"].removesuffix(_ANY_NUMBER) + f"{mark}design{mark}"
    return write_yaml(whole).split(mark)
