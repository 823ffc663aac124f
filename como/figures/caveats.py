"""What qualifies the answer. Each caveat belongs to one number, or else to the whole page."""

from collections.abc import Iterable, Iterator

from como.analysis.calibration.coming import in_use_sentence, wave_sentences
from como.analysis.calibration.evidence import OMICRON
from como.analysis.calibration.season import next_season_sentences
from como.analysis.doses_saved import place_of_no_doses
from como.analysis.future import has_future
from como.analysis.knowledge import known_of
from como.analysis.options import Option
from como.analysis.oxygen import NO_EFFECT_ON_DEATHS
from como.figures.respite import respite_caveat, respite_in, respite_sentence
from como.figures.sentences import unfinished
from como.figures.study import Study
from como.i18n import N_, _
from como.model.response import responds
from como.project import Project

RESTRICTED_DAYS = N_(
    "These are the days on which schools, work, travel or going out are more restricted than in "
    "the reference. A negative number counts days with fewer restrictions."
)
_MUCH_MORE = 1.25


def about_the_future(project: Project) -> Iterator[str]:
    if has_future(project):
        yield " ".join((in_use_sentence(project), *wave_sentences(project)[:1]))
    if is_after_omicron(project):
        yield _(
            "Since Omicron, projections of deaths beyond a month have been far off, and their "
            "ranges too narrow. Rely on the next four weeks only."
        )


def is_after_omicron(project: Project) -> bool:
    return project.is_covid and OMICRON < (project.calibrated_until or OMICRON) < project.end


def about_oxygen(options: Iterable[Option]) -> list[str]:
    is_short = any(each.shortage and each.outcome.total("days_over_oxygen") for each in options)
    return [_(NO_EFFECT_ON_DEATHS)] * is_short


def about_toll(study: Study, option: Option, reference: Option) -> Iterable[str]:
    """`study` counts the days at stake."""
    if option.place == place_of_no_doses(study.project):
        yield _("This assumes that people would have behaved the same without the vaccine.")
    if option is reference:
        yield from next_season_sentences(study.project, study.baseline)
    known = known_of(study.project)
    if known.toll == "admissions" and option.outcome.total("days_over_ward_beds"):
        yield _("The wards are full on some days. Patients who find no bed are not counted here.")
    if respite := respite_in(study, option.place, reference.place):
        yield respite_sentence(study, respite, option.outcome, reference.outcome)
        yield respite_caveat(study, option.place, reference.place)
        return
    yield from unfinished(study, [option.place])
    is_worse = option.toll.value > _MUCH_MORE * reference.toll.value
    if is_worse and responds(study.project) and option.place not in study.apart:
        yield _(
            "This is probably too high, because people take only as much care as they do in the "
            "baseline. In a larger wave they would take more."
        )
