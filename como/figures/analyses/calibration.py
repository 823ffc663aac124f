"""How a calibration is told in a terminal. The screen and the report read it from the project."""

from como.analysis.calibration import Calibration
from como.figures.presenter import presents
from como.figures.sections import Section
from como.figures.sentences import fit_sentences
from como.figures.study import Study
from como.i18n import _


@presents(in_document=lambda _study: False)
def calibration_section(study: Study, found: Calibration) -> Section:
    return Section(_("Calibration"), [*fit_sentences(study), *found.summary.splitlines()])
