"""The key `stages`: how many there are, or the gears of each."""

from typing import Any

from gearopt.core.errors import StudyError
from gearopt.study.reading.choice import Choices
from gearopt.study.reading.kinds import (
    JsonSchema,
    Kind,
    read_list,
    says,
    whole,
)
from gearopt.study.reading.section import Part
from gearopt.study.reading.tree import Node, Spot
from gearopt.study.schema.gears.section import Gears

MAX_STAGES = 4
STAGE_COUNT = whole(1, MAX_STAGES)


class Stages(Kind):
    """None for auto, a tuple of counts, or a tuple with each stage's own gears."""

    def read(self, node: Node, spot: Spot) -> tuple[int, ...] | tuple[Gears, ...] | None:
        if says(node, "auto", "any", "free"):
            return None
        if isinstance(node.value, list) and any(isinstance(item.value, dict) for item in node.value):
            return tuple(read_list(Part(Gears), node, spot, limit=MAX_STAGES))
        if isinstance(node.value, dict) and node.value.keys() & Gears.declared().keys():
            raise StudyError('expected a list with one mapping for each stage. Start each stage with "- ".')
        if isinstance(node.value, str) and node.value[:1].isalpha():
            raise StudyError(f"{node.describe()} is not known. Write auto, or a number {STAGE_COUNT.span()}.")
        counts = Choices(STAGE_COUNT).read(node, spot)
        return tuple(int(count) for count in counts.grid(1, MAX_STAGES, 1))

    def write(self, value: tuple[Any, ...]) -> Any:
        if isinstance(value[0], Gears):
            return [stage.written(given_only=True) for stage in value]
        return list(value) if len(value) > 1 else value[0]

    def describe(self) -> str:
        return f"`auto`, a choice of 1 to {MAX_STAGES}, or a list with one `gears` mapping for each stage"

    def schema(self) -> JsonSchema:
        stages = {"type": "array", "items": {"$ref": "#/properties/gears"}, "maxItems": MAX_STAGES}
        return {"anyOf": [{"const": "auto"}, Choices(STAGE_COUNT).schema(), stages]}
