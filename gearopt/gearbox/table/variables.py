"""From a table of design variables, or a study that fixes them all, to the model's designs."""

from collections.abc import Iterator, Mapping

import numpy as np

from gearopt.catalogue.bearings import BEARING_TYPES
from gearopt.core.arrays import Array
from gearopt.core.errors import StudyError
from gearopt.core.rows import take
from gearopt.gearbox.designs import Designs
from gearopt.gearbox.model import chunks
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.stages.cells import RECOMPUTED, Cells, Findings, Rows
from gearopt.gearbox.stages.kinds import KINDS
from gearopt.gearbox.table.completion import ANY_BEARING, with_bearing_types
from gearopt.study.reading.names import listed
from gearopt.study.schema.gears import MAX_STAGES
from gearopt.study.schema.trains import ORDER

NO_TRAIN = -1


def _bearing_type(rows: Rows, shaft: int) -> Array:
    setting = rows.setting
    heading = f"shaft{setting.shaft_numbers[shaft]}_bearing_type"
    fixed = setting.fixed_bearings(shaft) != (None, None)
    kinds = rows.column(heading, ANY_BEARING).astype(np.intp)
    usable = setting.bearing_types(shaft) if fixed else np.unique(setting.catalogue.table.type).tolist()
    holder = "the study fixes a bearing of another type" if fixed else "the catalogue has none of this type"
    names = listed(BEARING_TYPES[kind] for kind in usable)
    rows.refuse(~np.isin(kinds, [ANY_BEARING, *usable]), f"{heading}: {holder}. Use {names}.")
    return kinds


def _designs(rows: Rows) -> tuple[Array, Designs]:
    """The sound rows, and their designs."""
    train = rows.setting.train
    variables = tuple(KINDS[kind].read(Cells(rows, k)) for k, kind in enumerate(train))
    designs = Designs(variables, np.stack([_bearing_type(rows, j) for j in range(len(train) + 1)]))
    return rows.rows[rows.sound], designs if rows.sound.all() else take(designs, np.flatnonzero(rows.sound))


def _filled(values: Mapping[str, Array], heading: str, count: int) -> Array:
    return ~np.isnan(values[heading]) if heading in values else np.zeros(count, dtype=bool)


def _stage_counts(setting: Setting, values: Mapping[str, Array], count: int) -> Array:
    """Each row's number of stages: as it says, or as far as it is filled in."""
    stages = np.full(count, len(setting.trains[0]))
    for k in range(len(setting.trains[0]) + 1, MAX_STAGES + 1):
        for name in {name for kind in KINDS.values() for name in kind.traits().needed.values()}:
            stages[_filled(values, f"s{k}_{name}", count)] = k
    if "stages" in values:
        stages = np.where(np.isnan(values["stages"]), stages, values["stages"]).astype(np.intp)
    return stages


def _may_be(kind: str, values: Mapping[str, Array], number: int, count: int) -> Array:
    """Whether each row's stage can be of this kind: by its type, or else by the teeth that it gives."""
    own = KINDS[kind].traits().teeth
    fits = _filled(values, f"s{number}_{own}", count)
    fits |= ~np.any(
        [_filled(values, f"s{number}_{other.traits().teeth}", count) for other in KINDS.values()], axis=0
    )
    named = _filled(values, f"s{number}_type", count)
    return np.where(named, values[f"s{number}_type"] == ORDER.index(kind), fits) if named.any() else fits


def trains_of(setting: Setting, values: Mapping[str, Array], count: int, findings: Findings) -> Array:
    """Each row's place in the setting's trains: the first that it fits. NO_TRAIN for a row with a fault."""
    stages, found = _stage_counts(setting, values, count), np.full(count, NO_TRAIN)
    for place, train in reversed(list(enumerate(setting.trains))):
        numbered = zip(train, setting.of(train).stage_numbers, strict=True)
        fits = [_may_be(kind, values, number, count) for kind, number in numbered]
        found[np.all([stages == len(train), *fits], axis=0)] = place
    lost, allowed = found == NO_TRAIN, setting.study.stage_counts
    lost[list(findings.errors)], found[list(findings.errors)] = False, NO_TRAIN
    counted = np.isin(stages, allowed)
    findings.refuse(
        np.flatnonzero(lost & ~counted),
        f"the study allows {listed(allowed)} stages. Change `stages` in one of them.",
    )
    findings.refuse(
        np.flatnonzero(lost & counted),
        "the study allows no such train. Change gears.type or layout, or the row's types.",
    )
    return found


def free_headings(setting: Setting) -> dict[str, str]:
    """The columns that a table of this train must have, each with the study key that would fix it instead."""
    found: dict[str, str] = {}
    for kind, number, gears in zip(setting.train, setting.stage_numbers, setting.gears, strict=True):
        traits = KINDS[kind].traits()
        own = {name: key for key, name in traits.needed.items() if getattr(gears, key).fixed is None}
        own |= {
            f"{gear}_material": "material"
            for gear in traits.members
            if len(getattr(gears, f"{gear}_materials")) > 1
        }
        own |= {"quality": "quality"} if len(gears.classes) > 1 else {}
        found |= {f"s{number}_{name}": key for name, key in own.items()}
    return found


def read_rows(
    setting: Setting, values: Mapping[str, Array], trains: Array, findings: Findings
) -> Iterator[tuple[Array, Designs]]:
    """The sound rows, a chunk at a time, with their designs. Bearing types left out are still open."""
    settings = {
        place: setting.of(setting.trains[place]) for place in np.unique(trains[trains != NO_TRAIN]).tolist()
    }
    lacking = [
        [heading for heading in free_headings(own) if heading not in values] for own in settings.values()
    ]
    if lacking and all(lacking):
        raise StudyError(
            f"the designs lack {listed(lacking[0], 'and')}. Add each as a column, or fix it in the study."
        )
    for place, own in settings.items():
        alike = np.flatnonzero(trains == place)
        for chunk in chunks(own, len(alike)):
            rows, designs = _designs(Rows(own, values, alike[chunk], findings))
            if len(rows):
                yield rows, designs


def _left_open(setting: Setting, values: Mapping[str, Array]) -> set[str]:
    free = {key for heading, key in free_headings(setting).items() if heading not in values}
    for kind, gears in zip(setting.train, setting.gears, strict=True):
        traits = KINDS[kind].traits()
        choices = {key: getattr(gears, key) for key in traits.related}
        if sum(choice.fixed is not None for choice in choices.values()) < len(choices) - len(traits.derived):
            free |= {key for key, choice in choices.items() if choice.fixed is None and not choice.is_free}
    lengths = [len(train) for train in setting.trains]
    if len(set(lengths)) > 1 and (free or lengths[0] > 1):
        free.add("stages")
    return free | ({"type"} if lengths.count(lengths[0]) > 1 else set())


def fixed_design(setting: Setting) -> tuple[Designs, list[str]]:
    """The one design of a study that fixes every gear, and notes on what had to be assumed."""
    setting, notes, values = setting.of(setting.trains[0]), [], {}
    for number, gears in sorted(
        zip(setting.stage_numbers, setting.gears, strict=True), key=lambda own: own[0]
    ):
        if gears.helix_angle.is_free:
            values[f"s{number}_helix_angle_deg"] = np.zeros(1)
            notes.append(f"Stage {number} has no helix_angle, so it is rated as spur.")
    if free := _left_open(setting, values):
        raise StudyError(
            f"{setting.study.name}: this is not one design, as it leaves {listed(sorted(free), 'and')} open. "
            "Give each one value; or run the study, and name its results folder with --design N."
        )
    findings = Findings()
    designs = _designs(Rows(setting, values, np.zeros(1, dtype=np.intp), findings))[1]
    if findings.errors:
        raise StudyError(
            *(f"{setting.study.name}: {fault.partition(': ')[2]}" for fault in findings.errors[0])
        )
    notes += [f"Shifts were assumed: {how}" for how in findings.assumed]
    if findings.recomputed:
        notes.append(f"{RECOMPUTED}.")
    return with_bearing_types(setting, designs), notes
