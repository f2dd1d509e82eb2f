"""Write docs/results.md from the definitions of the columns and constraints.

python -m tools.column_docs
"""

from collections.abc import Iterable, Mapping
from pathlib import Path

from gearopt.gearbox import constraints
from gearopt.gearbox.table import columns
from gearopt.study.reading.names import capitalised

PAGE = Path(__file__).parent.parent / "docs" / "results.md"

_TEMPLATE = Path(__file__).with_name("results.md.in")


def _rows(group: Iterable[columns.Column]) -> str:
    return "\n".join(f"| `{column.name}` | {column.meaning} |" for column in group)


def _constraints(prefix: str, table: Mapping[str, constraints.Meaning]) -> str:
    return "\n".join(f"| `{prefix}{name}` | {capitalised(meaning.text)} |" for name, meaning in table.items())


def page() -> str:
    header, tables = (
        "| Column | Meaning |\n| --- | --- |\n",
        {"": constraints.WHOLE, "sK_": constraints.STAGE, "shaftK_": constraints.SHAFT},
    )
    return _TEMPLATE.read_text(encoding="utf-8").format(
        head=_rows(columns.HEAD),
        variables=header + _rows((*columns.VARIABLES, columns.BEARING_TYPE)),
        figures=header + _rows((*columns.STAGE, *columns.SHAFT, *columns.TAIL, *columns.BELT)),
        constraints="| Name | Asks |\n| --- | --- |\n"
        + "\n".join(_constraints(*item) for item in tables.items()),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
