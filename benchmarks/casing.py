"""The housing's quick formulas against finite elements: `python -m benchmarks.casing`.

It takes the lightest and the middle design of each reducer among the examples that has a box,
in each material of housing, and prints the table of docs/methods/housing.md. That takes about a minute.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.casing_solid import flexibilities, seats_in, wall_model
from gearopt.assembly.placing import assemble
from gearopt.core.arrays import Array
from gearopt.core.records import pick
from gearopt.gearbox.model import Gearbox
from gearopt.gearbox.sections.box.box import Box
from gearopt.gearbox.sections.box.supports import carried
from gearopt.gearbox.setting import Setting
from gearopt.gearbox.table.frames import gearboxes
from gearopt.parts.bearings import iso281
from gearopt.parts.bearings.pair import SLOPE_LIMITS
from gearopt.parts.housing.makes import MAKES
from gearopt.parts.housing.seats import Response
from gearopt.study.load import load_study

ROOT = Path(__file__).parents[1]
WALLS = ("input", "output", "inner")
NOTABLE = 0.3  # of a limit: below it, a miss does not matter


def _on_seats(box: Gearbox, row: int, j: int, factor: float, sense: int, towards: Array, along: int) -> Array:
    """(2, 3): the forces that the bearings of shaft `j` put on the housing."""
    duty, loads = box.sections[0].shafting.duties[j], box.sections[0].shafting.shafts[j].loads
    radial = -factor * np.stack(loads.mesh.reactions)[:, sense, :, row]
    thrust = factor * loads.thrust[sense, row]
    if end := duty.extension:
        levers = loads.lever[:, row] * np.where(np.arange(2) == end.side, 1, -1)
        radial += np.outer(levers, towards) * pick(end.pull(factor * duty.torque), row)
        thrust += along * end.axial
    induced = iso281.induced_thrust(box.sections[0].shafting.bearings[j], np.hypot(*radial.T)[:, None, None])[
        :, 0, row
    ]
    return np.column_stack([radial, iso281.opposed_thrust(induced, thrust) * [-1, 1]])


def load_cases(box: Gearbox, row: int, seats: list[tuple[int, int]], factor: float) -> Iterator[Array]:
    """Both senses of rotation, with the loads on the shaft ends each way."""
    ends = [box.sections[0].shafting.duties[j].extension for j in (0, -1)]
    turns = 4 if any(end and end.is_pulled for end in ends) else 1
    alongs = (1, -1) if any(end and end.axial for end in ends) else (1,)
    for sense, turn, along in product((0, 1), range(turns), alongs):
        towards = np.array([np.sin(turn * np.pi / 2), np.cos(turn * np.pi / 2)])
        yield np.array([_on_seats(box, row, j, factor, sense, towards, along)[side] for j, side in seats])


def by_elements(box: Gearbox, row: int, wall: int, cells: int = 16) -> Response:
    """The worst of all load cases, with the seats in the order of the model's wall."""
    layout, study = assemble(box, row).to_dict(), box.setting.study
    seats = [(s["number"] - 1, "ab".index(b["end"])) for s, b in seats_in(layout, WALLS[wall])]
    solid, held, loads = wall_model(layout, WALLS[wall], MAKES[study.housing.material].modulus, cells)
    fields, flexibility = flexibilities(solid, held, loads)
    moves = np.einsum("iajb,cjb->cia", flexibility, list(load_cases(box, row, seats, study.duty.K_A)))
    peaks = np.einsum("jbnk,cjb->cnk", fields, list(load_cases(box, row, seats, box.setting.peak_factor)))
    give = (moves[:, :, 2] * [2 * side - 1 for _, side in seats]).max(axis=0).clip(min=0)
    order = [[j for j, _ in seats].index(j) for j in box.sections[0].housing.walls[wall].shafts]
    return Response(
        np.hypot(moves[..., 3], moves[..., 4]).max(axis=0)[order], give[order], solid.stress(peaks)
    )


def compared(box: Gearbox, row: int, wall: int) -> Iterator[dict[str, Any]]:
    """Give, tilt and stress of the most used seat, as shares of their limits, by both methods."""
    section, found = box.sections[0], by_elements(box, row, wall)
    quick, layout = section.housing.walls[wall].response, section.layout
    held = [
        (j, side, section.housing.seats[j], section.shafting.shafts[j]) for j, side in carried(layout, wall)
    ]
    limits = {
        "give": [seats.give_allowed[side, row] / 2 for _, side, seats, _ in held],
        "tilt": [
            SLOPE_LIMITS[section.shafting.duties[j].bearing_type[row]]
            - shaft.stiffness.bearing_slope[side, row]
            for j, side, _, shaft in held
        ],
        "stress": MAKES[box.setting.study.housing.material].stress,
    }
    for name, limit in limits.items():
        yield {
            "case": f"{'Inner' if WALLS[wall] == 'inner' else 'Outer'} wall: {name}",
            "formula": np.max(getattr(quick, name)[:, row] / limit),
            "elements": np.max(getattr(found, name) / np.asarray(limit)),
        }


def walls() -> Iterator[dict[str, Any]]:
    for front, material in product(sorted(ROOT.glob("results/examples/*/pareto.csv")), MAKES):
        name, frame = front.parent.name, pd.read_csv(front)
        setting = Setting(load_study(ROOT / "studies" / f"{name}.yaml", {"housing.material": material}))
        if frame.empty or setting.drive.steps_up:  # the solid model names the walls as a reducer's
            continue
        some = frame.iloc[sorted({0, len(frame) // 2})]
        for rows, box, _ in gearboxes(setting, some):
            count = len(box.sections[0].housing.walls) if isinstance(box.sections[0], Box) else 0
            for row, wall in product(range(len(rows)), range(count)):
                place = f"{name} {some.design.iloc[rows[row]]} in {material}, {WALLS[wall]} wall"
                yield from (own | {"place": place} for own in compared(box, row, wall))


def main() -> None:
    every = pd.DataFrame(walls())
    print(f"{every.place.nunique()} walls")
    used = every[every[["formula", "elements"]].max(axis=1) > NOTABLE]
    for case, own in used.groupby("case"):
        ratio = own.formula / own.elements
        figures = f"{ratio.min():.2f} | {ratio.median():.1f} | {ratio.quantile(0.9):.1f}"
        print(f"| {case} | {len(own)} | {figures} | {(ratio < 1).sum()} |")
    print("Where the formula gives less than the elements, as shares of the limit:")
    print(used[used.formula < used.elements].round(2).to_string(index=False))


if __name__ == "__main__":
    main()
