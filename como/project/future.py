"""What is assumed after the last report, for every scenario alike."""

from datetime import date
from typing import Literal

from como.i18n import N_
from como.project.frozen import Frozen
from como.project.stretches import Curve
from como.project.units import Unit

Future = Literal["responding", "unchanged"]
FUTURES: dict[Future, str] = {
    "responding": N_("People keep responding as they have"),
    "unchanged": N_("Nothing changes"),
}


class Wave(Frozen):
    """A next wave or variant. It acts in every scenario, from its start to the end of the run.

    Args:
        start: The first day. It must come after the last report that was calibrated to.
        transmission: Multiplies transmission.
        severity: Multiplies the share of infections that need a hospital.
        reinfection: Percent. The least risk of infection of someone who has recovered, compared
            with someone who was never infected.

    Example:
        variant = como.Wave(start=date(2021, 5, 1), transmission=1.5)
    """

    start: date
    transmission: float = 1.5
    severity: float = 1
    reinfection: float = 0


WAVE_VALUES = {
    "transmission": Curve(
        N_("Transmission of the wave"),
        N_("At 1.5, each case infects 50% more people than before the wave."),
        allowed=(0.1, 10),
    ),
    "severity": Curve(
        N_("Severity of the wave"),
        N_("Multiplies the share of infections that need a hospital, and so deaths too."),
        allowed=(0, 20),
    ),
    "reinfection": Curve(
        N_("Reinfection in the wave"),
        N_("The risk of infection of someone who has recovered, compared with everyone else."),
        Unit.PERCENT,
        (0, 100),
    ),
}
