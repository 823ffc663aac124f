"""The oxygen that patients need. It is read off a run, and changes nothing in it."""

from collections.abc import Mapping

from como.aliases import Array
from como.i18n import N_
from como.project import Parameters

NO_EFFECT_ON_DEATHS = N_("A shortage of oxygen does not change the deaths in the model.")
_CUBIC_METRES_A_DAY = 60 * 24 / 1000  # From one litre a minute.


def oxygen_demand(values: Parameters, series: Mapping[str, Array]) -> Array:
    """In m³ a day. Like the demand for beds, it counts patients whether or not they get care."""
    needing = values.needs_oxygen / 100
    severe = needing * series["normal_bed_requirement"]
    critical = needing * series["icu_bed_requirement"] + series["icu_ventilator_requirement"]
    litres = values.oxygen_flow_severe * severe + values.oxygen_flow_critical * critical
    return _CUBIC_METRES_A_DAY * litres
