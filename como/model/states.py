"""The 33 states and 3 counters, as row numbers of the state table. docs/model.md says who is in
each."""

# fmt: off
NAMES = (
    "S", "SR", "V", "R", "VR", "E", "EV", "ER", "EVR",
    "QS", "QSR", "QV", "QR", "QVR", "QE", "QEV", "QER", "QEVR",
    "I", "CL", "X", "Z", "QI", "QC",
    "H", "HC", "HCICU", "HCV", "ICU", "ICUC", "ICUCV", "Vent", "VentC",
    "CM", "Ab", "Doses",
)
(
    S, SR, V, R, VR, E, EV, ER, EVR,
    QS, QSR, QV, QR, QVR, QE, QEV, QER, QEVR,
    I, CL, X, Z, QI, QC,  # noqa: E741
    H, HC, HCICU, HCV, ICU, ICUC, ICUCV, VENT, VENTC,
    CM, AB, DOSES,
) = range(len(NAMES))
# fmt: on

ROWS = len(NAMES)
PEOPLE = CM  # The rows before this one hold people; the rest are counters.

# By history: none, vaccinated, recovered, both.
HISTORIES = 4
INCUBATING = (E, EV, ER, EVR)
INCUBATING_HELD = (QE, QEV, QER, QEVR)
ALL_INCUBATING = [*INCUBATING, *INCUBATING_HELD]  # A list, which NumPy takes as rows.

HELD = (QS, QSR, QV, QR, QVR, *INCUBATING_HELD, QI, QC)  # In household quarantine.
AWAY = (HC, HCICU, HCV)  # Severely ill outside hospital.
INSIDE = (H, ICU, ICUC, ICUCV, VENT, VENTC)
IN_ICU = (ICU, VENT, VENTC)
SEVERE = (*INSIDE, *AWAY)
INFECTED = (*INCUBATING, *INCUBATING_HELD, I, QI, CL, QC, X, Z, *SEVERE)


def as_bits(*states: int) -> int:
    return sum(1 << state for state in states)


# Many runs leave some of these groups empty, and skip their flows. Each is a bit for each state.
EVERY_STATE = as_bits(*range(ROWS))
VACCINATED = as_bits(V, VR, EV, EVR, QV, QVR, QEV, QEVR, DOSES)
REINFECTED = as_bits(ER, QER)
WANED = as_bits(SR, QSR)
QUARANTINED = as_bits(*HELD)
FOUND_BY_TESTS = as_bits(Z)
