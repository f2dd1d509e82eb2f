"""The gears of one stage, or of all, and the number of stages."""

from gearopt.study.schema.gears.keys import OWN_MATERIALS, RIVALS
from gearopt.study.schema.gears.section import Gears
from gearopt.study.schema.gears.stages import MAX_STAGES, STAGE_COUNT, Stages

__all__ = ["MAX_STAGES", "OWN_MATERIALS", "RIVALS", "STAGE_COUNT", "Gears", "Stages"]
