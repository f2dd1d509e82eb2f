"""The public result of a run, which can draw, save and show itself."""

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from gearopt.core.crew import Crew
from gearopt.core.errors import StudyWarning
from gearopt.results.folder.claim import claim
from gearopt.results.outcome import Outcome
from gearopt.results.store import RUN, read_folder, table_files

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Result(Outcome):
    """A Pareto front, with the study that gave it.

    `front` is pareto.csv and `info` is run.json. When no design is feasible, `front` is empty, `diagnosis`
    says why, and `nearest` holds the design that came nearest, as a table of one row.
    """

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the front, on new axes unless some are given."""
        from gearopt.pages.plots import plot_front

        return plot_front(self, ax)

    def save(self, folder: str | Path) -> Path:
        """Write the result files into `folder`, whole or not at all."""
        with claim(Path(folder), RUN) as held:
            held.save(result_files(self), self.info)
        return Path(folder)

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {len(self.front)} designs>"

    def _repr_html_(self) -> str:
        from gearopt.sheets.notebook import result_html

        return result_html(self)


def result_files(result: Outcome, crew: Crew | None = None) -> dict[str, bytes]:
    """The content of every file but run.json. The helpers that `crew` already has share the drawing."""
    from gearopt.pages.plots import front_png
    from gearopt.pages.report.page import report_html

    crew = crew or Crew(1)
    picture = crew.begin(front_png, (Outcome(result.study, result.front, result.info, result.nearest),))
    report = report_html(result, crew).encode()
    return table_files(result) | {"pareto.png": picture(), "report.html": report}


def load_result(path: str | os.PathLike[str]) -> Result:
    """Open a results folder. One that is damaged, or of a newer format, raises StudyError."""
    found, doubts = read_folder(Path(path))
    for doubt in doubts:
        warnings.warn(doubt, StudyWarning, stacklevel=2)
    return Result(found.study, found.front, found.info, found.nearest)
