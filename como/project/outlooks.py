"""The outlooks that a project has given, kept so that later reports can judge them."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from como.project.frozen import Frozen

_Count = Annotated[float, Field(ge=0)]
Week = tuple[_Count, _Count, _Count]  # The low end of the 90% range, the median and the high end.


class KeptOutlook(Frozen):
    last_report: date
    series: Literal["cases", "deaths", "admissions"]
    weeks: Annotated[tuple[Week, ...], Field(min_length=1, max_length=4)]
